"""Prices as people write them."""

import re
from decimal import Decimal

from circulation.money import Currency
from circulation.transfer.options import DecimalMark
from circulation.transfer.values import BadValueError, narrow

_SIGN = r"(?:[^\d\s.,()+\-−]{1,4}\.?)?"
# After the number, a lone k, m, p or c changes its worth.
_PRICE = re.compile(
    rf"{_SIGN} ?([.,]?[0-9][0-9.,'’ ]{{0,30}}?)(?:[.,][-–—]+)? ?(?![kKmMpc¢%]$){_SIGN}"
)
_SIMPLE = re.compile(r"[0-9]{1,12}(?:\.[0-9]{1,2})?|[0-9](?:\.[0-9]{1,15})?[eE][+-]?0?[0-9]")
_EITHER = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")
_GROUPED = re.compile(r"[0-9]*|[1-9][0-9]{0,2}(?:_[0-9]{2,3})*_[0-9]{3}")


class AmbiguousAmountError(BadValueError):
    def __init__(self) -> None:
        super().__init__(
            "is ambiguous: its mark may be for decimals or for thousands. "
            "Say which marks decimals, with --decimal point or --decimal comma"
        )


def amount(text: str, currency: Currency, mark: DecimalMark | None = None) -> int:
    """In minor units. `mark` settles a number such as 1.234, and is used for no other."""
    if not _SIMPLE.fullmatch(text):
        number = _number(text)
        if not _EITHER.fullmatch(number):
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
    """The mark that this amount shows to be the decimal one, if it shows any."""
    try:
        number = _number(text)
    except BadValueError:
        return None
    marks = re.findall(r"[.,]", number)
    if not marks or _EITHER.fullmatch(number):
        return None
    groups = marks.count(marks[-1]) > 1
    return "point" if (marks[-1] == ".") != groups else "comma"


def _number(text: str) -> str:
    found = _PRICE.fullmatch(narrow(text))
    if not found:
        raise BadValueError("is not an amount, such as 12.50")
    return found[1].strip()
