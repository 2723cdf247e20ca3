"""Draws on sheets of a stock, in any script, and saves the PDF whole or not at all."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPageSize, QPainter, QPdfWriter, QPen

from circulation.errors import LendpointError
from circulation.files import write_whole
from kiosk.printing.sheets.stocks import SheetStock
from kiosk.ui.theme import keep_characters_as_typed
from kiosk.ui.widgets.text import wrap

MOST_AT_ONCE = 20_000
DOTS_AN_INCH = 600
_Thing = TypeVar("_Thing")
_FAMILIES = ["Inter", "Noto Sans", "DejaVu Sans"]
# More than any label has room for, so that a very long title costs no time.
_MOST_CHARACTERS = 400


def dots(millimetres: float) -> int:
    return round(millimetres * DOTS_AN_INCH / 25.4)


def write_sheets(
    path: Path,
    things: Sequence[_Thing],
    stock: SheetStock,
    first: int,
    title: str,
    draw: Callable[[QPainter, QRect, _Thing], None],
) -> int:
    """Writes the PDF, and gives the number of sheets. `first` is the first free place, from 1."""
    if not 1 <= len(things) <= MOST_AT_ONCE:
        raise LendpointError(f"Give from 1 to {MOST_AT_ONCE:,} to print at once.")
    if not 1 <= first <= stock.per_sheet:
        raise LendpointError(f"The first place should be from 1 to {stock.per_sheet}.")
    pdf = QBuffer()
    pdf.open(QIODevice.OpenModeFlag.WriteOnly)
    writer = _writer(pdf, stock, title)
    with QPainter(writer) as painter:
        for number, thing in enumerate(things, first - 1):
            place = number % stock.per_sheet
            if number and not place:
                writer.newPage()
            if not stock.avery and (not place or number == first - 1):
                _mark_cuts(painter, stock)
            left, top = map(dots, stock.corner(place))
            draw(painter, QRect(left, top, dots(stock.width), dots(stock.height)), thing)
    try:
        write_whole(path, bytes(pdf.data().data()))
    except OSError as error:
        raise LendpointError(f"Cannot write {path}: {error.strerror}.") from None
    return 1 + (first + len(things) - 2) // stock.per_sheet


def _writer(file: QIODevice, stock: SheetStock, title: str) -> QPdfWriter:
    writer = QPdfWriter(file)
    writer.setTitle(title)
    writer.setCreator("Lendpoint")
    writer.setResolution(DOTS_AN_INCH)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId[stock.paper.name]))
    writer.setPageMargins(QMarginsF())
    return writer


def _mark_cuts(painter: QPainter, stock: SheetStock) -> None:
    """Draws marks to cut by in the margins, in line with each edge."""
    left, top = stock.corner(0)
    across = [dots(left + n * stock.width) for n in range(stock.columns + 1)]
    down = [dots(top + n * stock.height) for n in range(stock.rows + 1)]
    near, far = dots(1.5), dots(6)
    painter.setPen(QPen(Qt.GlobalColor.black, dots(0.1)))
    for x in across:
        painter.drawLine(x, down[0] - far, x, down[0] - near)
        painter.drawLine(x, down[-1] + near, x, down[-1] + far)
    for y in down:
        painter.drawLine(across[0] - far, y, across[0] - near, y)
        painter.drawLine(across[-1] + near, y, across[-1] + far, y)


def lettering(size: int, *, bold: bool = False) -> QFont:
    font = QFont(_FAMILIES)
    font.setPixelSize(size)
    font.setWeight(QFont.Weight.DemiBold if bold else QFont.Weight.Normal)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    keep_characters_as_typed(font)
    return font


def fitted(text: str, font: QFont, width: int, smallest: int) -> QFont:
    """Gives the font, made smaller if one line of the text needs that."""
    needed = QFontMetrics(font).horizontalAdvance(_one_line(text)) + font.pixelSize() // 4
    smaller = QFont(font)
    smaller.setPixelSize(max(smallest, font.pixelSize() * width // max(width, needed)))
    return smaller


def draw_text(
    painter: QPainter,
    room: QRect,
    text: str,
    font: QFont,
    *,
    lines: int = 1,
    colour: QColor | Qt.GlobalColor = Qt.GlobalColor.black,
    as_number: bool = False,
) -> None:
    """Draws text centred, and cut short with an ellipsis. `as_number` keeps it left to right."""
    metrics, words = QFontMetrics(font), _one_line(text)
    broken = [
        metrics.elidedText(part.strip(), Qt.TextElideMode.ElideRight, room.width())
        for part in wrap(font, words, room.width(), lines)
    ]
    size = font.pixelSize()
    pitch = min(room.height() // lines, size * 4 // 3)
    top = room.top() + (room.height() - len(broken) * pitch) // 2
    painter.setFont(font)
    painter.setPen(colour)
    ways = Qt.LayoutDirection
    painter.setLayoutDirection(ways.LeftToRight if as_number else ways.LayoutDirectionAuto)
    for number, line in enumerate(broken):
        # By the baseline, since another script's font has another height.
        left = room.left() + (room.width() - metrics.horizontalAdvance(line)) // 2
        painter.drawText(left, top + number * pitch + (pitch + size * 7 // 10) // 2, line)


def _one_line(text: str) -> str:
    return " ".join(text[:_MOST_CHARACTERS].split())
