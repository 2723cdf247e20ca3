"""Operations on the days when the library is closed. A change moves no date already given."""

from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Date, Id, Line

#: In days.
LONGEST_CLOSURE = 366


class ClosedDay(Stored):
    """A day of every week, or a run of dates, on which the library is closed."""

    name: Line = ""
    #: Monday is 0.
    weekday: Annotated[int, Field(ge=0, le=6)] | None = None
    first_day: Date | None = None
    #: None for a single day.
    last_day: Date | None = None
    #: Whether the dates repeat every year.
    yearly: bool = False


class SaveClosedDay(Operation[ClosedDay], access=Access.LIBRARIAN):
    """Adds or changes a closed day. Later due dates and pick-up dates avoid it."""

    closed_day: ClosedDay


class ListClosedDays(Listing[ClosedDay], access=Access.ANYONE, effect=Effect.READS):
    """Lists the closed days: weekdays first, and then dates in order."""


class RemoveClosedDay(Operation[None], access=Access.LIBRARIAN):
    """Deletes a closed day."""

    closed_day_id: Id
