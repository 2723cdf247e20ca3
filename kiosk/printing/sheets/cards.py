"""Sheets of members' cards."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter

from kiosk.printing.sheets.lettering import draw_text, fitted, lettering
from kiosk.printing.sheets.pages import dots, write_sheets
from kiosk.printing.sheets.stocks import Stock
from kiosk.printing.sheets.symbols import USUAL, draw_symbol
from kiosk.ui.theme import Colour


class Card(NamedTuple):
    barcode: str
    #: Empty for a card that has no member yet.
    name: str = ""


def write_cards(
    path: Path,
    cards: Sequence[Card],
    stock: Stock,
    first: int = 1,
    library: str = "",
    symbology: str = USUAL,
) -> int:
    """Gives the number of sheets. Any thread may call it, once Qt has started."""
    draw = partial(_draw, library or "Library card", symbology)
    return write_sheets(path, cards, stock, first, "Cards", draw)


def _draw(library: str, symbology: str, painter: QPainter, place: QRect, card: Card) -> None:
    # Nothing reaches an edge, so a cut that is a little out spoils no card.
    room = place.adjusted(dots(3.5), dots(3.5), -dots(3.5), -dots(3.5))
    banner = QRect(room.left(), room.top(), room.width(), dots(10))
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(Colour.ACCENT))
    painter.drawRoundedRect(banner, dots(2), dots(2))
    banner.adjust(dots(3), 0, -dots(3), 0)
    heading = fitted(library, lettering(dots(4.4), bold=True), banner.width(), dots(2.6))
    draw_text(painter, banner, library, heading, colour=Qt.GlobalColor.white)

    digits = QRect(room.left(), room.bottom() - dots(4.5), room.width(), dots(4.5))
    number = fitted(card.barcode, lettering(dots(3.3)), room.width(), 1)
    draw_text(painter, digits, card.barcode, number, as_number=True)
    bars = QRect(room.left(), digits.top() - dots(15.5), room.width(), dots(15))
    draw_symbol(painter, bars, card.barcode, symbology)

    named = QRect(room.left(), banner.bottom() + dots(1.5), room.width(), 0)
    named.setBottom(bars.top() - dots(1.5))
    font = fitted(card.name, lettering(dots(4.6), bold=True), room.width(), dots(3.3))
    draw_text(painter, named, card.name, font, lines=2)
