"""Operations with which borrowers see their account and make their own choices at a kiosk."""

from dataclasses import field
from datetime import date
from typing import Annotated

from pydantic import StringConstraints

from circulation.money import Currency
from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Id, Line, Who
from circulation.refusals import Block, Item
from circulation.terms import FineReason

LONGEST_RECEIPT = 200_000


class Borrowed(Record):
    """An open loan, as its borrower sees it."""

    item: Item
    #: None only over SIP2, when the date cannot be parsed. `due_text` then has it as it was sent.
    due: date | None
    overdue: bool = False
    due_text: str = ""


class Awaited(Record):
    """An open hold, as its member sees it."""

    #: For `CancelHold`.
    hold_id: int
    title: str
    ready: bool
    #: Its place in the queue while it waits. 1 is next.
    place: int | None = None
    pickup_by: date | None = None


class Charge(Record):
    """Something that a member owes, as they see it."""

    #: The book that it is about. With no `reason`, the words of the library's own system.
    title: str
    reason: FineReason | None
    #: What is still to pay.
    amount: int | None
    pay_by: date | None = None
    #: True while the book is still out, so that the amount is not yet charged and may grow.
    growing: bool = False


class Overview(Record):
    """An account as its borrower sees it. Any backend can give this much."""

    #: Soonest due first.
    loans: tuple[Borrowed, ...]
    #: Ready ones first.
    holds: tuple[Awaited, ...]
    charges: tuple[Charge, ...]
    owed: int
    currency: Currency
    blocks: tuple[Block, ...] = ()
    expires: date | None = None
    expired: bool = False
    keeps_history: bool = True
    #: How long a closed loan stays in their history. None for ever.
    history_days: int | None = None
    #: For the borrower, in the words of the library's own system.
    message: str = ""


class GetOverview(Operation[Overview], access=Access.OWN, effect=Effect.READS):
    """Gives a member's loans, holds and charges, as a kiosk shows them."""

    member: Who


class KeepHistory(Operation[None], access=Access.OWN):
    """Sets whether a member's borrowing history is kept.

    Turning it off erases the history so far.
    """

    member: Who
    keep: bool


class MailReceipt(Operation[None], access=Access.KIOSK):
    """Queues a receipt to be mailed to the member who has just used this kiosk."""

    member: Id
    subject: Line
    text: Annotated[str, StringConstraints(max_length=LONGEST_RECEIPT, pattern=r"^[^\x00]*$")] = (
        field(repr=False)
    )
