"""Works out the fines, notices and sanctions that lateness brings (O0 to O4).

They follow from dates alone, so no job need have run.
"""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, timedelta
from typing import NamedTuple

from circulation.policies.facts import LoanFacts, RuleContext, SanctionFacts
from circulation.policies.policy import OverdueStep, Policy
from circulation.terms import SanctionKind


@dataclass(frozen=True)
class DueStep:
    """A step whose day has come and which is not yet recorded."""

    loan: LoanFacts
    day: date
    overdue_by: int
    #: None for the due-soon notice.
    step: OverdueStep | None
    suspension: SanctionFacts | None


def due_steps(
    loans: Iterable[LoanFacts], sanctions: Iterable[SanctionFacts], context: RuleContext
) -> list[DueStep]:
    """Gives one member's unrecorded steps, in the order and on the days of a daily job."""
    found = [each for loan in loans for each in _steps_of(loan, context)]
    found.sort(key=lambda each: (each[0], each[1].id, each[2]))
    recorded = deque(_suspensions(sanctions))
    through = None
    steps = []
    for when, loan, overdue_by, step in found:
        suspension = None
        if step and step.suspend_days:
            while recorded and recorded[0][0] <= when:
                _, through = next_suspension(*recorded.popleft(), through)
            first, through = next_suspension(when, step.suspend_days, through)
            suspension = SanctionFacts(SanctionKind.SUSPENSION, when, first, through)
        steps.append(DueStep(loan, when, overdue_by, step, suspension))
    return steps


def last_step_day(loan: LoanFacts) -> date:
    """Gives the day of the loan's last recorded step, or else the day it was made or renewed."""
    begun = loan.renewed_on or loan.lent_on
    if loan.steps_through is None:
        return begun
    return max(begun + timedelta(1), loan.due + timedelta(loan.steps_through))


def next_suspension(added_on: date, days: int, through: date | None) -> tuple[date, date]:
    """Gives a new suspension's first and last day. Suspensions run one after another (O3)."""
    first = max(added_on, through + timedelta(1)) if through else added_on
    return first, first + timedelta(days - 1)


def suspended_through(sanctions: Iterable[SanctionFacts]) -> date | None:
    through = None
    for added_on, days in _suspensions(sanctions):
        _, through = next_suspension(added_on, days, through)
    return through


def overdue_fine(due: date, on: date, policy: Policy) -> int:
    """Works out the fine for the days that a loan is overdue (O2). No policy caps it."""
    return max(0, (on - due).days) * policy.daily_fine


def _suspensions(sanctions: Iterable[SanctionFacts]) -> list[tuple[date, int]]:
    """Gives each suspension's date and length, sorted, since a late job may mix their order."""
    return sorted(
        (each.added_on, (each.last_day - each.first_day).days + 1)
        for each in sanctions
        if each.kind is SanctionKind.SUSPENSION and each.last_day
    )


def _steps_of(
    loan: LoanFacts, context: RuleContext
) -> Iterator[tuple[date, LoanFacts, int, OverdueStep | None]]:
    overdue = context.policy.overdue
    overdue_by = (context.today - loan.due).days
    taken = loan.steps_through
    if overdue_by < -overdue.due_soon_days:
        return
    if taken is None:
        # The job does not see a loan before the night that follows it.
        first_night = (loan.renewed_on or loan.lent_on) + timedelta(1)
        when = max(loan.due - timedelta(overdue.due_soon_days), first_night)
        if when <= min(context.today, loan.due):
            yield when, loan, -overdue.due_soon_days, None
    for step in overdue.steps:
        if (taken or 0) < step.overdue_by <= overdue_by:
            yield loan.due + timedelta(step.overdue_by), loan, step.overdue_by, step


class DueChange(NamedTuple):
    """A renewal, or a later due date that a kiosk showed."""

    changed_on: date
    old_due: date
    new_due: date


class LoanPeriod(NamedTuple):
    """The part of a loan that had one due date. The last has no end while the loan is open."""

    start: date
    due: date
    end: date | None


class SettlementShare(NamedTuple):
    """A payment or a waiver, or a part of one, and the fine that it counts toward."""

    settlement_id: int
    fine_id: int
    amount: int


def periods(
    lent_on: date, due: date, changes: Sequence[DueChange], closed_on: date | None
) -> list[LoanPeriod]:
    """Cuts a loan at each change that moved its due date later while it was open."""
    found = [LoanPeriod(lent_on, min([due, *(each.old_due for each in changes)]), closed_on)]
    for day, _, new_due in sorted(changes, key=lambda each: (each.changed_on, each.new_due)):
        if new_due > found[-1].due and (closed_on is None or day <= closed_on):
            found[-1:] = found[-1]._replace(end=day), LoanPeriod(day, new_due, closed_on)
    return found


def trim_to_total(amounts: Iterable[int], most: int) -> list[int]:
    """Cuts the last of these amounts, so that all come to no more than `most`."""
    found: list[int] = []
    for amount in amounts:
        found.append(min(amount, most - sum(found)))
    return found


def share_out(charges: dict[int, int], settled: Sequence[SettlementShare]) -> list[SettlementShare]:
    """Counts each settlement toward its own fine, in order, and any rest toward the others.

    `charges` gives each fine's true amount. What none of them needs stays with its own fine.
    """
    unmet, left = dict(charges), [each.amount for each in settled]
    moved: list[SettlementShare] = []
    for index, each in enumerate(settled):
        used = min(each.amount, unmet[each.fine_id])
        unmet[each.fine_id] -= used
        left[index] -= used
    kept = []
    for each, spare in zip(settled, left, strict=True):
        stays = each.amount
        for fine_id in unmet:
            if used := min(spare, unmet[fine_id]):
                moved.append(SettlementShare(each.settlement_id, fine_id, used))
                unmet[fine_id] -= used
                spare, stays = spare - used, stays - used
        if stays:
            kept.append(each._replace(amount=stays))
    return kept + moved
