"""Defines each report's operation and columns, for both the desk and `lendpoint report`."""

from dataclasses import dataclass, fields
from enum import StrEnum, auto
from typing import Any

from circulation.operations import reports as operations
from circulation.operations.declaration import Listing


class ColumnKind(StrEnum):
    """The kind of value in a column, which decides how it is shown."""

    TEXT = auto()
    #: One of the words in `circulation.terms`.
    TERM = auto()
    NUMBER = auto()
    #: In the currency's minor unit.
    MONEY = auto()
    DATE = auto()
    MOMENT = auto()


@dataclass(frozen=True)
class ReportColumn:
    """One column of a report."""

    #: Its name in CSV and JSON.
    key: str
    heading: str
    kind: ColumnKind = ColumnKind.TEXT
    #: The row's field, where that has another name.
    field: str = ""
    #: False for what only CSV and JSON have room for.
    on_screen: bool = True

    def value(self, row: object) -> Any:
        """Gives this column's value in a row. It may be None, whatever its kind."""
        value = getattr(row, self.field or self.key)
        return "; ".join(value) if isinstance(value, tuple) else value


@dataclass(frozen=True)
class ReportDefinition:
    """A report: the operation that gives its rows, and the columns to show."""

    #: As in `lendpoint report NAME`.
    name: str
    title: str
    #: One sentence about what it lists.
    about: str
    operation: type[Listing[Any]]
    columns: tuple[ReportColumn, ...]
    #: What to say when it has no rows.
    nothing: str

    @property
    def parameters(self) -> tuple[str, ...]:
        """Gives the names that its operation takes besides a page, such as `item`."""
        return tuple(each.name for each in fields(self.operation) if not each.kw_only)


_TITLE, _BARCODE = ReportColumn("title", "Title"), ReportColumn("barcode", "Barcode")
_MEMBER = ReportColumn("name", "Member"), ReportColumn("card", "Card")
_CLASS = ReportColumn("class", "Class", field="member_class", on_screen=False)
_LENT, _DUE = (
    ReportColumn("lent", "Lent", ColumnKind.DATE, "lent_on"),
    ReportColumn("due", "Due", ColumnKind.DATE),
)
_STATUS, _SINCE = (
    ReportColumn("status", "Status", ColumnKind.TERM),
    ReportColumn("since", "Since", ColumnKind.DATE),
)
_REASON, _AMOUNT = (
    ReportColumn("reason", "Reason", ColumnKind.TERM),
    ReportColumn("amount", "Amount", ColumnKind.MONEY),
)

_ALL = (
    ReportDefinition(
        "overdue",
        "Overdue",
        "Longest overdue first, then by the borrower's name.",
        operations.ListOverdue,
        (
            ReportColumn("overdue_by", "Days late", ColumnKind.NUMBER),
            _DUE,
            *_MEMBER,
            _BARCODE,
            _TITLE,
            ReportColumn("lent", "Lent", ColumnKind.DATE, "lent_on", on_screen=False),
            ReportColumn("accrued", "Accrued", ColumnKind.MONEY, on_screen=False),
            _CLASS,
            ReportColumn("email", "E-mail", on_screen=False),
            ReportColumn("phone", "Phone", on_screen=False),
        ),
        "Nothing is overdue.",
    ),
    ReportDefinition(
        "popular",
        "Popular titles",
        "The titles most often lent.",
        operations.ListPopular,
        (
            ReportColumn("rank", "Rank", ColumnKind.NUMBER),
            _TITLE,
            ReportColumn("authors", "Authors"),
            ReportColumn("loans", "Loans", ColumnKind.NUMBER),
            ReportColumn("copies", "Copies", ColumnKind.NUMBER),
            ReportColumn("holds", "Holds", ColumnKind.NUMBER),
        ),
        "Nothing was lent.",
    ),
    ReportDefinition(
        "lost",
        "Lost and missing",
        "Lost and missing copies, the latest first.",
        operations.ListLost,
        (
            _SINCE,
            _STATUS,
            _BARCODE,
            _TITLE,
            ReportColumn("value", "Value", ColumnKind.MONEY),
            *_MEMBER,
            ReportColumn("location", "Location", on_screen=False),
            ReportColumn("call_number", "Call number", on_screen=False),
        ),
        "No copy is lost or missing.",
    ),
    ReportDefinition(
        "last-borrower",
        "Last borrower",
        "A copy's loans, the last borrower first.",
        operations.ListBorrowers,
        (
            *_MEMBER,
            _LENT,
            _DUE,
            ReportColumn("returned", "Ended", ColumnKind.DATE, "closed_on"),
            ReportColumn("ending", "How", ColumnKind.TERM),
            ReportColumn("barcode", "Barcode", on_screen=False),
            ReportColumn("title", "Title", on_screen=False),
            _CLASS,
        ),
        "This copy has never been lent.",
    ),
    ReportDefinition(
        "stock",
        "Stock by status",
        "How many copies have each status, and the sum of their prices.",
        operations.ListStock,
        (
            _STATUS,
            ReportColumn("copies", "Copies", ColumnKind.NUMBER),
            ReportColumn("value", "Value", ColumnKind.MONEY),
        ),
        "There are no copies.",
    ),
    ReportDefinition(
        "fines",
        "Open fines",
        "Fines that are charged and not cleared, the newest first.",
        operations.ListOpenFines,
        (
            ReportColumn("charged", "Charged", ColumnKind.DATE, "charged_on"),
            *_MEMBER,
            _REASON,
            _TITLE,
            _AMOUNT,
            ReportColumn("outstanding", "Outstanding", ColumnKind.MONEY),
            ReportColumn("pay_by", "Pay by", ColumnKind.DATE),
            ReportColumn("paid", "Paid", ColumnKind.MONEY, on_screen=False),
            ReportColumn("waived", "Waived", ColumnKind.MONEY, on_screen=False),
            ReportColumn("barcode", "Barcode", on_screen=False),
            ReportColumn("fine", "Fine", ColumnKind.NUMBER, "id", on_screen=False),
        ),
        "No fine is open.",
    ),
    ReportDefinition(
        "payments",
        "Payments and waivers",
        "Payments and waivers, the newest first.",
        operations.ListSettlements,
        (
            ReportColumn("at", "When", ColumnKind.MOMENT, "settled_at"),
            ReportColumn("kind", "Kind", ColumnKind.TERM),
            _AMOUNT,
            *_MEMBER,
            _REASON,
            ReportColumn("by", "By", field="settled_by"),
            ReportColumn("note", "Note", on_screen=False),
            ReportColumn("fine", "Fine", ColumnKind.NUMBER, "fine_id", on_screen=False),
        ),
        "Nothing was paid or waived.",
    ),
    ReportDefinition(
        "suppliers",
        "With suppliers and binders",
        "Copies in repair, by binder, and in processing, by supplier.",
        operations.ListAway,
        (
            ReportColumn("firm", "Firm"),
            _STATUS,
            _BARCODE,
            _TITLE,
            _SINCE,
            ReportColumn("days", "Days", ColumnKind.NUMBER),
        ),
        "Nothing is with a supplier or a binder.",
    ),
)
REPORTS = {report.name: report for report in _ALL}
