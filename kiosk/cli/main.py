"""The entry point. Whatever goes wrong leaves as a message and an exit code."""

import io
import os
import sys

from kiosk.cli import (
    audit,
    backup,
    calling,
    database,
    decode,
    desk,
    doctor,
    eye,
    lending,
    notices,
    offline,
    reports,
    running,
    search,
    serving,
    setting_up,
    sip2,
    transfer,
)
from kiosk.cli.options import commands
from kiosk.cli.output import as_json, complain, say

app = commands("Lendpoint: a library self-service kiosk and the circulation system behind it.")
# In the order of the help.
for module in (
    running,
    desk,
    setting_up,
    doctor,
    backup,
    transfer,
    lending,
    search,
    reports,
    notices,
    audit,
    calling,
    serving,
    database,
    offline,
    sip2,
    decode,
    eye,
):
    app.add_typer(module.app)


def main() -> None:
    for stream in sys.stdout, sys.stderr:
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    try:
        app(prog_name="lendpoint")
    except BrokenPipeError:  # as in `lendpoint export loans | head`
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except Exception as error:
        message, code = _explain(error)
        complain(message)
        if "--json" in sys.argv:
            say(as_json({"error": message}))
        sys.exit(code)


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
