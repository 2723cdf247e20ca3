"""Turns the records of a MARC file into entries: each title's description, and its copies."""

import re
from collections.abc import Iterator
from dataclasses import replace
from functools import lru_cache

from circulation.import_export import values
from circulation.import_export.charsets import known_encoding
from circulation.import_export.marc import isbd
from circulation.import_export.marc.binary import binary_records
from circulation.import_export.marc.copies import CopyReader
from circulation.import_export.marc.record import DELIMITER, MarcRecord, subfield, subfields
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import WHOLE_FILE, ImportReport
from circulation.import_export.source import FileFormat, Progress, SourceFile
from circulation.import_export.values import one_line, quoted, shortened
from circulation.money import Currency
from circulation.operations.fields import LONGEST_HEADING, LONGEST_LINE, LONGEST_PARAGRAPH
from circulation.operations.titles import LONGEST_LIST
from circulation.operations.transfer import LARGEST_BATCH, SUBDIVISION, TitleEntry
from circulation.terms import TitleKind
from circulation.text.folding import fold

_HOLDINGS = ("u", "v", "x", "y")


def marc_entries(
    source: SourceFile,
    options: ImportOptions,
    currency: Currency,
    report: ImportReport,
    progress: Progress | None,
) -> Iterator[TitleEntry]:
    reader = CopyReader(options, currency, report)
    if source.format is FileFormat.MARC:
        encoding = known_encoding(options.encoding) if options.encoding else None
        records = binary_records(source.chunks(progress), encoding, report)
    else:
        from circulation.import_export.marc.marcxml import xml_records  # slow to load

        records = xml_records(source, options.encoding, report, progress)
    last: TitleEntry | None = None
    last_number, any_copies = "", False
    for record in records:
        number = one_line(record.first("001"))
        where = f"record {record.number}"
        if number:
            where = f"{where} (001 {shortened(number, 40)})"
        if why := _reason_to_skip(record):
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


def _reason_to_skip(record: MarcRecord) -> str:
    if record.leader[5:6] == "d":
        return "The record is marked as deleted."
    if record.leader[6:7] in ("z", "w", "q"):
        return "The record describes a heading or a class, not a title."
    return ""


def _entry(
    record: MarcRecord, number: str, where: str, reader: CopyReader, report: ImportReport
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

    name = _title_of(record)
    if not name:
        unimarc = " It may be UNIMARC: convert it to MARC 21." if "200" in record.fields else ""
        report.skipped.add(where, f"The record has no title in field 245.{unimarc}")
        return None
    if record.flaw:
        report.warnings.add(where, record.flaw)
    authors, editors = _people_of(record)
    edition = isbd.unbracketed(subfield(record.first("250"), "a"))
    publisher, published = _imprint_of(record)
    extent = _extent_of(record)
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
        annotation=line(_notes_of(record, "520", "505"), LONGEST_PARAGRAPH),
        call_number=line(_call_number_of(record)),
        classification=line(_classification_of(record)),
        isbns=lines(_isbns(record, where, report)),
        subjects=lines(_subjects_of(record)),
        copies=tuple(reader.copies(record, where)),
    )


def _origin(record: MarcRecord, number: str) -> str:
    """Returns the old system's number for the record. Koha's is in 999, as 001 is often empty."""
    if number:
        return f"{one_line(record.first('003'))}/{number}".lstrip("=")
    koha = subfield(record.first("999"), "c") if "952" in record.fields else ""
    return f"koha/{koha}" if koha.isdigit() else ""


def _isbns(record: MarcRecord, where: str, report: ImportReport) -> list[str]:
    """Reads ISBNs from $a alone: $z is where a cataloguer puts a number known to be wrong."""
    found = []
    for field in record.fields.get("020", ()):
        if text := subfield(field, "a"):
            numbers = [number for number in values.isbns(text) if number]
            if not numbers:
                report.warnings.add(where, f"{quoted(text)} is not a valid ISBN, and is left out.")
            found += numbers
    return list(dict.fromkeys(found))


_NAMES = ("100", "110", "111", "700", "710", "711")
_SUBJECTS = ("600", "610", "611", "630", "650", "651", "655")
_EDITOR = re.compile(
    r"\x1f(?:4edt|[ej] ?(?:joint )?(?:[eé]ds?\b|[eé]dit|hrsg|herausg))", re.IGNORECASE
)
# Letters of any script but Latin.
_OTHER_SCRIPT = re.compile(r"[\u0370-\u1dbf\u1f00-\u1fff\u3040-\ud7ff\U00020000-\U0003ffff]")


def _title_of(record: MarcRecord) -> str:
    """Returns the title in its own script and then romanised, so that either can be searched."""
    fields = record.fields.get("245", ())
    if len(fields) == 1 and "880" not in record.fields:
        return isbd.title(fields[0])
    forms = [form for form in map(isbd.title, (*fields, *_linked(record, "245"))) if form]
    own = next((form for form in forms if _OTHER_SCRIPT.search(form)), "")
    latin = next((form for form in forms if not _OTHER_SCRIPT.search(form)), "")
    return f"{own} = {latin}" if own and latin else own or latin


