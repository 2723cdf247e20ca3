"""The things that can be printed. None of them has a place for anybody's name."""

from dataclasses import dataclass, field
from datetime import datetime

from circulation.money import Currency
from circulation.refusals import Item, Routing
from circulation.terms import SettlementKind


@dataclass(frozen=True)
class Entry:
    title: str
    barcode: str = ""
    #: Already in the reader's language: "Due Monday 22 March 2027", or why it was refused.
    note: str = ""


@dataclass(frozen=True)
class VisitReceipt:
    moment: datetime
    #: The whole number, which is masked on the way out. Empty if nobody signed in.
    card: str = field(default="", repr=False)
    language: str = "en"
    borrowed: tuple[Entry, ...] = ()
    renewed: tuple[Entry, ...] = ()
    returned: tuple[Entry, ...] = ()
    held: tuple[Entry, ...] = ()
    failed: tuple[Entry, ...] = ()
    #: Whether any of it was recorded without the server.
    offline: bool = False


@dataclass(frozen=True)
class Slip:
    """Goes in a returned copy. Staff read it, so it is in the library's language."""

    moment: datetime
    item: Item
    routing: Routing


@dataclass(frozen=True)
class PaymentReceipt:
    """For a payment or a waiver. Amounts are in minor units."""

    moment: datetime
    card: str = field(repr=False)
    kind: SettlementKind
    amount: int
    currency: Currency
    #: What the member owes after it, if that is known.
    owed: int | None = None
    #: What it settled.
    fines: tuple[Entry, ...] = ()
    reference: str = ""
    language: str = "en"


@dataclass(frozen=True)
class TrialPage:
    """The test page: the printer's settings, its width, and every script."""

    moment: datetime


Printable = VisitReceipt | Slip | PaymentReceipt | TrialPage


@dataclass(frozen=True)
class Mail:
    subject: str
    text: str = field(repr=False)
