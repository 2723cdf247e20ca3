"""What every end of a loan has in common: a return, a loss or a write-off."""

from datetime import datetime

from sqlalchemy import bindparam, select

from circulation.engine import lateness
from circulation.engine.borrowers import member_facts, member_row
from circulation.engine.work import Refused, Work
from circulation.refusals import Code
from circulation.rules import facts
from circulation.rules.overdue import accrued
from circulation.store.tables import copies, loans
from circulation.terms import FineReason, LoanEnding

_OPEN = select(loans.c.id, loans.c.member_id, loans.c.lent_at).where(
    loans.c.copy_id == bindparam("copy"), loans.c.closed_at.is_(None)
)
_CLOSE = loans.update().where(loans.c.id == bindparam("loan"))


def end_loan(
    work: Work, copy_id: int, ending: LoanEnding, at: datetime | None = None
) -> tuple[facts.Loan, int]:
    """Closes the copy's open loan. Gives the loan, and what was charged for ending it."""
    row = work.db.execute(_OPEN, {"copy": copy_id}).one()
    if at and at < row.lent_at:
        raise Refused(Code.INVALID, "at: should not lie before the loan began", field="at")
    # A clock that is behind must not end a loan before it began.
    then = work.as_of(max(at or work.now, row.lent_at))
    member = member_facts(work, member_row(work, row.member_id))
    loan = next(loan for loan in member.loans if loan.id == row.id)
    lateness.catch_up(then, member)
    lateness.undo_later_steps(then, loan)
    closed = {
        "loan": loan.id,
        "closed_at": then.now,
        "closed_on": then.today,
        "closed_by": work.caller.tag,
        "closed_where": work.caller.terminal,
        "ending": ending,
    }
    work.db.execute(_CLOSE, closed)
    if charged := accrued(loan.due, then.today, work.policy):
        lateness.charge(then, loan, FineReason.LATE_DAYS, charged)
    if ending is LoanEnding.LOST:
        prices = select(copies.c.replacement_charge, copies.c.price).where(copies.c.id == copy_id)
        price = next((each for each in work.db.execute(prices).one() if each is not None), 0)
        lateness.charge(then, loan, FineReason.LOST_COPY, price)
        charged += price
    lateness.lift_exclusion_if_clear(work, member.id)
    work.about("loans", loan.id)
    return loan, charged
