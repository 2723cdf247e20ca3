"""Facts for the tests of the pure rules. A date is written as "03-22", which is in 2027."""

from datetime import UTC, date, datetime, timedelta
from functools import cache

from circulation.policies.calendar import Calendar
from circulation.policies.facts import (
    CopyFacts,
    HoldFacts,
    LoanFacts,
    MemberFacts,
    RuleContext,
    SanctionFacts,
)
from circulation.policies.policy import parse_policy, ready_made
from circulation.refusals import Refusal
from circulation.terms import CopyStatus, SanctionKind

ME, OTHER = 1, 2


def on(text):
    return text and date.fromisoformat(text if len(text) > 5 else f"2027-{text}")


@cache
def policy(name):
    return parse_policy(ready_made()[name])


def closed(first, last=None):
    length = (on(last or first) - on(first)).days + 1
    return Calendar(dates=frozenset(on(first) + timedelta(n) for n in range(length)))


def context(policy_name, today="03-01", calendar=None):
    return RuleContext(on(today), policy(policy_name), calendar or Calendar())


def member(rules, *loans, member_class=None, **others):
    """A member in good standing, of the policy's default class."""
    usual = {"registered": on("03-01"), "own_expiry": None, "own_limit": None, "left_on": None}
    usual |= {"sanctions": (), "outstanding": 0}
    member_class = member_class or rules.policy.membership.default_class
    return MemberFacts(id=ME, member_class=member_class, loans=loans, **usual | others)


def copy(status="available", *, number=1, own_days=None):
    """A copy of title 1."""
    return CopyFacts(id=number, title_id=1, status=CopyStatus(status), own_days=own_days)


def loan(due="03-22", *, of=1, title=1, lent="03-01", renewals=0, renewed=None, steps_through=None):
    return LoanFacts(of, ME, of, title, on(lent), on(due), renewals, on(renewed), steps_through)


def other_loans(count):
    return [loan("12-31", of=100 + n, title=100 + n) for n in range(count)]


def hold(number=1, *, by=OTHER, of=None, at_head=False, ready=None, until=None):
    """Holds were placed in the order of their numbers. `of` and `ready` are copies' numbers."""
    placed = datetime(2027, 2, 1, tzinfo=UTC) + timedelta(hours=number)
    return HoldFacts(number, by, of, placed, at_head, ready, on(until))


def suspension(first, last):
    return SanctionFacts(SanctionKind.SUSPENSION, on(first), on(first), on(last))


def exclusion(first, lifted=None):
    return SanctionFacts(SanctionKind.EXCLUSION, on(first), on(first), on(lifted))


def said(answer):
    """A rule's answer as a table writes it: a date, a refusal's code, or "ok"."""
    if isinstance(answer, Refusal):
        return answer.code
    return f"{answer:%m-%d}" if answer else "ok"
