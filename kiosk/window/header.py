"""The top of every screen: the library, who is signed in, and anything amiss."""

from PySide6.QtWidgets import QWidget

from kiosk.visit.view import Offline, View
from kiosk.window.art import Icon
from kiosk.window.theme import Colour, Theme, Type
from kiosk.window.widgets.surfaces import STRETCH, Badge, Card, column, row
from kiosk.window.widgets.text import Text

_HEIGHT = 88
_LOGO = Icon.BOOK, Colour.WHITE, Colour.ACCENT


class Header(QWidget):
    def __init__(self, theme: Theme, library_name: str) -> None:
        super().__init__()
        self.setFixedHeight(theme.px(_HEIGHT))
        name = Text(theme, Type.BUTTON, library_name or self.tr("Library self-service"), lines=1)
        self._badge = Badge(theme, 60, Icon.PERSON)
        self._first = Text(theme, Type.STRONG, lines=1)
        self._second = Text(theme, Type.SMALL, lines=1)
        said = column(theme, STRETCH, self._first, self._second, STRETCH)
        self._chip = Card(theme, radius=_HEIGHT // 2).fill(
            row(theme, self._badge, 18, said, 20), 14, 2
        )
        self._chip.setMaximumWidth(theme.px(440 if theme.portrait else 560))
        self._logo = Badge(theme, 72, *_LOGO)
        self._offline = Text(theme, Type.SMALL, colour=Colour.ACCENT, lines=1)
        named = column(theme, STRETCH, name, self._offline, STRETCH)
        self.setLayout(row(theme, self._logo, (named, 1), self._chip, gap=22))

    def draw(self, view: View) -> None:
        offline = None if view.outage else view.offline
        self._offline.say(self._offline_note(offline) if offline else "")
        look = (Icon.OFFLINE, Colour.ACCENT, Colour.ACCENT_WASH) if offline else _LOGO
        self._logo.change(*look)
        icon, ground, first, second = Icon.PERSON, Colour.WHITE, "", ""
        if not view.scanner_ok:
            icon, ground = Icon.ALERT, Colour.AMBER
            first, second = self.tr("Scanner unplugged"), self.tr("Please ask at the desk")
        elif view.slow:
            icon, first = Icon.CLOCK, self.tr("One moment…")
        elif borrower := view.borrower:
            first = borrower.name or self.tr("Signed in")
            second = self.tr("{} of {} on loan").format(borrower.loans, borrower.loan_limit)
        amiss = ground is Colour.AMBER
        disc = (Colour.AMBER, Colour.INK) if amiss else (Colour.ACCENT, Colour.ACCENT_WASH)
        self._badge.change(icon, *disc)
        self._chip.tint(ground)
        self._first.say(first)
        self._second.say(second, Colour.INK if amiss else Colour.SOFT_INK)
        self._chip.setVisible(bool(first))

    def _offline_note(self, offline: Offline) -> str:
        minutes = offline.minutes
        if minutes is None:
            return self.tr("Offline · returns are saved")
        if minutes < 2:
            return self.tr("Offline · all scans are saved")
        if minutes < 120:
            age = self.tr("{} min").format(minutes)
        elif minutes < 48 * 60:
            age = self.tr("{} hours").format(minutes // 60)
        else:
            age = self.tr("{} days").format(minutes // (24 * 60))
        return self.tr("Offline {} · scans saved").format(age)
