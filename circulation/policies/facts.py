"""Defines the facts that the pure rules take. Loading functions read them from the store."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import NamedTuple

from circulation.policies.calendar import Calendar
from circulation.policies.policy import Policy
from circulation.terms import CopyStatus, SanctionKind


@dataclass(frozen=True)
class RuleContext:
    """A date, and the rules in force on it."""

    today: date
    policy: Policy
    calendar: Calendar


class LoanFacts(NamedTuple):
    """An open loan."""

    id: int
    #: None once the loan has ended and its history has been erased.
    member_id: int | None
    copy_id: int
    title_id: int
    lent_on: date
    due: date
    renewals: int
    renewed_on: date | None
    #: The last step taken, as days overdue; negative for the due-soon notice.
    steps_through: int | None


class SanctionFacts(NamedTuple):
    """A suspension or an exclusion. An exclusion has no last day until it is lifted."""

    kind: SanctionKind
    added_on: date
    first_day: date
    last_day: date | None


@dataclass(frozen=True)
class MemberFacts:
    """A member, with their open loans, sanctions and debt."""

    id: int
    member_class: str
    registered: date
    own_expiry: date | None
    own_limit: int | None
    left_on: date | None
    loans: tuple[LoanFacts, ...]
    sanctions: tuple[SanctionFacts, ...]
    #: Charged, and neither paid nor waived.
    outstanding: int


@dataclass(frozen=True)
class CopyFacts:
    """A copy, as the rules see it."""

    id: int
    title_id: int
    status: CopyStatus
    #: None where the class's period applies. A loose journal issue has 0 (C4).
    own_days: int | None


class HoldFacts(NamedTuple):
    """An open hold. It is ready when a copy is on the hold shelf for it."""

    id: int
    member_id: int
    #: None for a title hold.
    copy_id: int | None
    placed_at: datetime
    at_head: bool
    ready_copy_id: int | None
    pickup_by: date | None


class CopyScan(NamedTuple):
    """A scan that shows a copy in a member's hands or, with no member, that it came back."""

    at: datetime
    member_id: int | None
    #: The due date that the borrower was shown.
    due: date | None
    by: str
    where: str
