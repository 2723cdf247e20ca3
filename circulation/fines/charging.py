"""Records the overdue steps that have fallen due, and undoes those that should not have (O0-O4)."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, timedelta

from sqlalchemy import bindparam, func, select

from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.fines import corrections
from circulation.fines.rules import DueStep, LoanPeriod, due_steps, last_step_day, next_suspension
from circulation.members.borrowers import load_member
from circulation.members.rules import exclusion_lifts
from circulation.notices import outbox
from circulation.policies import facts
from circulation.store.prepared import Prepared
from circulation.store.tables import fines, loans, notices, sanctions
from circulation.terms import FineReason, NoticeKind, SanctionKind

_FINE_COLUMNS = "member_id", "loan_id", "reason", "amount", "charged_on", "pay_by", "paid_whole"
_MARK = loans.update().where(loans.c.id == bindparam("loan"))
_EXCLUSIONS = (sanctions.c.kind == SanctionKind.EXCLUSION) & sanctions.c.last_day.is_(None)
_EXCLUDED = Prepared(
    select(sanctions.c.id).where(_EXCLUSIONS, sanctions.c.member_id == bindparam("member"))
)
_LAST_ADDED = (
    select(sanctions.c.member_id, func.max(sanctions.c.added_on))
    .where(sanctions.c.member_id.in_(bindparam("members", expanding=True)))
    .group_by(sanctions.c.member_id)
)


def record_due_steps(ctx: OperationContext, member: facts.MemberFacts) -> None:
    """Takes the steps that the nightly job would have taken for this member by now."""
    record_steps(ctx, due_steps(member.loans, member.sanctions, ctx.rule_context))


def record_steps(ctx: OperationContext, steps: Sequence[DueStep]) -> None:
    """Records overdue steps with their fines, sanctions and notices. Give a loan's in order."""
    posted = [_notice(ctx, each) for each in steps]
    imposed, charged = [], []
    for each, notice in zip(steps, posted, strict=True):
        whose = each.loan.member_id, each.loan.id
        if each.suspension:
            imposed.append((*whose, *each.suspension))
        if notice.excluded:
            imposed.append((*whose, SanctionKind.EXCLUSION, each.day, each.day, None))
        if each.step and notice.amount:
            charged.append(_fine(notice, FineReason.OVERDUE_STEP, paid_whole=each.step.paid_whole))
    overtaken = _overtaken(ctx, steps)
    bulk.insert(ctx.db, sanctions, ("member_id", "loan_id", *facts.SanctionFacts._fields), imposed)
    bulk.insert(ctx.db, fines, _FINE_COLUMNS, charged)
    if reached := {each.loan.id: each.overdue_by for each in steps}:
        ctx.db.execute(_MARK, [{"loan": loan, "steps_through": n} for loan, n in reached.items()])
    outbox.post(ctx, posted)
    if charged:
        corrections.count_earlier_settlements(ctx, {s.loan.id for s in steps if s.step})
    for member_id in overtaken:
        close_up_suspensions(ctx, member_id)


def charge(ctx: OperationContext, loan: facts.LoanFacts, reason: FineReason, amount: int) -> int:
    """Charges a fine today, with a notice unless it is 0, and gives its id."""
    assert loan.member_id  # nobody is charged for an erased loan
    notice = outbox.NewNotice(
        loan.member_id,
        NoticeKind.FINE,
        ctx.today,
        loan.copy_id,
        loan.id,
        due=loan.due,
        amount=amount,
        pay_by=_pay_by(ctx, ctx.today),
    )
    outbox.post(ctx, [notice] if amount else [])
    fine = dict(zip(_FINE_COLUMNS, _fine(notice, reason), strict=True))
    fine_id: int = ctx.db.execute(fines.insert().returning(fines.c.id), fine).scalar_one()
    corrections.count_earlier_settlements(ctx, [loan.id])
    return fine_id


