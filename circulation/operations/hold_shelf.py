"""Operations for the staff who fill and clear the hold shelf."""

from datetime import date, datetime
from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Id
from circulation.terms import HoldEnding, HoldState

_HoldIds = Annotated[tuple[Id, ...], Field(min_length=1, max_length=1000)]


class HoldRow(Record):
    """A `Hold`, with its member's name and card, and where its copy belongs."""

    id: int
    member_id: int
    name: str
    card: str
    title_id: int
    title: str
    barcode: str | None
    location: str
    call_number: str
    placed_at: datetime
    state: HoldState
    place: int | None
    pickup_by: date | None
    ending: HoldEnding | None
    #: True once staff have put its copy on the hold shelf.
    shelved: bool
    #: In the list to clear, true if its copy now waits for someone else.
    passed_on: bool = False


class ListOpenHolds(Listing[HoldRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the waiting and ready holds, oldest first."""

    state: HoldState | None = None
    title_id: Id | None = None


class ListHoldsToShelve(Listing[HoldRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the ready holds whose copy is not on the hold shelf yet, the most urgent first."""


class MarkShelved(Operation[int], access=Access.LIBRARIAN):
    """Takes holds off the list to shelve, and gives how many were on it."""

    hold_ids: _HoldIds


class ListHoldsToClear(Listing[HoldRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the ended holds whose copy is still on the hold shelf, by their last day there."""


class MarkCleared(Operation[int], access=Access.LIBRARIAN):
    """Takes holds off the list to clear, and gives how many were on it."""

    hold_ids: _HoldIds
