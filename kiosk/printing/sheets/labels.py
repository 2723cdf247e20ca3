"""Sheets of labels for copies."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter

from kiosk.printing.sheets.lettering import draw_text, fitted, lettering
from kiosk.printing.sheets.pages import dots, write_sheets
from kiosk.printing.sheets.stocks import Stock
from kiosk.printing.sheets.symbols import USUAL, draw_symbol


class Label(NamedTuple):
    barcode: str
    title: str
    call_number: str = ""


def write_labels(
    path: Path,
    labels: Sequence[Label],
    stock: Stock,
    first: int = 1,
    library: str = "",
    symbology: str = USUAL,
) -> int:
    """Gives the number of sheets. Any thread may call it, once Qt has started."""
    return write_sheets(path, labels, stock, first, "Labels", partial(_draw, library, symbology))


def _draw(library: str, symbology: str, painter: QPainter, place: QRect, label: Label) -> None:
    """A small label leaves out the library's name, and a tiny one the call number too."""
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
