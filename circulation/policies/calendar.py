"""Knows the days on which the library is closed (C5)."""

from dataclasses import dataclass
from datetime import date, timedelta

# A library closed for longer than this counts as having no open day.
_HORIZON = 3 * 366


@dataclass(frozen=True)
class Calendar:
    """The closed days: single dates, weekdays, and dates of every year."""

    dates: frozenset[date] = frozenset()
    #: Monday is 0.
    weekdays: frozenset[int] = frozenset()
    #: Month and day.
    yearly: frozenset[tuple[int, int]] = frozenset()

    def is_open(self, day: date) -> bool:
        return not (
            day in self.dates
            or day.weekday() in self.weekdays
            or (day.month, day.day) in self.yearly
        )

    def open_day(self, day: date, *, after: date, latest: date | None = None) -> date:
        """Gives `day` or the next open day.

        If that is past `latest`, it gives the last open day before `day` that is later than
        `after`.
        """
        for ahead in range(_HORIZON):
            candidate = day + timedelta(ahead)
            if latest and candidate > latest:
                earlier = (day - timedelta(back) for back in range(1, (day - after).days))
                return next(filter(self.is_open, earlier), day)
            if self.is_open(candidate):
                return candidate
        return day


def anniversary(day: date, years: int) -> date:
    """Gives the same day some years later. 29 February becomes the 28th in a common year."""
    try:
        return day.replace(year=day.year + years)
    except ValueError:
        return day.replace(year=day.year + years, day=28)
