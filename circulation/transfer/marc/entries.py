"""Turns the records of a MARC file into entries."""

from collections.abc import Iterator
from dataclasses import replace

from circulation.folding import fold
from circulation.money import Currency
from circulation.operations.fields import LONGEST_HEADING, LONGEST_LINE, LONGEST_PARAGRAPH
from circulation.operations.titles import LONGEST_LIST
from circulation.operations.transfer import LARGEST_BATCH, TitleEntry
from circulation.terms import TitleKind
from circulation.transfer import values
from circulation.transfer.charsets import known_encoding
from circulation.transfer.marc import description, isbd
from circulation.transfer.marc.binary import binary_records
from circulation.transfer.marc.copies import CopyReader
from circulation.transfer.marc.record import MarcRecord, subfield
from circulation.transfer.options import Options
from circulation.transfer.report import WHOLE_FILE, Report
from circulation.transfer.source import Format, Progress, Source
from circulation.transfer.values import one_line, quoted, shortened

_HOLDINGS = ("u", "v", "x", "y")


def marc_entries(
    source: Source, options: Options, currency: Currency, report: Report, progress: Progress | None
) -> Iterator[TitleEntry]:
    reader = CopyReader(options, currency, report)
    if source.format is Format.MARC:
        encoding = known_encoding(options.encoding) if options.encoding else None
        records = binary_records(source.chunks(progress), encoding, report)
    else:
        from circulation.transfer.marc.marcxml import xml_records

        records = xml_records(source, options.encoding, report, progress)
    last: TitleEntry | None = None
    last_number, any_copies = "", False
    for record in records:
        number = one_line(record.first("001"))
        where = f"record {record.number}"
        if number:
            where = f"{where} (001 {shortened(number, 40)})"
        if why := _objection(record):
            report.skipped.add(where, why)
            continue
        if record.leader[6:7] in _HOLDINGS:
            copies = reader.copies(record, where)
            if not copies:
                continue
            if last is None or one_line(record.first("004")) not in ("", last_number):
                report.skipped.add(where, "These holdings do not follow their title's record.")
                continue
            entry = replace(last, where=where, copies=tuple(copies))
        else:
            last, last_number = _entry(record, number, where, reader, report), number
            if last is None:
                continue
            entry = last
        any_copies |= bool(entry.copies)
        if len(entry.copies) <= LARGEST_BATCH:
            yield entry
            continue
        for start in range(0, len(entry.copies), LARGEST_BATCH):
            yield replace(entry, copies=entry.copies[start : start + LARGEST_BATCH])
    if last and not any_copies:
        report.warnings.add(
            WHOLE_FILE,
            "No record has a copy with a barcode. If the barcodes are in some other field, "
            "name it, as in --copy-field 945i.",
        )


def _objection(record: MarcRecord) -> str:
    if record.leader[5:6] == "d":
        return "The record is marked as deleted."
    if record.leader[6:7] in ("z", "w", "q"):
        return "The record describes a heading or a class, not a title."
    return ""


def _entry(
    record: MarcRecord, number: str, where: str, reader: CopyReader, report: Report
) -> TitleEntry | None:
    def line(text: str, longest: int = LONGEST_LINE) -> str:
        if len(text) > longest:
            report.warnings.add(where, f"{quoted(text)} is cut to {longest:,} characters.")
            return shortened(text, longest)
        return text

    def lines(texts: list[str]) -> tuple[str, ...]:
        if len(texts) > LONGEST_LIST:
            why = f"Only {LONGEST_LIST} names, subjects or ISBNs are kept, of {len(texts):,}."
            report.warnings.add(where, why)
        if texts and max(map(len, texts)) > LONGEST_LINE:
            texts = list(map(line, texts))
        return tuple(texts[:LONGEST_LIST])

    name = description.title_of(record)
    if not name:
        unimarc = " It may be UNIMARC: convert it to MARC 21." if "200" in record.fields else ""
        report.skipped.add(where, f"The record has no title in field 245.{unimarc}")
        return None
    if record.flaw:
        report.warnings.add(where, record.flaw)
    authors, editors = description.people_of(record)
    edition = isbd.unbracketed(subfield(record.first("250"), "a"))
    publisher, published = description.imprint_of(record)
    extent = description.extent_of(record)
    if origin := _origin(record, number):
        key = values.source_key(origin, fold(name))
    else:
        key = values.source_key("", name, *authors, edition, publisher, published, extent)
    return TitleEntry(
        where,
        line(name, LONGEST_HEADING),
        key,
        kind=TitleKind.JOURNAL if record.leader[7:8] == "s" else TitleKind.VOLUME,
        authors=lines(authors),
        editors=lines(editors),
        edition=line(edition),
        publisher=line(publisher),
        published=line(published),
        description=line(extent, LONGEST_PARAGRAPH),
        annotation=line(description.notes_of(record, "520", "505"), LONGEST_PARAGRAPH),
        call_number=line(description.call_number_of(record)),
        classification=line(description.classification_of(record)),
        isbns=lines(_isbns(record, where, report)),
        subjects=lines(description.subjects_of(record)),
        copies=tuple(reader.copies(record, where)),
    )


def _origin(record: MarcRecord, number: str) -> str:
    """The old system's number for the record. Koha's is in 999, and its 001 is often empty."""
    if number:
        return f"{one_line(record.first('003'))}/{number}".lstrip("=")
    koha = subfield(record.first("999"), "c") if "952" in record.fields else ""
    return f"koha/{koha}" if koha.isdigit() else ""


def _isbns(record: MarcRecord, where: str, report: Report) -> list[str]:
    """From $a alone: $z is where a cataloguer puts a number that is known to be wrong."""
    found = []
    for field in record.fields.get("020", ()):
        if text := subfield(field, "a"):
            numbers = [number for number in values.isbns(text) if number]
            if not numbers:
                report.warnings.add(where, f"{quoted(text)} is not a valid ISBN, and is left out.")
            found += numbers
    return list(dict.fromkeys(found))
