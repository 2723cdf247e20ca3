"""Reads XLSX, giving each cell as the text that a CSV file would hold."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from datetime import date, datetime
from typing import Any, BinaryIO

from defusedxml import DefusedXmlException
from openpyxl import load_workbook

from circulation.import_export import limits
from circulation.import_export.source import Progress, SourceFile
from circulation.import_export.tables.grid import Grid, GridRow

_ZEROS = re.compile(r"0{2,64}")
_ESCAPED = re.compile(r"_x00([01][0-9A-Fa-f])_")


@contextmanager
def sheet_grids(source: SourceFile, wanted: str | None) -> Iterator[list[Grid]]:
    with source.open() as file, warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about styles that it drops
        with closing(_opened(source, file)) as book:
            sheets = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            if wanted is not None:
                sheets = [s for s in book.worksheets if s.title.casefold() == wanted.casefold()]
                if not sheets:
                    names = ", ".join(sheet.title for sheet in book.worksheets)
                    raise source.refusal(f"it has no sheet called {wanted[:40]}, only {names}")
            yield [_SheetGrid(sheet) for sheet in sheets]


def _opened(source: SourceFile, file: BinaryIO) -> Any:
    try:
        with zipfile.ZipFile(file) as archive:
            why = _reason_to_refuse(archive.infolist())
        if not why:
            return load_workbook(file, read_only=True, data_only=True, keep_links=False)
    except Exception as error:  # openpyxl lets through whatever its parsers raise
        why = _cause(error)
    raise source.refusal(why)


def _reason_to_refuse(parts: list[zipfile.ZipInfo]) -> str:
    """Checks the archive by its stated sizes, since zipfile never unpacks more than those."""
    names = {part.filename for part in parts}
    if "content.xml" in names:
        return "it is an OpenDocument file. Save it as XLSX or CSV"
    if not any(name.startswith("xl/") and name.endswith(".xml") for name in names):
        return "it is a zip archive, not an XLSX workbook. Unpack it first"
    if sum(part.file_size for part in parts) > limits.LARGEST_UNPACKED_WORKBOOK:
        return f"it unpacks to more than {limits.size(limits.LARGEST_UNPACKED_WORKBOOK)}"
    for part in parts:
        name = part.filename.lower()
        ratio = part.file_size / max(part.compress_size, 1)
        if part.file_size > limits.LARGEST_RECORD and ratio > limits.HIGHEST_PACKING_RATIO:
            return f"a part of it unpacks to over {limits.HIGHEST_PACKING_RATIO} times its size"
        largest = (
            limits.LARGEST_SHARED_TEXT if "sharedstrings" in name else limits.LARGEST_OTHER_PART
        )
        if part.file_size > largest and not name.startswith(("xl/worksheets/", "xl/media/")):
            return f"a part of it unpacks to more than {limits.size(largest)}. Save it as CSV"
    return ""


def _cause(error: BaseException | None) -> str:
    while error:
        if isinstance(error, DefusedXmlException):
            return "it declares XML entities, which a workbook never needs"
        error = error.__cause__ or error.__context__
    return "it is a damaged workbook. Open it in a spreadsheet and save it again"


class _SheetGrid:
    """Reads the rows of one worksheet."""

    def __init__(self, sheet: Any) -> None:
        self.name: str = sheet.title
        self._sheet = sheet
        self._stated_rows = sheet.max_row or limits.MOST_SHEET_ROWS
        sheet.reset_dimensions()  # some programs state them too small, which would hide rows

    def lines(self, progress: Progress | None = None) -> Iterator[GridRow]:
        rows = self._sheet.iter_rows()
        for number in range(1, limits.MOST_SHEET_ROWS + 2):
            try:
                cells = [_text(cell) for cell in next(rows)[: limits.MOST_COLUMNS]]
            except StopIteration:
                return
            except Exception as error:  # as above
                yield GridRow(number, [], f"The rest of the sheet is unread: {_cause(error)}.")
                return
            if progress and number % 100 == 0:
                progress(min(number / self._stated_rows, 1))
            if sum(map(len, cells)) > limits.LONGEST_ROW:
                yield GridRow(
                    number, [], f"The row is longer than {limits.LONGEST_ROW:,} characters."
                )
            elif cells:
                yield GridRow(number, cells)
        yield GridRow(number, [], f"Rows past {limits.MOST_SHEET_ROWS:,} are unread.")


def _text(cell: Any) -> str:
    value = cell.value
    if isinstance(value, str):
        return _ESCAPED.sub(" ", value) if "_x" in value else value
    if isinstance(value, datetime):
        value = value.date()
    if isinstance(value, date):
        return value.isoformat()
    if isinstance(value, bool) or not isinstance(value, int | float):
        return "" if value is None else str(value)
    if value != int(value):
        # With a fourth place, 1.234 cannot be taken for a thousand and more.
        text = f"{value:.15g}"
        return f"{text}0" if text[-4:-3] == "." else text
    digits = str(int(value))
    # A spreadsheet keeps 15 digits, and only 6 of a long number that has been through CSV.
    if len(digits) > 15 or (len(digits) > 11 and len(digits.rstrip("0")) <= 6):
        return f"{value:.5E}"
    padded = _ZEROS.fullmatch(cell.number_format or "")
    return digits.zfill(len(padded[0])) if padded else digits
