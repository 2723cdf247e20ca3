"""The way to each part of the desk, and who is signed on."""

from collections.abc import Callable

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame

from circulation.terms import Role
from kiosk.desk import wording
from kiosk.desk.desk import Desk, Place
from kiosk.desk.sections import SECTIONS, Section
from kiosk.desk.widgets.boxes import column, row
from kiosk.desk.widgets.controls import Button, PaintedButton, paint_focus
from kiosk.desk.widgets.glyphs import Disc, Glyph, paint_glyph
from kiosk.desk.widgets.look import font
from kiosk.desk.widgets.text import Line, Words, paint_text
from kiosk.ui.art import Icon, paint_card
from kiosk.ui.theme import Colour


class Sidebar(QFrame):
    def __init__(self, desk: Desk, lock: Callable[[], None], sign_off: Callable[[], None]) -> None:
        super().__init__()
        self.setObjectName("dark")
        self.setFixedWidth(204)
        self.items = {section.place: _Item(desk, section) for section in SECTIONS}
        name = Words(desk.here.settings.library.name or "Lendpoint", "brand")
        name.setMaximumHeight(60)
        brand = row(Disc(Icon.BOOK, Colour.ACCENT_DEEP, Colour.WHITE, 36), (name, 1), gap=10)
        brand.setContentsMargins(6, 8, 0, 14)
        role = wording.term(desk.staff.role)
        who = column(Line(desk.staff.name, "brand"), Line(role, "on_dark"), gap=1)
        who.setContentsMargins(12, 0, 0, 4)
        leaving = (
            Button("Lock", lock, "on_dark", Icon.LOCK),
            Button("Sign off", sign_off, "on_dark", Glyph.LEAVE),
        )
        self.setLayout(column(brand, *self.items.values(), None, who, *leaving, gap=2, margin=12))

    def show_place(self, place: Place) -> None:
        for each, item in self.items.items():
            if item.here != (each is place):
                item.here = each is place
                item.update()


class _Item(PaintedButton):
    def __init__(self, desk: Desk, section: Section) -> None:
        super().__init__(section.name, lambda: desk.go(section.place), 40)
        self._section, self.here = section, False
        self._barred = section.place is Place.ADMIN and desk.staff.role is not Role.ADMIN

    def paintEvent(self, event: QPaintEvent) -> None:
        box = self.rect()
        faint = Colour.ACCENT if self.here else Colour.ACCENT_LIGHT
        ink = Colour.ACCENT_DEEP if self.here else faint if self._barred else Colour.WHITE
        with QPainter(self) as painter:
            if self.here or self.underMouse():
                paint_card(painter, box, Colour.PAPER if self.here else Colour.ACCENT, 12)
            if self.hasFocus():
                paint_focus(painter, box, 11, Colour.GOLD)
            glyph = Icon.LOCK if self._barred else self._section.glyph
            paint_glyph(painter, glyph, ink if self.here else faint, QRect(12, 10, 20, 20))
            painter.setFont(font(14, QFont.Weight.DemiBold if self.here else QFont.Weight.Medium))
            paint_text(painter, self.text(), ink, box.adjusted(42, 0, -36, 0))
            painter.setFont(font(11))
            right = Qt.AlignmentFlag.AlignRight
            paint_text(painter, self._section.keys, faint, box.adjusted(0, 0, -12, 0), right)