def correct_steps(
    ctx: OperationContext,
    loan: facts.LoanFacts,
    recorded: Sequence[LoanPeriod],
    corrected: Sequence[LoanPeriod],
    after: date,
) -> int | None:
    """Brings the steps after that day into line with the loan's true periods.

    A step that was taken, and is still due on some day, is not taken again: its fine, sanction and
    letter stand for it, and a sanction that staff lifted stays lifted. Gives `steps_through`.
    """
    taken = _steps_in(ctx, loan, recorded[:-1])
    if loan.steps_through is not None:
        last = recorded[-1]._replace(end=last_step_day(loan))
        taken += (s for s in _steps_in(ctx, loan, [last]) if s.overdue_by <= loan.steps_through)
    unmatched = Counter(each.overdue_by for each in taken if each.day > after)
    due = [each for each in _steps_in(ctx, loan, corrected) if each.day > after]
    repeated: list[DueStep] = []
    new: list[DueStep] = []
    for each in due:
        (repeated if unmatched[each.overdue_by] > 0 else new).append(each)
        unmatched[each.overdue_by] -= 1
    if loan.member_id:
        _correct_letters(ctx, loan, repeated, after)
        _correct_sanctions(ctx, loan, repeated, after)
        if new:
            imposed = load_member(ctx, loan.member_id).sanctions
            days = {each.day for each in new}
            record_steps(
                ctx, [s for s in _steps_in(ctx, loan, corrected, imposed) if s.day in days]
            )
        close_up_suspensions(ctx, loan.member_id)
    charges = [(s.day, ctx.policy.currency.minor(s.step.fine)) for s in due if s.step]
    later = (fines.c.reason == FineReason.OVERDUE_STEP) & (fines.c.charged_on > after)
    corrections.correct(ctx, loan.id, later, charges)
    return max((each.overdue_by for each in _steps_in(ctx, loan, corrected[-1:])), default=None)


def close_up_suspensions(ctx: OperationContext, member_id: int) -> None:
    """Makes a member's suspensions run one after another again, after a change among them."""
    theirs = select(sanctions).where(
        sanctions.c.member_id == member_id, sanctions.c.kind == SanctionKind.SUSPENSION
    )
    last = None
    for row in ctx.db.execute(theirs.order_by(sanctions.c.added_on, sanctions.c.id)).all():
        first, last = next_suspension(row.added_on, (row.last_day - row.first_day).days + 1, last)
        moved = sanctions.update().where(sanctions.c.id == row.id)
        ctx.db.execute(moved.values(first_day=first, last_day=last))


def lift_exclusion_if_clear(ctx: OperationContext, member_id: int) -> None:
    """Lifts a member's exclusion once they have no loans and owe nothing (O4)."""
    if _EXCLUDED.first(ctx.db, {"member": member_id}) and exclusion_lifts(
        load_member(ctx, member_id)
    ):
        lifted = sanctions.update().where(_EXCLUSIONS, sanctions.c.member_id == member_id)
        ctx.db.execute(lifted.values(last_day=ctx.today))


def _steps_in(
    ctx: OperationContext,
    loan: facts.LoanFacts,
    periods: Sequence[LoanPeriod],
    imposed: Sequence[facts.SanctionFacts] = (),
) -> list[DueStep]:
    """Gives every step of these periods, recorded or not. An open one is counted through today."""
    return [
        step
        for start, due, end in periods
        for step in due_steps(
            [loan._replace(due=due, renewed_on=start, steps_through=None)],
            imposed,
            replace(ctx.rule_context, today=end or ctx.today),
        )
    ]


