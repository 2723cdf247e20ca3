"""Turns a table with a row for each copy into entries."""

import re
from collections.abc import Iterator

from circulation.import_export import values
from circulation.import_export.marc import isbd
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import ImportReport
from circulation.import_export.source import Progress, SourceFile
from circulation.import_export.tables.table import (
    ImportRow,
    ImportTable,
    KnownColumns,
    SkippedRowError,
    at_most,
    identifier,
    open_table,
    whole_number,
)
from circulation.import_export.values import BadValueError, status_called
from circulation.money import Currency
from circulation.operations.fields import LONGEST_HEADING, LONGEST_PARAGRAPH
from circulation.operations.titles import LONGEST_LIST
from circulation.operations.transfer import FROM_TABLE, SUBDIVISION, CopyEntry, TitleEntry
from circulation.terms import CopyStatus, TitleKind
from circulation.text.folding import fold

_NAMES = {
    "barcode": "item barcode, copy barcode, barcode number, barcodes, code barres, code-barre,"
    "código de barras, Strichcode, item number, item id, copy id, accession number",
    "title": "book title, item title, titles, titre, título, Titel, titolo, book",
    "subtitle": "",
    "author": "authors, author name, creator, writer, auteur, autor, autore, Verfasser",
    "editor": "editors",
    "isbn": "ISBNs, ISBN number, EAN",
    "subjects": "subject, subject headings, topics, topic, keywords, genre, sujets, materias",
    "price": "cost, purchase price, list price, prix, precio, Preis, prezzo",
    "replacement_charge": "replacement price, replacement cost, replacement",
    "loan_days": "loan period, loan period days, loan length, lending days, days",
    "status": "item status, copy status",
    "call_number": "item call number, shelfmark, shelf number, class mark, cote, signatura",
    "location": "shelf location, shelving location, shelf",
    "medium": "format, item type, itype, material",
    "owner": "home branch, home library, owning library, department, branch, library",
    "lent_from": "holding branch, current library",
    "acquired": "date acquired, acquisition date, date accessioned",
    "edition": "edition statement",
    "publisher": "publisher code",
    "published": "year, publication year, publication date, year published, copyright date",
    "description": "",
    "annotation": "summary, abstract",
    "classification": "Dewey, DDC",
    "kind": "",
    "record": "biblionumber, record id, bib id",
}


def table_entries(
    source: SourceFile,
    options: ImportOptions,
    currency: Currency,
    report: ImportReport,
    progress: Progress | None,
) -> Iterator[TitleEntry]:
    repeatable = frozenset({"author", "editor", "isbn", "subjects"})
    columns = KnownColumns(_NAMES, (("barcode",), ("title",)), repeatable)
    with open_table(source, columns, options, report) as table:
        for where, cells in table.rows(progress):
            row = ImportRow(where, cells)
            try:
                entry = _entry(row, _copy(row, table, currency))
            except SkippedRowError as error:
                report.skipped.add(where, str(error))
            else:
                row.report_warnings(report)
                yield entry


def _copy(row: ImportRow, table: ImportTable, currency: Currency) -> CopyEntry:
    def amount(text: str) -> int:
        return table.amount(text, row.where, currency)

    return CopyEntry(
        row.required("barcode", identifier),
        row.optional("status", _status) or CopyStatus.AVAILABLE,
        location=row.line("location"),
        call_number=row.line("call_number"),
        medium=row.line("medium"),
        owner=row.line("owner"),
        lent_from=row.line("lent_from"),
        acquired=row.optional("acquired", lambda text: table.day(text, row.where)),
        price=row.optional("price", amount),
        replacement_charge=row.optional("replacement_charge", amount),
        loan_days=row.if_given("loan_days", whole_number(3650)),
    )


def _entry(row: ImportRow, copy: CopyEntry) -> TitleEntry:
    name = row.required("title", at_most(LONGEST_HEADING))
    if subtitle := row.line("subtitle"):
        name = values.shortened(f"{name.rstrip(' :')}: {subtitle}", LONGEST_HEADING)
    record = row.line("record")
    return TitleEntry(
        row.where,
        name,
        values.source_key(FROM_TABLE + record, fold(name)) if record else "",
        kind=row.optional("kind", _kind),
        authors=row.several("author"),
        editors=row.several("editor"),
        edition=row.line("edition"),
        publisher=row.line("publisher"),
        published=row.line("published"),
        description=row.paragraph("description", LONGEST_PARAGRAPH),
        annotation=row.paragraph("annotation", LONGEST_PARAGRAPH),
        classification=row.line("classification"),
        isbns=_isbns(row),
        subjects=tuple(filter(None, map(_subject, row.several("subjects")))),
        copies=(copy,),
    )


def _isbns(row: ImportRow) -> tuple[str, ...]:
    found: list[str] = []

    def add(_cell: str) -> None:
        texts = row.several("isbn")
        # A spreadsheet drops an ISBN's leading zeros. The check digit vouches for the mending.
        each = [values.isbns(t.zfill(10) if t.isdigit() and len(t) > 7 else t) for t in texts]
        found.extend(number for numbers in each for number in numbers if number)
        for text, numbers in zip(texts, each, strict=True):
            if not numbers or None in numbers:
                values.must_not_be_rounded(text)
                raise BadValueError("holds what is not a valid ISBN")

    row.optional("isbn", add)
    return tuple(dict.fromkeys(found))[:LONGEST_LIST]


def _subject(text: str) -> str:
    parts = map(isbd.bare, re.split(r"--| [—–>] ", values.narrow(text)))
    return values.shortened(SUBDIVISION.join(filter(None, parts)))


def _status(text: str) -> CopyStatus:
    if status := status_called(text):
        return status
    raise BadValueError("is not a known status, so a new copy is available")


def _kind(text: str) -> TitleKind:
    try:
        return TitleKind(text.lower())
    except ValueError:
        raise BadValueError(f"should be one of {', '.join(TitleKind)}") from None
