"""Lending, renewing and taking back."""

from datetime import date

from pydantic import AwareDatetime

from circulation.operations.declaration import Access, Operation, Record
from circulation.operations.fields import Days, Label, Line, Who
from circulation.refusals import Item, Routing


class Lent(Record):
    loan_id: int
    item: Item
    #: None only over SIP2, where `due_text` then has a date in a form that cannot be read.
    due: date | None
    due_text: str = ""
    #: For the borrower, in the words of the library's own system.
    message: str = ""


class Checkout(Operation[Lent], access=Access.OWN, needs_clock=True):
    """C1 to C7. Only staff give `days`, and only a period that the policy offers them."""

    member: Who
    item: Label
    days: Days | None = None
    #: The answer to `fee_to_accept`.
    accept_fee: bool = False


class Renew(Operation[Lent], access=Access.OWN, needs_clock=True):
    """R2. `days` is as for a checkout."""

    member: Who
    item: Label
    days: Days | None = None
    #: The answer to `fee_to_accept`.
    accept_fee: bool = False


class LoanClosed(Record):
    """`due` and `charged` are given only to the borrower and to staff."""

    item: Item
    due: date | None = None
    charged: int = 0
    #: None where it goes back on the shelf.
    routing: Routing | None = None
    #: Over SIP2, where `due` may not be known: it was the signed-in member's.
    own: bool = False
    message: str = ""


class Return(Operation[LoanClosed], access=Access.ANYONE):
    """R1. Staff may give an earlier moment, which undoes the overdue steps taken since."""

    item: Label
    at: AwareDatetime | None = None
    #: The name of the department where it is handed in.
    department: Line = ""


class ReportLost(Operation[LoanClosed], access=Access.LIBRARIAN, needs_clock=True):
    """L1."""

    item: Label
