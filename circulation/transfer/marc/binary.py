"""Reads ISO 2709.

Records and fields are found by their terminators. pymarc goes by the stated lengths, so it stops
at the first wrong one, and at any record past 99,999 bytes, which Koha writes all the same.
"""

import codecs
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from struct import Struct

from circulation.transfer import limits
from circulation.transfer.marc.marc8 import decoded
from circulation.transfer.marc.record import MarcRecord
from circulation.transfer.report import Report

_LEADER_LENGTH = 24
_ENTRY_LENGTH = 12
_LEADER = re.compile(rb"[0-9]{5}[a-z][a-z][ -~]{5}[0-9]{5}[ -~]{7}[0-9]{12}")
_TAGS = re.compile(r"(...).{9}", re.DOTALL)
_PADDING = b" \t\r\n\0\x1a"


class _DamagedError(Exception):
    pass


def binary_records(
    chunks: Iterable[bytes], encoding: str | None, report: Report
) -> Iterator[MarcRecord]:
    for number, raw in enumerate(_terminated(chunks), 1):
        try:
            yield _record(number, raw, encoding)
        except _DamagedError as error:
            report.skipped.add(f"record {number}", f"The record {error}.")


def _terminated(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Of a record that is too large, only enough is kept to show that it is."""
    pending = b""
    for chunk in chunks:
        *ended, rest = chunk.split(b"\x1d")
        for raw in ended:
            yield from _apart(pending + raw)
            pending = b""
        if len(pending) <= limits.LARGEST_RECORD:
            pending += rest
    yield from _apart(pending.rstrip(_PADDING))


def _apart(raw: bytes) -> Iterator[bytes]:
    """Parts records whose terminator was lost, where the stated length leads to a leader."""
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
    text, flaw = decoded(body, leader[9:10] == "a", encoding)
    texts = text.split("\x1e")[:-1]
    if len(directory) == _ENTRY_LENGTH * len(texts):
        tags = _TAGS.findall(directory)
        starts = list(_starts(len(tags)).unpack_from(head, _LEADER_LENGTH))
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
def _starts(entries: int) -> Struct:
    return Struct("7x5s" * entries)


def _tags_of_oversize(directory: str, body: bytes) -> list[str]:
    """An entry grows by a digit wherever its length or its start no longer fits."""
    tags, at, start = [], 0, 0
    for field in body.split(b"\x1e")[:-1]:
        tags.append(directory[at : at + 3])
        at += 3 + len(f"{len(field) + 1:04}{start:05}")
        start += len(field) + 1
    if at != len(directory):
        raise _DamagedError("is damaged: its directory does not match its fields")
    return tags
