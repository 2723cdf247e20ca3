"""Loads, opens and ends loans, moves their due dates, and charges for their lateness."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime
from typing import NamedTuple

from sqlalchemy import bindparam, select

from circulation.catalogue import stock
from circulation.engine import locks
from circulation.engine.context import OperationContext, Refused
from circulation.fines import charging, corrections
from circulation.fines.rules import (
    DueChange,
    LoanPeriod,
    due_steps,
    last_step_day,
    overdue_fine,
    periods,
)
from circulation.holds import shelf
from circulation.lending.rules import loan_terms
from circulation.members import history_erasure
from circulation.members.borrowers import borrower, load_member
from circulation.policies.facts import CopyFacts, CopyScan, HoldFacts, LoanFacts, MemberFacts
from circulation.refusals import Code
from circulation.store.prepared import Prepared, Query
from circulation.store.tables import copies, due_changes, fines, loans
from circulation.terms import FineReason, LoanEnding


class StoredLoan(NamedTuple):
    """A loan as it is recorded, whether it is open or has ended."""

    id: int
    #: None once its history has been erased.
    member_id: int | None
    copy_id: int
    title_id: int
    lent_at: datetime
    lent_on: date
    lent_by: str
    lent_where: str
    due: date
    renewals: int
    renewed_on: date | None
    steps_through: int | None
    closed_at: datetime | None
    closed_on: date | None
    closed_by: str | None
    closed_where: str | None
    ending: LoanEnding | None

    @property
    def facts(self) -> LoanFacts:
        return LoanFacts._make(getattr(self, name) for name in LoanFacts._fields)


#: Every loan, with the columns of `StoredLoan`.
LOANS = select(loans, copies.c.title_id).join_from(loans, copies)
_OPEN = Query(
    StoredLoan, LOANS.where(loans.c.copy_id == bindparam("copy"), loans.c.closed_at.is_(None))
)
_BY_ID = Query(StoredLoan, LOANS.where(loans.c.id == bindparam("loan")))
_ADD = Prepared(loans.insert().returning(loans.c.id))
_CHANGE = Prepared(loans.update().where(loans.c.id == bindparam("loan")))
_DUE_CHANGES = Query(
    DueChange, select(due_changes).where(due_changes.c.loan_id == bindparam("loan"))
)
_KEEP_DUE_CHANGE = Prepared(due_changes.insert().inline())


def load_scan(
    ctx: OperationContext, who: int | str, label: str
) -> tuple[MemberFacts, stock.StoredCopy, list[HoldFacts]]:
    """Locks and loads a member who may borrow, the copy that they scanned, and its title's holds.

    The queries share a round trip. A refusal of the member comes before one of the label.
    """
    locks.title_of_copy(ctx, label)
    wait_for_copy = stock.ask_for_copy(ctx, label)
    member = borrower(ctx, who)
    return member, *shelf.with_queue(ctx, wait_for_copy())


def current_loan(ctx: OperationContext, copy_id: int) -> StoredLoan:
    """Loads the open loan of a copy that is on loan."""
    return _OPEN.one(ctx.db, {"copy": copy_id})


def get_loan(ctx: OperationContext, loan_id: int) -> StoredLoan:
    if loan := _BY_ID.first(ctx.db, {"loan": loan_id}):
        return loan
    raise Refused(Code.NOT_FOUND, f"There is no number {loan_id} in loans.")


def open_loan(
    ctx: OperationContext,
    member: MemberFacts,
    copy: CopyFacts,
    start: CopyScan,
    due: date,
    closed_at: datetime | None = None,
) -> int:
    """Records a loan that began at this scan, online or offline, and gives its id.

    A late loan that has already ended needs `closed_at`, since a copy has only one open loan.
    """
    terms = loan_terms(member, copy, ctx.policy)
    loan = {
        "member_id": member.id,
        "member_class": member.member_class,
        "copy_id": copy.id,
        "lent_at": start.at,
        "lent_on": start.at.astimezone(ctx.zone).date(),
        "lent_by": start.by,
        "lent_where": start.where,
        "due": due,
        "limit_then": terms.loan_limit,
        "two_copies_then": terms.two_copies_of_a_title,
        "same_day": copy.own_days == 1,
        "closed_at": closed_at,
    }
    loan_id: int = _ADD.one(ctx.db, loan).id
    ctx.audit_record("loans", loan_id)
    return loan_id


def end_loan(
    ctx: OperationContext, copy_id: int, ending: LoanEnding, at: datetime | None = None
) -> tuple[StoredLoan, int]:
    """Closes the copy's open loan. Gives the loan, and what was charged for ending it."""
    row = current_loan(ctx, copy_id)
    if at and at < row.lent_at:
        raise Refused(Code.INVALID, "at: should not lie before the loan began", field="at")
    if ctx.doubted and row.lent_at <= ctx.doubted.shown:
        # Either the clock or the last trusted time is wrong. The earlier overcharges nobody.
        at = min(at or ctx.now, ctx.doubted.shown)
    # A clock that is behind must not end a loan before it began.
    end = CopyScan(max(at or ctx.now, row.lent_at), None, None, ctx.caller.tag, ctx.caller.terminal)
    return row, close_loan(ctx, row, ending, end)


