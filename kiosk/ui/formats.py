"""Dates and money as a borrower reads them."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache

from babel import Locale
from babel.dates import format_date
from babel.numbers import format_currency

from circulation.money import Currency
from kiosk.ui.preferences import Language

_COMMAS = {"zh": "，", "ar": "، "}


@dataclass(frozen=True)
class Formats:
    language: Language = "en"

    @property
    def comma(self) -> str:
        return _COMMAS.get(self.language, ", ")

    def date(self, day: date, *, weekday: bool = False) -> str:
        """With the month in words, which nobody can take for the day."""
        return _date(day, weekday, self.language)

    def money(self, minor: int, currency: Currency) -> str:
        return format_currency(
            Decimal(currency.decimal(minor)), currency.code, locale=self.language
        )


@lru_cache(maxsize=1024)
def _date(day: date, weekday: bool, language: Language) -> str:
    if language == "en":
        pattern = "EEEE " * weekday + "d MMMM y".replace(" ", "\N{NO-BREAK SPACE}")
    else:
        pattern = "full" if weekday else "long"
    return format_date(day, pattern, locale=_locale(language))


_locale = cache(Locale.parse)
