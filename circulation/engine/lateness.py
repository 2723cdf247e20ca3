"""Records the overdue steps that have fallen due, and undoes those that should not have (O0-O4)."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import Any

from sqlalchemy import ColumnElement, bindparam, func, select

from circulation.engine import bulk, outbox
from circulation.engine.borrowers import OUTSTANDING, member_facts, member_row
from circulation.engine.rows import exists
from circulation.engine.work import Work
from circulation.rules import facts
from circulation.rules.overdue import DueStep, due_steps, next_suspension
from circulation.rules.standing import exclusion_lifts
from circulation.store.prepared import Prepared
from circulation.store.tables import fines, loans, notices, sanctions, settlements
from circulation.terms import FineReason, NoticeKind, NoticeState, SanctionKind, SettlementKind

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


def catch_up(work: Work, member: facts.Member) -> None:
    """Takes the steps that the nightly job would have taken for this member by now."""
    take(work, due_steps(member.loans, member.sanctions, work.day))


def take(work: Work, steps: Sequence[DueStep]) -> None:
    """Each loan's steps must come in order."""
    posted = [_notice(work, each) for each in steps]
    imposed, charged = [], []
    for each, notice in zip(steps, posted, strict=True):
        whose = each.loan.member_id, each.loan.id
        if each.suspension:
            imposed.append((*whose, *each.suspension))
        if notice.excluded:
            imposed.append((*whose, SanctionKind.EXCLUSION, each.day, each.day, None))
        if each.step and notice.amount:
            charged.append(_fine(notice, FineReason.OVERDUE_STEP, paid_whole=each.step.paid_whole))
    overtaken = _overtaken(work, steps)
    bulk.insert(work.db, sanctions, ("member_id", "loan_id", *facts.Sanction._fields), imposed)
    bulk.insert(work.db, fines, _FINE_COLUMNS, charged)
    if reached := {each.loan.id: each.overdue_by for each in steps}:
        work.db.execute(_MARK, [{"loan": loan, "steps_through": n} for loan, n in reached.items()])
    outbox.post(work, posted)
    for member_id in overtaken:
        close_up_suspensions(work, member_id)


def charge(work: Work, loan: Any, reason: FineReason, amount: int) -> int:
    """Charges a fine today, with a notice unless it is 0. `loan` is a row or the facts."""
    notice = outbox.Notice(
        loan.member_id,
        NoticeKind.FINE,
        work.today,
        loan.copy_id,
        loan.id,
        due=loan.due,
        amount=amount,
        pay_by=_pay_by(work, work.today),
    )
    outbox.post(work, [notice] if amount else [])
    fine = dict(zip(_FINE_COLUMNS, _fine(notice, reason), strict=True))
    return int(work.db.execute(fines.insert().returning(fines.c.id), fine).scalar_one())


def undo_later_steps(work: Work, loan: facts.Loan) -> None:
    """The loan ended or was renewed today, but the nightly job has already run on later days."""
    last_step = loan.renewed_on or loan.lent_on
    if loan.steps_through is not None:
        last_step = max(last_step + timedelta(1), loan.due + timedelta(loan.steps_through))
    if last_step <= work.today:
        return
    db, today = work.db, work.today
    db.execute(
        notices.delete().where(
            notices.c.member_id == loan.member_id,
            notices.c.loan_id == loan.id,
            notices.c.kind.in_([NoticeKind.DUE_SOON, NoticeKind.OVERDUE]),
            notices.c.dated > today,
            notices.c.state.in_([NoticeState.PENDING, NoticeState.TO_PRINT]),
        )
    )
    db.execute(
        sanctions.delete().where(
            sanctions.c.member_id == loan.member_id,
            sanctions.c.loan_id == loan.id,
            sanctions.c.added_on > today,
        )
    )
    close_up_suspensions(work, loan.member_id)
    withdraw_fines(
        work, loan, (fines.c.reason == FineReason.OVERDUE_STEP) & (fines.c.charged_on > today)
    )


