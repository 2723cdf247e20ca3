"""The outbox and the list to print. Mail is sent between operations, never inside one."""

from dataclasses import field
from datetime import date, datetime
from enum import StrEnum, auto
from typing import Annotated

from pydantic import Field

from circulation.money import Currency
from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Id, Line
from circulation.terms import FineReason, NoticeKind, NoticeState

#: The id to go on after; 0 to begin.
After = Annotated[int, Field(ge=0, lt=2**31)]
MOST_AT_ONCE = 1000


class Addressee(Record):
    name: str
    email: str
    address: str
    postcode: str
    city: str


class Notice(Record):
    """All that its words can tell."""

    id: int
    #: The same at every attempt until staff send it again, and shared with no other notice.
    reference: str
    kind: NoticeKind
    dated: date
    to: Addressee
    title: str
    authors: tuple[str, ...]
    barcode: str
    currency: Currency
    due: date | None
    pickup_by: date | None
    amount: int | None
    fine_reason: FineReason | None
    pay_by: date | None
    suspended_through: date | None
    blocked: bool
    excluded: bool
    #: The loan is open, and still has this due date.
    still_out: bool
    state: NoticeState
    attempts: int
    next_attempt_at: datetime | None
    sent_at: datetime | None
    #: Why it waits, or why it is to be printed.
    last_error: str


class ListNotices(Listing[Notice], access=Access.LIBRARIAN, effect=Effect.READS):
    """Those in one of these states, oldest first."""

    states: Annotated[tuple[NoticeState, ...], Field(min_length=1, max_length=len(NoticeState))]
    after: After = 0


class Unsent(Record):
    pending: int
    to_print: int


class CountUnsent(Operation[Unsent], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    pass


class Sorted(Record):
    outdated: int
    #: The `after` of the next batch; None after the last.
    resume: int | None


class SortNotices(
    Operation[Sorted], access=Access.LIBRARIAN, effect=Effect.UPKEEP, needs_clock=True
):
    """Drops unsent notices that events have overtaken, and lists for print what has no address."""

    #: False where the library sends no mail, so that everything is to be printed.
    by_mail: bool
    after: After = 0


class LeaseNotice(
    Operation[Notice | None], access=Access.ADMIN, effect=Effect.UPKEEP, needs_clock=True
):
    """The next notice to mail. Nobody else is given it for `seconds`, or until it is reported."""

    seconds: Annotated[int, Field(ge=0, le=86_400)]
    after: After = 0
    #: Also one whose time for another attempt has not come.
    at_once: bool = False


class Outcome(StrEnum):
    SENT = auto()
    #: The server could not be used, or refuses all mail. It says nothing about this notice.
    SERVER_DOWN = auto()
    #: The server refused for a reason, such as its policy, that may apply to all mail.
    BLOCKED = auto()
    #: The member's mailbox will not take this notice now.
    PUT_OFF = auto()
    #: It will never go to this address.
    UNDELIVERABLE = auto()


class ReportAttempt(Operation[None], access=Access.ADMIN, effect=Effect.UPKEEP):
    """Ends a lease."""

    notice_id: Id
    #: The notice's `attempts` as it was leased, by which a lease that ran out is known.
    attempt: Id
    outcome: Outcome
    why: Line = ""


class MarkPrinted(Operation[int], access=Access.LIBRARIAN):
    """Takes these off the list to print, and gives how many were on it."""

    notice_ids: Annotated[tuple[Id, ...], Field(min_length=1, max_length=MOST_AT_ONCE)]


class ResendNotices(Operation[int], access=Access.LIBRARIAN):
    """Puts these back in the outbox, and gives how many will be mailed.

    It leaves a notice that is no longer true, is being sent, or whose member has no address.
    """

    notice_ids: Annotated[tuple[Id, ...], Field(min_length=1, max_length=MOST_AT_ONCE)]


class QueuedReceipt(Record):
    id: int
    #: As a notice's.
    reference: str
    name: str
    email: str
    subject: str
    text: str = field(repr=False)
    attempts: int


class ReceiptIsDue(Operation[bool], access=Access.ADMIN, effect=Effect.BROWSES):
    """Whether `LeaseReceipt` would give one. It holds up no writer, so it may be asked often."""


class LeaseReceipt(Operation[QueuedReceipt | None], access=Access.ADMIN, effect=Effect.UPKEEP):
    """As `LeaseNotice`, for what `MailReceipt` has queued."""

    seconds: Annotated[int, Field(ge=0, le=86_400)]
    after: After = 0
    at_once: bool = False


class ReportReceipt(Operation[None], access=Access.ADMIN, effect=Effect.UPKEEP):
    """Ends a lease. A receipt that is sent or undeliverable is erased."""

    receipt_id: Id
    attempt: Id
    outcome: Outcome
