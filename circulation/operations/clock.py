"""The clock of the machine that holds the library."""

from datetime import datetime

from pydantic import AwareDatetime

from circulation.clock import Doubt
from circulation.operations.declaration import Access, Effect, Operation, Record


class ClockState(Record):
    #: What the clock says.
    shown: datetime
    #: The time that the library goes by: `shown`, or the best known time while that is doubted.
    now: datetime
    doubt: Doubt | None = None
    #: For staff: why it is doubted, and what to do.
    detail: str = ""


class GetClock(Operation[ClockState], access=Access.ANYONE, effect=Effect.BROWSES):
    """Tells whether the clock is believed. While it is not, the library takes returns alone."""


class NoteTime(Operation[ClockState], access=Access.ADMIN, effect=Effect.UPKEEP):
    """As GetClock, and lets a library that is idle remember the time."""


class ConfirmClock(Operation[ClockState], access=Access.LIBRARIAN):
    """Says that the clock is right, whether it is ahead of the last known time or behind it."""

    #: The time that was confirmed. The request is refused if the clock says another by now.
    shown: AwareDatetime
