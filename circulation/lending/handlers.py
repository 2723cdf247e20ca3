from dataclasses import replace
from datetime import date, datetime

from circulation.branches.routing import route
from circulation.catalogue import stock
from circulation.catalogue.rules import ASTRAY
from circulation.engine import locks
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
from circulation.holds import shelf
from circulation.holds.rules import met_by_checkout
from circulation.lending import rules, scan_log
from circulation.lending.loans import change_due, end_loan, open_loan
from circulation.lending.timeline import Scan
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
def checkout(work: OperationContext, request: Checkout) -> Lent | Refusal:
    locks.title_of_copy(work, request.item)
    scanned = stock.ask_for_copy(work, request.item)
    member = borrower(work, request.member)
    row, queue = shelf.with_queue(work, scanned())
    copy = stock.copy_facts(row)
    due = rules.checkout(member, copy, queue, work.day, request.days)
    if isinstance(due, Refusal):
        if due.code is Code.ALREADY_YOURS and work.caller.kiosk_id:
            # They may have returned it at a kiosk that is offline, and be taking it out again.
            scan_log.keep(work, copy.id, _scan(work, work.now, member.id, due.due))
            return replace(due, item=stock.item(row))
        raise Refused(due, item=stock.item(row))
    _may_choose(work, request.days)
    met = met_by_checkout(queue, member.id, copy, work.day)
    shelf.close(work, met, HoldEnding.COLLECTED, taken=copy.id)
    loan = {
        "member_id": member.id,
        "member_class": member.member_class,
        "copy_id": copy.id,
        "lent_at": work.now,
        "lent_on": work.today,
        "lent_by": work.caller.tag,
        "lent_where": work.caller.terminal,
        "due": due,
        "limit_then": loan_limit(member, work.policy),
        "two_copies_then": work.policy.loans.two_copies_of_a_title,
        "same_day": copy.own_days == 1,
    }
    loan_id = _LEND.one(work.db, loan).id
    stock.set_status(work, copy.id, CopyStatus.ON_LOAN)
    work.about("loans", loan_id)
    return Lent(loan_id, stock.item(row, CopyStatus.ON_LOAN), due)


@handles(Renew, uses_row_locks=True)
def renew(work: OperationContext, request: Renew) -> Lent:
    locks.title_of_copy(work, request.item)
    scanned = stock.ask_for_copy(work, request.item)
    member = borrower(work, request.member)
    row, queue = shelf.with_queue(work, scanned())
    due = rules.renewal(member, stock.copy_facts(row), queue, work.day, request.days)
    if isinstance(due, Refusal):
        raise Refused(due, item=stock.item(row))
    _may_choose(work, request.days)
    loan = open_loan(work, row.id)
    change_due(work, loan, due, work.now, renewal=True)
    return Lent(loan.id, stock.item(row), due)


@handles(Return, uses_row_locks=True)
def take_back(work: OperationContext, request: Return) -> LoanClosed | Refusal:
    if request.at and not work.by_staff:
        raise Refused(Code.NOT_ALLOWED, "Only staff may back-date a return.", field="at")
    if request.at and not (request.at.date() >= FIRST_DATE and request.at <= work.now):
        raise Refused(Code.INVALID, "at: should be a moment in the past", field="at")
    locks.title_of_copy(work, request.item, and_borrower=True)
    row, queue = shelf.copy_and_queue(work, request.item)
    copy = stock.copy_facts(row)
    if row.status is not CopyStatus.ON_LOAN:
        scan_log.keep(work, row.id, _scan(work, request.at or work.now))
        status = shelf.shelve(work, copy) if row.status in ASTRAY else row.status
        routing = route(work, copy, status, request.department)
        return Refusal(Code.NOT_ON_LOAN, item=stock.item(row, status), routing=routing)
    loan, charged = end_loan(work, row.id, LoanEnding.RETURNED, request.at)
    if work.doubted and not request.at:
        # It may be dated too early, and an offline loan from before it must not reopen the copy.
        scan_log.keep(work, row.id, _scan(work, work.now))
    status = shelf.shelve(work, copy, queue)
    told = LoanClosed(
        stock.item(row, status), routing=route(work, copy, status, request.department)
    )
    return replace(told, due=loan.due, charged=charged) if work.acts_for(loan.member_id) else told


@handles(ReportLost)
def report_lost(work: OperationContext, request: ReportLost) -> LoanClosed:
    row = stock.find_copy(work, request.item)
    if row.status is not CopyStatus.ON_LOAN:
        raise Refused(Code.NOT_ON_LOAN, item=stock.item(row))
    loan, charged = end_loan(work, row.id, LoanEnding.LOST)
    stock.set_status(work, row.id, CopyStatus.LOST)
    return LoanClosed(stock.item(row, CopyStatus.LOST), loan.due, charged)


def _scan(
    work: OperationContext, at: datetime, member_id: int | None = None, due: date | None = None
) -> Scan:
    return Scan(at, member_id, due, work.caller.tag, work.caller.terminal)


def _may_choose(work: OperationContext, days: int | None) -> None:
    if days is not None and not (work.by_staff and days in work.policy.loans.staff_may_choose_days):
        why = "Only staff may choose a period, and only one that the policy offers."
        raise Refused(Code.NOT_ALLOWED, why, field="days")
