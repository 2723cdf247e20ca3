"""Fines and sanctions. Amounts are in the currency's minor unit."""

from datetime import date, datetime
from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Amount, Id, Line, Who
from circulation.terms import FineReason, SanctionKind, SettlementKind


class Settlement(Record):
    kind: SettlementKind
    amount: int
    settled_at: datetime
    settled_by: str
    note: str


class Fine(Record):
    id: int
    member_id: int
    loan_id: int
    title: str
    reason: FineReason
    amount: int
    outstanding: int
    charged_on: date
    pay_by: date
    paid_whole: bool
    settlements: tuple[Settlement, ...]


class ListFines(Listing[Fine], access=Access.OWN, effect=Effect.READS):
    """Open and cleared, newest first."""

    member: Who


class ChargeForDamage(Operation[Fine], access=Access.LIBRARIAN, needs_clock=True):
    loan_id: Id
    amount: Annotated[Amount, Field(gt=0)]


class SettleFine(Operation[Fine], access=Access.LIBRARIAN):
    """L2. With no amount, all that is outstanding. A fine is never deleted: it is waived."""

    fine_id: Id
    kind: SettlementKind
    amount: Annotated[Amount, Field(gt=0)] | None = None
    note: Line = ""


class Sanction(Record):
    id: int
    loan_id: int | None
    kind: SanctionKind
    first_day: date
    #: An exclusion has none until it lifts.
    last_day: date | None


class ListSanctions(Listing[Sanction], access=Access.OWN, effect=Effect.READS):
    """Newest first."""

    member: Who


class LiftSanction(Operation[None], access=Access.LIBRARIAN):
    """Removes it. Suspensions that were queued behind it move up."""

    sanction_id: Id
