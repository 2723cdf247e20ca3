"""Made-up papers, on which to try a template."""

from datetime import datetime, timedelta

from circulation.money import Currency
from circulation.refusals import Item, Routing
from circulation.terms import CopyStatus, RoutingReason, SettlementKind
from kiosk.printing.receipts.papers import Entry, PaymentReceipt, Slip, VisitReceipt

_CARD = "21234000000018"


def samples(moment: datetime, language: str) -> dict[str, VisitReceipt | Slip | PaymentReceipt]:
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
    fine = Entry("Don Quijote", "30007007467458", "Returned 7 days late")
    return {
        "visit": VisitReceipt(
            moment,
            _CARD,
            language,
            borrowed=(
                Entry("Les Misérables", "30007007467417", due),
                Entry("红楼梦", "30007007467425", due),
            ),
            renewed=(Entry("ألف ليلة وليلة", "30007007467433", due),),
            returned=(Entry("Die Blechtrommel", "30007007467441"),),
            held=(Entry("Persuasion", note="Number 2 in the queue"),),
            failed=(Entry(copy.title, copy.barcode, "Someone else is waiting for it."),),
        ),
        "hold": Slip(moment, copy, hold),
        "transfer": Slip(moment, copy, Routing(RoutingReason.OTHER_DEPARTMENT, "Engineering")),
        "payment": PaymentReceipt(
            moment, _CARD, SettlementKind.PAYMENT, 350, Currency("EUR", 2), 0, (fine,), "", language
        ),
    }
