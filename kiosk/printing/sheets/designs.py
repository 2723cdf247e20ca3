"""What a copy's label and a member's card look like."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QColor, QPainter

from kiosk.printing.sheets.pages import dots, draw_text, fitted, lettering, write_sheets
from kiosk.printing.sheets.stocks import SheetStock
from kiosk.printing.sheets.symbols import USUAL, draw_symbol
from kiosk.ui.theme import Colour


class Label(NamedTuple):
    """What a copy's label says."""

    barcode: str
    title: str
    call_number: str = ""


def write_labels(
    path: Path,
    labels: Sequence[Label],
    stock: SheetStock,
    first: int = 1,
    library: str = "",
    symbology: str = USUAL,
) -> int:
    """Writes labels to a PDF, and gives the number of sheets. Any thread may, once Qt runs."""
    return write_sheets(
        path, labels, stock, first, "Labels", partial(_draw_label, library, symbology)
    )


def _draw_label(
    library: str, symbology: str, painter: QPainter, place: QRect, label: Label
) -> None:
    """Draws a label. A small one has no library's name, and a tiny one no call number either."""
    tall, tiny = place.height() > dots(30), place.height() < dots(15)
    size = dots(2.9 if tall else 1.8 if tiny else 2.3)
    line, edge = size * 5 // 4, dots(2.5 if tall else 1 if tiny else 1.6)
    room = place.adjusted(edge + dots(0.5), edge, -edge - dots(0.5), -edge)
    top, bottom = room.top(), room.bottom()

    def band(y: int, lines: int = 1) -> QRect:
        return QRect(room.left(), y, room.width(), lines * line)

    lines = 2 if tall else 1
    draw_text(painter, band(top, lines), label.title, lettering(size, bold=True), lines=lines)
    top += lines * line
    below = [label.call_number] * (not tiny) + [library] * (place.height() > dots(25))
    if not tall:
        below = [" · ".join(filter(None, below))]
    for text in filter(None, reversed(below)):
        bottom -= line
        draw_text(painter, band(bottom), text, lettering(size * 9 // 10))
    bottom -= line
    number = fitted(label.barcode, lettering(size), room.width(), 1)
    draw_text(painter, band(bottom), label.barcode, number, as_number=True)
    gap = size // 5
    bars = QRect(place.left(), top + gap, place.width(), bottom - top - 2 * gap)
    draw_symbol(painter, bars.adjusted(dots(0.8), 0, -dots(0.8), 0), label.barcode, symbology)


class PrintedCard(NamedTuple):
    """What a member's card says."""

    barcode: str
    #: Empty for a card that has no member yet.
    name: str = ""


def write_cards(
    path: Path,
    cards: Sequence[PrintedCard],
    stock: SheetStock,
    first: int = 1,
    library: str = "",
    symbology: str = USUAL,
) -> int:
    """Writes cards to a PDF, and gives the number of sheets. Any thread may, once Qt runs."""
    draw = partial(_draw_card, library or "Library card", symbology)
    return write_sheets(path, cards, stock, first, "Cards", draw)


def _draw_card(
    library: str, symbology: str, painter: QPainter, place: QRect, card: PrintedCard
) -> None:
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