def close_loan(ctx: OperationContext, row: StoredLoan, ending: LoanEnding, end: CopyScan) -> int:
    """Ends a loan at that scan, even one that had ended later. Gives what was newly charged."""
    then = ctx.as_of(end.at)
    changes = _changes_if_needed(ctx, row, then.today)
    closed = {"closed_at": then.now, "closed_on": then.today, "ending": ending}
    _CHANGE.send(ctx.db, {"loan": row.id, "closed_by": end.by, "closed_where": end.where} | closed)
    charged = _charge(ctx, then, row, changes, periods(row.lent_on, row.due, changes, then.today))
    if row.ending is LoanEnding.LOST:
        corrections.correct(ctx, row.id, fines.c.reason == FineReason.LOST_COPY, ())
    if row.member_id:
        if ending is LoanEnding.LOST:
            price = _replacement_price(ctx, row.copy_id)
            charging.charge(then, row.facts, FineReason.LOST_COPY, price)
            charged += price
        history_erasure.schedule(ctx, row.member_id)
        charging.lift_exclusion_if_clear(ctx, row.member_id)
    ctx.audit_record("loans", row.id)
    return charged


def change_due(
    ctx: OperationContext, row: StoredLoan, due: date, at: datetime, *, renewal: bool = False
) -> None:
    """Moves the due date later as of that moment, which restarts the overdue steps.

    The loan may have been renewed again or ended since. A date that is no later changes nothing.
    """
    then = ctx.as_of(at)
    changes = _changes_if_needed(ctx, row, then.today)
    old_due = periods(row.lent_on, row.due, changes, then.today)[-1].due
    if due <= old_due:
        return
    if due < then.today:
        # Only a renewal that is not known here can have set a date that is already past.
        then = ctx.as_of(at - (then.today - old_due))
        changes = _changes(ctx, row)
    change = DueChange(then.today, old_due, due)
    _KEEP_DUE_CHANGE.send(ctx.db, {"loan_id": row.id, **change._asdict()})
    _charge(ctx, then, row, changes, periods(row.lent_on, due, [*changes, change], row.closed_on))
    if renewal and due > row.due:
        renewed_on = max(then.today, row.renewed_on or then.today)
        _CHANGE.send(
            ctx.db, {"loan": row.id, "renewals": row.renewals + 1, "renewed_on": renewed_on}
        )
    if row.member_id and at < ctx.now:
        charging.lift_exclusion_if_clear(ctx, row.member_id)
    ctx.audit_record("loans", row.id)


