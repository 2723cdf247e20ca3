"""`report`."""

from __future__ import annotations

import io
import sys
from datetime import date
from typing import TYPE_CHECKING, Annotated, Any

import typer

from kiosk.cli import first_admin, sheets
from kiosk.cli.options import At, Data, Json, as_operator, commands, installation
from kiosk.cli.output import answer

if TYPE_CHECKING:
    from circulation.operations.declaration import Operation

app = commands()
app.add_typer(sheets.app)
app.add_typer(first_admin.app)

_DASHBOARD = "dashboard"
# For each field of an operation, how the command takes it.
_GIVEN_AS = {"item": "ITEM", "first_day": "--from", "last_day": "--to"}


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
    from circulation.errors import LendpointError, WrongCallError
    from circulation.operations.reports import GetDashboard
    from circulation.refusals import Code, Refusal
    from circulation.reports import writing
    from circulation.reports.definitions import REPORTS
    from kiosk.cli import report_tables
    from kiosk.cli.account import refusal_text

    known = {each.name: each.title for each in REPORTS.values()}
    known[_DASHBOARD] = "Loans by day, by hour and by class"
    if name is None:
        answer(in_json, list(known), "\n".join(f"{k:15}{title}" for k, title in known.items()))
        return
    if name not in known:
        raise WrongCallError(f"There is no such report. Choose from: {', '.join(known)}.")
    if in_json and (in_csv or excel):
        raise WrongCallError("Choose either JSON or CSV.")
    given = {"item": item, "first_day": _day("--from", first), "last_day": _day("--to", last)}
    request = _request(name, GetDashboard if name == _DASHBOARD else REPORTS[name].operation, given)
    zone = installation(data).settings.library.zone
    if isinstance(sys.stdout, io.TextIOWrapper) and (in_csv or excel):
        sys.stdout.reconfigure(encoding="utf-8", newline="")
    with as_operator(data, at) as backend:

        def call(request: Operation[Any], /) -> Any:
            got = backend.call(request)
            if isinstance(got, Refusal):
                wrong = WrongCallError if got.code is Code.INVALID else LendpointError
                raise wrong(_in_our_words(got.detail) or refusal_text(got))
            return got

        if name == _DASHBOARD:
            rows = writing.dashboard(call(request))
        else:
            rows = writing.whole(call, REPORTS[name], request, zone)
        if in_json:
            rows.write_json(sys.stdout)
        elif in_csv or excel:
            sys.stdout.write("\ufeff" if excel else "")
            rows.write_csv(sys.stdout)
        elif name == _DASHBOARD:
            report_tables.show(writing.DASHBOARD_COLUMNS, rows.rows, "")
        else:
            report_tables.show(REPORTS[name].columns, rows.rows, REPORTS[name].nothing)
    sys.stdout.flush()


def _day(option: str, text: str | None) -> date | None:
    from circulation.errors import WrongCallError

    try:
        return None if text is None else date.fromisoformat(text)
    except ValueError:
        raise WrongCallError(f"{option}: should be a date such as 2027-03-01") from None


def _request(name: str, operation: type[Any], given: dict[str, Any]) -> Any:
    from dataclasses import fields

    from circulation.errors import WrongCallError

    takes = {each.name for each in fields(operation)}
    given = {key: value for key, value in given.items() if value is not None}
    if spare := [_GIVEN_AS[key] for key in given if key not in takes]:
        raise WrongCallError(f"The report {name} takes no {spare[0]}.")
    if "item" in takes - set(given):
        raise WrongCallError(f"Give the copy's barcode: lendpoint report {name} ITEM")
    return operation(**given)


def _in_our_words(detail: str) -> str:
    return detail.replace("first_day", "--from").replace("last_day", "--to")
