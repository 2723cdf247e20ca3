"""Describes a table's columns, with a function for each usual kind."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum
from operator import attrgetter
from typing import Any

from circulation.notices.letters import one_line
from kiosk.desk import wording
from kiosk.desk.context import Desk
from kiosk.desk.widgets.text import Chip

#: An attribute's dotted name, or a function of the row.
Source = str | Callable[[Any], object]
_LONGEST_CELL = 600


@dataclass(frozen=True)
class TableColumn:
    """Says what one column shows of each row, and how wide it is."""

    heading: str
    source: Source
    #: In pixels. With none, it takes its share of the room that is left.
    width: int = 0
    share: int = 2
    strong: bool = False
    figures: bool = False
    is_money: bool = False

    def cell(self, desk: Desk, row: object) -> str | Chip:
        value = attrgetter(self.source)(row) if isinstance(self.source, str) else self.source(row)
        if isinstance(value, Chip):
            return value
        if self.is_money and isinstance(value, int):
            return desk.money(value)
        return one_line(shown(desk, value)[:_LONGEST_CELL])


def shown(desk: Desk, value: object) -> str:
    """Words any value for a cell or a fact."""
    match value:
        case None:
            return ""
        case bool():
            return "Yes" if value else ""
        case int():
            return f"{value:,}"
        case datetime():
            return desk.moment(value)
        case date():
            return wording.day(value)
        case StrEnum():
            return wording.term(value)
        case tuple():
            return "; ".join(value)
    return str(value)


def main(heading: str, source: Source, share: int = 4) -> TableColumn:
    """Makes the column that names the row."""
    return TableColumn(heading, source, share=share, strong=True)


def text(heading: str, source: Source, share: int = 2) -> TableColumn:
    return TableColumn(heading, source, share=share)


def barcode(heading: str, source: Source) -> TableColumn:
    return TableColumn(heading, source, 150)


def day(heading: str, source: Source) -> TableColumn:
    return TableColumn(heading, source, 112)


def moment(heading: str, source: Source) -> TableColumn:
    return TableColumn(heading, source, 160)


def state(heading: str, source: Source, width: int = 150) -> TableColumn:
    return TableColumn(heading, source, width)


def number(heading: str, source: Source) -> TableColumn:
    return TableColumn(heading, source, max(72, 7 * len(heading) + 28), figures=True)


def money(heading: str, source: Source) -> TableColumn:
    return TableColumn(heading, source, 104, figures=True, is_money=True)
