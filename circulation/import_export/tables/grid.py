"""Defines what the readers of CSV and XLSX both give: rows of text, with no header yet."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

from circulation.import_export.source import Progress


class GridRow(NamedTuple):
    """Holds the cells of one row."""

    #: As a spreadsheet would number it.
    number: int
    cells: list[str]
    #: Why it cannot be read, as a sentence.
    fault: str = ""


class Grid(Protocol):
    """Gives the rows of one sheet, or of a text file split by one separator."""

    #: A sheet's name, or else empty.
    name: str

    def lines(self, progress: Progress | None = None) -> Iterator[GridRow]:
        """Yields the rows, from the top each time."""
