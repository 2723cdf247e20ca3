"""Reads text, barcodes, ISBNs, prices, dates and statuses, as people and programs write them."""

import re
import unicodedata
from datetime import date, timedelta
from decimal import Decimal
from functools import cache, lru_cache
from hashlib import blake2b

from circulation.import_export.options import DateOrder, DecimalMark
from circulation.money import Currency
from circulation.operations.fields import FIRST_DATE, LAST_DATE, LONGEST_LINE
from circulation.terms import CopyStatus
from circulation.text import labels
from circulation.text.folding import fold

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
    """A value cannot be read. The text finishes a sentence such as "The price “twelve” ..."."""


def one_line(text: str) -> str:
    """Returns the text composed (NFC), with single spaces and no invisible characters."""
    if not text.isprintable():
        text = _UNSEEN.sub("", _BREAKS.sub(" ", text))
    elif text.isascii() and "  " not in text:
        return text.strip()
    return " ".join(unicodedata.normalize("NFC", text).split())


def narrow(text: str) -> str:
    """Turns the full-width digits and letters of East Asian keyboards into ASCII."""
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
    """Finds each ISBN in the text, as 13 digits, or as None where its check digit is wrong."""
    found = _ISBN.findall(text if text.isascii() else narrow(text).translate(_DASHES))
    return list(map(labels.isbn_13, found))


def source_key(origin: str, *details: str) -> str:
    """Makes a title's key from its old record number and a digest of its details.

    Two systems may give one number to different books, so the number alone is no key.
    """
    digest = blake2b("\x1f".join(details).encode(), digest_size=8).hexdigest()
    return f"{origin[:200]}#{digest}"


_CURRENCY_SIGN = r"(?:[^\d\s.,()+\-−]{1,4}\.?)?"
# After the number, a lone k, m, p or c changes its worth.
_PRICE = re.compile(
    rf"{_CURRENCY_SIGN} ?([.,]?[0-9][0-9.,'’ ]{{0,30}}?)(?:[.,][-–—]+)? ?"
    rf"(?![kKmMpc¢%]$){_CURRENCY_SIGN}"
)
_PLAIN_AMOUNT = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,2})?|[0-9](?:\.[0-9]{1,15})?[eE][+-]?0?[0-9]")
_AMBIGUOUS_AMOUNT = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[0-9]*|[1-9][0-9]{0,2}(?:_[0-9]{2,3})*_[0-9]{3}")


class AmbiguousAmountError(BadValueError):
    """An amount such as 1.234 could have a decimal mark or a thousands mark."""

    def __init__(self) -> None:
        super().__init__(
            "is ambiguous: its mark may be for decimals or for thousands. "
            "Say which marks decimals, with --decimal point or --decimal comma"
        )


def amount(text: str, currency: Currency, mark: DecimalMark | None = None) -> int:
    """Reads a price into minor units. `mark` is used only to settle a number such as 1.234."""
    if not _PLAIN_AMOUNT.fullmatch(text):
        number = _digits_of_price(text)
        if not _AMBIGUOUS_AMOUNT.fullmatch(number):
            mark = decimal_mark(text)
        elif mark is None:
            raise AmbiguousAmountError
        whole, _, fraction = number.partition({"point": ".", "comma": ",", None: "#"}[mark])
        whole = re.sub(r"[.,'’ ]", "_", whole)
        if not _GROUPED.fullmatch(whole) or (fraction and not fraction.isdigit()):
            raise BadValueError("is not an amount, such as 12.50")
        text = f"0{whole.replace('_', '')}.{fraction}"
    try:
        return currency.minor(Decimal(text))
    except ValueError as error:
        raise BadValueError(str(error)) from None


def decimal_mark(text: str) -> DecimalMark | None:
    """Returns the decimal mark that this amount proves, if it proves any."""
    try:
        number = _digits_of_price(text)
    except BadValueError:
        return None
    marks = re.findall(r"[.,]", number)
    if not marks or _AMBIGUOUS_AMOUNT.fullmatch(number):
        return None
    groups = marks.count(marks[-1]) > 1
    return "point" if (marks[-1] == ".") != groups else "comma"


def _digits_of_price(text: str) -> str:
    found = _PRICE.fullmatch(narrow(text))
    if not found:
        raise BadValueError("is not an amount, such as 12.50")
    return found[1].strip()


_TIME = re.compile(
    r"(?:T|,? )[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:[.,][0-9]+)?)?"
    r"(?: ?[AP]\.?M\.?)?(?: ?(?:Z|UTC|GMT)?(?:[+-][0-9]{2}(?::?[0-9]{2})?)?)$",
    re.IGNORECASE,
)
_SEP = r" ?[-/.年月 ] ?"
_YEAR_FIRST = re.compile(rf"([0-9]{{4}}){_SEP}([0-9]{{1,2}}){_SEP}([0-9]{{1,2}})[.日]?")
_COMPACT = re.compile(r"([12][0-9]{3})([0-9]{2})([0-9]{2})")
_YEAR_LAST = re.compile(rf"([0-9]{{1,2}}){_SEP}([0-9]{{1,2}}){_SEP}([0-9]{{4}}|[0-9]{{2}})\.?")
# A spreadsheet's count of days, from 1927 to 2173.
_SERIAL = re.compile(r"([1-9][0-9]{4})(?:[.,][0-9]+)?")
_SERIAL_ZERO = date(1899, 12, 30)
_MONTH_LANGUAGES = ("en", "en_GB", "es", "fr", "de", "it", "pt", "nl", "sv", "da")
_NOT_A_DATE = "is not a date, such as 2027-03-01"


