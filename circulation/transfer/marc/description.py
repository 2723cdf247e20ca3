"""What a bibliographic record says of its title."""

import re
from collections.abc import Iterator
from functools import lru_cache

from circulation.operations.transfer import SUBDIVISION
from circulation.transfer.marc import isbd
from circulation.transfer.marc.record import DELIMITER, MarcRecord, subfield, subfields
from circulation.transfer.values import one_line

_NAMES = ("100", "110", "111", "700", "710", "711")
_SUBJECTS = ("600", "610", "611", "630", "650", "651", "655")
_EDITOR = re.compile(
    r"\x1f(?:4edt|[ej] ?(?:joint )?(?:[eé]ds?\b|[eé]dit|hrsg|herausg))", re.IGNORECASE
)
# Letters of any script but Latin.
_OTHER_SCRIPT = re.compile(r"[\u0370-\u1dbf\u1f00-\u1fff\u3040-\ud7ff\U00020000-\U0003ffff]")


def title_of(record: MarcRecord) -> str:
    """In its own script first and then romanised, so that either can be read and searched."""
    fields = record.fields.get("245", ())
    if len(fields) == 1 and "880" not in record.fields:
        return isbd.title(fields[0])
    forms = [form for form in map(isbd.title, (*fields, *_linked(record, "245"))) if form]
    own = next((form for form in forms if _OTHER_SCRIPT.search(form)), "")
    latin = next((form for form in forms if not _OTHER_SCRIPT.search(form)), "")
    return f"{own} = {latin}" if own and latin else own or latin


def people_of(record: MarcRecord) -> tuple[list[str], list[str]]:
    """Authors and editors. A name given in two scripts is one: "Tolstoy, Leo (Толстой, Лев)"."""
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


def subjects_of(record: MarcRecord) -> list[str]:
    fields = record.fields
    found = [_subject(tag, field) for tag in _SUBJECTS if tag in fields for field in fields[tag]]
    if "880" in fields:
        found += [_subject(tag, field) for tag in _SUBJECTS for field in _linked(record, tag)]
    return [name for name in dict.fromkeys(found) if name]


def imprint_of(record: MarcRecord) -> tuple[str, str]:
    """The publisher, and the date as printed."""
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


def call_number_of(record: MarcRecord) -> str:
    for tag in "090", "092", "099", "050":
        if tag in record.fields:
            field = record.first(tag)
            return one_line(f"{subfield(field, 'a')} {subfield(field, 'b')}")
    return ""


def classification_of(record: MarcRecord) -> str:
    """Dewey, without the marks that show where it may be cut; or else UDC or another scheme."""
    if "082" in record.fields:
        return one_line(subfield(record.first("082"), "a").replace("/", "").replace("'", ""))
    return one_line(subfield(record.first("080") or record.first("084"), "a"))


def notes_of(record: MarcRecord, *tags: str) -> str:
    notes = [subfield(field, "a") for tag in tags for field in record.fields.get(tag, ())]
    return "\n".join(filter(None, map(one_line, notes)))


def extent_of(record: MarcRecord) -> str:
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
    """The 880s that give this tag in another script."""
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
