"""`clock`."""

import sys
from enum import StrEnum, auto
from typing import Annotated

import typer

from kiosk.cli.options import Data, Json, as_anyone, as_operator, commands, installation
from kiosk.cli.output import answer

app = commands()


class ClockAction(StrEnum):
    SHOW = auto()
    CONFIRM = auto()


@app.command()
def clock(
    action: Annotated[
        ClockAction, typer.Argument(metavar="[show|confirm]", show_default=False)
    ] = ClockAction.SHOW,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Show whether the library believes its clock, or confirm that the clock is right."""
    from backend_client.backend import granted
    from circulation.operations.clock import ConfirmClock, GetClock

    confirming, zone = action is ClockAction.CONFIRM, installation(data).settings.library.zone
    with (as_operator if confirming else as_anyone)(data) as backend:
        state = granted(backend.call(GetClock()))
        shown = f"{state.shown.astimezone(zone):%A %F %R %Z}"
        if confirming and state.doubt:
            if sys.stdin.isatty() and not in_json:
                typer.confirm(f"Is it really {shown}?", abort=True)
            state = granted(backend.call(ConfirmClock(state.shown)))
    value = {"clock": state.shown, "best_known": state.now, "doubt": state.doubt}
    answer(in_json, value, state.detail or f"The library believes its clock, which says {shown}.")
    raise typer.Exit(bool(state.doubt))
