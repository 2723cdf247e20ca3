"""Reads and writes SIP2's timestamps, and reads due dates, which are free text."""

import re
from contextlib import suppress
from datetime import UTC, date, datetime, timedelta, timezone, tzinfo

_STAMP = re.compile(r"([0-9]{8})(.{4})([0-9]{6})")
_MILITARY = {
    "Z": 0,
    **{letter: hours for hours, letter in enumerate("ABCDEFGHIKLM", 1)},
    **{letter: -hours for hours, letter in enumerate("NOPQRSTUVWXY", 1)},
}
_YEAR_FIRST = re.compile(r"([0-9]{4})([-/.]?)([0-9]{2})\2([0-9]{2})(?![0-9])")
_YEAR_LAST = re.compile(r"([0-9]{1,2})([-/.])([0-9]{1,2})\2([0-9]{4})(?![0-9])")
_MONTHS = "jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"
_MONTH = rf"(?P<month>{'|'.join(_MONTHS)})[a-z]*\.?"
_NAMED = (
    re.compile(rf"(?P<day>[0-9]{{1,2}})[ -]{_MONTH}[ -](?P<year>[0-9]{{4}})\b"),
    re.compile(rf"{_MONTH} (?P<day>[0-9]{{1,2}}),? (?P<year>[0-9]{{4}})\b"),
)
_YEARS = range(1900, 3000)


def write_stamp(moment: datetime, zone: tzinfo) -> str:
    """Writes local time with a blank zone, because Koha and Evergreen disregard any other."""
    return f"{moment.astimezone(zone):%Y%m%d    %H%M%S}"


def read_stamp(text: str, zone: tzinfo) -> datetime | None:
    """Reads a timestamp, and gives it in the library's zone."""
    found = _STAMP.fullmatch(text)
    if found is None or int(found[1][:4]) not in _YEARS:
        return None
    letter = found[2].strip().replace("UTC", "Z").replace("GMT", "Z")
    given = timezone(timedelta(hours=_MILITARY[letter])) if letter in _MILITARY else zone
    try:
        return (
            datetime.fromisoformat(f"{found[1]}T{found[3]}").replace(tzinfo=given).astimezone(zone)
        )
    except ValueError:
        return None


def read_day(text: str, zone: tzinfo, pattern: str = "") -> date | None:
    """Reads a due date. Gives None if it cannot, or if day and month could be either way round."""
    day = None
    with suppress(ValueError, OverflowError):
        day = _by_pattern(text, pattern) or _unambiguous(text, zone)
    return day if day and day.year in _YEARS else None


def _by_pattern(text: str, pattern: str) -> date | None:
    for part in (text, re.split("[ ,]", text)[0]) if pattern else ():  # a time may follow
        with suppress(ValueError):
            return datetime.strptime(part, pattern).replace(tzinfo=UTC).date()
    return None


def _unambiguous(text: str, zone: tzinfo) -> date | None:
    if moment := read_stamp(text, zone):
        return moment.date()
    if found := _YEAR_FIRST.match(text):
        with suppress(ValueError):
            if (moment := datetime.fromisoformat(text)).tzinfo:
                return moment.astimezone(zone).date()
        return date(int(found[1]), int(found[3]), int(found[4]))
    if found := _YEAR_LAST.match(text):
        month, day = sorted((int(found[1]), int(found[3])))
        return date(int(found[4]), month, day) if day > 12 or day == month else None
    for form in _NAMED:
        if found := form.match(text.lower()):
            return date(int(found["year"]), _MONTHS.index(found["month"]) + 1, int(found["day"]))
    return None
