"""Text, barcodes and ISBNs, whichever kind of file they come from."""

import re
import unicodedata
from hashlib import blake2b

from circulation import labels
from circulation.operations.fields import LONGEST_LINE

_BREAKS = re.compile(r"[\t\n\v\f\r\x85]")
# Controls, which include MARC's non-filing marks, and characters that only steer a renderer.
# The zero-width joiners stay: Indic and Persian words are spelled with them.
_UNSEEN = re.compile(
    r"\x1b\[[0-9;]*m|[\x00-\x1f\x7f-\x9f\xad\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069\ufeff]"
)
_ROUNDED = re.compile(r"[0-9](?:[.,][0-9]+)?E\+[0-9]{2}|[0-9][.,][0-9]+E[0-9]{1,2}", re.IGNORECASE)
_ISBN = re.compile(r"(?<![0-9])(?:97[89](?:[- ]?[0-9]){10}|(?:[0-9][- ]?){9}[0-9Xx])(?![0-9])")
_DASHES = str.maketrans(dict.fromkeys("‐‑‒–—−", "-"))
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}


class BadValueError(ValueError):
    """Its text finishes a sentence such as "The price “twelve” ..."."""


def one_line(text: str) -> str:
    """Composed (NFC), with single spaces and nothing unseen."""
    if not text.isprintable():
        text = _UNSEEN.sub("", _BREAKS.sub(" ", text))
    elif text.isascii() and "  " not in text:
        return text.strip()
    return " ".join(unicodedata.normalize("NFC", text).split())


def narrow(text: str) -> str:
    """East Asian keyboards type digits and Latin letters in full-width forms."""
    return text if text.isascii() else text.translate(_FULL_WIDTH)


def shortened(text: str, longest: int = LONGEST_LINE) -> str:
    return text if len(text) <= longest else f"{text[: longest - 1].rstrip()}…"


def quoted(text: str) -> str:
    return f"“{shortened(one_line(text), 40)}”"


def barcode(text: str) -> str:
    text = narrow(text)
    must_not_be_rounded(text)
    found = labels.normalise(text) if len(text) <= labels.LONGEST_LABEL else ""
    if not 0 < len(found) <= labels.LONGEST_BARCODE:
        raise BadValueError(f"should have 1 to {labels.LONGEST_BARCODE} printable characters")
    return found


def must_not_be_rounded(text: str) -> None:
    if _ROUNDED.fullmatch(text):
        raise BadValueError(
            "is ambiguous: a spreadsheet has made it a number and lost its digits. "
            "Format the column as text and fill it again from the original"
        )


def isbns(text: str) -> list[str | None]:
    """Each number of an ISBN's shape, in 13 digits, or None where its check digit is wrong."""
    found = _ISBN.findall(text if text.isascii() else narrow(text).translate(_DASHES))
    return list(map(labels.isbn_13, found))


def source_key(origin: str, *details: str) -> str:
    """Two systems may give one number to different books, so the number alone is no key."""
    digest = blake2b("\x1f".join(details).encode(), digest_size=8).hexdigest()
    return f"{origin[:200]}#{digest}"
