"""Fits rows to the paper: in the printer's own type where it has the letters, and else drawn."""

import math
import re
import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QFont, QImage, QPainter, QTextLayout, QTextOption

from devices.printer import PrinterSettings
from devices.printer.page import LONGEST_PAGE, Block, Feed, Picture, Size, Text, in_code_page
from kiosk.printing.receipts.rows import Break, ReceiptRow, Rows, unmarked

_GAPS = {Break.GAP: 28, Break.SMALL_GAP: 16}
_FAMILIES = [
    *("Inter", "Noto Sans", "Noto Sans Arabic"),
    *("Noto Sans CJK SC", "WenQuanYi Micro Hei", "Droid Sans Fallback", "DejaVu Sans"),
]
# A thermal printer has no grey. Anything darker than this is a dot, which keeps thin strokes whole.
_DARK = 150
_BETWEEN = 16
_HAN = re.compile("[\u3400-\u9fff]")
_Align = Qt.AlignmentFlag


@dataclass(frozen=True)
class ReceiptLayout:
    """Turns rows into a page for one printer."""

    printer: PrinterSettings
    #: Whether to draw even what the printer has type for.
    all_drawn: bool = False
    right_to_left: bool = False

    def page(self, rows: Rows) -> list[Block]:
        """Lays the rows out, and stops once the page is longer than a printer accepts."""
        page: list[Block] = []
        height = 0
        for row in rows:
            page += (blocks := list(self._blocks(row)))
            if (height := height + sum(block.height for block in blocks)) > LONGEST_PAGE:
                break
        return page

    def _blocks(self, row: ReceiptRow | Break) -> Iterator[Block]:
        if row is Break.RULE:
            yield from (Feed(6), self._rule(b"\xf8", 2), Feed(14))
        elif isinstance(row, Break):
            yield Feed(_GAPS[row])
        else:
            yield from self._lettered(row)
            if "heading" in row.styles:
                yield from (self._rule(b"\xff", 2), Feed(10))
            elif "banner" in row.styles:
                yield Feed(6)

    def _lettered(self, row: ReceiptRow) -> Iterator[Block]:
        text, beside = (
            in_code_page(part, self.printer.code_page) for part in (row.text, row.beside)
        )
        if self.all_drawn or self.right_to_left or text is None or beside is None:
            yield drawn(row, self.printer.width, right_to_left=self.right_to_left)
        else:
            yield from self._typed(text, beside, row.styles)

    def _typed(self, text: str, beside: str, styles: frozenset[str]) -> Iterator[Text]:
        banner, centred = "banner" in styles, "centre" in styles and not beside
        size = self._size(f"{text}  {beside}".strip(), styles)
        columns = size.columns(self.printer.width) - 2 * banner
        for line in _lines(text, beside, columns):
            if banner and centred:
                margin = " " * ((columns - len(line)) // 2 + 1)
                line = f"{margin}{line}{margin}"
            elif banner:
                line = f" {line.ljust(columns)} "
            bold = bool(styles & {"bold", "large", "heading", "banner"})
            yield Text(line, size, bold, inverse=banner, centred=centred)

    def _size(self, text: str, styles: frozenset[str]) -> Size:
        if "small" in styles:
            return Size.SMALL
        if not styles & {"large", "banner"}:
            return Size.NORMAL
        # Narrow letters are better than a broken word, or a banner in two strips.
        banner = "banner" in styles
        columns = Size.LARGE.columns(self.printer.width) - 2 * banner
        lines = textwrap.wrap(text, columns, break_long_words=False)
        fits = len(lines) <= (1 if banner else 2) and all(len(line) <= columns for line in lines)
        return Size.LARGE if fits else Size.TALL

    def _rule(self, pattern: bytes, height: int) -> Picture:
        return Picture(self.printer.width, pattern * (self.printer.width // 8 * height))


def _lines(text: str, beside: str, columns: int) -> list[str]:
    lines = textwrap.wrap(text, columns)
    if beside and lines and len(lines[-1]) + 2 + len(beside) <= columns:
        return [*lines[:-1], lines[-1] + beside.rjust(columns - len(lines[-1]))]
    return lines + [line.rjust(columns) for line in textwrap.wrap(beside, columns)]


def drawn(row: ReceiptRow, width: int, *, right_to_left: bool) -> Picture:
    """Draws a row as a picture, shaped and in its own direction. Any thread may do it."""
    banner = "banner" in row.styles
    pad_x, pad_y = (12, 6) if banner else (0, 0)
    room, font = width - 2 * pad_x, _font(row)
    start, end = (_Align.AlignLeft, _Align.AlignRight)[:: -1 if right_to_left else 1]
    beside = _Paragraph(row.beside, font, room, end, right_to_left)
    below = beside.width > room * 0.6
    taken = 0 if below or not row.beside else math.ceil(beside.width) + _BETWEEN
    align = _Align.AlignHCenter if "centre" in row.styles and not row.beside else start
    text = _Paragraph(row.text, font, room - taken, align, right_to_left)
    beside_top = text.height if below else 0
    height = max(text.height, beside_top + beside.height, 1) + 2 * pad_y

    image = QImage(width, height, QImage.Format.Format_Grayscale8)
    image.fill(Qt.GlobalColor.black if banner else Qt.GlobalColor.white)
    painter = QPainter(image)
    painter.setPen(Qt.GlobalColor.white if banner else Qt.GlobalColor.black)
    text.layout.draw(painter, QPointF(pad_x + taken * right_to_left, pad_y))
    beside.layout.draw(painter, QPointF(pad_x, pad_y + beside_top))
    painter.end()
    words = unmarked(f"{row.text}  {row.beside}".strip())
    return _picture(image, 256 - _DARK if banner else _DARK, words)


class _Paragraph:
    """Text that has been wrapped for drawing."""

    def __init__(
        self, text: str, font: QFont, width: int, align: _Align, right_to_left: bool
    ) -> None:
        option = QTextOption(align | _Align.AlignAbsolute)
        option.setWrapMode(QTextOption.WrapMode.WrapAtWordBoundaryOrAnywhere)
        direction = Qt.LayoutDirection
        option.setTextDirection(direction.RightToLeft if right_to_left else direction.LeftToRight)
        self.layout = QTextLayout(text, font)
        self.layout.setTextOption(option)
        self.layout.beginLayout()
        self.width, self.height = 0.0, 0
        # On a fixed pitch: Arabic fonts ask for room for vowel marks that are seldom written.
        pitch = round(font.pixelSize() * 1.5)
        while text and (line := self.layout.createLine()).isValid():
            line.setLineWidth(width)
            baseline = self.height + round(font.pixelSize() * 1.04)
            line.setPosition(QPointF(0, baseline - line.ascent()))
            self.width = max(self.width, line.naturalTextWidth())
            self.height += pitch
        self.layout.endLayout()


def _font(row: ReceiptRow) -> QFont:
    styles = row.styles
    size = 38 if "large" in styles else 19 if "small" in styles else 24
    if size == 24 and styles & {"heading", "banner"}:
        size = 28
    font = QFont(_FAMILIES)
    font.setBold(bool(styles & {"bold", "large", "heading", "banner"}))
    if font.bold() and size < 38 and _HAN.search(row.text):
        # At eight dots to the millimetre, bold strokes run together. Size stands in for weight.
        font.setBold(False)
        size += 5
    font.setPixelSize(size)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    return font


def _picture(image: QImage, dark: int, words: str) -> Picture:
    """Turns the image into dots, less the white on its right, which is slow to send."""
    import numpy as np  # here, since it is slow to load and most receipts are not drawn

    grey = np.frombuffer(image.constBits(), np.uint8).reshape(image.height(), -1)
    dots = np.packbits(grey[:, : image.width()] < dark, axis=1)
    across = int(np.flatnonzero(dots.any(axis=0)).max(initial=0)) + 1
    return Picture(across * 8, dots[:, :across].tobytes(), words)
