"""Dates and money as a borrower reads them."""

from datetime import date
from decimal import Decimal

from babel.numbers import format_currency
from PySide6.QtCore import QDate, QLocale

from circulation.money import Currency


def long_date(day: date, *, weekday: bool = True) -> str:
    """With the month in words, which nobody can take for the day."""
    pattern = "dddd " * weekday + "d MMMM yyyy".replace(" ", "\N{NO-BREAK SPACE}")
    return QLocale(QLocale.Language.English).toString(QDate(day.year, day.month, day.day), pattern)


def money(minor: int, currency: Currency) -> str:
    return format_currency(Decimal(currency.decimal(minor)), currency.code, locale="en")