def _people_of(record: MarcRecord) -> tuple[list[str], list[str]]:
    """Returns authors and editors. A name in two scripts is one: "Tolstoy, Leo (Толстой, Лев)"."""
    edits: dict[str, bool] = {}
    two_scripts = "880" in record.fields or len(record.fields.get("245", ())) > 1
    for tag in _NAMES:
        fields = record.fields.get(tag)
        if not fields:
            continue
        names = [isbd.name(field, of_person=tag[1:] == "00") for field in fields]
        if two_scripts:
            names = _in_both_scripts(record, tag, names)
        for field, name in zip(fields, names, strict=True):
            if name:
                edits.setdefault(name, bool(_EDITOR.search(field)))
    return [name for name in edits if not edits[name]], [name for name in edits if edits[name]]


def _subjects_of(record: MarcRecord) -> list[str]:
    fields = record.fields
    found = [_subject(tag, field) for tag in _SUBJECTS if tag in fields for field in fields[tag]]
    if "880" in fields:
        found += [_subject(tag, field) for tag in _SUBJECTS for field in _linked(record, tag)]
    return [name for name in dict.fromkeys(found) if name]


def _imprint_of(record: MarcRecord) -> tuple[str, str]:
    """Returns the publisher, and the date as printed."""
    field = record.first("260")
    if not field:
        stated = record.fields.get("264", ())
        field = next((each for each in stated if each[1:2] == "1"), record.first("264"))
    publisher = isbd.unbracketed(subfield(field, "b"))
    published = isbd.unbracketed(subfield(field, "c"))
    if publisher.lower() in ("s.n", "s.n.", "publisher not identified"):
        publisher = ""
    year = record.first("008")[7:11]
    return publisher, published or (year if year.isdigit() and year != "0000" else "")


def _call_number_of(record: MarcRecord) -> str:
    for tag in "090", "092", "099", "050":
        if tag in record.fields:
            field = record.first(tag)
            return one_line(f"{subfield(field, 'a')} {subfield(field, 'b')}")
    return ""


def _classification_of(record: MarcRecord) -> str:
    """Returns the Dewey number without its segmentation marks, or else another scheme's."""
    if "082" in record.fields:
        return one_line(subfield(record.first("082"), "a").replace("/", "").replace("'", ""))
    return one_line(subfield(record.first("080") or record.first("084"), "a"))


def _notes_of(record: MarcRecord, *tags: str) -> str:
    notes = [subfield(field, "a") for tag in tags for field in record.fields.get(tag, ())]
    return "\n".join(filter(None, map(one_line, notes)))


def _extent_of(record: MarcRecord) -> str:
    return one_line(" ".join([part[1:] for part in subfields(record.first("300")) if part > "a"]))


# A catalogue uses its common subjects over and over.
@lru_cache(maxsize=4096)
def _subject(tag: str, field: str) -> str:
    if tag in ("600", "610", "611"):
        heading = isbd.name(field, of_person=tag == "600")
        if heading and (work := isbd.bare(subfield(field, "t"))):
            heading = f"{heading.removesuffix('.')}. {work}"
    else:
        heading = isbd.bare(subfield(field, "a"))
    narrower = [
        isbd.bare(part[1:]) for part in subfields(field) if part[:1] in ("v", "x", "y", "z")
    ]
    name = SUBDIVISION.join([heading, *filter(None, narrower)]) if heading else ""
    if "--" in name:  # subdivisions that were typed into one subfield
        name = SUBDIVISION.join(filter(None, map(str.strip, name.split("--"))))
    return name.replace(";", ",")


def _linked(record: MarcRecord, tag: str) -> Iterator[str]:
    """Returns the 880 fields that give this tag in another script."""
    return (field for field in record.fields.get("880", ()) if f"{DELIMITER}6{tag}" in field)


def _in_both_scripts(record: MarcRecord, tag: str, names: list[str]) -> list[str]:
    linked = {subfield(field, "6")[4:6]: field for field in _linked(record, tag)}
    paired = list(names)
    for at, field in enumerate(record.fields[tag]):
        if other := linked.get(subfield(field, "6")[4:6]):
            paired[at] = _both(names[at], isbd.name(other, of_person=tag[1:] == "00"))
        elif at and _OTHER_SCRIPT.search(names[at - 1]) and not _OTHER_SCRIPT.search(names[at]):
            # With no 880s, the field is repeated: first in its own script, then romanised.
            paired[at - 1 : at + 1] = "", _both(names[at], names[at - 1])
    return paired


def _both(name: str, other: str) -> str:
    return f"{name} ({other})" if name and other and name != other else name or other
