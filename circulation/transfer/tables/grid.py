"""Rows of text, before any of them is known to be the header."""

from collections.abc import Iterator
from typing import NamedTuple, Protocol

from circulation.transfer.source import Progress


class Line(NamedTuple):
    #: As a spreadsheet would number it.
    number: int
    cells: list[str]
    #: Why it cannot be read, as a sentence.
    fault: str = ""


class Grid(Protocol):
    #: A sheet's name, or else empty.
    name: str

    def lines(self, progress: Progress | None = None) -> Iterator[Line]:
        """Starts from the top each time."""