class AmbiguousDateError(BadValueError):
    """A date such as 03/04/2027 could have the day or the month first."""

    def __init__(self) -> None:
        super().__init__(
            "is ambiguous: the day or the month may come first. "
            "Say which, with --dates day-first or --dates month-first"
        )


def day(text: str, order: DateOrder | None = None, latest_year: int = 2068) -> date:
    """Reads a date. A year of two digits falls in the 100 years that end with `latest_year`."""
    text = _TIME.sub("", narrow(text))
    if found := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        year, month, number = found.groups()
    elif found := _YEAR_LAST.fullmatch(text):
        number, month, year = found.groups()
        shown = order_shown(text)
        if order is None and shown is None and int(number) != int(month):
            if int(number) > 12 or not int(number) * int(month):
                raise BadValueError(_NOT_A_DATE)
            # Those who write dots all put the day first.
            if "." not in text:
                raise AmbiguousDateError
        if (shown or order) == "month-first":
            number, month = month, number
    elif found := _SERIAL.fullmatch(text):
        return _SERIAL_ZERO + timedelta(int(found[1]))
    else:
        year, month, number = _with_month_name(text)
    full_year = int(year) if len(year) == 4 else latest_year - (latest_year - int(year)) % 100
    try:
        result = date(full_year, int(month), int(number))
    except ValueError:
        raise BadValueError("is not a day of the calendar") from None
    if result < FIRST_DATE:
        raise BadValueError(f"is before the year {FIRST_DATE.year}")
    return min(result, LAST_DATE)  # other systems write 9999-12-31 for "never"


def order_shown(text: str) -> DateOrder | None:
    """Returns the order that this date proves, by a number that cannot be a month."""
    found = _YEAR_LAST.fullmatch(_TIME.sub("", text))
    first, second = (int(found[1]), int(found[2])) if found else (0, 0)
    if 1 <= second <= 12 < first <= 31:
        return "day-first"
    return "month-first" if 1 <= first <= 12 < second <= 31 else None


def _with_month_name(text: str) -> tuple[str, str, str]:
    numbers = re.findall(r"[0-9]+", text[:100])
    months = [_months()[word] for word in re.findall(r"[a-z]+", fold(text)) if word in _months()]
    if len(numbers) != 2 or not months:
        raise BadValueError(_NOT_A_DATE)
    number, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
    if len(year) not in (2, 4) or len(number) > 2:
        raise BadValueError(_NOT_A_DATE)
    # The last, because a weekday comes first and may be spelled like a month ("mar.").
    return year, str(months[-1]), number


@cache
def _months() -> dict[str, int]:
    from babel.dates import get_month_names  # slow to load, and rarely needed

    return {
        fold(name): number
        for language in reversed(_MONTH_LANGUAGES)
        for names in (
            get_month_names("wide", locale=language),
            get_month_names("abbreviated", locale=language),
        )
        for number, name in names.items()
    }


_STATUS_WORDS = {
    CopyStatus.AVAILABLE: "in, onshelf, reshelving, checkedin, intransit, transit",
    CopyStatus.ON_LOAN: "out, checkedout, issued, lent, borrowed",
    CopyStatus.ON_HOLD_SHELF: "holds, onholdsshelf, onhold",
    CopyStatus.OPEN_RESERVE: "reserve, reserves",
    CopyStatus.CLOSED_RESERVE: "",
    CopyStatus.IN_REPAIR: "repair, bindery, binding, mending, damaged",
    CopyStatus.LIBRARY_USE_ONLY: "reference, ref, notforloan, noncirculating, noncirc, readingroom",
    CopyStatus.IN_PROCESSING: "inprocess, processing, cataloging, cataloguing, onorder, ordered",
    CopyStatus.MISSING: "trace",
    CopyStatus.LOST: "lostclaim, lostassum, lostpaid, lostandpaid, longoverdue, longovrdue",
    CopyStatus.WITHDRAWN: "discard, discarded, discardweed, weeded, deleted",
}
_STATUSES = {
    word: status
    for status, words in _STATUS_WORDS.items()
    for word in (status.replace("_", ""), *words.split(", "))
    if word
}


@lru_cache(maxsize=1024)
def status_called(name: str) -> CopyStatus | None:
    """Returns the status that Lendpoint, Evergreen or Symphony calls by this name."""
    return _STATUSES.get(fold(name).replace(" ", ""))
