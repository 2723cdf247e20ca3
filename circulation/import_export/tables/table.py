"""Finds a table's header, and reads each row's cells by the names of their columns."""

import re
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from itertools import islice
from typing import TypeVar

from circulation.import_export import limits, values
from circulation.import_export.formulas import unguarded
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import WHOLE_FILE, ImportReport
from circulation.import_export.source import FileFormat, Progress, SourceFile
from circulation.import_export.tables.delimited import delimited_grids
from circulation.import_export.tables.grid import Grid, GridRow
from circulation.import_export.values import BadValueError, one_line, quoted, shortened
from circulation.money import Currency
from circulation.operations.fields import LONGEST_LINE
from circulation.operations.titles import LONGEST_LIST
from circulation.text.folding import fold


@dataclass(frozen=True)
class TableHeader:
    """Says where each known column is, and which headings are not used."""

    #: For each column that is known, the cells that hold it.
    places: dict[str, list[int]]
    unused: list[str]


@dataclass(frozen=True)
class KnownColumns:
    """Recognises a table's header from the names that its columns may have."""

    #: Each column's other names, the surest first.
    names: Mapping[str, str]
    #: A header has at least one of each group.
    required: tuple[tuple[str, ...], ...]
    #: Those that may be spread over several cells, as "Author 1" and "Author 2".
    repeatable: frozenset[str] = frozenset()
    _known: dict[str, tuple[str, int]] = field(default_factory=dict, repr=False)

    def __post_init__(self) -> None:
        for column, others in self.names.items():
            for rank, name in enumerate((column, *others.split(","))):
                self._known.setdefault(_key(name), (column, rank))
        self._known.pop("", None)

    def header(self, cells: Iterable[str]) -> TableHeader:
        texts = [cell.strip() for cell in cells]
        found = [(known, at) for at, text in enumerate(texts) if (known := self._column(text))]
        places: dict[str, list[int]] = {}
        for (column, _), at in sorted(found):
            if column not in places or column in self.repeatable:
                places.setdefault(column, []).append(at)
        used = {at for some in places.values() for at in some}
        unused = [text for at, text in enumerate(texts) if text and at not in used]
        return TableHeader({column: sorted(some) for column, some in places.items()}, unused)

    def lacking(self, header: TableHeader) -> list[str]:
        return [group[0] for group in self.required if header.places.keys().isdisjoint(group)]

    def _column(self, text: str) -> tuple[str, int] | None:
        if len(text) > 100:
            return None
        key = _key(text)
        # Without a remark in brackets, or a database table's name in front.
        plain = _key(re.sub(r"[(\[].*?[)\]]|^\w+\.(?=\w{3})", "", text))
        known = self._known.get(key) or self._known.get(plain)
        numbered = self._known.get(plain.rstrip("0123456789"))
        return known or (numbered if numbered and numbered[0] in self.repeatable else None)


def _key(name: str) -> str:
    words = fold(name.replace("#", " number")).split()
    short = ("no", "nr", "num", "nbr")
    return "".join("number" if at and word in short else word for at, word in enumerate(words))


_Convention = TypeVar("_Convention", bound=str)
_ROWS_ABOVE_HEADER = 50
# What databases and spreadsheets write in a cell that has no value.
_NOTHING = re.compile(r"NULL|\\N|#(?:N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")


