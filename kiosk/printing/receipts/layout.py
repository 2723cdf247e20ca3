"""Fits rows to the paper: in the printer's own type where it has the letters, and else drawn."""

import textwrap
from collections.abc import Iterator
from dataclasses import dataclass

from devices.printer import PrinterSettings
from devices.printer.page import LONGEST_PAGE, Block, Feed, Picture, Size, Text, in_code_page
from kiosk.printing.receipts.drawing import drawn
from kiosk.printing.receipts.rows import Break, Row, Rows

_GAPS = {Break.GAP: 28, Break.SMALL_GAP: 16}


@dataclass(frozen=True)
class Layout:
    printer: PrinterSettings
    #: Whether to draw even what the printer has type for.
    all_drawn: bool = False
    right_to_left: bool = False

    def page(self, rows: Rows) -> list[Block]:
        """It stops once the page is longer than a printer accepts."""
        page: list[Block] = []
        height = 0
        for row in rows:
            page += (blocks := list(self._blocks(row)))
            if (height := height + sum(block.height for block in blocks)) > LONGEST_PAGE:
                break
        return page

    def _blocks(self, row: Row | Break) -> Iterator[Block]:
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

    def _lettered(self, row: Row) -> Iterator[Block]:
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
