"""The entry point. It runs one command, and turns any error into a message and an exit code."""

import gc
import io
import os
import sys
from functools import partial
from importlib import import_module
from typing import Annotated, Any, cast

import typer
from typer.core import TyperCommand, TyperGroup

from kiosk.cli.completion import COMPLETION_VARIABLE, enable_completion
from kiosk.cli.help import COMMANDS, add_examples, write_command_list
from kiosk.cli.options import command_group
from kiosk.cli.output import as_json, complain, say


class LazyGroup(TyperGroup):
    """Lists every command from `COMMANDS`, and imports only the one that was asked for."""

    def __init__(self, **options: Any) -> None:
        super().__init__(**options)
        add_examples(self)
        self._modules: dict[str, str] = {}
        for module, summaries in COMMANDS.items():
            for name, summary in summaries.items():
                self._modules[name] = module
                self.add_command(TyperCommand(name, short_help=summary))  # stands in until loaded

    def resolve_command(self, ctx: Any, args: list[str]) -> Any:
        if module := self._modules.pop(name := args[0], None):
            command = typer.main.get_group(import_module(f"kiosk.cli.{module}").app).commands[name]
            add_examples(command, name)
            self.add_command(command)
        return super().resolve_command(ctx, args)

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        write_command_list(formatter)


app = command_group("Lendpoint: a library self-service kiosk and the circulation system behind it.")


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version  # slow to import

        say(f"lendpoint {version('lendpoint')}")
        raise typer.Exit


@app.callback(cls=LazyGroup)
def _before_any_command(
    version: Annotated[
        bool,
        typer.Option("--version", help="Show the version.", callback=_show_version, is_eager=True),
    ] = False,
) -> None:
    pass


def main() -> None:
    gc.set_threshold(20_000)  # at Python's 700, a tenth of start-up goes on collecting nothing
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    if COMPLETION_VARIABLE in os.environ:
        enable_completion()
    try:
        sys.exit(_run())
    except BrokenPipeError:  # as in `lendpoint export loans | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except Exception as error:
        message, code = _explain(error)
        complain(message)
        if "--json" in sys.argv:
            say(as_json({"error": message}))
        sys.exit(code)


def _run() -> int | None:
    """Runs the command, and returns its exit code."""
    command = typer.main.get_command(app)
    try:
        return cast(int | None, command.main(prog_name="lendpoint", standalone_mode=False))
    except typer.TyperException as error:
        getattr(error, "show", partial(complain, str(error)))()
        message, code = error.format_message(), error.exit_code
    except typer.Abort:
        complain(message := "Stopped.")
        code = 1
    if "--json" in sys.argv:
        say(as_json({"error": message}))
    return code


def _explain(error: Exception) -> tuple[str, int]:
    """Returns the message and the exit code for an error."""
    from circulation.errors import LendpointError, WrongCallError  # `--help` needs no pydantic

    if isinstance(error, LendpointError):
        return str(error), 2 if isinstance(error, WrongCallError) else 1
    if "devices" in sys.modules:  # the server never loads them
        from devices.drivers import DeviceError

        if isinstance(error, DeviceError):
            return str(error), 1
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'The system said'}: {error.strerror}.", 1
    if os.environ.get("LENDPOINT_DEBUG"):
        raise error
    return (
        f"Lendpoint met a fault of its own ({type(error).__name__}). "
        "Run the command again with LENDPOINT_DEBUG=1, and report what it prints."
    ), 1
