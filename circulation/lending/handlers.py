"""Handles checkouts, renewals, returns and reports of lost copies."""

from dataclasses import replace
from datetime import date, datetime

from circulation.branches.routing import route
from circulation.catalogue import stock
from circulation.catalogue.rules import CopyEvent, can_happen
from circulation.engine import locks
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.holds import shelf
from circulation.holds.rules import met_by_checkout
from circulation.lending import rules, scan_log
from circulation.lending.loans import change_due, current_loan, end_loan, load_scan, open_loan
from circulation.operations.fields import FIRST_DATE
from circulation.operations.lending import Checkout, Lent, LoanClosed, Renew, ReportLost, Return
from circulation.policies.facts import CopyScan
from circulation.refusals import Code, Refusal
from circulation.terms import CopyStatus, HoldEnding, LoanEnding


@handles(Checkout, uses_row_locks=True)
def checkout(ctx: OperationContext, request: Checkout) -> Lent | Refusal:
    member, row, queue = load_scan(ctx, request.member, request.item)
    copy = stock.copy_facts(row)
    due = rules.checkout(member, copy, queue, ctx.rule_context, request.days)
    if isinstance(due, Refusal):
        if due.code is Code.ALREADY_YOURS and ctx.caller.kiosk_id:
            # They may have returned it at a kiosk that is offline, and be taking it out again.
            scan_log.keep(ctx, copy.id, _scan(ctx, ctx.now, member.id, due.due))
            return replace(due, item=stock.item(row))
        raise Refused(due, item=stock.item(row))
    _check_chosen_period(ctx, request.days)
    met = met_by_checkout(queue, member.id, copy, ctx.rule_context)
    shelf.close(ctx, met, HoldEnding.COLLECTED, taken=copy.id)
    loan_id = open_loan(ctx, member, copy, _scan(ctx, ctx.now, member.id, due), due)
    stock.set_status(ctx, copy.id, CopyStatus.ON_LOAN)
    return Lent(loan_id, stock.item(row, CopyStatus.ON_LOAN), due)


@handles(Renew, uses_row_locks=True)
def renew(ctx: OperationContext, request: Renew) -> Lent:
    member, row, queue = load_scan(ctx, request.member, request.item)
    due = rules.renewal(member, stock.copy_facts(row), queue, ctx.rule_context, request.days)
    if isinstance(due, Refusal):
        raise Refused(due, item=stock.item(row))
    _check_chosen_period(ctx, request.days)
    loan = current_loan(ctx, row.id)
    change_due(ctx, loan, due, ctx.now, renewal=True)
    return Lent(loan.id, stock.item(row), due)


@handles(Return, uses_row_locks=True)
def return_copy(ctx: OperationContext, request: Return) -> LoanClosed | Refusal:
    if request.at and not ctx.by_staff:
        raise Refused(Code.NOT_ALLOWED, "Only staff may back-date a return.", field="at")
    if request.at and not (request.at.date() >= FIRST_DATE and request.at <= ctx.now):
        raise Refused(Code.INVALID, "at: should be a moment in the past", field="at")
    row, queue = shelf.copy_and_queue(ctx, request.item)
    copy = stock.copy_facts(row)
    if not can_happen(CopyEvent.RETURN, row.status):
        scan_log.keep(ctx, row.id, _scan(ctx, request.at or ctx.now))
        status = (
            shelf.shelve_or_hold(ctx, copy)
            if can_happen(CopyEvent.FIND, row.status)
            else row.status
        )
        routing = route(ctx, copy, status, request.department)
        return Refusal(Code.NOT_ON_LOAN, item=stock.item(row, status), routing=routing)
    loan, charged = end_loan(ctx, row.id, LoanEnding.RETURNED, request.at)
    if ctx.doubted and not request.at:
        # It may be dated too early, and an offline loan from before it must not reopen the copy.
        scan_log.keep(ctx, row.id, _scan(ctx, ctx.now))
    status = shelf.shelve_or_hold(ctx, copy, queue)
    told = LoanClosed(stock.item(row, status), routing=route(ctx, copy, status, request.department))
    return replace(told, due=loan.due, charged=charged) if ctx.acts_for(loan.member_id) else told


@handles(ReportLost, uses_row_locks=True)
def report_lost(ctx: OperationContext, request: ReportLost) -> LoanClosed:
    locks.title_of_copy(ctx, request.item, and_borrower=True)
    row = stock.find_copy(ctx, request.item)
    if not can_happen(CopyEvent.REPORT_LOST, row.status):
        raise Refused(Code.NOT_ON_LOAN, item=stock.item(row))
    loan, charged = end_loan(ctx, row.id, LoanEnding.LOST)
    stock.set_status(ctx, row.id, CopyStatus.LOST)
    return LoanClosed(stock.item(row, CopyStatus.LOST), loan.due, charged)


def _scan(
    ctx: OperationContext, at: datetime, member_id: int | None = None, due: date | None = None
) -> CopyScan:
    return CopyScan(at, member_id, due, ctx.caller.tag, ctx.caller.terminal)


def _check_chosen_period(ctx: OperationContext, days: int | None) -> None:
    """Refuses a loan period that this caller may not choose."""
    if days is not None and not (ctx.by_staff and days in ctx.policy.loans.staff_may_choose_days):
        why = "Only staff may choose a period, and only one that the policy offers."
        raise Refused(Code.NOT_ALLOWED, why, field="days")
