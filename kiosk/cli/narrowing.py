"""Typer reads every command's options at each start, which is a quarter of the time of `--help`."""

from collections.abc import Callable, Collection
from copy import copy

import typer
from typer.main import get_command_name


def narrowed(app: typer.Typer, words: Collection[str]) -> typer.Typer:
    """A copy in which a command that no word names has only its name and its help."""
    app = copy(app)
    app.registered_commands = list(map(copy, app.registered_commands))
    app.registered_groups = list(map(copy, app.registered_groups))
    for each in app.registered_commands:
        if each.callback and (each.name or get_command_name(each.callback.__name__)) not in words:
            each.callback = _without_options(each.callback)
    for group in app.registered_groups:
        if group.typer_instance:
            group.typer_instance = narrowed(group.typer_instance, words)
    return app


def _without_options(command: Callable[..., object]) -> Callable[[], None]:
    def listed() -> None:
        raise AssertionError(f"{command.__name__} was called, though no word named it")

    listed.__name__, listed.__doc__ = command.__name__, command.__doc__
    return listed
