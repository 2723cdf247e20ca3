"""Fits a scan into a copy's loans at its own moment, however late it arrives.

Every scan is either the start or the end of a loan, or is kept in `scans`. A late one cuts short
the loan that was running, and the loans up to the next known one are made from the scans between.
"""

from dataclasses import dataclass, field, replace
from datetime import date, datetime, time

from sqlalchemy import bindparam, or_, select

from circulation.catalogue import stock
from circulation.catalogue.rules import CopyEvent, can_happen
from circulation.engine.context import OperationContext
from circulation.holds import shelf as hold_shelf
from circulation.holds.rules import met_by_checkout
from circulation.lending import scan_log
from circulation.lending.loans import (
    LOANS,
    StoredLoan,
    add_first_period,
    change_due,
    close_loan,
    get_loan,
    open_loan,
)
from circulation.members.borrowers import load_member
from circulation.notices import outbox
from circulation.policies.facts import CopyScan, HoldFacts, MemberFacts
from circulation.refusals import Code
from circulation.replication import breaches, offline_holds
from circulation.replication.breaches import Breach
from circulation.replication.timeline import LoanInterval, loan_intervals
from circulation.store.prepared import Query
from circulation.store.tables import copies, due_changes, loans, notices, reviews
from circulation.terms import CopyStatus, HoldEnding, LoanEnding

_UNFINISHED = Query(
    StoredLoan,
    LOANS.where(
        loans.c.copy_id == bindparam("copy"),
        or_(loans.c.closed_at.is_(None), loans.c.closed_at > bindparam("at")),
        # One that lasted no time was cancelled, or begun by a clock that was ahead.
        loans.c.closed_at.is_distinct_from(loans.c.lent_at),
    )
    .order_by(loans.c.lent_at, loans.c.id)
    .limit(2),
)


