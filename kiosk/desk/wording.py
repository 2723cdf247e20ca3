"""Writes and reads dates, amounts and the library's terms, as the desk shows them."""

import re
from contextlib import suppress
from datetime import date, datetime, time, timedelta, tzinfo
from decimal import Decimal

from circulation.money import Currency
from circulation.operations.fields import FIRST_DATE, LAST_DATE
from kiosk.ui.localisation import Formats

WEEKDAYS = "Monday", "Tuesday", "Wednesday", "Thursday", "Friday", "Saturday", "Sunday"
# Not from strftime, which follows the machine's language once Qt has started.
_MONTHS = (
    *("January", "February", "March", "April", "May", "June", "July"),
    *("August", "September", "October", "November", "December"),
)
_TERMS = {
    "on_hold_shelf": "On the hold shelf",
    "late_days": "Returned late",
    "overdue_step": "Long overdue",
    "hold_ready": "Hold is ready",
}
_WRITTEN_DAY = re.compile(r"([0-9]{1,2}) +([a-z]{3,9}),? +([0-9]{4})")


def day(when: date) -> str:
    return f"{when.day} {_MONTHS[when.month - 1][:3]} {when.year}"


def long_day(when: date) -> str:
    return f"{WEEKDAYS[when.weekday()]} {when.day} {_MONTHS[when.month - 1]} {when.year}"


def moment(when: datetime, zone: tzinfo) -> str:
    local = when.astimezone(zone)
    return f"{day(local)}, {local:%H:%M}"


def money(amount: int, currency: Currency) -> str:
    return Formats().money(amount, currency)


def term(value: str) -> str:
    """Words a stored value: `in_repair` becomes "In repair"."""
    words = value.replace("_", " ")
    return _TERMS.get(value, words[:1].upper() + words[1:])


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def joined(*parts: object) -> str:
    return "  ·  ".join(str(part) for part in parts if part)


def quoted(name: str) -> str:
    """Puts a name in quotation marks, cut short enough for a question or a toast."""
    return f"“{name if len(name) <= 80 else name[:79] + '…'}”"


def read_day(text: str, today: date) -> date:
    """Reads a typed date. It refuses 03/04/2027, which two librarians would read two ways."""
    typed, found = text.strip().lower(), None
    with suppress(ValueError):
        if typed in ("today", "yesterday"):
            found = today - timedelta(days=typed == "yesterday")
        elif written := _WRITTEN_DAY.fullmatch(typed):
            month = [name.lower().startswith(written[2]) for name in _MONTHS].index(True) + 1
            found = date(int(written[3]), month, int(written[1]))
        else:
            found = date.fromisoformat(typed)
    if found is None:
        raise ValueError(f"Write a date such as {day(today)} or {today}.")
    if not FIRST_DATE <= found <= LAST_DATE:
        raise ValueError(f"The year should be from {FIRST_DATE.year} to {LAST_DATE.year}.")
    return found


def read_money(text: str, currency: Currency) -> int:
    # A comma before three digits may mark thousands, so it is not taken for a decimal mark.
    if not re.fullmatch(r"[0-9]{1,12}(\.[0-9]{0,6}|,[0-9]{1,2})?|\.[0-9]{1,6}", text.strip()):
        example = currency.decimal(125 * 10**currency.digits // 10)
        raise ValueError(f"Write an amount such as {example}.")
    try:
        return currency.minor(Decimal(text.strip().replace(",", ".")))
    except ValueError as error:
        raise ValueError(f"It {error}.") from None


def end_of(when: date, zone: tzinfo) -> datetime:
    return datetime.combine(when, time(23, 59), zone)
