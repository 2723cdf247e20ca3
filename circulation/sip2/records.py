"""Reads what SIP2 replies say about the server, a patron and an item."""

import re
from dataclasses import dataclass, field
from datetime import date
from decimal import Decimal
from enum import Enum, IntEnum

from circulation.money import LARGEST_AMOUNT, Currency
from circulation.refusals import Item
from circulation.sip2.codec import Sip2Message
from circulation.terms import CopyStatus

LONGEST_WORDS = 500
LONGEST_TITLE = 500
#: The requests, in the order of a status reply's BX field.
MESSAGES = (
    *("23", "11", "09", "01", "99", "97", "93", "63"),
    *("35", "37", "17", "19", "25", "15", "29", "65"),
)
# The requests that a server is taken to support if it does not say.
_USUAL = frozenset({"23", "11", "09", "99", "97", "93", "63", "35", "17", "29"})
_AMOUNT = re.compile(r"[^0-9.,-]{0,4}([0-9][0-9,. ]{0,17}?|)(?:[.,]([0-9]{1,8}))?[^0-9]{0,4}")
_STATUSES = {
    **dict.fromkeys(("02", "06", "10"), CopyStatus.IN_PROCESSING),
    **dict.fromkeys(("04", "05", "07"), CopyStatus.ON_LOAN),
    **dict.fromkeys(("11", "13"), CopyStatus.MISSING),
    "08": CopyStatus.ON_HOLD_SHELF,
    "12": CopyStatus.LOST,
}


@dataclass(frozen=True)
class Sip2Status:
    """What a server says that it offers, in its status reply (message 98)."""

    online: bool
    takes_back: bool
    lends: bool
    renews: bool
    allows_offline: bool
    clock: str
    version: str
    institution: str
    name: str
    messages: frozenset[str]

    @classmethod
    def of(cls, reply: Sip2Message) -> "Sip2Status":
        """Reads a 98. A timeout of 000 is not offline: SIPServer sends it when none is set."""
        flags, listed = reply.fixed, reply.get("BX")
        messages = {code for code, mark in zip(MESSAGES, listed, strict=False) if mark == "Y"}
        offered = frozenset(messages) or _USUAL
        return cls(
            online=reply.ok,
            takes_back=flags[1] == "Y" and "09" in offered,
            lends=flags[2] == "Y" and "11" in offered,
            renews=flags[3] == "Y",
            allows_offline=flags[5] == "Y",
            clock=flags[12:30],
            version=flags[30:],
            institution=reply.get("AO"),
            name=reply.get("AM"),
            messages=offered,
        )

    def supports(self, code: str) -> bool:
        return code in self.messages


class PatronFlag(IntEnum):
    """The position of each flag in a patron's status."""

    MAY_NOT_BORROW = 0
    MAY_NOT_RENEW = 1
    MAY_NOT_HOLD = 3
    CARD_LOST = 4
    TOO_MANY_LOANS = 5
    TOO_MANY_OVERDUE = 6
    TOO_MANY_RENEWALS = 7
    TOO_MANY_CLAIMED = 8
    TOO_MANY_LOST = 9
    FINES = 10
    FEES = 11
    RECALL_OVERDUE = 12
    TOO_MANY_BILLED = 13


class PatronList(Enum):
    """The lists in a patron's record, each with its position in the summary and its tag."""

    HOLDS = 0, "AS"
    OVERDUE = 1, "AT"
    CHARGED = 2, "AU"
    FINES = 3, "AV"
    UNAVAILABLE_HOLDS = 5, "CD"


@dataclass(frozen=True)
class PatronRecord:
    """A patron information reply (message 64) or a patron status reply (message 24)."""

    reply: Sip2Message = field(repr=False)

    @property
    def known(self) -> bool:
        return self.reply.says("BL")

    @property
    def pin_is_right(self) -> bool:
        return self.reply.says("CQ")

    @property
    def withheld(self) -> bool:
        """Whether the record is withheld, as FOLIO does for a wrong or missing PIN."""
        return self.reply.fixed.startswith("Y" * 14) and self.reply.get("CQ") == "N"

    @property
    def loan_limit(self) -> int | None:
        return read_number(self.reply.get("CB")) or None

    def has(self, *flags: PatronFlag) -> bool:
        return any(self.reply.fixed[flag] == "Y" for flag in flags)

    def count(self, kind: PatronList) -> int | None:
        start = 35 + 4 * kind.value[0]
        return read_number(self.reply.fixed[start : start + 4])

    def entries(self, kind: PatronList) -> list[str]:
        return self.reply.all(kind.value[1])


@dataclass(frozen=True)
class ItemRecord:
    """What the server says about one copy."""

    barcode: str
    title: str = ""
    #: The standard's circulation status: 01 other, 03 available, 04 charged, 07 recalled,
    #: 08 on the hold shelf, 10 in transit, 12 lost, and so on.
    status: str = "01"
    due_text: str = ""
    due: date | None = None
    location: str = ""
    call_number: str = ""
    holds: int = 0
    pickup_by: date | None = None

    @property
    def on_loan(self) -> bool:
        # FOLIO gives 07 also for a copy that is only to be fetched from the shelf.
        return self.status in ("04", "05") or (self.status == "07" and bool(self.due_text))

    @property
    def is_in(self) -> bool:
        """Whether it is plainly not on loan. A copy that is lost or claimed returned may be."""
        return self.status in ("02", "03", "06", "08", "09", "10")

    @property
    def unread_due(self) -> str:
        """The due date in the server's own words, if it could not be read."""
        return "" if self.due else self.due_text

    @property
    def item(self) -> Item:
        status = _STATUSES.get(self.status, CopyStatus.AVAILABLE)
        title = self.title[:LONGEST_TITLE] or self.barcode
        return Item(self.barcode, title, (), status, self.location, self.call_number)


def read_number(text: str) -> int | None:
    text = text.strip()
    return int(text) if text.isascii() and text.isdigit() and len(text) < 10 else None


def read_amount(text: str, currency: Currency) -> int | None:
    """Reads money in minor units. Gives None for a credit, and for what is not an amount."""
    found = _AMOUNT.fullmatch(text)
    if found is None or not (found[1] or found[2]):
        return None
    whole, part = re.sub("[,. ]", "", found[1]), found[2] or ""
    if len(part) == 3 != currency.digits and text[found.start(2) - 1] == ",":  # thousands
        whole, part = whole + part, ""
    minor = round(Decimal(f"{whole or 0}.{part or 0}").scaleb(currency.digits))
    return minor if minor <= LARGEST_AMOUNT else None


def screen_message(reply: Sip2Message) -> str:
    """Gives a reply's screen message, less any line that is about another patron."""
    tags = ("DA", "CY", "BF", "AA") if reply.code == "10" else ()
    private = {word for tag in tags for value in reply.all(tag) for word in _words_in(value)}
    lines = (line for line in dict.fromkeys(reply.all("AF")) if private.isdisjoint(_words_in(line)))
    text = " ".join(lines)
    return text if len(text) <= LONGEST_WORDS else f"{text[: LONGEST_WORDS - 1]}…"


def _words_in(text: str) -> list[str]:
    return re.findall(r"\w{2,}", text.casefold())
