"""Switches the language of `tr`, and writes dates and money in each language."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from functools import cache, lru_cache
from importlib.resources import files

from babel import Locale
from babel.dates import format_date
from babel.numbers import format_currency
from PySide6.QtCore import QCoreApplication, QEvent, QObject, QTranslator

from circulation.errors import LendpointError
from circulation.money import Currency
from kiosk.installation.settings import LANGUAGES, Language

_COMMAS = {"zh": "，", "ar": "، "}
_locale = cache(Locale.parse)


class Languages(QObject):
    """Installs one language's translations at a time. English has a file too, for its plurals."""

    def __init__(self, parent: QObject | None = None) -> None:
        super().__init__(parent)
        self._translators = {language: self._load(language) for language in LANGUAGES}
        self._in_use: QTranslator | None = None

    def use(self, language: Language) -> None:
        translator = self._translators[language]
        if translator is not self._in_use:
            if self._in_use:
                QCoreApplication.removeTranslator(self._in_use)
            QCoreApplication.installTranslator(translator)
            # Each language has widgets of its own, and telling all the others is slow.
            QCoreApplication.removePostedEvents(None, QEvent.Type.LanguageChange)  # type: ignore[arg-type]
            self._in_use = translator

    def _load(self, language: Language) -> QTranslator:
        translator, path = QTranslator(self), files(__package__) / f"translations/{language}.qm"
        if not translator.load(str(path)):
            raise LendpointError(f"{path} is missing or damaged. Install Lendpoint again.")
        return translator


@dataclass(frozen=True)
class Formats:
    """Writes dates and money in one language."""

    language: Language = "en"

    @property
    def comma(self) -> str:
        return _COMMAS.get(self.language, ", ")

    def date(self, day: date, *, weekday: bool = False) -> str:
        """Writes a date with its month in words, which nobody can take for the day."""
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
