"""Holds the table of a copy's status changes, and says which copies may be lent."""

from collections.abc import Set
from enum import Enum, auto
from typing import NamedTuple

from circulation.policies.facts import CopyFacts
from circulation.terms import CopyStatus as Status


class CopyEvent(Enum):
    """Something that happens to a copy and changes its status."""

    ADD = auto()
    CHECKOUT = auto()
    RETURN = auto()
    REPORT_LOST = auto()
    FIND = auto()
    RESHELVE = auto()
    REPORT_MISSING = auto()
    WITHDRAW = auto()


class StatusChange(NamedTuple):
    """The statuses in which an event can happen, and those to which it can lead."""

    before: Set[Status]
    after: Set[Status]
    #: Whether staff may make this change directly. The others follow from loans and holds.
    by_hand: bool = False


_KEPT_IN = {Status.OPEN_RESERVE, Status.CLOSED_RESERVE, Status.LIBRARY_USE_ONLY}
_SHELVED = _KEPT_IN | {Status.AVAILABLE, Status.IN_PROCESSING, Status.IN_REPAIR}
#: Every change of status. A copy that would become available goes on the hold shelf if a hold waits
#: for it (`holds.shelf.shelve`). A loan made offline is recorded whatever the copy's status.
STATUS_CHANGES = {
    CopyEvent.ADD: StatusChange(
        {Status.WITHDRAWN}, {Status.AVAILABLE, Status.IN_PROCESSING}, by_hand=True
    ),
    CopyEvent.CHECKOUT: StatusChange({Status.AVAILABLE, Status.ON_HOLD_SHELF}, {Status.ON_LOAN}),
    CopyEvent.RETURN: StatusChange({Status.ON_LOAN}, {Status.AVAILABLE}),
    CopyEvent.REPORT_LOST: StatusChange({Status.ON_LOAN}, {Status.LOST}),
    CopyEvent.FIND: StatusChange({Status.MISSING, Status.LOST}, {Status.AVAILABLE}, by_hand=True),
    CopyEvent.RESHELVE: StatusChange(_SHELVED, _SHELVED, by_hand=True),
    CopyEvent.REPORT_MISSING: StatusChange(
        _SHELVED | {Status.ON_HOLD_SHELF}, {Status.MISSING}, by_hand=True
    ),
    CopyEvent.WITHDRAW: StatusChange(
        set(Status) - {Status.WITHDRAWN}, {Status.WITHDRAWN}, by_hand=True
    ),
}
#: The statuses that lending itself moves a copy between. Only staff set any other (I8).
CIRCULATING = frozenset({Status.AVAILABLE, Status.ON_LOAN, Status.ON_HOLD_SHELF})
#: The statuses in which a new copy may start.
NEW = STATUS_CHANGES[CopyEvent.ADD].after
#: The statuses of a copy that is nowhere to be found.
ASTRAY = STATUS_CHANGES[CopyEvent.FIND].before


def can_happen(event: CopyEvent, status: Status) -> bool:
    """Says whether this event can happen to a copy in this status."""
    return status in STATUS_CHANGES[event].before


def for_use_in_library(copy: CopyFacts) -> bool:
    return copy.own_days == 0 or copy.status in _KEPT_IN


def lendable(copy: CopyFacts) -> bool:
    return copy.status in CIRCULATING and not for_use_in_library(copy)


def staff_may_set(current: Status) -> frozenset[Status]:
    """Gives the statuses that staff may set on a copy that has this one."""
    possible = (each for each in STATUS_CHANGES.values() if each.by_hand and current in each.before)
    return frozenset(status for each in possible for status in each.after)
