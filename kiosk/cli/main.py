"""The entry point. Whatever goes wrong leaves as a message and an exit code."""

import gc
import io
import os
import sys
from functools import partial
from typing import Annotated, cast

import typer

from kiosk.cli import (
    audit,
    backup,
    calling,
    clock,
    completion,
    database,
    decode,
    desk,
    doctor,
    eye,
    lending,
    notices,
    offline,
    receipts,
    reports,
    running,
    search,
    serving,
    setting_up,
    sip2,
    transfer,
)
from kiosk.cli.examples import add_examples
from kiosk.cli.narrowing import narrowed
from kiosk.cli.options import commands
from kiosk.cli.output import as_json, complain, say

app = commands("Lendpoint: a library self-service kiosk and the circulation system behind it.")
# In the order of the help.
for module in (
    running,
    desk,
    setting_up,
    doctor,
    clock,
    backup,
    transfer,
    lending,
    search,
    reports,
    notices,
    receipts,
    audit,
    calling,
    serving,
    database,
    offline,
    sip2,
    decode,
    eye,
    completion,
):
    app.add_typer(module.app)


def _show_version(asked: bool) -> None:
    if asked:
        from importlib.metadata import version

        say(f"lendpoint {version('lendpoint')}")
        raise typer.Exit


@app.callback()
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
    if completion.ASKING in os.environ:
        completion.be_ready_to_answer()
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
    """Gives the exit code."""
    is_completing = completion.ASKING in os.environ  # the words are then not in argv
    command = typer.main.get_command(app if is_completing else narrowed(app, sys.argv[1:]))
    add_examples(command)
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
    from circulation.errors import LendpointError, WrongCallError
    from devices.drivers import DeviceError

    if isinstance(error, LendpointError | DeviceError):
        return str(error), 2 if isinstance(error, WrongCallError) else 1
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'The system said'}: {error.strerror}.", 1
    if os.environ.get("LENDPOINT_DEBUG"):
        raise error
    return (
        f"Lendpoint met a fault of its own ({type(error).__name__}). "
        "Run the command again with LENDPOINT_DEBUG=1, and report what it prints."
    ), 1