def withdraw_fines(work: Work, loan: facts.Loan, which: ColumnElement[bool]) -> None:
    """These fines on the loan should never have been charged."""
    its = select(fines.c.id, fines.c.amount, OUTSTANDING).where(fines.c.loan_id == loan.id, which)
    for fine_id, amount, outstanding in work.db.execute(its).all():
        work.db.execute(
            notices.delete().where(
                notices.c.member_id == loan.member_id,
                notices.c.loan_id == loan.id,
                notices.c.kind == NoticeKind.FINE,
                notices.c.amount == amount,
                notices.c.state.in_([NoticeState.PENDING, NoticeState.TO_PRINT]),
            )
        )
        if not exists(work, settlements.c.fine_id == fine_id):
            work.db.execute(fines.delete().where(fines.c.id == fine_id))
        elif outstanding:  # money that changed hands stays on record
            settle(work, fine_id, SettlementKind.WAIVER, outstanding, "Charged in error")


def settle(work: Work, fine_id: int, kind: SettlementKind, amount: int, note: str) -> None:
    by = {"settled_at": work.now, "settled_by": work.caller.tag}
    work.db.execute(
        settlements.insert().values(fine_id=fine_id, kind=kind, amount=amount, note=note, **by)
    )


def close_up_suspensions(work: Work, member_id: int) -> None:
    """After one is removed or added out of turn, they again run one after another."""
    theirs = select(sanctions).where(
        sanctions.c.member_id == member_id, sanctions.c.kind == SanctionKind.SUSPENSION
    )
    last = None
    for row in work.db.execute(theirs.order_by(sanctions.c.added_on, sanctions.c.id)).all():
        first, last = next_suspension(row.added_on, (row.last_day - row.first_day).days + 1, last)
        moved = sanctions.update().where(sanctions.c.id == row.id)
        work.db.execute(moved.values(first_day=first, last_day=last))


def lift_exclusion_if_clear(work: Work, member_id: int) -> None:
    """O4."""
    if _EXCLUDED.first(work.db, {"member": member_id}) and exclusion_lifts(
        member_facts(work, member_row(work, member_id))
    ):
        lifted = sanctions.update().where(_EXCLUSIONS, sanctions.c.member_id == member_id)
        work.db.execute(lifted.values(last_day=work.today))


def _notice(work: Work, due: DueStep) -> outbox.Notice:
    loan, step = due.loan, due.step
    if step is None:
        kind = NoticeKind.DUE_SOON
        return outbox.Notice(loan.member_id, kind, due.day, loan.copy_id, loan.id, due=loan.due)
    amount = work.policy.currency.minor(step.fine) if step.fine else None
    blocks_from = work.policy.overdue.block_when_overdue_by
    return outbox.Notice(
        loan.member_id,
        NoticeKind.OVERDUE,
        due.day,
        loan.copy_id,
        loan.id,
        due=loan.due,
        amount=amount,
        pay_by=_pay_by(work, due.day) if amount else None,
        suspended_through=due.suspension.last_day if due.suspension else None,
        blocked=blocks_from is not None and due.overdue_by >= blocks_from,
        excluded=step.exclude,
    )


def _fine(
    notice: outbox.Notice, reason: FineReason, *, paid_whole: bool = False
) -> tuple[object, ...]:
    """In the order of `_FINE_COLUMNS`."""
    whose = notice.member_id, notice.loan_id
    return *whose, reason, notice.amount, notice.dated, notice.pay_by, paid_whole


def _overtaken(work: Work, steps: Sequence[DueStep]) -> set[int]:
    """Members for whom one of these suspensions comes before one that is already recorded."""
    suspended = [(each.loan.member_id, each.day) for each in steps if each.suspension]
    if not suspended:
        return set()
    last = dict(work.db.execute(_LAST_ADDED, {"members": list(dict(suspended))}).all())
    return {member_id for member_id, day in suspended if day < last.get(member_id, day)}


def _pay_by(work: Work, charged_on: date) -> date:
    return charged_on + timedelta(work.policy.fines.pay_within_days)
