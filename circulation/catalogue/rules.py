"""Which copies may be lent, and which changes of status staff may make."""

from circulation.policies.facts import CopyFacts
from circulation.terms import CopyStatus as Status

#: The statuses that lending itself moves a copy between. Only staff set any other (I8).
CIRCULATING = frozenset({Status.AVAILABLE, Status.ON_LOAN, Status.ON_HOLD_SHELF})
#: Where a new copy may start.
NEW = frozenset({Status.AVAILABLE, Status.IN_PROCESSING})
#: A return scan finds a copy in these.
ASTRAY = frozenset({Status.MISSING, Status.LOST})
_KEPT_IN = frozenset({Status.OPEN_RESERVE, Status.CLOSED_RESERVE, Status.LIBRARY_USE_ONLY})
_SHELVED = _KEPT_IN | NEW | {Status.IN_REPAIR}


def for_use_in_library(copy: CopyFacts) -> bool:
    return copy.own_days == 0 or copy.status in _KEPT_IN


def lendable(copy: CopyFacts) -> bool:
    return copy.status in CIRCULATING and not for_use_in_library(copy)


def staff_may_set(current: Status) -> frozenset[Status]:
    """`on_loan`, `on_hold_shelf` and `lost` follow from loans and holds, and are never set."""
    if current is Status.WITHDRAWN:
        return NEW
    allowed = {Status.WITHDRAWN}
    if current in _SHELVED:
        allowed |= _SHELVED | {Status.MISSING}
    elif current is Status.ON_HOLD_SHELF:
        allowed.add(Status.MISSING)
    elif current in ASTRAY:
        allowed.add(Status.AVAILABLE)
    return frozenset(allowed)
