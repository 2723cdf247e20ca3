"""A policy's rules, in sentences."""

from decimal import Decimal

from circulation.policies.policy import OverdueStep, Policy
from kiosk.desk import wording


def rules_of(policy: Policy) -> dict[str, str]:
    topics = {
        "Loans": _loans(policy),
        "Renewals": _renewals(policy),
        "Holds": _holds(policy),
        "Lateness": _lateness(policy),
        "Members": _members(policy),
    }
    return {topic: " ".join(filter(None, sentences)) for topic, sentences in topics.items()}


def _loans(policy: Policy) -> list[str]:
    loans = policy.loans
    longer = " or ".join(map(_days, loans.staff_may_choose_days))
    return [
        f"A copy’s own period {loans.own_period} the class’s.",
        f"A member may {'' if loans.two_copies_of_a_title else 'not '}have two copies of a title.",
        f"No loan lasts over {_days(loans.longest_days)}." if loans.longest_days else "",
        f"Staff may lend for {longer}." if longer else "",
    ]


def _renewals(policy: Policy) -> list[str]:
    last = policy.renewals.last_day
    start = "the day it is made" if policy.renewals.counted_from == "today" else "the due date"
    apart = f"{_days(abs(last))} {'after' if last > 0 else 'before'} " if last else ""
    return [
        f"A renewal counts from {start}.",
        "" if last is None else f"The last day to renew is {apart}the due date.",
    ]


def _holds(policy: Policy) -> list[str]:
    holds = policy.holds
    return [
        f"A copy waits on the hold shelf for {_days(holds.pickup_days)}.",
        "" if holds.per_copy is None else f"It may have {wording.counted(holds.per_copy, 'hold')}.",
        "" if holds.while_another_copy_is_available else "None is held while another is available.",
    ]


def _lateness(policy: Policy) -> list[str]:
    overdue = policy.overdue
    late, owing = overdue.block_when_overdue_by, overdue.block_when_owing_over
    return [
        f"Each day late costs {_money(policy, overdue.daily_fine)}." if overdue.daily_fine else "",
        *(_step(policy, step) for step in overdue.steps),
        f"A loan that is {_days(late)} late blocks its borrower." if late else "",
        "" if owing is None else f"Owing over {_money(policy, owing)} blocks a member.",
        f"A fine is to be paid within {_days(policy.fines.pay_within_days)}.",
    ]


def _step(policy: Policy, step: OverdueStep) -> str:
    brings = (
        "a notice",
        f"{_days(step.suspend_days)} of suspension" if step.suspend_days else "",
        f"a fine of {_money(policy, step.fine)}" if step.fine else "",
        "exclusion" if step.exclude else "",
    )
    return f"At {_days(step.overdue_by)} late: {', '.join(filter(None, brings))}."


def _members(policy: Policy) -> list[str]:
    years, kept, guesses = policy.membership.years, policy.history.keep_days, policy.guesses
    return [
        f"A membership {'runs for ' + wording.counted(years, 'year') if years else 'has no end'}.",
        f"After {wording.counted(guesses.allowed, 'wrong PIN')}, a card is locked for "
        f"{wording.counted(guesses.lock_minutes, 'minute')}.",
        f"Borrowing history is kept{'' if kept is None else ' for ' + _days(kept)}.",
    ]


def _days(number: int) -> str:
    return wording.counted(number, "day")


def _money(policy: Policy, amount: Decimal) -> str:
    return wording.money(policy.currency.minor(amount), policy.currency)
