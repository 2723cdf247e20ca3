"""Ends a loan or moves its due date, and brings what lateness costs into line with that."""

from dataclasses import replace
from datetime import date, datetime

from sqlalchemy import bindparam, select

from circulation.engine import forgetting, lateness
from circulation.engine.borrowers import member_facts, member_row
from circulation.engine.rows import AnyRow
from circulation.engine.work import Refused, Work
from circulation.refusals import Code
from circulation.rules import facts
from circulation.rules.overdue import accrued, due_steps
from circulation.rules.timeline import Scan
from circulation.store.prepared import Prepared
from circulation.store.tables import copies, fines, loans
from circulation.terms import FineReason, LoanEnding

_OPEN = Prepared(
    select(loans).where(loans.c.copy_id == bindparam("copy"), loans.c.closed_at.is_(None))
)
_CHANGE = Prepared(loans.update().where(loans.c.id == bindparam("loan")))


def open_loan(work: Work, copy_id: int) -> AnyRow:
    return _OPEN.one(work.db, {"copy": copy_id})


def end_loan(
    work: Work, copy_id: int, ending: LoanEnding, at: datetime | None = None
) -> tuple[AnyRow, int]:
    """Closes the copy's open loan. Gives the loan, and what was charged for ending it."""
    row = open_loan(work, copy_id)
    if at and at < row.lent_at:
        raise Refused(Code.INVALID, "at: should not lie before the loan began", field="at")
    if work.doubted and row.lent_at <= work.doubted.shown:
        # Either the clock or the mark is wrong. The earlier of the two overcharges nobody.
        at = min(at or work.now, work.doubted.shown)
    # A clock that is behind must not end a loan before it began.
    end = Scan(max(at or work.now, row.lent_at), None, None, work.caller.tag, work.caller.terminal)
    return row, close(work, row, ending, end)


def close(work: Work, row: AnyRow, ending: LoanEnding, end: Scan) -> int:
    """A loan that had ended already now ends so instead. Gives what was charged for that."""
    then, loan, charged = work.as_of(end.at), _facts(row), 0
    if row.member_id:
        if row.ending:
            for_ending = fines.c.reason.in_([FineReason.LATE_DAYS, FineReason.LOST_COPY])
            lateness.withdraw_fines(work, loan, for_ending & (fines.c.charged_on >= row.closed_on))
        charged = _settle_lateness(then, loan)
        forgetting.consider(work, row.member_id)
    closed = {"closed_at": then.now, "closed_on": then.today, "ending": ending}
    _CHANGE.send(work.db, {"loan": row.id, "closed_by": end.by, "closed_where": end.where} | closed)
    if ending is LoanEnding.LOST and row.member_id:
        prices = select(copies.c.replacement_charge, copies.c.price).where(
            copies.c.id == row.copy_id
        )
        price = next((each for each in work.db.execute(prices).one() if each is not None), 0)
        lateness.charge(then, loan, FineReason.LOST_COPY, price)
        charged += price
    lateness.lift_exclusion_if_clear(work, row.member_id)
    work.about("loans", row.id)
    return charged


def change_due(work: Work, row: AnyRow, due: date, at: datetime, *, renewal: bool = False) -> None:
    """As of that moment, which restarts the overdue steps. The loan may have ended since."""
    then = work.as_of(at)
    if row.member_id:
        # The old due date is about to go, and with it what has accrued.
        _settle_lateness(then, _facts(row))
    values = {"loan": row.id, "due": due, "steps_through": None}
    if renewal:
        values |= {"renewals": row.renewals + 1, "renewed_on": then.today}
    _CHANGE.send(work.db, values)
    if row.ending:
        moved = work.db.execute(select(loans).where(loans.c.id == row.id)).one()
        close(
            work,
            moved,
            row.ending,
            Scan(row.closed_at, None, None, row.closed_by, row.closed_where),
        )
    work.about("loans", row.id)


def _settle_lateness(then: Work, loan: facts.Loan) -> int:
    """Leaves the loan with just the steps due by then. Gives what its late days cost."""
    if loan.due < then.today:
        member = member_facts(then, member_row(then, loan.member_id))
        others = (each for each in member.loans if each.id != loan.id)
        lateness.catch_up(then, replace(member, loans=(*others, loan)))
    elif due_soon := due_steps([loan], (), then.day):
        lateness.take(then, due_soon)
    lateness.undo_later_steps(then, loan)
    if late := accrued(loan.due, then.today, then.policy):
        lateness.charge(then, loan, FineReason.LATE_DAYS, late)
    return late


def _facts(row: AnyRow) -> facts.Loan:
    # It has no `title_id`, and lateness does not ask for one.
    return facts.Loan._make(getattr(row, name, 0) for name in facts.Loan._fields)