@dataclass(frozen=True)
class ImportTable:
    """Gives the rows below a header, and reads ambiguous dates and amounts as the rest imply."""

    grid: Grid
    header: TableHeader
    header_line: GridRow
    options: ImportOptions
    report: ImportReport
    _conventions: dict[str, str | None]

    def rows(self, progress: Progress | None) -> Iterator[tuple[str, dict[str, str]]]:
        """Yields each row's place and its non-empty cells. Repeated columns are joined as lines."""
        width = len(self.header_line.cells)
        places = [(column, at) for column, some in self.header.places.items() for at in some]
        for line in self._below_header(progress):
            where, cells = f"row {line.number}", line.cells
            if line.fault:
                self.report.skipped.add(where, line.fault)
            elif not self.grid.name and _was_split(cells, self.header_line.cells):
                why = "The row has more cells than the header. Put quotation marks around a cell"
                self.report.skipped.add(where, f"{why} that holds the separator.")
            else:
                cells += [""] * (width - len(cells))
                found: dict[str, str] = {}
                for column, at in places:
                    if cells[at] and (text := _text(cells[at])):
                        found[column] = f"{found[column]}\n{text}" if column in found else text
                yield where, found

    def day(self, text: str, where: str, latest_year: int = 2068) -> date:
        try:
            return values.day(text, self.options.dates, latest_year)
        except values.AmbiguousDateError:
            order = self._convention("date", values.order_shown, text, where)
            return values.day(text, order, latest_year)

    def amount(self, text: str, where: str, currency: Currency) -> int:
        try:
            return values.amount(text, currency, self.options.decimal)
        except values.AmbiguousAmountError:
            mark = self._convention("amount", values.decimal_mark, text, where)
            return values.amount(text, currency, mark)

    def _convention(
        self, kind: str, shown_by: Callable[[str], _Convention | None], text: str, where: str
    ) -> _Convention | None:
        """Finds how the rest of the file writes such values, if it all agrees."""
        if kind not in self._conventions:
            places = [at for c in _COLUMNS_OF[kind] for at in self.header.places.get(c, ())]
            proofs: dict[str, str] = {}
            for line in self._below_header(None):
                for cell in (_text(line.cells[at]) for at in places if at < len(line.cells)):
                    if convention := shown_by(cell):
                        proofs.setdefault(convention, f"{quoted(cell)} in row {line.number}")
            self._conventions[kind] = next(iter(proofs)) if len(proofs) == 1 else None
            if found := self._conventions[kind]:
                how = found if kind == "date" else f"having a decimal {found}"
                self.report.warnings.add(
                    where,
                    f"{quoted(text)} is ambiguous. It and others like it are read as {how}, "
                    f"to agree with {proofs[found]}.",
                )
        return self._conventions[kind]  # type: ignore[return-value]

    def _below_header(self, progress: Progress | None) -> Iterator[GridRow]:
        """Passes over empty rows, and the header where files were joined."""
        for line in self.grid.lines(progress):
            below = line.number > self.header_line.number
            if below and not _is_blank(line) and line.cells != self.header_line.cells:
                yield line


_COLUMNS_OF = {
    "date": ("registered", "expires", "born", "left_on", "acquired"),
    "amount": ("price", "replacement_charge"),
}


@contextmanager
def open_table(
    source: SourceFile, columns: KnownColumns, options: ImportOptions, report: ImportReport
) -> Iterator[ImportTable]:
    if source.format is FileFormat.WORKBOOK:
        from circulation.import_export.tables.workbook import sheet_grids  # openpyxl is slow

        with sheet_grids(source, options.sheet) as grids:
            yield _table(source, grids, columns, options, report)
    else:
        grids = delimited_grids(source, options.encoding, report)
        yield _table(source, grids, columns, options, report)


def _table(
    source: SourceFile,
    grids: list[Grid],
    columns: KnownColumns,
    options: ImportOptions,
    report: ImportReport,
) -> ImportTable:
    found = [(grid, *_likeliest_header(grid, columns)) for grid in grids]
    found.sort(key=lambda each: (len(columns.lacking(each[2])), -len(each[2].places)))
    if not found:
        raise source.refusal("it has no visible sheet. Name one with --sheet")
    grid, line, header = found[0]
    if lacking := columns.lacking(header):
        if line.fault:
            raise source.refusal(f"row {line.number}: {line.fault.removesuffix('.')}")
        # No cell is quoted: with no header, the first row may hold someone's PIN.
        needed = " and ".join(group[0] for group in columns.required)
        has = f"row {line.number} has" if header.places else "its first rows have"
        raise source.refusal(
            f"{has} no column called {' or '.join(lacking)}. The header must name {needed}"
        )
    sheets = [each.name for each, _, its in found if each.name and not columns.lacking(its)]
    if len(sheets) > 1:
        raise source.refusal(f"it has several tables: {', '.join(sheets)}. Name one with --sheet")
    if len(line.cells) > limits.MOST_COLUMNS:
        raise source.refusal(f"it has more than {limits.MOST_COLUMNS:,} columns")
    if header.unused:
        names = shortened(one_line(", ".join(header.unused)))
        report.warnings.add(WHOLE_FILE, f"These columns are not used: {names}.")
    return ImportTable(grid, header, line, options, report, {})


