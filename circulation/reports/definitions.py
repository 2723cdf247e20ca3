"""Every report. The desk and `lendpoint report` both draw on this one table."""

from dataclasses import dataclass, fields
from enum import StrEnum, auto
from typing import Any

from circulation.operations import reports as operations
from circulation.operations.declaration import Listing


class Kind(StrEnum):
    TEXT = auto()
    #: One of the words in `circulation.terms`.
    TERM = auto()
    NUMBER = auto()
    #: In the currency's minor unit.
    MONEY = auto()
    DATE = auto()
    MOMENT = auto()


@dataclass(frozen=True)
class Column:
    #: Its name in CSV and JSON.
    key: str
    heading: str
    kind: Kind = Kind.TEXT
    #: The row's field, where that has another name.
    field: str = ""
    #: False for what only CSV and JSON have room for.
    on_screen: bool = True

    def value(self, row: object) -> Any:
        """Of any kind, it may be None."""
        value = getattr(row, self.field or self.key)
        return "; ".join(value) if isinstance(value, tuple) else value


@dataclass(frozen=True)
class Report:
    #: As in `lendpoint report NAME`.
    name: str
    title: str
    #: One sentence about what it lists.
    about: str
    operation: type[Listing[Any]]
    columns: tuple[Column, ...]
    #: What to say when it has no rows.
    nothing: str

    @property
    def parameters(self) -> tuple[str, ...]:
        """What its operation takes besides a page: `item`, or `first_day` and `last_day`."""
        return tuple(each.name for each in fields(self.operation) if not each.kw_only)


_TITLE, _BARCODE = Column("title", "Title"), Column("barcode", "Barcode")
_MEMBER = Column("name", "Member"), Column("card", "Card")
_CLASS = Column("class", "Class", field="member_class", on_screen=False)
_LENT, _DUE = Column("lent", "Lent", Kind.DATE, "lent_on"), Column("due", "Due", Kind.DATE)
_STATUS, _SINCE = Column("status", "Status", Kind.TERM), Column("since", "Since", Kind.DATE)
_REASON, _AMOUNT = Column("reason", "Reason", Kind.TERM), Column("amount", "Amount", Kind.MONEY)

_ALL = (
    Report(
        "overdue",
        "Overdue",
        "Longest overdue first, then by the borrower's name.",
        operations.ListOverdue,
        (
            Column("overdue_by", "Days late", Kind.NUMBER),
            _DUE,
            *_MEMBER,
            _BARCODE,
            _TITLE,
            Column("lent", "Lent", Kind.DATE, "lent_on", on_screen=False),
            Column("accrued", "Accrued", Kind.MONEY, on_screen=False),
            _CLASS,
            Column("email", "E-mail", on_screen=False),
            Column("phone", "Phone", on_screen=False),
        ),
        "Nothing is overdue.",
    ),
    Report(
        "popular",
        "Popular titles",
        "The titles most often lent.",
        operations.ListPopular,
        (
            Column("rank", "Rank", Kind.NUMBER),
            _TITLE,
            Column("authors", "Authors"),
            Column("loans", "Loans", Kind.NUMBER),
            Column("copies", "Copies", Kind.NUMBER),
            Column("holds", "Holds", Kind.NUMBER),
        ),
        "Nothing was lent.",
    ),
    Report(
        "lost",
        "Lost and missing",
        "Lost and missing copies, the latest first.",
        operations.ListLost,
        (
            _SINCE,
            _STATUS,
            _BARCODE,
            _TITLE,
            Column("value", "Value", Kind.MONEY),
            *_MEMBER,
            Column("location", "Location", on_screen=False),
            Column("call_number", "Call number", on_screen=False),
        ),
        "No copy is lost or missing.",
    ),
    Report(
        "last-borrower",
        "Last borrower",
        "A copy's loans, the last borrower first.",
        operations.ListBorrowers,
        (
            *_MEMBER,
            _LENT,
            _DUE,
            Column("returned", "Ended", Kind.DATE, "closed_on"),
            Column("ending", "How", Kind.TERM),
            Column("barcode", "Barcode", on_screen=False),
            Column("title", "Title", on_screen=False),
            _CLASS,
        ),
        "This copy has never been lent.",
    ),
    Report(
        "stock",
        "Stock by status",
        "How many copies have each status, and the sum of their prices.",
        operations.ListStock,
        (_STATUS, Column("copies", "Copies", Kind.NUMBER), Column("value", "Value", Kind.MONEY)),
        "There are no copies.",
    ),
    Report(
        "fines",
        "Open fines",
        "Fines that are charged and not cleared, the newest first.",
        operations.ListOpenFines,
        (
            Column("charged", "Charged", Kind.DATE, "charged_on"),
            *_MEMBER,
            _REASON,
            _TITLE,
            _AMOUNT,
            Column("outstanding", "Outstanding", Kind.MONEY),
            Column("pay_by", "Pay by", Kind.DATE),
            Column("paid", "Paid", Kind.MONEY, on_screen=False),
            Column("waived", "Waived", Kind.MONEY, on_screen=False),
            Column("barcode", "Barcode", on_screen=False),
            Column("fine", "Fine", Kind.NUMBER, "id", on_screen=False),
        ),
        "No fine is open.",
    ),
    Report(
        "payments",
        "Payments and waivers",
        "Payments and waivers, the newest first.",
        operations.ListSettlements,
        (
            Column("at", "When", Kind.MOMENT, "settled_at"),
            Column("kind", "Kind", Kind.TERM),
            _AMOUNT,
            *_MEMBER,
            _REASON,
            Column("by", "By", field="settled_by"),
            Column("note", "Note", on_screen=False),
            Column("fine", "Fine", Kind.NUMBER, "fine_id", on_screen=False),
        ),
        "Nothing was paid or waived.",
    ),
    Report(
        "suppliers",
        "With suppliers and binders",
        "Copies in repair, by binder, and in processing, by supplier.",
        operations.ListAway,
        (
            Column("firm", "Firm"),
            _STATUS,
            _BARCODE,
            _TITLE,
            _SINCE,
            Column("days", "Days", Kind.NUMBER),
        ),
        "Nothing is with a supplier or a binder.",
    ),
)
REPORTS = {report.name: report for report in _ALL}
