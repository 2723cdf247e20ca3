"""Decides who may place a hold, who is next, and how long a copy waits (H1 to H3, C6)."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta

from circulation.catalogue.rules import CIRCULATING, for_use_in_library, lendable
from circulation.policies.facts import CopyFacts, HoldFacts, MemberFacts, RuleContext
from circulation.refusals import Code, Refusal
from circulation.terms import CopyStatus


@dataclass(frozen=True)
class Lapse:
    """A ready hold that nobody collected, and the hold that its copy went to."""

    day: date
    hold: HoldFacts
    copy_id: int
    successor: HoldFacts | None


def copy_hold_refusal(
    member: MemberFacts,
    copy: CopyFacts,
    copies: Iterable[CopyFacts],
    queue: Sequence[HoldFacts],
    context: RuleContext,
) -> Refusal | None:
    """Says why this copy may not be held, if so (H1). `copies` and `queue` are its title's."""
    if any(loan.copy_id == copy.id for loan in member.loans):
        return Refusal(Code.ALREADY_YOURS)
    if for_use_in_library(copy):
        return Refusal(Code.NOT_FOR_LOAN)
    if copy.status not in CIRCULATING:
        return Refusal(Code.ITEM_UNAVAILABLE)
    holds = context.policy.holds
    if any(map(_on_shelf, [copy] if holds.while_another_copy_is_available else copies)):
        return Refusal(Code.ITEM_AVAILABLE)
    if any(hold.member_id == member.id and _may_take(hold, copy.id) for hold in queue):
        return Refusal(Code.DUPLICATE_HOLD)
    if holds.per_copy is not None and sum(h.copy_id == copy.id for h in queue) >= holds.per_copy:
        return Refusal(Code.HOLD_QUEUE_FULL, limit=holds.per_copy)
    return None


def title_hold_refusal(
    member: MemberFacts, title_id: int, copies: Sequence[CopyFacts], queue: Iterable[HoldFacts]
) -> Refusal | None:
    """Says why this title may not be held, if so (H1)."""
    if any(loan.title_id == title_id for loan in member.loans):
        return Refusal(Code.ALREADY_YOURS)
    if not any(map(lendable, copies)):
        kept_in = any(map(for_use_in_library, copies))
        return Refusal(Code.NOT_FOR_LOAN if kept_in else Code.ITEM_UNAVAILABLE)
    if any(map(_on_shelf, copies)):
        return Refusal(Code.ITEM_AVAILABLE)
    if any(hold.member_id == member.id for hold in queue):
        return Refusal(Code.DUPLICATE_HOLD)
    return None


def next_in_line(queue: Iterable[HoldFacts], copy: CopyFacts) -> HoldFacts | None:
    """Gives the hold that this copy serves next (H2). One kept in the library serves none."""
    return None if copy.own_days == 0 else _first_waiting(queue, copy.id)


def place_in_queue(queue: Iterable[HoldFacts], hold: HoldFacts) -> int:
    """Gives a waiting hold's place, from 1, among those that could take the same copy."""
    return 1 + sum(
        _turn(other) < _turn(hold)
        for other in queue
        if other.ready_copy_id is None and (hold.copy_id is None or _may_take(other, hold.copy_id))
    )


def pickup_deadline(ready_on: date, context: RuleContext) -> date:
    """Gives the last day to collect a hold, moved off closed days (H3, C5)."""
    deadline = ready_on + timedelta(context.policy.holds.pickup_days)
    return context.calendar.open_day(deadline, after=ready_on)


def lapse(queue: Iterable[HoldFacts], context: RuleContext) -> tuple[list[Lapse], list[HoldFacts]]:
    """Gives the holds that a daily job would have ended by today, and the queue after (H3)."""
    holds = {hold.id: hold for hold in queue}
    lapses = []
    while past := [
        (hold.pickup_by, hold.id, hold.ready_copy_id)
        for hold in holds.values()
        if hold.ready_copy_id and hold.pickup_by and hold.pickup_by < context.today
    ]:
        deadline, hold_id, copy_id = min(past)
        when = deadline + timedelta(1)
        lapsed = holds.pop(hold_id)
        if successor := _first_waiting(holds.values(), copy_id):
            successor = successor._replace(
                ready_copy_id=copy_id, pickup_by=pickup_deadline(when, context)
            )
            holds[successor.id] = successor
        lapses.append(Lapse(when, lapsed, copy_id, successor))
    return lapses, list(holds.values())


def met_by_checkout(
    queue: Iterable[HoldFacts], member_id: int, copy: CopyFacts, context: RuleContext
) -> list[HoldFacts]:
    """Gives the member's holds that this checkout closes (C6).

    A hold on another copy goes too where the member could never collect it.
    """
    return [
        hold
        for hold in queue
        if hold.member_id == member_id
        and (_may_take(hold, copy.id) or not context.policy.loans.two_copies_of_a_title)
    ]


def _first_waiting(queue: Iterable[HoldFacts], copy_id: int) -> HoldFacts | None:
    waiting = (hold for hold in queue if hold.ready_copy_id is None and _may_take(hold, copy_id))
    return min(waiting, key=_turn, default=None)


def _turn(hold: HoldFacts) -> tuple[bool, bool, datetime, int]:
    """Gives the key by which a queue is sorted."""
    return not hold.at_head, hold.copy_id is None, hold.placed_at, hold.id


def _may_take(hold: HoldFacts, copy_id: int) -> bool:
    return hold.copy_id in (None, copy_id)


def _on_shelf(copy: CopyFacts) -> bool:
    return copy.status is CopyStatus.AVAILABLE and lendable(copy)