def _likeliest_header(grid: Grid, columns: KnownColumns) -> tuple[GridRow, TableHeader]:
    """Returns the first row with the required columns, or else the one that comes nearest."""
    best = GridRow(0, []), TableHeader({}, [])
    for line in islice((each for each in grid.lines() if not _is_blank(each)), _ROWS_ABOVE_HEADER):
        header = columns.header(line.cells[: limits.MOST_COLUMNS])
        if not columns.lacking(header):
            return line, header
        if len(header.places) > len(best[1].places) or not best[0].number:
            best = line, header
    return best


def _was_split(cells: list[str], header: list[str]) -> bool:
    """Says whether an unquoted separator split a cell.

    Empty cells may hide that, but the space after the separator stays.
    """
    if len(cells) <= len(header):
        return False
    spaced = [any(cell[:1] == " " and cell.strip() for cell in row) for row in (cells, header)]
    return bool("".join(cells[len(header) :]).strip()) or spaced == [True, False]


def _is_blank(line: GridRow) -> bool:
    return not line.fault and not "".join(line.cells).strip(" \t\n\xa0\0\x1a\ufeff")


def _text(cell: str) -> str:
    text = unguarded(cell.strip())
    if "\n" in text:
        return "\n".join(filter(None, map(one_line, text.split("\n"))))
    return "" if _NOTHING.fullmatch(text) else one_line(text)


_Value = TypeVar("_Value")
_NO_VALUE = ("-", "–", "—", "n/a", "na", "none", "null", "nan", "0000-00-00", "00/00/0000")


class SkippedRowError(Exception):
    """A row cannot be imported. The text is the reason, as a sentence."""


class ImportRow:
    """Reads one row's cells. A bad cell skips the row only if the row makes no sense without it."""

    def __init__(self, where: str, cells: dict[str, str], *, holds_pins: bool = False) -> None:
        self.where = where
        self.cells = cells
        self._holds_pins = holds_pins
        self._warnings: list[str] = []

    def required(self, column: str, convert: Callable[[str], _Value]) -> _Value:
        """Reads a cell, and skips the row if it is empty or wrong."""
        if column not in self.cells:
            raise SkippedRowError(f"The {column} is empty.")
        try:
            return convert(self.cells[column].replace("\n", " "))
        except BadValueError as error:
            raise SkippedRowError(f"{self._named(column)} {error}.") from None

    def if_given(self, column: str, convert: Callable[[str], _Value]) -> _Value | None:
        """Reads a cell that may be empty, and skips the row if it is wrong."""
        return self.required(column, convert) if self._has(column) else None

    def optional(self, column: str, convert: Callable[[str], _Value]) -> _Value | None:
        """Reads a cell that may be empty, and only warns if it is wrong."""
        try:
            return self.if_given(column, convert)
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
        """Splits a cell at semicolons, bars and line breaks. A comma belongs to "Evans, Bill"."""
        if column not in self.cells:
            return ()
        parts = [part for part in map(str.strip, re.split(r"[;|\n]", self.cells[column])) if part]
        if len(parts) > LONGEST_LIST or max(map(len, parts), default=0) > LONGEST_LINE:
            limit = f"{LONGEST_LIST} names of {LONGEST_LINE} characters"
            self.warn(f"{self._named(column)} is cut to {limit}.")
        return tuple(dict.fromkeys(map(values.shortened, parts[:LONGEST_LIST])))

    def warn(self, reason: str) -> None:
        self._warnings.append(reason)

    def report_warnings(self, report: ImportReport) -> None:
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
    """Reads a barcode. A program that took the column for numbers may have added ".0"."""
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
