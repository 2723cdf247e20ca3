"""Turns a label, as it was scanned, typed or imported, into the barcode that it stands for."""

import re
import unicodedata
from operator import mul

from stdnum import ean, isbn, luhn

LONGEST_BARCODE = 64
# Room for a scanner's prefix, suffix and padding around the longest barcode.
LONGEST_LABEL = 256

_AIM = re.compile(r"\]([A-Za-z])([0-9A-Za-z])(.+)")
_CLSI = re.compile(r"[A-D]?[0-9] [0-9]{4} [0-9]{5} [0-9]{4}[A-DTN*E]?", re.IGNORECASE)
_CODABAR = re.compile(r"[A-D]([0-9$:/.+-]{3,})[A-DTN*E]", re.IGNORECASE)
_CODE_39 = re.compile(r"\*(.+)\*")
_LIBRARY_NUMBER = re.compile(r"[0-9]{14}")
_PUBLISHERS = re.compile(r"(97[789][0-9]{10})(?:[0-9]{2}|[0-9]{5})?")
_ISBN_10 = re.compile(r"[0-9]{9}[0-9X]", re.IGNORECASE)
# What a US scanner's digit keys type on a French keyboard, without and with Caps Lock.
_FRENCH_DIGITS = str.maketrans("à&é\"'(-è_çÀÉÈÇ", "01234567890279")
# An AIM identifier's `]` is `$` on a French keyboard and `+` on a German one.
_FOREIGN_NUMBER = re.compile(r"(?:[$+][A-Za-z][0-9])?([0-9]+)")


def normalise(label: str) -> str:
    """Gives the barcode as it is stored. Only what cannot be part of a barcode is removed."""
    return _parse(label)[1]


def readings(label: str) -> tuple[str, ...]:
    """Gives each barcode that this label may stand for, the most literal first.

    `A1234B` may be a barcode or Codabar's `1234`. Only the catalogue can tell, so a look-up takes
    the first reading that exists. An empty or overlong label has none.
    """
    if len(label) > LONGEST_LABEL:
        return ()
    aim, text = _parse(label)
    found = [text, text.swapcase(), text.upper(), text.lower()]
    if wrapped := _CODABAR.fullmatch(text) or _CODE_39.fullmatch(text):
        found.append(wrapped[1])
    if aim in ("A1", "A5"):  # Code 39, its check character verified and sent
        found.append(text[:-1])
    if aim == "E0":  # UPC-A is EAN-13 with a leading zero, and either may arrive
        found.append(f"0{text}" if len(text) == 12 else text.removeprefix("0"))
    if (printed := _PUBLISHERS.fullmatch(text)) and (number := isbn_13(printed[1])):
        found.append(number)
        if number.startswith("978"):
            found.append(isbn.to_isbn10(number))
    french = not any(map(str.isdigit, text))  # or the hyphen of 12-34 would be read as a 6
    if typed := _FOREIGN_NUMBER.fullmatch(text.translate(_FRENCH_DIGITS) if french else text):
        found.append(typed[1])
    return tuple(dict.fromkeys(each for each in found if 0 < len(each) <= LONGEST_BARCODE))


def is_publishers(label: str) -> bool:
    """Tells whether this is a publisher's ISBN or ISSN barcode, with or without an add-on."""
    text = normalise(label[: LONGEST_LABEL + 1]).replace("-", "")
    if printed := _PUBLISHERS.fullmatch(text):
        return bool(ean.is_valid(printed[1]))
    return bool(_ISBN_10.fullmatch(text) and isbn.is_valid(text))


def looks_like_card(label: str) -> bool:
    """Tells whether this has 14 digits and starts with 2, as a card's number does by convention."""
    text = normalise(label[: LONGEST_LABEL + 1])
    return bool(_LIBRARY_NUMBER.fullmatch(text)) and text.startswith("2")


def isbn_13(text: str) -> str | None:
    """Gives the 13 digits of an ISBN in either spelling, or None if it is not a valid one."""
    # Plain digits are checked here: stdnum would take a fifth of a catalogue import's time.
    if len(text) == 13 and text.isascii() and text.isdigit():
        return text if text[:3] in ("978", "979") and text == _ean(text[:12]) else None
    if text.isascii() and _ISBN_10.fullmatch(text):
        digits = [*map(int, text[:9]), 10 if text[9] in "Xx" else int(text[9])]
        return None if sum(map(mul, digits, range(1, 11))) % 11 else _ean(f"978{text[:9]}")
    # stdnum's own test for digits lets a line end through, and it then fails on that.
    compact = isbn.compact(text)
    return str(isbn.to_isbn13(compact)) if compact.isalnum() and isbn.is_valid(compact) else None


def library_number(first_13: str) -> str:
    """Adds the check digit to a barcode's type, department and serial number (M2)."""
    return f"{first_13}{luhn.calc_check_digit(first_13)}"


def _ean(first_12: str) -> str:
    """Adds the EAN-13 check digit."""
    codes = first_12.encode()
    total = sum(codes[::2]) + 3 * sum(codes[1::2]) - 24 * ord("0")
    return f"{first_12}{-total % 10}"


def _parse(label: str) -> tuple[str, str]:
    """Splits a label into its AIM symbology identifier, if it has one, and its barcode."""
    if label.isascii() and label.isdigit():
        return "", label
    text = "".join(c for c in label if not unicodedata.category(c).startswith("C"))
    text = unicodedata.normalize("NFC", text.replace("\N{NO-BREAK SPACE}", " ")).strip()
    aim = ""
    while identified := _AIM.fullmatch(text):
        aim, text = identified[1].upper() + identified[2], identified[3].strip()
    if _CLSI.fullmatch(text):
        text = text.replace(" ", "")
    ends = _CODABAR.fullmatch(text)
    if ends and _LIBRARY_NUMBER.fullmatch(ends[1]):
        text = ends[1]
    return aim, text
