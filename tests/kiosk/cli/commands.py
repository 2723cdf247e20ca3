"""Finds all the commands, for the tests that must cover every one."""

from importlib import import_module
from pkgutil import walk_packages

import typer

import kiosk.cli
from kiosk.cli.main import app


def command_modules():
    """Yields the name and the `app` of each module that defines commands, listed in help or not."""
    for found in walk_packages(kiosk.cli.__path__, "kiosk.cli."):
        its_app = getattr(import_module(found.name), "app", app)
        if its_app is not app:
            yield found.name.removeprefix("kiosk.cli."), its_app


def load_all_commands():
    """Returns `lendpoint` itself, with every command loaded."""
    root = typer.main.get_command(app)
    for name in list(root.commands):
        root.resolve_command(typer.Context(root), [name])
    return root


def commands_below(group, name=""):
    """Yields the full name, such as "policy use", and the object of each visible command."""
    for word, each in group.commands.items():
        if hasattr(each, "commands"):
            yield from commands_below(each, f"{name}{word} ")
        elif not each.hidden:
            yield name + word, each
