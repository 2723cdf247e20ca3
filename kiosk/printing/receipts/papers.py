"""The things that can be printed, and samples of them. None has a place for anybody's name."""

from dataclasses import dataclass, field
from datetime import datetime, timedelta

from circulation.money import Currency
from circulation.refusals import Item, Routing
from circulation.terms import CopyStatus, RoutingReason, SettlementKind

_CARD = "21234000000018"


@dataclass(frozen=True)
class ReceiptEntry:
    """One book or fine on a receipt."""

    title: str
    barcode: str = ""
    #: Already in the reader's language: "Due Monday 22 March 2027", or why it was refused.
    note: str = ""


@dataclass(frozen=True)
class VisitReceipt:
    """What was done in one visit."""

    moment: datetime
    #: The whole number, which is masked on the way out. Empty if nobody signed in.
    card: str = field(default="", repr=False)
    language: str = "en"
    borrowed: tuple[ReceiptEntry, ...] = ()
    renewed: tuple[ReceiptEntry, ...] = ()
    returned: tuple[ReceiptEntry, ...] = ()
    held: tuple[ReceiptEntry, ...] = ()
    failed: tuple[ReceiptEntry, ...] = ()
    #: Whether any of it was recorded without the server.
    offline: bool = False


@dataclass(frozen=True)
class Slip:
    """The slip that goes in a returned copy. Staff read it, so it is in the library's language."""

    moment: datetime
    item: Item
    routing: Routing


@dataclass(frozen=True)
class PaymentReceipt:
    """The receipt for a payment or a waiver. Amounts are in minor units."""

    moment: datetime
    card: str = field(repr=False)
    kind: SettlementKind
    amount: int
    currency: Currency
    #: What the member owes after it, if that is known.
    owed: int | None = None
    #: What it settled.
    fines: tuple[ReceiptEntry, ...] = ()
    reference: str = ""
    language: str = "en"


@dataclass(frozen=True)
class PrinterTestPage:
    """The test page: the printer's settings, its width, and every script."""

    moment: datetime


Printable = VisitReceipt | Slip | PaymentReceipt | PrinterTestPage


@dataclass(frozen=True)
class Mail:
    """A receipt as an e-mail."""

    subject: str
    text: str = field(repr=False)


def samples(moment: datetime, language: str) -> dict[str, VisitReceipt | Slip | PaymentReceipt]:
    """Makes up one of each kind of paper, on which to try a template."""
    due = f"Due {moment + timedelta(days=21):%A %-d %B %Y}"
    copy = Item(
        "30007007467409",
        "Middlemarch",
        ("Eliot, George",),
        CopyStatus.ON_HOLD_SHELF,
        "Fiction",
        "ELI",
    )
    hold = Routing(RoutingReason.HOLD, "", _CARD[-4:], moment.date() + timedelta(days=7))
    fine = ReceiptEntry("Don Quijote", "30007007467458", "Returned 7 days late")
    return {
        "visit": VisitReceipt(
            moment,
            _CARD,
            language,
            borrowed=(
                ReceiptEntry("Les Misérables", "30007007467417", due),
                ReceiptEntry("红楼梦", "30007007467425", due),
            ),
            renewed=(ReceiptEntry("ألف ليلة وليلة", "30007007467433", due),),
            returned=(ReceiptEntry("Die Blechtrommel", "30007007467441"),),
            held=(ReceiptEntry("Persuasion", note="Number 2 in the queue"),),
            failed=(ReceiptEntry(copy.title, copy.barcode, "Someone else is waiting for it."),),
        ),
        "hold": Slip(moment, copy, hold),
        "transfer": Slip(moment, copy, Routing(RoutingReason.OTHER_DEPARTMENT, "Engineering")),
        "payment": PaymentReceipt(
            moment, _CARD, SettlementKind.PAYMENT, 350, Currency("EUR", 2), 0, (fine,), "", language
        ),
    }
