"""Decides checkouts (C2 to C5, C7) and renewals (R2), for a member who may borrow (C1)."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from circulation.catalogue.rules import CopyEvent, can_happen, for_use_in_library
from circulation.holds.rules import next_in_line
from circulation.members.rules import loan_limit
from circulation.policies.facts import CopyFacts, HoldFacts, MemberFacts, RuleContext
from circulation.policies.policy import Policy
from circulation.refusals import Code, Refusal
from circulation.terms import CopyStatus


class LoanTerms(NamedTuple):
    """The terms on which one member may borrow one copy."""

    loan_limit: int
    two_copies_of_a_title: bool
    loan_days: int
    #: The longest that a loan may last with all its renewals. None means no limit.
    longest_days: int | None
    #: How often it may be renewed. None means no limit.
    renewals: int | None
    renewal_days: int
    renews_from_today: bool
    #: The last day to renew, counted from the due date. None means no limit.
    last_renewal_day: int | None


def loan_terms(member: MemberFacts, copy: CopyFacts, policy: Policy) -> LoanTerms:
    """Looks up the terms for this member and copy. No other rule of lending reads the policy."""
    member_class = policy.classes[member.member_class]
    loan_days = member_class.loan_days
    if copy.own_days and policy.loans.own_period == "replaces":
        loan_days = copy.own_days
    return LoanTerms(
        loan_limit=loan_limit(member, policy),
        two_copies_of_a_title=policy.loans.two_copies_of_a_title,
        loan_days=loan_days,
        longest_days=policy.loans.longest_days,
        renewals=member_class.renewals,
        renewal_days=member_class.renewal_days or loan_days,
        renews_from_today=policy.renewals.counted_from == "today",
        last_renewal_day=policy.renewals.last_day,
    )


def checkout(
    member: MemberFacts,
    copy: CopyFacts,
    queue: Sequence[HoldFacts],
    context: RuleContext,
    chosen_days: int | None = None,
) -> date | Refusal:
    """Gives the due date, or why the copy is not lent. `queue` is its title's open holds."""
    for loan in member.loans:
        if loan.copy_id == copy.id:
            return Refusal(Code.ALREADY_YOURS, due=loan.due)
    if for_use_in_library(copy):
        return Refusal(Code.NOT_FOR_LOAN)
    if copy.status is CopyStatus.ON_LOAN:
        return Refusal(Code.ON_LOAN_TO_OTHER)
    if any(hold.ready_copy_id == copy.id and hold.member_id != member.id for hold in queue):
        return Refusal(Code.HELD_FOR_OTHER)
    if not can_happen(CopyEvent.CHECKOUT, copy.status):
        return Refusal(Code.ITEM_UNAVAILABLE)
    terms = loan_terms(member, copy, context.policy)
    has_title = any(loan.title_id == copy.title_id for loan in member.loans)
    if has_title and not terms.two_copies_of_a_title:
        return Refusal(Code.SAME_TITLE)
    if len(member.loans) >= terms.loan_limit:
        return Refusal(Code.LIMIT_REACHED, limit=terms.loan_limit)
    return due_date(member, copy, context, chosen_days)


def due_date(
    member: MemberFacts, copy: CopyFacts, context: RuleContext, chosen_days: int | None = None
) -> date:
    """Gives the due date of a loan that is made today."""
    terms = loan_terms(member, copy, context.policy)
    due = context.today + timedelta(chosen_days or terms.loan_days)
    return _within_bounds(due, copy, terms, context.today, context)


def renewal(
    member: MemberFacts,
    copy: CopyFacts,
    queue: Sequence[HoldFacts],
    context: RuleContext,
    chosen_days: int | None = None,
) -> date | Refusal:
    """Gives the new due date, or why the loan is not renewed."""
    loan = next((loan for loan in member.loans if loan.copy_id == copy.id), None)
    if loan is None:
        on_loan = copy.status is CopyStatus.ON_LOAN
        return Refusal(Code.NOT_YOUR_LOAN if on_loan else Code.NOT_ON_LOAN)
    if for_use_in_library(copy):
        return Refusal(Code.NOT_FOR_LOAN, due=loan.due)
    if next_in_line(queue, copy):
        return Refusal(Code.HOLD_WAITING, due=loan.due)
    terms = loan_terms(member, copy, context.policy)
    if (
        terms.last_renewal_day is not None
        and (context.today - loan.due).days > terms.last_renewal_day
    ):
        return Refusal(Code.RENEWAL_TOO_LATE, due=loan.due)
    if terms.renewals is not None and loan.renewals >= terms.renewals:
        return Refusal(Code.RENEWAL_LIMIT, due=loan.due, limit=terms.renewals)
    start = context.today if terms.renews_from_today else loan.due
    due = start + timedelta(chosen_days or terms.renewal_days)
    due = _within_bounds(due, copy, terms, loan.lent_on, context)
    if due <= loan.due:
        return Refusal(Code.RENEWAL_TOO_SOON, due=loan.due)
    if due < context.today:
        return Refusal(Code.RENEWAL_TOO_LATE, due=loan.due)
    return due


def _within_bounds(
    due: date, copy: CopyFacts, terms: LoanTerms, lent_on: date, context: RuleContext
) -> date:
    """Caps a date by the copy's period and the longest loan, then moves it off closed days."""
    if copy.own_days:
        due = min(due, context.today + timedelta(0 if copy.own_days == 1 else copy.own_days))
    latest = lent_on + timedelta(terms.longest_days) if terms.longest_days else None
    return context.calendar.open_day(min(due, latest or due), after=context.today, latest=latest)
