"""One row of a table. A bad cell costs the row only where the row makes no sense without it."""

import re
from collections.abc import Callable
from typing import TypeVar

from circulation.operations.fields import LONGEST_LINE
from circulation.operations.titles import LONGEST_LIST
from circulation.transfer import values
from circulation.transfer.report import Report
from circulation.transfer.values import BadValueError

_Value = TypeVar("_Value")
_NO_VALUE = ("-", "–", "—", "n/a", "na", "none", "null", "nan", "0000-00-00", "00/00/0000")


class SkippedRowError(Exception):
    """Its text is the reason, as a sentence."""


class Row:
    def __init__(self, where: str, cells: dict[str, str], *, holds_pins: bool = False) -> None:
        self.where = where
        self.cells = cells
        self._holds_pins = holds_pins
        self._warnings: list[str] = []

    def required(self, column: str, convert: Callable[[str], _Value]) -> _Value:
        if column not in self.cells:
            raise SkippedRowError(f"The {column} is empty.")
        try:
            return convert(self.cells[column].replace("\n", " "))
        except BadValueError as error:
            raise SkippedRowError(f"{self._named(column)} {error}.") from None

    def vital(self, column: str, convert: Callable[[str], _Value]) -> _Value | None:
        """It may be empty, but not wrong: lending would go wrong without it."""
        return self.required(column, convert) if self._has(column) else None

    def optional(self, column: str, convert: Callable[[str], _Value]) -> _Value | None:
        try:
            return self.vital(column, convert)
        except SkippedRowError as error:
            self.warn(f"{error} The rest of the row is taken.")
            return None

    def line(self, column: str, longest: int = LONGEST_LINE) -> str:
        return self.paragraph(column, longest).replace("\n", " ")

    def paragraph(self, column: str, longest: int) -> str:
        text = self.cells.get(column, "")
        if len(text) > longest:
            self.warn(f"{self._named(column)} is cut to {longest:,} characters.")
        return values.shortened(text, longest)

    def several(self, column: str) -> tuple[str, ...]:
        """Parted by semicolons, bars or line breaks. A comma belongs to "Evans, Bill"."""
        if column not in self.cells:
            return ()
        parts = [part for part in map(str.strip, re.split(r"[;|\n]", self.cells[column])) if part]
        if len(parts) > LONGEST_LIST or max(map(len, parts), default=0) > LONGEST_LINE:
            limit = f"{LONGEST_LIST} names of {LONGEST_LINE} characters"
            self.warn(f"{self._named(column)} is cut to {limit}.")
        return tuple(dict.fromkeys(map(values.shortened, parts[:LONGEST_LIST])))

    def warn(self, reason: str) -> None:
        self._warnings.append(reason)

    def tell(self, report: Report) -> None:
        """Reports the warnings, once it is known that the row is not skipped."""
        for reason in self._warnings:
            report.warnings.add(self.where, reason)

    def _has(self, column: str) -> bool:
        return self.cells.get(column, "-").lower() not in _NO_VALUE

    def _named(self, column: str) -> str:
        text = self.cells[column]
        label = f"The {column.replace('_', ' ')} cell"
        # In a row that has slipped by a cell, any column may hold the PIN.
        secret = column == "pin" or re.fullmatch(r"[0-9]{3,12}", text) or text.startswith("$2")
        return label if self._holds_pins and secret else f"{label} {values.quoted(text)}"


def identifier(text: str) -> str:
    """A barcode. A program that took the column for numbers may have added ".0"."""
    return values.barcode(re.sub(r"^([0-9]{5,})\.0$", r"\1", text))


def at_most(longest: int) -> Callable[[str], str]:
    def checked(text: str) -> str:
        if len(text) > longest:
            raise BadValueError(f"is longer than {longest:,} characters")
        return text

    return checked


def whole_number(largest: int) -> Callable[[str], int]:
    def checked(text: str) -> int:
        found = re.fullmatch(
            r"\+?([0-9]{1,9})(?:[.,]0{1,2})?(?: ?(?:d|days?))?", values.narrow(text).lower()
        )
        if not found or int(found[1]) > largest:
            raise BadValueError(f"should be a whole number from 0 to {largest}")
        return int(found[1])

    return checked
