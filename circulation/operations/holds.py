"""Holds on a copy or a title."""

from datetime import date, datetime

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Id, Label, Who
from circulation.terms import HoldEnding, HoldState


class Hold(Record):
    id: int
    member_id: int
    title_id: int
    title: str
    #: The copy that waits on the hold shelf, else the one asked for; None for any copy.
    barcode: str | None
    placed_at: datetime
    state: HoldState
    #: While it waits: 1 is next.
    place: int | None
    pickup_by: date | None
    ending: HoldEnding | None


class HoldCopy(Operation[Hold], access=Access.OWN, needs_clock=True):
    """H1."""

    member: Who
    item: Label


class HoldTitle(Operation[Hold], access=Access.OWN, needs_clock=True):
    """H1."""

    member: Who
    title_id: Id


class CancelHold(Operation[None], access=Access.OWN):
    """H4."""

    hold_id: Id


class ListHolds(Listing[Hold], access=Access.LIBRARIAN, effect=Effect.READS):
    """Newest first."""

    state: HoldState | None = None
    title_id: Id | None = None
