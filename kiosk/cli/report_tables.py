"""A report, as a person reads it in a terminal."""

from collections.abc import Iterable, Sequence
from itertools import chain, islice

from rich.cells import cell_len, set_cell_size

from circulation.reports.definitions import Column, Kind
from kiosk.cli.output import say

_WIDEST = 40
# Columns are as wide as this many rows need, so that a long report starts at once.
_MEASURED = 1000


def show(columns: Sequence[Column], rows: Iterable[Sequence[object]], nothing: str) -> None:
    shown = [column for column in columns if column.on_screen]
    lines = (
        [_text(column, cell) for column, cell in zip(columns, row, strict=True) if column.on_screen]
        for row in rows
    )
    first = [[column.heading for column in shown], *islice(lines, _MEASURED)]
    if len(first) == 1:
        say(nothing)
        return
    widths = [max(map(cell_len, cells)) for cells in zip(*first, strict=True)]
    for cells in chain(first, lines):
        say("  ".join(map(_padded, shown, cells, widths)).rstrip())


def _text(column: Column, cell: object) -> str:
    text = "" if cell is None else " ".join(str(cell).split())
    if column.kind is Kind.TERM:
        return text.replace("_", " ")
    if column.kind is Kind.MOMENT:
        return text[:16].replace("T", " ")
    if cell_len(text) > _WIDEST and column.key not in ("barcode", "card"):
        return f"{set_cell_size(text, _WIDEST - 1)}…"
    return text


def _padded(column: Column, text: str, width: int) -> str:
    space = " " * (width - cell_len(text))
    return space + text if column.kind in (Kind.NUMBER, Kind.MONEY) else text + space
