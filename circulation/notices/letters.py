"""Puts a notice into words, the same for mail and for paper."""

import re
import textwrap
from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from babel.dates import format_date
from babel.numbers import format_currency

from circulation.notices.templates import Templates, fill_notice
from circulation.operations.notices import Notice
from circulation.terms import FineReason

_PAGE_WIDTH = 72
_MOST_AUTHORS = 3
_BREAKS = re.compile(r"[\x00-\x20\x7f-\x9f\u2028\u2029]+")


@dataclass(frozen=True)
class Letter:
    subject: str
    text: str


@dataclass(frozen=True)
class Stationery:
    """What all of a library's letters have in common."""

    templates: Templates
    library_name: str
    locale: str

    def letter(self, notice: Notice) -> Letter:
        values = {name: one_line(value) for name, value in self._values(notice).items()}
        template = self.templates.of_kind[notice.kind]
        return Letter(*fill_notice(template, values, _conditions(notice)))

    def page(self, notice: Notice) -> str:
        """The letter under its postal address, in lines that fit a sheet."""
        to, letter = notice.to, self.letter(notice)
        address = map(one_line, (to.name, to.address, f"{to.postcode} {to.city}"))
        heading = [*filter(None, address), "", self._date(notice.dated), "", letter.subject, ""]
        lines = [*heading, *letter.text.splitlines(), "", f"#{notice.id}"]
        return "\n".join(map(_wrapped, lines))

    def _values(self, notice: Notice) -> dict[str, str]:
        return {
            "name": notice.to.name,
            "library": self.library_name or "Your library",
            "date": self._date(notice.dated),
            "title": notice.title,
            "authors": "; ".join(notice.authors[:_MOST_AUTHORS]),
            "barcode": notice.barcode,
            "due": self._date(notice.due),
            "days_overdue": str((notice.dated - notice.due).days) if notice.due else "",
            "pickup_by": self._date(notice.pickup_by),
            "amount": self._money(notice),
            "pay_by": self._date(notice.pay_by),
            "suspended_through": self._date(notice.suspended_through),
        }

    def _date(self, day: date | None) -> str:
        return format_date(day, "long", self.locale) if day else ""

    def _money(self, notice: Notice) -> str:
        if notice.amount is None:
            return ""
        amount = Decimal(notice.currency.decimal(notice.amount))
        return format_currency(amount, notice.currency.code, locale=self.locale)


def one_line(text: str) -> str:
    return _BREAKS.sub(" ", text).strip()


def _conditions(notice: Notice) -> set[str]:
    conditions = {
        "still_out": notice.still_out,
        "no_longer_out": not notice.still_out,
        "fined": notice.amount is not None,
        "suspended": notice.suspended_through is not None,
        "blocked": notice.blocked and notice.still_out,
        "excluded": notice.excluded,
        "late": notice.fine_reason is FineReason.LATE_DAYS,
        "lost": notice.fine_reason is FineReason.LOST_COPY,
        "damaged": notice.fine_reason is FineReason.DAMAGE,
    }
    return {name for name, holds in conditions.items() if holds}


def _wrapped(line: str) -> str:
    indent = " " * min(len(line) - len(line.lstrip()), _PAGE_WIDTH // 2)
    return textwrap.fill(line, _PAGE_WIDTH, subsequent_indent=indent, break_on_hyphens=False)
