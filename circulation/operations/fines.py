"""Operations on fines and sanctions. Amounts are in the currency's minor unit."""

from datetime import date, datetime
from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Amount, Id, Line, Who
from circulation.terms import FineReason, SanctionKind, SettlementKind


class Settlement(Record):
    """A payment or a waiver of all or part of a fine."""

    kind: SettlementKind
    amount: int
    settled_at: datetime
    settled_by: str
    note: str


class Fine(Record):
    """A fine, with its payments and waivers."""

    id: int
    member_id: int
    loan_id: int
    title: str
    reason: FineReason
    amount: int
    #: What is neither paid nor waived.
    outstanding: int
    charged_on: date
    pay_by: date
    #: True if it cannot be paid in parts.
    paid_whole: bool
    settlements: tuple[Settlement, ...]


class ListFines(Listing[Fine], access=Access.OWN, effect=Effect.READS):
    """Lists a member's open and cleared fines, newest first."""

    member: Who


class ChargeForDamage(Operation[Fine], access=Access.LIBRARIAN, needs_clock=True):
    """Fines the borrower of a loan for damage to the copy."""

    loan_id: Id
    amount: Annotated[Amount, Field(gt=0)]


class SettleFine(Operation[Fine], access=Access.LIBRARIAN):
    """Records a payment or a waiver of a fine. A fine is never deleted: it is waived."""

    fine_id: Id
    kind: SettlementKind
    #: None for all that is outstanding.
    amount: Annotated[Amount, Field(gt=0)] | None = None
    note: Line = ""


class Sanction(Record):
    """A suspension or an exclusion from borrowing."""

    id: int
    #: The loan that caused it. None once that has been erased from the member's history.
    loan_id: int | None
    kind: SanctionKind
    first_day: date
    #: An exclusion has none until it lifts.
    last_day: date | None


class ListSanctions(Listing[Sanction], access=Access.OWN, effect=Effect.READS):
    """Lists a member's sanctions, newest first."""

    member: Who


class LiftSanction(Operation[None], access=Access.LIBRARIAN):
    """Removes a sanction. Suspensions that were queued behind it move up."""

    sanction_id: Id
