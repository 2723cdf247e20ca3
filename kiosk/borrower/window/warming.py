"""Loads each language's fonts and formats ahead of need, since the first use of each is slow."""

from collections.abc import Callable, Iterator, Sequence
from datetime import date

from circulation.money import Currency
from kiosk.ui.formats import Formats
from kiosk.ui.preferences import LANGUAGES, Aid, Language, Preferences
from kiosk.ui.theme import Theme, Type


def warm_up(theme: Callable[[Preferences], Theme], languages: Sequence[Language]) -> Iterator[bool]:
    """Each step is short."""
    for language in languages:
        formats = Formats(language)
        formats.date(date.max, weekday=True)
        formats.money(0, Currency("EUR", 2))
        yield True
        for aids in frozenset[Aid](), frozenset({Aid.LARGE_TEXT}):
            themed = theme(Preferences(language, aids))
            for style in Type:
                themed.face(style).metrics.horizontalAdvance(LANGUAGES[language])
            yield True