def add_first_period(ctx: OperationContext, row: StoredLoan, lent_on: date, due: date) -> None:
    """Charges for the time before `row` began, in which the member had the copy with this due date.

    What had seemed to be the checkout was a second scan, and counts as a renewal would.
    """
    first_due = periods(row.lent_on, row.due, _changes(ctx, row), None)[0].due
    if not lent_on < due < first_due:
        return
    change = DueChange(row.lent_on, due, first_due)
    _KEEP_DUE_CHANGE.send(ctx.db, {"loan_id": row.id, **change._asdict()})
    if row.member_id and due < row.lent_on:
        earlier = row.facts._replace(lent_on=lent_on, due=due, renewed_on=None, steps_through=0)
        _charge_lateness(ctx.as_of(row.lent_at), earlier)
        _CHANGE.send(ctx.db, {"loan": row.id, "steps_through": row.steps_through})
        charging.lift_exclusion_if_clear(ctx, row.member_id)


def shorten(ctx: OperationContext, row: StoredLoan, due: date) -> None:
    """Gives an open loan the earlier due date on its receipt, unless it has had another since."""
    if row.ending is None and not _changes(ctx, row):
        _CHANGE.send(ctx.db, {"loan": row.id, "due": due})


def _changes(ctx: OperationContext, row: StoredLoan) -> list[DueChange]:
    return _DUE_CHANGES.rows(ctx.db, {"loan": row.id})


def _changes_if_needed(ctx: OperationContext, row: StoredLoan, day: date) -> list[DueChange]:
    """Loads the due date's changes, unless this is an ordinary return or renewal."""
    return _changes(ctx, row) if day < ctx.today or _went_on_after(row, day) else []


def _went_on_after(row: StoredLoan, day: date) -> bool:
    """Says whether the loan has ended, or was renewed or had a step taken after this day."""
    return row.ending is not None or last_step_day(row.facts) > day


def _charge(
    ctx: OperationContext,
    then: OperationContext,
    row: StoredLoan,
    changes: Sequence[DueChange],
    corrected: Sequence[LoanPeriod],
) -> int:
    """Recalculates what the loan costs from `then` onward, by its corrected periods."""
    loan, day = row.facts, then.today
    recorded = periods(row.lent_on, row.due, changes, row.closed_on)
    was_charged = row.ending is not None or (len(recorded) > 1 and recorded[-1].start > day)
    charged = _charge_lateness(then, loan) if row.member_id and not was_charged else 0
    if was_charged:
        late = [
            (p.end, overdue_fine(p.due, p.end, ctx.policy))
            for p in corrected
            if p.end and p.end >= day
        ]
        since = (fines.c.reason == FineReason.LATE_DAYS) & (fines.c.charged_on >= day)
        corrections.correct(ctx, row.id, since, late)
    if was_charged or _went_on_after(row, day):
        taken = charging.correct_steps(ctx, loan, recorded, corrected, day)
        _CHANGE.send(ctx.db, {"loan": row.id, "due": corrected[-1].due, "steps_through": taken})
    elif corrected[-1].due != row.due:
        _CHANGE.send(ctx.db, {"loan": row.id, "due": corrected[-1].due, "steps_through": None})
    return charged


def _charge_lateness(then: OperationContext, loan: LoanFacts) -> int:
    """Takes the steps that were due by then, and charges the late days. Gives what those cost."""
    if loan.member_id and loan.due < then.today:
        member = load_member(then, loan.member_id)
        others = (each for each in member.loans if each.id != loan.id)
        charging.record_due_steps(then, replace(member, loans=(*others, loan)))
    elif due_soon := due_steps([loan], (), then.rule_context):
        charging.record_steps(then, due_soon)
    if late := overdue_fine(loan.due, then.today, then.policy):
        charging.charge(then, loan, FineReason.LATE_DAYS, late)
    return late


def _replacement_price(ctx: OperationContext, copy_id: int) -> int:
    prices = select(copies.c.replacement_charge, copies.c.price).where(copies.c.id == copy_id)
    return next((each for each in ctx.db.execute(prices).one() if each is not None), 0)
