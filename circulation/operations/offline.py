"""Operations that record what kiosks did offline, and list what staff must review."""

from datetime import UTC, datetime
from typing import Annotated

from pydantic import AwareDatetime, Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Date, Id, Line, RequestId
from circulation.refusals import Code
from circulation.terms import EventKind
from circulation.text.labels import LONGEST_LABEL

#: The most events in one request. Other kiosks hardly wait while so few are recorded.
MOST_EVENTS = 50

_Moment = Annotated[
    AwareDatetime, Field(ge=datetime(1900, 1, 1, tzinfo=UTC), le=datetime(2999, 1, 1, tzinfo=UTC))
]
_Scanned = Annotated[str, StringConstraints(max_length=LONGEST_LABEL, pattern=r"^[^\x00-\x1f]*$")]


class Event(Record):
    """Something that a kiosk did while it could not reach the server."""

    #: If the kiosk first tried the server, this is the id of that request.
    id: RequestId
    kind: EventKind
    #: When it happened, by the server's clock as well as the kiosk can tell.
    at: _Moment
    item: _Scanned = ""
    card: _Scanned = ""
    #: The due date that the borrower was shown.
    due: Date | None = None
    #: When the copy last changed at the server, as far as the kiosk knew. The event came after
    #: that.
    not_before: _Moment | None = None
    #: Given only if the kiosk's clock was wrong, so that the event may lie anywhere up to this.
    not_after: _Moment | None = None


class RecordEvents(Operation[int], access=Access.KIOSK, effect=Effect.UPKEEP, needs_clock=True):
    """Records each offline event once, whatever rule it broke, and gives how many were new."""

    events: Annotated[tuple[Event, ...], Field(max_length=MOST_EVENTS)]


class Review(Record):
    """Something for staff to look at, such as an offline loan that broke a rule."""

    id: int
    kiosk: str
    event: EventKind
    happened_at: datetime
    card: str
    barcode: str
    #: Empty where the barcode is no copy's.
    title: str
    loan_id: int | None
    reason: Code
    detail: str
    settled_at: datetime | None
    settled_by: str
    note: str


class ListReviews(Listing[Review], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the entries for review, oldest first."""

    #: True for the entries that staff have settled, and false for the others.
    settled: bool = False


class SettleReview(Operation[None], access=Access.LIBRARIAN):
    """Takes an entry off the review list. It changes no loan."""

    review_id: Id
    note: Line = ""
