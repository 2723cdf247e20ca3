"""A table with a header: finds it, and reads each row's cells by column."""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import date
from itertools import islice
from typing import TypeVar

from circulation.money import Currency
from circulation.transfer import amounts, dates, limits
from circulation.transfer.formulas import unguarded
from circulation.transfer.options import Options
from circulation.transfer.report import WHOLE_FILE, Report
from circulation.transfer.source import Format, Progress, Source
from circulation.transfer.tables.delimited import delimited_grids
from circulation.transfer.tables.grid import Grid, Line
from circulation.transfer.tables.headers import Columns, Header
from circulation.transfer.values import one_line, quoted, shortened

_Habit = TypeVar("_Habit", bound=str)
_ROWS_ABOVE_HEADER = 50
# What databases and spreadsheets write in a cell that has no value.
_NOTHING = re.compile(r"NULL|\\N|#(?:N/A|REF!|VALUE!|NAME\?|DIV/0!|NUM!|NULL!)")


@dataclass(frozen=True)
class Table:
    grid: Grid
    header: Header
    header_line: Line
    options: Options
    report: Report
    _habits: dict[str, str | None]

    def rows(self, progress: Progress | None) -> Iterator[tuple[str, dict[str, str]]]:
        """Each row's place, and its cells that are not empty. Repeated columns make lines."""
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
            return dates.day(text, self.options.dates, latest_year)
        except dates.AmbiguousDateError:
            order = self._habit("date", dates.order_shown, text, where)
            return dates.day(text, order, latest_year)

    def amount(self, text: str, where: str, currency: Currency) -> int:
        try:
            return amounts.amount(text, currency, self.options.decimal)
        except amounts.AmbiguousAmountError:
            mark = self._habit("amount", amounts.decimal_mark, text, where)
            return amounts.amount(text, currency, mark)

    def _habit(
        self, kind: str, shown_by: Callable[[str], _Habit | None], text: str, where: str
    ) -> _Habit | None:
        """How the rest of the file writes such values, where it all agrees."""
        if kind not in self._habits:
            places = [at for c in _COLUMNS_OF[kind] for at in self.header.places.get(c, ())]
            proofs: dict[str, str] = {}
            for line in self._below_header(None):
                for cell in (_text(line.cells[at]) for at in places if at < len(line.cells)):
                    if habit := shown_by(cell):
                        proofs.setdefault(habit, f"{quoted(cell)} in row {line.number}")
            self._habits[kind] = next(iter(proofs)) if len(proofs) == 1 else None
            if found := self._habits[kind]:
                how = found if kind == "date" else f"having a decimal {found}"
                self.report.warnings.add(
                    where,
                    f"{quoted(text)} is ambiguous. It and others like it are read as {how}, "
                    f"to agree with {proofs[found]}.",
                )
        return self._habits[kind]  # type: ignore[return-value]

    def _below_header(self, progress: Progress | None) -> Iterator[Line]:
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
    source: Source, columns: Columns, options: Options, report: Report
) -> Iterator[Table]:
    if source.format is Format.WORKBOOK:
        from circulation.transfer.tables.workbook import sheet_grids

        with sheet_grids(source, options.sheet) as grids:
            yield _table(source, grids, columns, options, report)
    else:
        grids = delimited_grids(source, options.encoding, report)
        yield _table(source, grids, columns, options, report)


def _table(
    source: Source, grids: list[Grid], columns: Columns, options: Options, report: Report
) -> Table:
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
    return Table(grid, header, line, options, report, {})


def _likeliest_header(grid: Grid, columns: Columns) -> tuple[Line, Header]:
    """The first row with the required columns, or else the one that comes nearest."""
    best = Line(0, []), Header({}, [])
    for line in islice((each for each in grid.lines() if not _is_blank(each)), _ROWS_ABOVE_HEADER):
        header = columns.header(line.cells[: limits.MOST_COLUMNS])
        if not columns.lacking(header):
            return line, header
        if len(header.places) > len(best[1].places) or not best[0].number:
            best = line, header
    return best


def _was_split(cells: list[str], header: list[str]) -> bool:
    """By a separator within a cell. Empty cells may hide that, but the space after it stays."""
    if len(cells) <= len(header):
        return False
    spaced = [any(cell[:1] == " " and cell.strip() for cell in row) for row in (cells, header)]
    return bool("".join(cells[len(header) :]).strip()) or spaced == [True, False]


def _is_blank(line: Line) -> bool:
    return not line.fault and not "".join(line.cells).strip(" \t\n\xa0\0\x1a\ufeff")


def _text(cell: str) -> str:
    text = unguarded(cell.strip())
    if "\n" in text:
        return "\n".join(filter(None, map(one_line, text.split("\n"))))
    return "" if _NOTHING.fullmatch(text) else one_line(text)
