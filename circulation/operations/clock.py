"""Operations on the clock of the machine that holds the library."""

from datetime import datetime

from pydantic import AwareDatetime

from circulation.clock import Doubt
from circulation.operations.declaration import Access, Effect, Operation, Record


class ClockState(Record):
    """The library's time, and whether its clock is believed."""

    #: What the clock says.
    shown: datetime
    #: The time that the library goes by: `shown`, or the best known time while that is doubted.
    now: datetime
    #: Why the clock is not believed. None while it is.
    doubt: Doubt | None = None
    #: For staff: why it is doubted, and what to do.
    detail: str = ""


class GetClock(Operation[ClockState], access=Access.ANYONE, effect=Effect.BROWSES):
    """Tells whether the clock is believed. While it is not, the library takes returns alone."""


class NoteTime(Operation[ClockState], access=Access.ADMIN, effect=Effect.UPKEEP):
    """Records the present time for a library that is idle, and answers as `GetClock` does."""


class ConfirmClock(Operation[ClockState], access=Access.LIBRARIAN):
    """Confirms that a doubted clock is right, be it ahead of the last known time or behind it."""

    #: The time that was confirmed. The request is refused if the clock says another by now.
    shown: AwareDatetime