def _correct_letters(
    ctx: OperationContext, loan: facts.LoanFacts, kept: Sequence[DueStep], after: date
) -> None:
    """Gives the unsent letters of the kept steps their true dates, and drops the others."""
    unsent = select(notices).where(
        notices.c.member_id == loan.member_id,
        notices.c.loan_id == loan.id,
        notices.c.kind.in_([NoticeKind.DUE_SOON, NoticeKind.OVERDUE]),
        notices.c.dated > after,
        outbox.UNSENT,
    )
    left = list(kept)
    for row in ctx.db.execute(unsent.order_by(notices.c.id)).all():
        overdue_by = (row.dated - row.due).days
        same = (s for s in left if (s.overdue_by == overdue_by if s.step else overdue_by <= 0))
        if step := next(same, None):
            left.remove(step)
            true = notices.update().values(dated=step.day, due=step.loan.due)
            ctx.db.execute(true.where(notices.c.id == row.id))
        else:
            ctx.db.execute(notices.delete().where(notices.c.id == row.id))


def _correct_sanctions(
    ctx: OperationContext, loan: facts.LoanFacts, kept: Sequence[DueStep], after: date
) -> None:
    """Leaves the kept steps' sanctions to run as they began, and removes the others."""
    later = select(sanctions).where(
        sanctions.c.member_id == loan.member_id,
        sanctions.c.loan_id == loan.id,
        func.coalesce(sanctions.c.step_on, sanctions.c.added_on) > after,
    )
    # A suspension is known by its length, and an exclusion by having none.
    true: list[tuple[int | None, date]] = [
        (s.step.suspend_days, s.day) for s in kept if s.step and s.step.suspend_days
    ]
    true += ((None, s.day) for s in kept if s.step and s.step.exclude)
    for row in ctx.db.execute(later.order_by(sanctions.c.added_on)).all():
        suspended = row.kind is SanctionKind.SUSPENSION
        length = (row.last_day - row.first_day).days + 1 if suspended else None
        this = sanctions.c.id == row.id
        if found := next((each for each in true if each[0] == length), None):
            true.remove(found)
            ctx.db.execute(sanctions.update().where(this).values(step_on=found[1]))
        else:
            ctx.db.execute(sanctions.delete().where(this))


def _notice(ctx: OperationContext, due: DueStep) -> outbox.NewNotice:
    loan, step = due.loan, due.step
    assert loan.member_id  # no step is taken for an erased loan
    if step is None:
        kind = NoticeKind.DUE_SOON
        return outbox.NewNotice(loan.member_id, kind, due.day, loan.copy_id, loan.id, due=loan.due)
    amount = ctx.policy.currency.minor(step.fine) if step.fine else None
    blocks_from = ctx.policy.overdue.block_when_overdue_by
    return outbox.NewNotice(
        loan.member_id,
        NoticeKind.OVERDUE,
        due.day,
        loan.copy_id,
        loan.id,
        due=loan.due,
        amount=amount,
        pay_by=_pay_by(ctx, due.day) if amount else None,
        suspended_through=due.suspension.last_day if due.suspension else None,
        blocked=blocks_from is not None and due.overdue_by >= blocks_from,
        excluded=step.exclude,
    )


def _fine(
    notice: outbox.NewNotice, reason: FineReason, *, paid_whole: bool = False
) -> tuple[object, ...]:
    """Gives a fine's values in the order of `_FINE_COLUMNS`."""
    whose = notice.member_id, notice.loan_id
    return *whose, reason, notice.amount, notice.dated, notice.pay_by, paid_whole


def _overtaken(ctx: OperationContext, steps: Sequence[DueStep]) -> set[int]:
    """Finds the members for whom one of these suspensions comes before a recorded one."""
    suspended = [(s.loan.member_id, s.day) for s in steps if s.suspension and s.loan.member_id]
    if not suspended:
        return set()
    last = dict(ctx.db.execute(_LAST_ADDED, {"members": list(dict(suspended))}).all())
    return {member_id for member_id, day in suspended if day < last.get(member_id, day)}


def _pay_by(ctx: OperationContext, charged_on: date) -> date:
    return charged_on + timedelta(ctx.policy.fines.pay_within_days)
