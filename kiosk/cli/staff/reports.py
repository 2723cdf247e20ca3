"""`report` writes a report as a table for a terminal, as CSV or as JSON."""

import io
import sys
from collections.abc import Iterable, Sequence
from dataclasses import fields
from datetime import date
from itertools import chain, islice
from typing import Annotated, Any

import typer
from rich.cells import cell_len, set_cell_size

from circulation.errors import LendpointError, WrongCallError
from circulation.operations.declaration import Operation
from circulation.operations.reports import GetDashboard
from circulation.refusals import Code, Refusal
from circulation.reports import export
from circulation.reports.definitions import REPORTS, ColumnKind, ReportColumn
from circulation.text.refusal_wording import refusal_text
from kiosk.cli.options import At, Data, Json, as_operator, command_group, load_installation
from kiosk.cli.output import answer, say

app = command_group()

_DASHBOARD = "dashboard"
# The command's name for each field of a report's operation.
_OPTION_NAMES = {"item": "ITEM", "first_day": "--from", "last_day": "--to"}
_MAX_CELL_WIDTH = 40
# Columns are as wide as this many rows need, so that a long report starts at once.
_ROWS_MEASURED = 1000


@app.command()
def report(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="Without it, they are all listed.")
    ] = None,
    item: Annotated[
        str | None, typer.Argument(metavar="[ITEM]", help="For last-borrower: the copy's barcode.")
    ] = None,
    first: Annotated[
        str | None, typer.Option("--from", metavar="DATE", help="The first day to count.")
    ] = None,
    last: Annotated[
        str | None, typer.Option("--to", metavar="DATE", help="The last day to count.")
    ] = None,
    in_csv: Annotated[
        bool, typer.Option("--csv", help="Answer in CSV, with every column.")
    ] = False,
    excel: Annotated[
        bool, typer.Option("--excel", help="As --csv, with the mark that Excel needs for UTF-8.")
    ] = False,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Overdue loans, popular titles, lost copies, last borrower, stock, fines and more."""
    known = {each.name: each.title for each in REPORTS.values()}
    known[_DASHBOARD] = "Loans by day, by hour and by class"
    if name is None:
        answer(in_json, list(known), "\n".join(f"{k:15}{title}" for k, title in known.items()))
        return
    if name not in known:
        raise WrongCallError(f"There is no such report. Choose from: {', '.join(known)}.")
    if in_json and (in_csv or excel):
        raise WrongCallError("Choose either JSON or CSV.")
    given = {
        "item": item,
        "first_day": _parse_day("--from", first),
        "last_day": _parse_day("--to", last),
    }
    request = _request(name, GetDashboard if name == _DASHBOARD else REPORTS[name].operation, given)
    zone = load_installation(data).settings.library.zone
    if isinstance(sys.stdout, io.TextIOWrapper) and (in_csv or excel):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    with as_operator(data, at) as backend:

        def call(request: Operation[Any], /) -> Any:
            got = backend.call(request)
            if isinstance(got, Refusal):
                wrong = WrongCallError if got.code is Code.INVALID else LendpointError
                raise wrong(_with_option_names(got.detail) or refusal_text(got))
            return got

        if name == _DASHBOARD:
            rows = export.export_dashboard(call(request))
        else:
            rows = export.export_report(call, REPORTS[name], request, zone)
        if in_json:
            rows.write_json(sys.stdout)
        elif in_csv or excel:
            sys.stdout.write("\ufeff" if excel else "")
            rows.write_csv(sys.stdout)
        elif name == _DASHBOARD:
            _show_table(export.DASHBOARD_COLUMNS, rows.rows, "")
        else:
            _show_table(REPORTS[name].columns, rows.rows, REPORTS[name].nothing)
    sys.stdout.flush()


def _parse_day(option: str, text: str | None) -> date | None:
    try:
        return None if text is None else date.fromisoformat(text)
    except ValueError:
        raise WrongCallError(f"{option}: should be a date such as 2027-03-01") from None


def _request(name: str, operation: type[Any], given: dict[str, Any]) -> Any:
    takes = {each.name for each in fields(operation)}
    given = {key: value for key, value in given.items() if value is not None}
    if spare := [_OPTION_NAMES[key] for key in given if key not in takes]:
        raise WrongCallError(f"The report {name} takes no {spare[0]}.")
    if "item" in takes - set(given):
        raise WrongCallError(f"Give the copy's barcode: lendpoint report {name} ITEM")
    return operation(**given)


def _with_option_names(detail: str) -> str:
    """Replaces the names of an operation's fields with those of the command's options."""
    return detail.replace("first_day", "--from").replace("last_day", "--to")


def _show_table(
    columns: Sequence[ReportColumn], rows: Iterable[Sequence[object]], nothing: str
) -> None:
    shown = [column for column in columns if column.on_screen]
    lines = (
        [
            _cell_text(column, cell)
            for column, cell in zip(columns, row, strict=True)
            if column.on_screen
        ]
        for row in rows
    )
    first = [[column.heading for column in shown], *islice(lines, _ROWS_MEASURED)]
    if len(first) == 1:
        say(nothing)
        return
    widths = [max(map(cell_len, cells)) for cells in zip(*first, strict=True)]
    for cells in chain(first, lines):
        say("  ".join(map(_padded, shown, cells, widths)).rstrip())


def _cell_text(column: ReportColumn, cell: object) -> str:
    text = "" if cell is None else " ".join(str(cell).split())
    if column.kind is ColumnKind.TERM:
        return text.replace("_", " ")
    if column.kind is ColumnKind.MOMENT:
        return text[:16].replace("T", " ")
    if cell_len(text) > _MAX_CELL_WIDTH and column.key not in ("barcode", "card"):
        return f"{set_cell_size(text, _MAX_CELL_WIDTH - 1)}…"
    return text


def _padded(column: ReportColumn, text: str, width: int) -> str:
    space = " " * (width - cell_len(text))
    return space + text if column.kind in (ColumnKind.NUMBER, ColumnKind.MONEY) else text + space
