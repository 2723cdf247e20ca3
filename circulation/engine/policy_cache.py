"""Caches the policy and the closed days until some process changes them."""

from collections.abc import Callable, Sequence
from datetime import date, timedelta
from functools import cache

from sqlalchemy import Connection, select

from circulation.errors import DamagedStoreError, PolicyError
from circulation.policies.calendar import Calendar
from circulation.policies.policy import Policy, parse_policy
from circulation.store.prepared import AnyRow, Prepared
from circulation.store.tables import closed_days, library

Rules = tuple[Policy, Calendar]

_REVISION = Prepared(select(library.c.revision))


class PolicyCache:
    """Keeps the parsed policy and calendar of the library's latest revision."""

    def __init__(self) -> None:
        self._known: tuple[int, Policy, Calendar] | None = None

    def ask(self, db: Connection) -> Callable[[], Rules]:
        """Gives a function that waits for the policy and calendar. Call it before changing them."""
        answer = _REVISION.ask(db, {})
        return cache(lambda: self._rules(db, answer()))

    def _rules(self, db: Connection, found: Sequence[AnyRow]) -> Rules:
        if not found:
            raise DamagedStoreError("The store is damaged: its policy is gone.")
        known, revision = self._known, found[0].revision
        if known is None or known[0] != revision:
            try:
                policy = parse_policy(str(db.scalar(select(library.c.policy))), "its policy")
                known = self._known = (revision, policy, _calendar(db))
            except PolicyError as error:
                raise DamagedStoreError(f"The store is damaged: {error}") from None
            except (ValueError, TypeError):
                raise DamagedStoreError("The store is damaged: a closed day is no date.") from None
        return known[1:]


def revise(db: Connection) -> None:
    """Tells every process that the policy or a closed day has changed."""
    db.execute(library.update().values(revision=library.c.revision + 1))


def _calendar(db: Connection) -> Calendar:
    dates: set[date] = set()
    weekdays: set[int] = set()
    yearly: set[tuple[int, int]] = set()
    for row in db.execute(select(closed_days)):
        if row.weekday is not None:
            weekdays.add(row.weekday)
            continue
        length = ((row.last_day or row.first_day) - row.first_day).days + 1
        days = [row.first_day + timedelta(ahead) for ahead in range(length)]
        if row.yearly:
            yearly.update((day.month, day.day) for day in days)
        else:
            dates.update(days)
    return Calendar(frozenset(dates), frozenset(weekdays), frozenset(yearly))
