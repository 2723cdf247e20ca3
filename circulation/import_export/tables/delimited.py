"""Reads CSV and TSV, in any encoding and with any common separator."""

import csv
import io
import re
from collections import deque
from collections.abc import Iterator

from circulation.import_export import charsets, limits
from circulation.import_export.report import WHOLE_FILE, ImportReport
from circulation.import_export.source import Progress, SourceFile
from circulation.import_export.tables.grid import Grid, GridRow

_SEPARATORS = ",;\t|"
_HINT = re.compile(r'"?sep=(.)"?[,;\t]*\s*', re.IGNORECASE)
# What "surrogateescape" leaves of a byte that does not decode.
_UNDECODED = re.compile("[\udc80-\udcff]")
_TOO_LONG = f"The row is longer than {limits.LONGEST_ROW:,} characters."


def delimited_grids(source: SourceFile, given: str | None, report: ImportReport) -> list[Grid]:
    """Returns a grid for each possible separator. The one that shows a header is right."""
    encoding = charsets.marked_encoding(source.head) or _encoding(source, given, report)
    hint = _HINT.fullmatch(next(_lines(source, encoding, None), ""))
    separators = hint[1] if hint and hint[1] not in '"\r' else _SEPARATORS
    return [_DelimitedGrid(source, encoding, separator) for separator in separators]


def _encoding(source: SourceFile, given: str | None, report: ImportReport) -> str:
    if given:
        return charsets.known_encoding(given)
    found = charsets.detect(source.chunks())
    if found is None:
        raise source.refusal("its encoding is not clear. Save it as UTF-8, or give --encoding")
    if found.sample:
        report.warnings.add(
            WHOLE_FILE,
            f"The file is not UTF-8, and was read as {found.name}: {found.sample}. "
            "If those words are wrong, import it again with --encoding.",
        )
    return found.name


class _DelimitedGrid:
    """Reads a text file's rows with one encoding and one separator."""

    name = ""

    def __init__(self, source: SourceFile, encoding: str, separator: str) -> None:
        self._source, self._encoding, self._separator = source, encoding, separator
        parting = re.escape(separator)
        self._loose_cell = re.compile(rf'(?: *"((?:[^"]|"")*+)" *|([^{parting}]*)){parting}')

    def lines(self, progress: Progress | None = None) -> Iterator[GridRow]:
        lines = _lines(self._source, self._encoding, progress)
        again: deque[str] = deque()
        number = 0
        while text := again.popleft() if again else next(lines, ""):
            number += 1
            if len(text) > limits.LONGEST_ROW:
                yield GridRow(number, [], _TOO_LONG)
                continue
            cells = self._quoted(text, again, lines) if '"' in text else self._plain(text)
            if cells is None:
                yield GridRow(number, [], "A quotation mark opens a cell and does not close it.")
            elif not all(map(str.isascii, cells)) and any(map(_UNDECODED.search, cells)):
                yield GridRow(
                    number, [], f"The row is not {self._encoding}, as the rest of the file is."
                )
            else:
                yield GridRow(number, cells)

    def _plain(self, text: str) -> list[str]:
        return text.removesuffix("\n").split(self._separator)

    def _quoted(self, first: str, again: deque[str], lines: Iterator[str]) -> list[str] | None:
        """Reads a row with quoted cells, which may run over several lines.

        If a quotation mark is never closed, those lines are read again as rows.
        """
        taken: list[str] = []

        def following() -> Iterator[str]:
            yield first
            length = len(first)
            while text := again.popleft() if again else next(lines, ""):
                taken.append(text)
                if (length := length + len(text)) > limits.LONGEST_ROW:
                    return
                yield text

        rows = csv.reader(
            following(), delimiter=self._separator, strict=True, skipinitialspace=True
        )
        try:
            return next(rows)
        except csv.Error:
            again.extendleft(reversed(taken))
        if taken or first.count('"') % 2:
            return None
        # Quotation marks that were not doubled, as in: "Weird Al" Yankovic
        cells = self._loose_cell.findall(first.removesuffix("\n") + self._separator)
        return [inner.replace('""', '"') or literal for inner, literal in cells]


def _lines(source: SourceFile, encoding: str, progress: Progress | None) -> Iterator[str]:
    """Yields the file's lines, keeping only the start of one that is too long."""
    errors = "replace" if encoding.startswith(("utf-16", "utf-32")) else "surrogateescape"
    with source.open() as file, io.TextIOWrapper(file, encoding, errors) as text:
        count = 0
        try:
            while line := text.readline(limits.LONGEST_ROW + 1):
                if progress and (count := count + 1) % 100 == 0:
                    progress(file.tell() / source.size)
                yield line
                while line and not line.endswith("\n"):
                    line = text.readline(limits.LONGEST_ROW)
        except UnicodeError:
            raise source.refusal(f"it is not {encoding}") from None