@dataclass
class LoanHistory:
    """One copy's loans, into which late scans are fitted. `breaches` is for staff to review."""

    ctx: OperationContext
    copy: stock.StoredCopy
    breaches: list[Breach] = field(default_factory=list)

    def around(self, at: datetime) -> tuple[StoredLoan | None, StoredLoan | None]:
        """Gives the loan that was running at this moment, and the next to begin."""
        found = _UNFINISHED.rows(self.ctx.db, {"copy": self.copy.id, "at": at})
        for loan in found:
            # An open loan is the last, even if a clock that was ahead dated others after it.
            if loan.closed_at is None and loan.lent_at <= at:
                return loan, None
        running = found.pop(0) if found and found[0].lent_at <= at else None
        return running, found[0] if found else None

    def add(self, scan: CopyScan) -> None:
        """Fits one scan in."""
        running, following = self.around(scan.at)
        if running and scan.due and running.member_id == scan.member_id:
            scan_log.keep(self.ctx, self.copy.id, scan)
            change_due(self.ctx, running, scan.due, scan.at)
            return
        if running:
            self._cut(running, scan)
        elif scan.member_id is None:
            scan_log.keep(self.ctx, self.copy.id, scan)
        self._fill(scan, following)

    def cancel(self, loan: StoredLoan) -> None:
        """Cancels a loan whose borrower was told that it was not made."""
        nothing = CopyScan(loan.lent_at, None, None, loan.lent_by, loan.lent_where)
        self._cut(loan, nothing, LoanEnding.CANCELLED)
        self._count_loan(-1)
        self._fill(nothing, self.around(loan.lent_at)[1])

    def _cut(self, loan: StoredLoan, scan: CopyScan, ending: LoanEnding | None = None) -> None:
        """Ends a loan at this scan, and undoes what its later ending had brought."""
        ctx = self.ctx
        if loan.closed_at and loan.ending is LoanEnding.RETURNED:
            returned = CopyScan(
                loan.closed_at, None, None, loan.closed_by or "", loan.closed_where or ""
            )
            scan_log.keep(ctx, self.copy.id, returned)
        elif loan.ending is LoanEnding.PASSED_ON:  # that is explained now, or is raised afresh
            ctx.db.execute(
                reviews.delete().where(
                    reviews.c.loan_id == loan.id,
                    reviews.c.reason == Code.ON_LOAN_TO_OTHER,
                    reviews.c.settled_at.is_(None),
                )
            )
        elif loan.ending:
            self.breaches.append(breaches.ended_by_staff(loan))
            if self.copy.status is CopyStatus.LOST:
                hold_shelf.shelve_or_hold(ctx, stock.copy_facts(self.copy))
                self.copy = stock.copy_row(ctx, self.copy.id)
        self._end(loan, scan, ending)

    def _end(self, loan: StoredLoan, scan: CopyScan, ending: LoanEnding | None = None) -> None:
        ending = ending or (LoanEnding.PASSED_ON if scan.member_id else LoanEnding.RETURNED)
        close_loan(self.ctx, loan, ending, scan)
        if ending is LoanEnding.PASSED_ON:
            self.breaches.append(breaches.passed_on(loan))

    def _fill(self, first: CopyScan, following: StoredLoan | None) -> None:
        """Makes the loans that the scans show, from this one up to the following loan."""
        until = following.lent_at if following else None
        scans = [first, *scan_log.between(self.ctx, self.copy.id, first.at, until)]
        if following:
            # Dated ahead or not, it has begun, so nobody is late on its account.
            began = min(following.lent_at, max(self.ctx.now, scans[-1].at))
            scans.append(_start_of(following)._replace(at=began))
        found = loan_intervals(scans)
        for interval in found:
            if following is None or interval.end:
                self._lend(interval)
            elif interval.start.at < scans[-1].at:
                self._begin_earlier(following, interval)
        if following is None and not (found and found[-1].end is None):
            self._put_back(scans[-1].at)

    def _lend(self, interval: LoanInterval) -> None:
        ctx, start = self.ctx, interval.start
        member = load_member(ctx.as_of(start.at), interval.member_id)
        copy = stock.copy_facts(self.copy)
        shelf = offline_holds.rewind(ctx, copy, interval)
        due, broken = self._judge(interval, member, shelf.held_then)
        closed_at = interval.end.at if interval.end else None
        loan = get_loan(ctx, open_loan(ctx, member, copy, start, due, closed_at))
        self.breaches += (breaches.breach(code, loan.id) for code in broken)

        if shelf.told_in_vain:
            self.breaches.append(breaches.told_in_vain(loan.id))
        loan = self._take_over_renewals(loan, interval)

        queue = hold_shelf.recorded_queue(ctx, copy.title_id)
        met = met_by_checkout(queue, member.id, copy, ctx.rule_context)
        if interval.end:
            hold_shelf.close(ctx, [h for h in met if h.placed_at <= start.at], HoldEnding.COLLECTED)
            self._end(loan, interval.end)
            self._count_loan(1)
            self._drop_repeated_letters(loan)
        else:
            hold_shelf.close(ctx, met, HoldEnding.COLLECTED, taken=copy.id)
            stock.set_status(ctx, copy.id, CopyStatus.ON_LOAN)
            hold_shelf.take_off_shelf(ctx, copy, [hold for hold in queue if hold not in met])
        if shelf.reopened:
            hold_shelf.serve_from_shelf(ctx, copy.title_id)
        self.copy = stock.copy_row(ctx, copy.id)

    def _judge(
        self, interval: LoanInterval, member: MemberFacts, held: list[HoldFacts]
    ) -> tuple[date, list[Code]]:
        """Gives the due date, and the rules that the loan broke when it was made.

        While it is open, staff also hear if it clashes with what came later: the member has left or
        is over a limit (I3), or the copy has been set aside.
        """
        then, copy = self.ctx.as_of(interval.start.at), stock.copy_facts(self.copy)
        member = replace(member, loans=tuple(n for n in member.loans if n.copy_id != copy.id))
        before = breaches.member_then(then, member)
        if interval.end:
            member = before
            if self.status_since() > then.now:
                copy = replace(copy, status=CopyStatus.AVAILABLE)
        due, broken = breaches.of_checkout(member, copy, held, then.rule_context, interval.due)
        return due, breaches.of_member(
            replace(before, left_on=member.left_on), then.rule_context
        ) + broken

    def _take_over_renewals(self, loan: StoredLoan, interval: LoanInterval) -> StoredLoan:
        """Applies the renewals that went to the member's earlier loan after that had ended."""
        ctx = self.ctx
        made = select(due_changes).join(loans).order_by(due_changes.c.changed_on)
        made = made.where(
            loans.c.copy_id == loan.copy_id,
            loans.c.member_id == loan.member_id,
            loans.c.lent_at < loan.lent_at,
            due_changes.c.changed_on >= loan.lent_on,
            due_changes.c.new_due > loan.due,
        )
        for change in ctx.db.execute(made).all():
            at = max(loan.lent_at, datetime.combine(change.changed_on, time(), ctx.zone))
            if interval.end is None or at <= interval.end.at:
                change_due(ctx, loan, change.new_due, at, renewal=True)
                loan = get_loan(ctx, loan.id)
        return loan

    def _drop_repeated_letters(self, loan: StoredLoan) -> None:
        """Drops the unsent letters that the member has already had as those of another loan."""
        told = notices.alias()
        already = select(told.c.id).where(
            told.c.member_id == loan.member_id,
            told.c.copy_id == loan.copy_id,
            told.c.kind == notices.c.kind,
            told.c.dated > loan.lent_on,
            told.c.sent_at.is_not(None),
        )
        its = notices.c.member_id == loan.member_id, notices.c.loan_id == loan.id, outbox.UNSENT
        self.ctx.db.execute(notices.delete().where(*its, already.exists()))

    def _begin_earlier(self, loan: StoredLoan, interval: LoanInterval) -> None:
        start = interval.start
        scan_log.keep(self.ctx, self.copy.id, _start_of(loan))
        self.ctx.db.execute(
            loans.update()
            .where(loans.c.id == loan.id)
            .values(lent_at=start.at, lent_on=self.ctx.as_of(start.at).today)
            .values(lent_by=start.by, lent_where=start.where)
        )
        if start.due:
            add_first_period(self.ctx, loan, self.ctx.as_of(start.at).today, start.due)
        change_due(self.ctx, loan, interval.due, loan.lent_at)

    def _put_back(self, last_seen: datetime) -> None:
        """Shelves a copy with no open loan, unless staff marked it missing since it was seen."""
        status = self.copy.status
        if status is CopyStatus.ON_LOAN or (
            can_happen(CopyEvent.FIND, status) and self.status_since() <= last_seen
        ):
            hold_shelf.shelve_or_hold(self.ctx, stock.copy_facts(self.copy))

    def status_since(self) -> datetime:
        since = select(copies.c.status_since).where(copies.c.id == self.copy.id)
        found: datetime = self.ctx.db.execute(since).scalar_one()
        return found

    def _count_loan(self, change: int) -> None:
        counted = copies.update().where(copies.c.id == self.copy.id)
        self.ctx.db.execute(counted.values(times_lent=copies.c.times_lent + change))


def _start_of(loan: StoredLoan) -> CopyScan:
    return CopyScan(loan.lent_at, loan.member_id, loan.due, loan.lent_by, loan.lent_where)
