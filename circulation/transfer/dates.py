"""Dates as people and spreadsheets write them."""

import re
from datetime import date, timedelta
from functools import cache

from circulation.folding import fold
from circulation.operations.fields import FIRST_DATE, LAST_DATE
from circulation.transfer.options import DateOrder
from circulation.transfer.values import BadValueError, narrow

_TIME = re.compile(
    r"(?:T|,? )[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
    r"(?: ?[AP]\.?M\.?)?(?: ?(?:Z|UTC|GMT)?(?:[+-][0-9]{2}(?::?[0-9]{2})?)?)$",
    re.IGNORECASE,
)
_BETWEEN = r" ?[-/.年月 ] ?"
_YEAR_FIRST = re.compile(rf"([0-9]{{4}}){_BETWEEN}([0-9]{{1,2}}){_BETWEEN}([0-9]{{1,2}})[.日]?")
_COMPACT = re.compile(r"([12][0-9]{3})([0-9]{2})([0-9]{2})")
_YEAR_LAST = re.compile(
    rf"([0-9]{{1,2}}){_BETWEEN}([0-9]{{1,2}}){_BETWEEN}([0-9]{{4}}|[0-9]{{2}})\.?"
)
# A spreadsheet's count of days, from 1927 to 2173.
_SERIAL = re.compile(r"([1-9][0-9]{4})(?:[.,][0-9]+)?")
_SERIAL_ZERO = date(1899, 12, 30)
_LANGUAGES = ("en", "en_GB", "es", "fr", "de", "it", "pt", "nl", "sv", "da")
_NOT_A_DATE = "is not a date, such as 2027-03-01"


class AmbiguousDateError(BadValueError):
    def __init__(self) -> None:
        super().__init__(
            "is ambiguous: the day or the month may come first. "
            "Say which, with --dates day-first or --dates month-first"
        )


def day(text: str, order: DateOrder | None = None, latest_year: int = 2068) -> date:
    """A year of two digits falls in the hundred years that end with `latest_year`."""
    text = _TIME.sub("", narrow(text))
    if found := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        year, month, number = found.groups()
    elif found := _YEAR_LAST.fullmatch(text):
        number, month, year = found.groups()
        shown = order_shown(text)
        if order is None and shown is None and int(number) != int(month):
            if int(number) > 12 or not int(number) * int(month):
                raise BadValueError(_NOT_A_DATE)
            # Those who write dots all put the day first.
            if "." not in text:
                raise AmbiguousDateError
        if (shown or order) == "month-first":
            number, month = month, number
    elif found := _SERIAL.fullmatch(text):
        return _SERIAL_ZERO + timedelta(int(found[1]))
    else:
        year, month, number = _with_month_name(text)
    full_year = int(year) if len(year) == 4 else latest_year - (latest_year - int(year)) % 100
    try:
        result = date(full_year, int(month), int(number))
    except ValueError:
        raise BadValueError("is not a day of the calendar") from None
    if result < FIRST_DATE:
        raise BadValueError(f"is before the year {FIRST_DATE.year}")
    return min(result, LAST_DATE)  # other systems write 9999-12-31 for "never"


def order_shown(text: str) -> DateOrder | None:
    """The order that this date proves, by a number that cannot be a month."""
    found = _YEAR_LAST.fullmatch(_TIME.sub("", text))
    first, second = (int(found[1]), int(found[2])) if found else (0, 0)
    if 1 <= second <= 12 < first <= 31:
        return "day-first"
    return "month-first" if 1 <= first <= 12 < second <= 31 else None


def _with_month_name(text: str) -> tuple[str, str, str]:
    numbers = re.findall(r"[0-9]+", text[:100])
    months = [_months()[word] for word in re.findall(r"[a-z]+", fold(text)) if word in _months()]
    if len(numbers) != 2 or not months:
        raise BadValueError(_NOT_A_DATE)
    number, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    if len(year) not in (2, 4) or len(number) > 2:
        raise BadValueError(_NOT_A_DATE)
    # The last, because a weekday comes first and may be spelled like a month ("mar.").
    return year, str(months[-1]), number


@cache
def _months() -> dict[str, int]:
    from babel.dates import get_month_names

    return {
        fold(name): number
        for language in reversed(_LANGUAGES)
        for names in (
            get_month_names("wide", locale=language),
            get_month_names("abbreviated", locale=language),
        )
        for number, name in names.items()
    }
