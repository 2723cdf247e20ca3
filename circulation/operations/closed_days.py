"""The days on which the library is closed (C5). Changing them moves no date already given."""

from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Date, Id, Line

LONGEST_CLOSURE = 366


class ClosedDay(Stored):
    """A day of every week, or a run of dates."""

    name: Line = ""
    #: Monday is 0.
    weekday: Annotated[int, Field(ge=0, le=6)] | None = None
    first_day: Date | None = None
    #: None for a single day.
    last_day: Date | None = None
    yearly: bool = False


class SaveClosedDay(Operation[ClosedDay], access=Access.LIBRARIAN):
    closed_day: ClosedDay


class ListClosedDays(Listing[ClosedDay], access=Access.ANYONE, effect=Effect.READS):
    """Weekdays, then dates in order."""


class RemoveClosedDay(Operation[None], access=Access.LIBRARIAN):
    closed_day_id: Id
