from dataclasses import replace
from datetime import date, datetime

from circulation.branches.routing import route
from circulation.catalogue import stock
from circulation.catalogue.rules import ASTRAY
from circulation.engine import locks
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.holds import shelf
from circulation.holds.rules import met_by_checkout
from circulation.lending import rules, scan_log
from circulation.lending.loans import change_due, end_loan, open_loan
from circulation.lending.timeline import CopyScan
from circulation.members.borrowers import borrower
from circulation.members.rules import loan_limit
from circulation.operations.fields import FIRST_DATE
from circulation.operations.lending import Checkout, Lent, LoanClosed, Renew, ReportLost, Return
from circulation.refusals import Code, Refusal
from circulation.store.prepared import Prepared
from circulation.store.tables import loans
from circulation.terms import CopyStatus, HoldEnding, LoanEnding

_LEND = Prepared(loans.insert().returning(loans.c.id))


@handles(Checkout, uses_row_locks=True)
def checkout(ctx: OperationContext, request: Checkout) -> Lent | Refusal:
    locks.title_of_copy(ctx, request.item)
    scanned = stock.ask_for_copy(ctx, request.item)
    member = borrower(ctx, request.member)
    row, queue = shelf.with_queue(ctx, scanned())
    copy = stock.copy_facts(row)
    due = rules.checkout(member, copy, queue, ctx.day, request.days)
    if isinstance(due, Refusal):
        if due.code is Code.ALREADY_YOURS and ctx.caller.kiosk_id:
            # They may have returned it at a kiosk that is offline, and be taking it out again.
            scan_log.keep(ctx, copy.id, _scan(ctx, ctx.now, member.id, due.due))
            return replace(due, item=stock.item(row))
        raise Refused(due, item=stock.item(row))
    _may_choose(ctx, request.days)
    met = met_by_checkout(queue, member.id, copy, ctx.day)
    shelf.close(ctx, met, HoldEnding.COLLECTED, taken=copy.id)
    loan = {
        "member_id": member.id,
        "member_class": member.member_class,
        "copy_id": copy.id,
        "lent_at": ctx.now,
        "lent_on": ctx.today,
        "lent_by": ctx.caller.tag,
        "lent_where": ctx.caller.terminal,
        "due": due,
        "limit_then": loan_limit(member, ctx.policy),
        "two_copies_then": ctx.policy.loans.two_copies_of_a_title,
        "same_day": copy.own_days == 1,
    }
    loan_id = _LEND.one(ctx.db, loan).id
    stock.set_status(ctx, copy.id, CopyStatus.ON_LOAN)
    ctx.about("loans", loan_id)
    return Lent(loan_id, stock.item(row, CopyStatus.ON_LOAN), due)


@handles(Renew, uses_row_locks=True)
def renew(ctx: OperationContext, request: Renew) -> Lent:
    locks.title_of_copy(ctx, request.item)
    scanned = stock.ask_for_copy(ctx, request.item)
    member = borrower(ctx, request.member)
    row, queue = shelf.with_queue(ctx, scanned())
    due = rules.renewal(member, stock.copy_facts(row), queue, ctx.day, request.days)
    if isinstance(due, Refusal):
        raise Refused(due, item=stock.item(row))
    _may_choose(ctx, request.days)
    loan = open_loan(ctx, row.id)
    change_due(ctx, loan, due, ctx.now, renewal=True)
    return Lent(loan.id, stock.item(row), due)


@handles(Return, uses_row_locks=True)
def take_back(ctx: OperationContext, request: Return) -> LoanClosed | Refusal:
    if request.at and not ctx.by_staff:
        raise Refused(Code.NOT_ALLOWED, "Only staff may back-date a return.", field="at")
    if request.at and not (request.at.date() >= FIRST_DATE and request.at <= ctx.now):
        raise Refused(Code.INVALID, "at: should be a moment in the past", field="at")
    locks.title_of_copy(ctx, request.item, and_borrower=True)
    row, queue = shelf.copy_and_queue(ctx, request.item)
    copy = stock.copy_facts(row)
    if row.status is not CopyStatus.ON_LOAN:
        scan_log.keep(ctx, row.id, _scan(ctx, request.at or ctx.now))
        status = shelf.shelve(ctx, copy) if row.status in ASTRAY else row.status
        routing = route(ctx, copy, status, request.department)
        return Refusal(Code.NOT_ON_LOAN, item=stock.item(row, status), routing=routing)
    loan, charged = end_loan(ctx, row.id, LoanEnding.RETURNED, request.at)
    if ctx.doubted and not request.at:
        # It may be dated too early, and an offline loan from before it must not reopen the copy.
        scan_log.keep(ctx, row.id, _scan(ctx, ctx.now))
    status = shelf.shelve(ctx, copy, queue)
    told = LoanClosed(stock.item(row, status), routing=route(ctx, copy, status, request.department))
    return replace(told, due=loan.due, charged=charged) if ctx.acts_for(loan.member_id) else told


@handles(ReportLost)
def report_lost(ctx: OperationContext, request: ReportLost) -> LoanClosed:
    row = stock.find_copy(ctx, request.item)
    if row.status is not CopyStatus.ON_LOAN:
        raise Refused(Code.NOT_ON_LOAN, item=stock.item(row))
    loan, charged = end_loan(ctx, row.id, LoanEnding.LOST)
    stock.set_status(ctx, row.id, CopyStatus.LOST)
    return LoanClosed(stock.item(row, CopyStatus.LOST), loan.due, charged)


def _scan(
    ctx: OperationContext, at: datetime, member_id: int | None = None, due: date | None = None
) -> CopyScan:
    return CopyScan(at, member_id, due, ctx.caller.tag, ctx.caller.terminal)


def _may_choose(ctx: OperationContext, days: int | None) -> None:
    if days is not None and not (ctx.by_staff and days in ctx.policy.loans.staff_may_choose_days):
        why = "Only staff may choose a period, and only one that the policy offers."
        raise Refused(Code.NOT_ALLOWED, why, field="days")
