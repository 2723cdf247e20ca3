"""Operations that place, cancel and list holds."""

from datetime import date, datetime

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Id, Label, Who
from circulation.terms import HoldEnding, HoldState


class Hold(Record):
    """A member's request for one copy, or for any copy of a title."""

    id: int
    member_id: int
    title_id: int
    title: str
    #: The copy that waits on the hold shelf, else the one asked for; None for any copy.
    barcode: str | None
    placed_at: datetime
    state: HoldState
    #: Its place in the queue while it waits. 1 is next.
    place: int | None
    #: The last day on which a ready hold can be collected.
    pickup_by: date | None
    ending: HoldEnding | None


class HoldCopy(Operation[Hold], access=Access.OWN, needs_clock=True):
    """Places a hold on one copy, which must be on loan or on the hold shelf."""

    member: Who
    item: Label


class HoldTitle(Operation[Hold], access=Access.OWN, needs_clock=True):
    """Places a hold on any copy of a title that has no copy available."""

    member: Who
    title_id: Id


class CancelHold(Operation[None], access=Access.OWN):
    """Cancels a waiting or ready hold. A copy that waited for it goes to the next in line."""

    hold_id: Id


class ListHolds(Listing[Hold], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists open and closed holds, newest first."""

    state: HoldState | None = None
    title_id: Id | None = None
