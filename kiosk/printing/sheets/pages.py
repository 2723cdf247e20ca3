"""Lays things out on sheets of a stock, and saves the PDF whole or not at all."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TypeVar

from PySide6.QtCore import QBuffer, QIODevice, QMarginsF, QRect, Qt
from PySide6.QtGui import QPageSize, QPainter, QPdfWriter, QPen

from circulation.errors import LendpointError
from circulation.files import write_whole
from kiosk.printing.sheets.stocks import Stock

MOST_AT_ONCE = 20_000
DOTS_AN_INCH = 600

_Thing = TypeVar("_Thing")


def dots(millimetres: float) -> int:
    return round(millimetres * DOTS_AN_INCH / 25.4)


def write_sheets(
    path: Path,
    things: Sequence[_Thing],
    stock: Stock,
    first: int,
    title: str,
    draw: Callable[[QPainter, QRect, _Thing], None],
) -> int:
    """`first` is the first free place on the first sheet, from 1. Gives the number of sheets."""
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


def _writer(file: QIODevice, stock: Stock, title: str) -> QPdfWriter:
    writer = QPdfWriter(file)
    writer.setTitle(title)
    writer.setCreator("Lendpoint")
    writer.setResolution(DOTS_AN_INCH)
    writer.setPageSize(QPageSize(QPageSize.PageSizeId[stock.paper.name]))
    writer.setPageMargins(QMarginsF())
    return writer


def _mark_cuts(painter: QPainter, stock: Stock) -> None:
    """In the margins, in line with each edge."""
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
