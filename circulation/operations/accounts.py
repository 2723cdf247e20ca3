"""Operations that read a member's account and the loans of a member or a copy."""

from datetime import date, datetime

from circulation.money import Currency
from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Label, Who
from circulation.operations.fines import Fine
from circulation.operations.holds import Hold
from circulation.refusals import Block, Item
from circulation.terms import LoanEnding


class Loan(Record):
    """One loan, open or closed."""

    id: int
    #: None once the member has been removed.
    member_id: int | None
    item: Item
    lent_at: datetime
    #: Who lent it, as a tag such as `staff:2`, and the terminal where they did.
    lent_by: str
    lent_where: str
    due: date
    #: In days. It is 0 unless the loan is open and late.
    overdue_by: int
    renewals: int
    renewed_on: date | None
    #: This and the fields below are None while the loan is open.
    closed_at: datetime | None
    closed_by: str | None
    closed_where: str | None
    ending: LoanEnding | None


class Account(Record):
    """A member's loans, holds and fines, and whether they may borrow."""

    member_id: int
    name: str
    member_class: str
    loan_limit: int
    expires: date | None
    #: Also true for a member who has left.
    expired: bool
    #: The reasons why they may not borrow.
    blocks: tuple[Block, ...]
    currency: Currency
    #: The open fines, plus what overdue loans have accrued, in the currency's minor unit.
    owed: int
    #: The open loans, soonest due first.
    loans: tuple[Loan, ...]
    holds: tuple[Hold, ...]
    fines: tuple[Fine, ...]


class GetAccount(Operation[Account], access=Access.OWN, effect=Effect.READS):
    """Gives a member's account as it stands today, whether or not the nightly job has run."""

    member: Who


class ListMemberLoans(Listing[Loan], access=Access.OWN, effect=Effect.READS):
    """Lists a member's open and closed loans, newest first."""

    member: Who


class ListCopyLoans(Listing[Loan], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists a copy's loans, newest first."""

    item: Label
