"""Exports copies, members and loans, a page at a time."""

import csv
import json
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from datetime import date
from itertools import chain, islice
from typing import Protocol, TextIO, TypeVar

from circulation.import_export.calling import LibraryCall, ask, policy_of
from circulation.import_export.formulas import guarded
from circulation.operations.declaration import Operation
from circulation.operations.transfer import ExportCopies, ExportLoans, ExportMembers


class _ExportedRow(Protocol):
    """Is any exported row. Its id says where the next page starts."""

    @property
    def id(self) -> int: ...


_Row = TypeVar("_Row", bound=_ExportedRow)


@dataclass(frozen=True)
class Export:
    """Writes rows as JSON or CSV. JSON has the main columns, and CSV has the further ones too."""

    main: tuple[str, ...]
    further: tuple[str, ...]
    rows: Iterable[tuple[object, ...]]

    def write_csv(self, out: TextIO) -> None:
        writer = csv.writer(out)
        writer.writerow(self.main + self.further)
        writer.writerows(map(_cell, row) for row in self.rows)

    def write_json(self, out: TextIO) -> None:
        out.write("[")
        for number, row in enumerate(self.rows):
            record = json.dumps(dict(zip(self.main, row, strict=False)), default=date.isoformat)
            out.write(f",\n{record}" if number else record)
        out.write("]\n")


def copies(call: LibraryCall) -> Export:
    currency = policy_of(call).currency

    def money(amount: int | None) -> str | None:
        return None if amount is None else currency.decimal(amount)

    further = (
        *("author", "isbn", "subjects", "price", "loan_days", "replacement_charge", "call_number"),
        *("location", "medium", "owner", "lent_from", "acquired", "editor", "edition"),
        *("publisher", "published", "kind", "classification", "record"),
    )
    rows = (
        (
            *(c.barcode, c.title, c.status, c.authors, c.isbns, c.subjects, money(c.price)),
            *(c.loan_days, money(c.replacement_charge), c.call_number, c.location, c.medium),
            *(c.owner, c.lent_from, c.acquired, c.editors, c.edition, c.publisher, c.published),
            *(c.kind, c.classification, c.record),
        )
        for c in _paged(call, ExportCopies)
    )
    return Export(("barcode", "title", "status"), further, rows)


def members(call: LibraryCall) -> Export:
    further = (
        *("registered", "phone", "address", "postcode", "city", "other_id", "sex", "department"),
        *("born", "loan_limit", "left_on"),
    )
    rows = (
        (m.card, m.name, m.member_class, m.email, m.expires, *(getattr(m, n) for n in further))
        for m in _paged(call, ExportMembers)
    )
    return Export(("card", "name", "class", "email", "expires"), further, rows)


def loans(call: LibraryCall) -> Export:
    main, further = ("card", "barcode", "lent", "due", "returned"), ("title", "renewals", "ending")
    rows = (tuple(getattr(loan, n) for n in main + further) for loan in _paged(call, ExportLoans))
    return Export(main, further, rows)


def _paged(call: LibraryCall, page: Callable[[int], Operation[tuple[_Row, ...]]]) -> Iterator[_Row]:
    def every_row() -> Iterator[_Row]:
        after = 0
        while rows := ask(call, page(after)):
            yield from rows
            after = rows[-1].id

    # The first page is fetched now, so that a refusal comes before any output.
    rest = every_row()
    return chain(list(islice(rest, 1)), rest)


def _cell(value: object) -> str:
    if value is None:
        return ""
    return guarded("; ".join(value) if isinstance(value, tuple) else str(value))
