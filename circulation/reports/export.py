"""Turns a whole report, or the dashboard, into rows to export as CSV or JSON."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import datetime, timedelta, tzinfo
from itertools import chain, count
from typing import Any

from circulation.import_export.calling import LibraryCall, ask, policy_of
from circulation.import_export.export import Export
from circulation.money import Currency
from circulation.operations.declaration import Listing
from circulation.operations.reports import Dashboard
from circulation.reports.definitions import ColumnKind, ReportColumn, ReportDefinition

_A_PAGE = 1000
DASHBOARD_COLUMNS = (
    ReportColumn("by", "By"),
    ReportColumn("group", ""),
    ReportColumn("loans", "Loans", ColumnKind.NUMBER),
)


def export_report(
    call: LibraryCall, report: ReportDefinition, request: Listing[Any], zone: tzinfo
) -> Export:
    """Reads a report a page at a time. Raises LendpointError for a refusal, before any row."""
    currency = policy_of(call).currency
    pages = _pages(call, request)
    rows = chain(next(pages), chain.from_iterable(pages))
    cells = (tuple(_cell(column, row, currency, zone) for column in report.columns) for row in rows)
    return Export(tuple(column.key for column in report.columns), (), cells)


def export_dashboard(figures: Dashboard) -> Export:
    """Gives the charts as rows. Each of the four ways of counting adds up to all the loans."""
    days = (figures.first_day + timedelta(n) for n in count())
    rows = [
        *(("day", day, loans) for day, loans in zip(days, figures.by_day, strict=False)),
        *(("hour", f"{hour:02}:00", loans) for hour, loans in enumerate(figures.by_hour)),
        *(("class", name, loans) for name, loans in figures.by_class),
        ("service", "self-service", figures.self_service),
        ("service", "staff", figures.loans - figures.self_service),
    ]
    return Export(tuple(column.key for column in DASHBOARD_COLUMNS), (), rows)


def _pages(call: LibraryCall, request: Listing[Any]) -> Iterator[tuple[object, ...]]:
    for start in count(0, _A_PAGE):
        page = ask(call, replace(request, start=start, limit=_A_PAGE))
        yield page
        if len(page) < _A_PAGE:
            return


def _cell(column: ReportColumn, row: object, currency: Currency, zone: tzinfo) -> object:
    value = column.value(row)
    if value is None or (column.key == "card" and not value):  # as in the exports
        return None
    if isinstance(value, datetime):
        return value.astimezone(zone).isoformat(timespec="seconds")
    return currency.decimal(value) if column.kind is ColumnKind.MONEY else value
