"""What a member has, owes and may do."""

from datetime import date, datetime

from circulation.money import Currency
from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Label, Who
from circulation.operations.fines import Fine
from circulation.operations.holds import Hold
from circulation.refusals import Block, Item
from circulation.terms import LoanEnding


class Loan(Record):
    id: int
    #: None once the member has been removed.
    member_id: int | None
    item: Item
    lent_at: datetime
    lent_by: str
    lent_where: str
    due: date
    #: 0 unless it is open and late.
    overdue_by: int
    renewals: int
    renewed_on: date | None
    closed_at: datetime | None
    closed_by: str | None
    closed_where: str | None
    ending: LoanEnding | None


class Account(Record):
    member_id: int
    name: str
    member_class: str
    loan_limit: int
    expires: date | None
    #: Also true for a member who has left.
    expired: bool
    blocks: tuple[Block, ...]
    currency: Currency
    #: The open fines, and what open loans have brought that is not yet charged.
    owed: int
    #: Open ones, soonest due first.
    loans: tuple[Loan, ...]
    holds: tuple[Hold, ...]
    fines: tuple[Fine, ...]


class GetAccount(Operation[Account], access=Access.OWN, effect=Effect.READS):
    """As it stands today, whether or not the nightly job has run."""

    member: Who


class ListMemberLoans(Listing[Loan], access=Access.OWN, effect=Effect.READS):
    """A member's borrowing history, newest first."""

    member: Who


class ListCopyLoans(Listing[Loan], access=Access.LIBRARIAN, effect=Effect.READS):
    """Who has borrowed a copy, the last borrower first."""

    item: Label
