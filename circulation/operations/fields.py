"""The types of the fields of requests, each with its limit."""

from datetime import date
from typing import Annotated

from pydantic import AfterValidator, Field, StringConstraints

from circulation.money import LARGEST_AMOUNT
from circulation.security import passwords
from circulation.text import labels

LONGEST_LINE = 500
LONGEST_HEADING = 2_000
LONGEST_PARAGRAPH = 20_000
LONGEST_EMAIL = 254
FIRST_DATE = date(1800, 1, 1)
LAST_DATE = date(2999, 12, 31)


def _one_line(text: str) -> str:
    if text.isprintable():
        return text
    if any(character < " " or character in "\x7f\x85\u2028\u2029" for character in text):
        raise ValueError("should be one line, with no control characters")
    return text


def _no_nul(text: str) -> str:
    if "\0" in text:
        raise ValueError("should hold no NUL character")
    return text


def _email(text: str) -> str:
    mailbox, _, domain = text.partition("@")
    if text and not (mailbox and domain and set(mailbox + domain).isdisjoint(' @<>,;:"()[]\\')):
        raise ValueError("should be one address, such as name@example.org")
    return text


def _barcode(text: str) -> str:
    barcode = labels.normalise(text)
    if len(barcode) > labels.LONGEST_BARCODE or (text.strip() and not barcode):
        raise ValueError(f"should have 1 to {labels.LONGEST_BARCODE} printable characters")
    return barcode


def _isbn(text: str) -> str:
    number = labels.isbn_13(text) if text else ""
    if number is None:
        raise ValueError("should be an ISBN-10 or ISBN-13 with the right check digit")
    return number


def _pin(text: str) -> str:
    if not passwords.is_pin(text):
        raise ValueError(f"should be {passwords.SHORTEST_PIN} to {passwords.LONGEST_PIN} digits")
    return text


def _text(shortest: int, longest: int) -> StringConstraints:
    return StringConstraints(strip_whitespace=True, min_length=shortest, max_length=longest)


def named_in(longest: int) -> tuple[StringConstraints, AfterValidator]:
    """Gives the constraints of a name with a length limit of its own.

    A limit that was added to `Name` would be reported in "items", not in characters.
    """
    return _text(1, longest), AfterValidator(_one_line)


Id = Annotated[int, Field(ge=1, lt=2**31)]
#: Money, in the currency's minor unit.
Amount = Annotated[int, Field(ge=0, le=LARGEST_AMOUNT)]
Date = Annotated[date, Field(ge=FIRST_DATE, le=LAST_DATE)]
Days = Annotated[int, Field(ge=0, le=3650)]

Line = Annotated[str, _text(0, LONGEST_LINE), AfterValidator(_one_line)]
Name = Annotated[str, _text(1, LONGEST_LINE), AfterValidator(_one_line)]
Heading = Annotated[str, _text(1, LONGEST_HEADING), AfterValidator(_one_line)]
Paragraph = Annotated[str, _text(0, LONGEST_PARAGRAPH), AfterValidator(_no_nul)]
#: Loose, so that an address stored by an older release can be read. Saving a new one is strict.
Email = Annotated[str, _text(0, LONGEST_EMAIL), AfterValidator(_one_line), AfterValidator(_email)]
#: An ISBN-10 or ISBN-13. It is stored with 13 digits.
Isbn = Annotated[str, _text(0, 32), AfterValidator(_isbn)]
#: A barcode to be stored. It is normalised on the way in.
Barcode = Annotated[str, _text(0, labels.LONGEST_LABEL), AfterValidator(_barcode)]

#: What a scanner read. Any text is taken; one that is too long matches nothing.
Label = str
#: A member's id, or the label of their card.
Who = Id | Label

#: A random id, such as a UUID, that the sender of a change chooses.
RequestId = Annotated[str, StringConstraints(pattern=r"^[0-9A-Za-z_-]{16,64}$")]

Pin = Annotated[str, AfterValidator(_pin)]
Password = Annotated[str, StringConstraints(min_length=8, max_length=256)]
#: A PIN or password as it was typed, right or wrong.
Guess = Annotated[str, StringConstraints(max_length=256)]
