"""Reads binary MARC (ISO 2709), in UTF-8 or MARC-8.

Records and fields are found by their terminators. pymarc goes by the stated lengths, so it stops at
the first wrong one, and at any record past 99,999 bytes, which Koha writes all the same.
"""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from struct import Struct

from pymarc.marc8 import MARC8ToUnicode

from circulation.import_export import limits
from circulation.import_export.marc.record import MarcRecord
from circulation.import_export.report import ImportReport

_LEADER_LENGTH = 24
_ENTRY_LENGTH = 12
_LEADER = re.compile(rb"[0-9]{5}[a-z][a-z][ -~]{5}[0-9]{5}[ -~]{7}[0-9]{12}")
_TAGS = re.compile(r"(...).{9}", re.DOTALL)
_PADDING = b" \t\r\n\0\x1a"


class _DamagedError(Exception):
    """A record cannot be read. The text finishes the sentence "The record ..."."""

    pass


def binary_records(
    chunks: Iterable[bytes], encoding: str | None, report: ImportReport
) -> Iterator[MarcRecord]:
    for number, raw in enumerate(_raw_records(chunks), 1):
        try:
            yield _record(number, raw, encoding)
        except _DamagedError as error:
            report.skipped.add(f"record {number}", f"The record {error}.")


def _raw_records(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Splits the file at record terminators, keeping only the start of an oversized record."""
    pending = b""
    for chunk in chunks:
        *ended, rest = chunk.split(b"\x1d")
        for raw in ended:
            yield from _split_joined(pending + raw)
            pending = b""
        if len(pending) <= limits.LARGEST_RECORD:
            pending += rest
    yield from _split_joined(pending.rstrip(_PADDING))


def _split_joined(raw: bytes) -> Iterator[bytes]:
    """Splits records whose terminator was lost, where the stated length leads to a leader."""
    if len(raw) <= limits.LARGEST_RECORD:
        raw = raw.removeprefix(codecs.BOM_UTF8).lstrip(_PADDING)
    while raw[:5].isdigit() and _LEADER_LENGTH < (length := int(raw[:5])) < len(raw):
        following = _LEADER.search(raw, length - 1, length + 2 + _LEADER_LENGTH + _ENTRY_LENGTH)
        if not following:
            break
        yield raw[: length - 1]
        raw = raw[following.start() :]
    if raw:
        yield raw


def _record(number: int, raw: bytes, encoding: str | None) -> MarcRecord:
    if len(raw) > limits.LARGEST_RECORD:
        raise _DamagedError(f"is larger than {limits.size(limits.LARGEST_RECORD)}")
    head, _, body = raw.partition(b"\x1e")
    leader = head[:_LEADER_LENGTH].decode("latin-1")
    directory = head[_LEADER_LENGTH:].decode("latin-1")
    if not body.endswith(b"\x1e") or len(head) < _LEADER_LENGTH:
        raise _DamagedError("is cut short" if _LEADER.match(raw) else "is not MARC")
    text, flaw = _decoded(body, leader[9:10] == "a", encoding)
    texts = text.split("\x1e")[:-1]
    if len(directory) == _ENTRY_LENGTH * len(texts):
        tags = _TAGS.findall(directory)
        starts = list(_directory_format(len(tags)).unpack_from(head, _LEADER_LENGTH))
        if len(raw) < 99_999 and starts != sorted(starts):  # the fields may lie in any order
            tags = [tag for _, tag in sorted(zip(starts, tags, strict=True))]
    else:
        tags = _tags_of_oversize(directory, body)
    fields: dict[str, list[str]] = {}
    for tag, field in zip(tags, texts, strict=True):
        if tag in fields:
            fields[tag].append(field)
        else:
            fields[tag] = [field]
    return MarcRecord(number, leader, fields, flaw)


@lru_cache(maxsize=256)
def _directory_format(entries: int) -> Struct:
    return Struct("7x5s" * entries)


def _tags_of_oversize(directory: str, body: bytes) -> list[str]:
    """Reads the tags from a directory whose entries grew a digit to fit a large record."""
    tags, at, start = [], 0, 0
    for field in body.split(b"\x1e")[:-1]:
        tags.append(directory[at : at + 3])
        at += 3 + len(f"{len(field) + 1:04}{start:05}")
        start += len(field) + 1
    if at != len(directory):
        raise _DamagedError("is damaged: its directory does not match its fields")
    return tags


_REPLACEMENT = "\N{REPLACEMENT CHARACTER}"
_NOT_ASCII = re.compile(rb"[\x1b\x80-\xff]")
# Bytes that MARC-8 leaves undefined, or an accent with no letter after it.
_NOT_MARC_8 = re.compile(rb"[\x80-\x87\x8f-\x9f\xc9-\xdf\xfc\xfd\xff]|[\xe0-\xfe](?:[,.;:\x1f]|\Z)")
# How a character that MARC-8 lacks is written in it.
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4}|[12][0-9A-Fa-f]{4});")
_UNREADABLE = f"Some of its characters could not be read, and may show as {_REPLACEMENT}."
_UNKNOWN_ENCODING = (
    "Its accents fit neither MARC-8 nor UTF-8. If they look wrong, try --encoding cp1252."
)


def _decoded(body: bytes, claims_utf8: bool, encoding: str | None) -> tuple[str, str]:
    """Returns a record's text, and a sentence on what was wrong with it, if anything.

    It goes by the bytes, because leaders often name the wrong encoding.
    """
    if encoding:
        text = body.decode(encoding, "replace")
        return text, _UNREADABLE if _REPLACEMENT in text else ""
    try:
        text = body.decode()
        if b"\x1b" not in body or not text.isascii():
            return _with_references(text), ""
    except UnicodeDecodeError:
        text = body.decode("utf-8", "replace")
        bad = text.count(_REPLACEMENT)
        if claims_utf8 and len(text) - len(text.encode("ascii", "ignore")) - bad >= bad:
            return text, _UNREADABLE
    fields = body.split(b"\x1e")
    strange = any(_NOT_MARC_8.search(field) for field in fields if b"\x1b" not in field)
    return _with_references(
        "\x1e".join(map(_marc8_field, fields))
    ), _UNKNOWN_ENCODING if strange else ""


def _marc8_field(field: bytes) -> str:
    if not _NOT_ASCII.search(field):
        return field.decode()
    # An escape to another script lasts to the end of the field, but never takes in a code.
    converter = MARC8ToUnicode(quiet=True)
    first, *rest = field.split(b"\x1f")
    parts = (
        part[:1].decode("ascii", "replace") + _marc8_text(converter, part[1:]) for part in rest
    )
    return "\x1f".join((first.decode("ascii", "replace"), *parts))


def _marc8_text(converter: MARC8ToUnicode, raw: bytes) -> str:
    try:
        # pymarc wants a character after every escape, and drops this one.
        padded = raw + b"\0" if raw[-2:-1] == b"\x1b" else raw
        return str(converter.translate(padded))  # type: ignore[no-untyped-call]
    except (IndexError, TypeError, KeyError, UnicodeError):
        return raw.decode("ascii", "replace")


def _with_references(text: str) -> str:
    return _REFERENCE.sub(_character, text) if "&#x" in text else text


def _character(reference: re.Match[str]) -> str:
    character = chr(int(reference[1], 16))
    return character if character.isprintable() else " "
