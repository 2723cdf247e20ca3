"""Checkout (C2 to C5, C7) and renewal (R2), for a member who has passed C1."""

from collections.abc import Sequence
from datetime import date, timedelta

from circulation.catalogue.rules import CIRCULATING, for_use_in_library
from circulation.holds.rules import next_in_line
from circulation.members.rules import loan_limit
from circulation.policies.facts import CopyFacts, HoldFacts, MemberFacts, RuleContext
from circulation.refusals import Code, Refusal
from circulation.terms import CopyStatus


def checkout(
    member: MemberFacts,
    copy: CopyFacts,
    queue: Sequence[HoldFacts],
    day: RuleContext,
    chosen_days: int | None = None,
) -> date | Refusal:
    """The due date, or why not. `queue` is the open holds on the copy's title."""
    for loan in member.loans:
        if loan.copy_id == copy.id:
            return Refusal(Code.ALREADY_YOURS, due=loan.due)
    if for_use_in_library(copy):
        return Refusal(Code.NOT_FOR_LOAN)
    if copy.status is CopyStatus.ON_LOAN:
        return Refusal(Code.ON_LOAN_TO_OTHER)
    if any(hold.ready_copy_id == copy.id and hold.member_id != member.id for hold in queue):
        return Refusal(Code.HELD_FOR_OTHER)
    if copy.status not in CIRCULATING:
        return Refusal(Code.ITEM_UNAVAILABLE)
    has_title = any(loan.title_id == copy.title_id for loan in member.loans)
    if has_title and not day.policy.loans.two_copies_of_a_title:
        return Refusal(Code.SAME_TITLE)
    limit = loan_limit(member, day.policy)
    if len(member.loans) >= limit:
        return Refusal(Code.LIMIT_REACHED, limit=limit)
    return due_date(member, copy, day, chosen_days)


def due_date(
    member: MemberFacts, copy: CopyFacts, day: RuleContext, chosen_days: int | None = None
) -> date:
    """Of a loan made today."""
    due = day.today + timedelta(chosen_days or _loan_period(member, copy, day))
    return _within_bounds(due, copy, day.today, day)


def renewal(
    member: MemberFacts,
    copy: CopyFacts,
    queue: Sequence[HoldFacts],
    day: RuleContext,
    chosen_days: int | None = None,
) -> date | Refusal:
    """The new due date, or why not."""
    loan = next((loan for loan in member.loans if loan.copy_id == copy.id), None)
    if loan is None:
        on_loan = copy.status is CopyStatus.ON_LOAN
        return Refusal(Code.NOT_YOUR_LOAN if on_loan else Code.NOT_ON_LOAN)
    if for_use_in_library(copy):
        return Refusal(Code.NOT_FOR_LOAN, due=loan.due)
    if next_in_line(queue, copy):
        return Refusal(Code.HOLD_WAITING, due=loan.due)
    renewals = day.policy.renewals
    if renewals.last_day is not None and (day.today - loan.due).days > renewals.last_day:
        return Refusal(Code.RENEWAL_TOO_LATE, due=loan.due)
    member_class = day.policy.classes[member.member_class]
    if member_class.renewals is not None and loan.renewals >= member_class.renewals:
        return Refusal(Code.RENEWAL_LIMIT, due=loan.due, limit=member_class.renewals)
    start = day.today if renewals.counted_from == "today" else loan.due
    adds = chosen_days or member_class.renewal_days or _loan_period(member, copy, day)
    due = _within_bounds(start + timedelta(adds), copy, loan.lent_on, day)
    if due <= loan.due:
        return Refusal(Code.RENEWAL_TOO_SOON, due=loan.due)
    if due < day.today:
        return Refusal(Code.RENEWAL_TOO_LATE, due=loan.due)
    return due


def _loan_period(member: MemberFacts, copy: CopyFacts, day: RuleContext) -> int:
    if copy.own_days and day.policy.loans.own_period == "replaces":
        return copy.own_days
    return day.policy.classes[member.member_class].loan_days


def _within_bounds(due: date, copy: CopyFacts, lent_on: date, day: RuleContext) -> date:
    """C4 counted from today, then the longest loan, then C5."""
    if copy.own_days:
        due = min(due, day.today + timedelta(0 if copy.own_days == 1 else copy.own_days))
    longest = day.policy.loans.longest_days
    latest = lent_on + timedelta(longest) if longest else None
    return day.calendar.open_day(min(due, latest or due), after=day.today, latest=latest)
