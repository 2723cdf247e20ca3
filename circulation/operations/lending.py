"""Operations that lend, renew and take back copies."""

from datetime import date

from pydantic import AwareDatetime

from circulation.operations.declaration import Access, Operation, Record
from circulation.operations.fields import Days, Label, Line, Who
from circulation.refusals import Item, Routing


class Lent(Record):
    """A loan that has just been made or renewed."""

    loan_id: int
    item: Item
    #: None only over SIP2, when the date cannot be parsed. `due_text` then has it as it was sent.
    due: date | None
    due_text: str = ""
    #: For the borrower, in the words of the library's own system.
    message: str = ""


class Checkout(Operation[Lent], access=Access.OWN, needs_clock=True):
    """Lends a copy to a member, if the policy allows it."""

    member: Who
    item: Label
    #: Another loan period. Only staff may give one, and only one that the policy offers them.
    days: Days | None = None
    #: True once the borrower has agreed to the fee of a `fee_to_accept` refusal.
    accept_fee: bool = False


class Renew(Operation[Lent], access=Access.OWN, needs_clock=True):
    """Moves a loan's due date later, if the policy allows it and no hold waits for the copy."""

    member: Who
    item: Label
    #: This and `accept_fee` are as in `Checkout`.
    days: Days | None = None
    accept_fee: bool = False


class LoanClosed(Record):
    """A loan that has just ended.

    `due` and `charged` are given only to the borrower and to staff.
    """

    item: Item
    due: date | None = None
    #: What its end has cost the borrower, in the currency's minor unit.
    charged: int = 0
    #: Where the copy must go. None if it goes back on the shelf.
    routing: Routing | None = None
    #: Over SIP2, where `due` may not be known, true if the loan was the signed-in member's.
    own: bool = False
    #: For the borrower, in the words of the library's own system.
    message: str = ""


class Return(Operation[LoanClosed], access=Access.ANYONE):
    """Takes back a copy and ends its loan. Anyone may return any copy, with no card."""

    item: Label
    #: Staff may give an earlier moment, which undoes the overdue steps taken since.
    at: AwareDatetime | None = None
    #: The name of the department where it is handed in.
    department: Line = ""


class ReportLost(Operation[LoanClosed], access=Access.LIBRARIAN, needs_clock=True):
    """Ends the loan of a copy that its borrower has lost, and charges for its replacement."""

    item: Label
