"""Decodes a binary record by its bytes, because leaders often name the wrong encoding."""

import re

from pymarc.marc8 import MARC8ToUnicode

_REPLACEMENT = "\N{REPLACEMENT CHARACTER}"
_NOT_ASCII = re.compile(rb"[\x1b\x80-\xff]")
# Bytes that MARC-8 leaves undefined, or an accent with no letter after it.
_NOT_MARC_8 = re.compile(rb"[\x80-\x87\x8f-\x9f\xc9-\xdf\xfc\xfd\xff]|[\xe0-\xfe](?:[,.;:\x1f]|\Z)")
# How a character that MARC-8 lacks is written in it.
_REFERENCE = re.compile(r"&#x([0-9A-Fa-f]{4}|[12][0-9A-Fa-f]{4});")
_UNREADABLE = f"Some of its characters could not be read, and may show as {_REPLACEMENT}."
_OTHER = "Its accents fit neither MARC-8 nor UTF-8. If they look wrong, try --encoding cp1252."


def decoded(body: bytes, claims_utf8: bool, encoding: str | None) -> tuple[str, str]:
    """The text, and a sentence on what was wrong with it, if anything."""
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
    return _with_references("\x1e".join(map(_field, fields))), _OTHER if strange else ""


def _field(field: bytes) -> str:
    if not _NOT_ASCII.search(field):
        return field.decode()
    # An escape to another script lasts to the end of the field, but never takes in a code.
    converter = MARC8ToUnicode(quiet=True)
    first, *rest = field.split(b"\x1f")
    parts = (part[:1].decode("ascii", "replace") + _text(converter, part[1:]) for part in rest)
    return "\x1f".join((first.decode("ascii", "replace"), *parts))


def _text(converter: MARC8ToUnicode, raw: bytes) -> str:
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
