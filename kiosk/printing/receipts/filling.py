"""What each paper gives its template. All outside text passes through here, and is made plain."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, tzinfo
from decimal import Decimal

from babel import Locale, UnknownLocaleError
from babel.dates import format_date, format_time
from babel.numbers import format_currency

from circulation.money import Currency
from circulation.terms import RoutingReason
from kiosk.printing.receipts.papers import Entry, PaymentReceipt, Slip, VisitReceipt
from kiosk.printing.receipts.rows import plain
from kiosk.printing.receipts.templates import VISIT_LISTS, ReceiptValues

LONGEST_TITLE = 150
_SLIPS = {RoutingReason.HOLD: "hold", RoutingReason.OTHER_DEPARTMENT: "transfer"}


def masked(card: str) -> str:
    """The last four characters, and never more than half of them."""
    card = plain(card)
    return f"****{card[len(card) - min(4, len(card) // 2) :]}" if card else ""


def locale_of(language: str) -> Locale:
    try:
        # With the day before the month, as on the screens.
        return Locale.parse("en_GB" if language == "en" else language.replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        return Locale.parse("en_GB")


@dataclass(frozen=True)
class Filler:
    library: str
    zone: tzinfo
    locale: Locale
    words: Mapping[str, str]

    def visit(self, receipt: VisitReceipt) -> ReceiptValues:
        lists = {name: _entries(getattr(receipt, name)) for name in VISIT_LISTS}
        fields = self.heading(receipt.moment) | {"card": masked(receipt.card)}
        fields |= {f"{name}_count": str(len(each) or "") for name, each in lists.items()}
        return ReceiptValues(fields, self.words, lists, ["offline"] * receipt.offline)

    def slip(self, slip: Slip) -> ReceiptValues:
        item, routing = slip.item, slip.routing
        fields = self.heading(slip.moment) | {
            "holder": f"****{holder[-4:]}" if (holder := plain(routing.holder)) else "",
            "destination": plain(routing.destination),
            "pickup_by": self._date(routing.pickup_by) if routing.pickup_by else "",
            "title": plain(item.title, LONGEST_TITLE),
            "authors": plain("; ".join(item.authors), LONGEST_TITLE),
            "barcode": plain(item.barcode),
            "call_number": plain(item.call_number),
            "location": plain(item.location),
        }
        return ReceiptValues(fields, self.words, conditions=[_SLIPS.get(routing.reason, "staff")])

    def payment(self, receipt: PaymentReceipt) -> ReceiptValues:
        fields = self.heading(receipt.moment) | {
            "card": masked(receipt.card),
            "amount": self._money(receipt.amount, receipt.currency),
            "owed": "" if receipt.owed is None else self._money(receipt.owed, receipt.currency),
            "reference": plain(receipt.reference),
        }
        return ReceiptValues(fields, self.words, {"fines": _entries(receipt.fines)}, [receipt.kind])

    def heading(self, moment: datetime) -> dict[str, str]:
        """A moment with no zone is taken as the library's time."""
        local = moment.astimezone(self.zone) if moment.tzinfo else moment
        return {
            "library": plain(self.library),
            "date": self._date(local.date()),
            "time": format_time(local.time(), "short", locale=self.locale),
        }

    def _date(self, day: date) -> str:
        return format_date(day, "full", locale=self.locale)

    def _money(self, minor: int, currency: Currency) -> str:
        # British English would write US$, which is not how a library that uses dollars does.
        locale = "en" if self.locale.language == "en" else self.locale
        return format_currency(Decimal(currency.decimal(minor)), currency.code, locale=locale)


def _entries(entries: Sequence[Entry]) -> list[dict[str, str]]:
    return [
        {
            "title": plain(entry.title, LONGEST_TITLE),
            "barcode": plain(entry.barcode, 80),
            "note": plain(entry.note, 400),
        }
        for entry in entries
    ]
