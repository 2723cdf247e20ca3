"""Puts a receipt, slip or test page into words. It touches no disk, so any thread may do it."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, tzinfo
from decimal import Decimal

from babel import Locale, UnknownLocaleError
from babel.dates import format_date, format_time
from babel.numbers import format_currency
from PySide6.QtCore import QCoreApplication

from circulation.money import Currency
from circulation.operations.self_service import LONGEST_RECEIPT
from circulation.terms import RoutingReason
from circulation.text.templates import TextTemplate
from devices.printer import PrinterSettings
from devices.printer.page import Page, Size, in_code_page
from kiosk.installation.settings import Settings
from kiosk.printing.receipts.layout import ReceiptLayout
from kiosk.printing.receipts.papers import (
    Mail,
    PaymentReceipt,
    Printable,
    PrinterTestPage,
    ReceiptEntry,
    Slip,
    VisitReceipt,
)
from kiosk.printing.receipts.rows import Break, ReceiptRow, Rows, as_mail, plain
from kiosk.printing.receipts.templates import VISIT_LISTS, ReceiptTemplates, ReceiptValues

LONGEST_TITLE = 150
_SLIPS = {RoutingReason.HOLD: "hold", RoutingReason.OTHER_DEPARTMENT: "transfer"}
_LONGEST_SUBJECT = 200
_SCRIPTS = {
    "Español": "¿Dónde está el niño?",
    "Français": "Où êtes-vous, Zoë ?",
    "Deutsch": "Größe, Bücher, 5 €",
    "Polski": "Zażółć gęślą jaźń",
    "Russian": "Война и мир",
    "Chinese": "图书馆欢迎您",
    "Arabic": "مرحبا بكم في المكتبة",
}


def fixed_words() -> dict[str, str]:
    """Gives the words that templates name as {word.card}, in the language that is installed."""
    return {
        "receipt": QCoreApplication.translate("Receipt", "Your receipt"),
        "card": QCoreApplication.translate("Receipt", "Library card"),
        "borrowed": QCoreApplication.translate("Receipt", "Borrowed"),
        "renewed": QCoreApplication.translate("Receipt", "Renewed"),
        "returned": QCoreApplication.translate("Receipt", "Returned"),
        "held": QCoreApplication.translate("Receipt", "Holds placed"),
        "failed": QCoreApplication.translate("Receipt", "Not completed"),
        "failed_advice": QCoreApplication.translate(
            "Receipt", "Please ask at the desk before you leave."
        ),
        "offline": QCoreApplication.translate(
            "Receipt",
            "The kiosk was offline. Your account will show this visit once it reconnects.",
        ),
        "thanks": QCoreApplication.translate("Receipt", "Thank you"),
        #: The heading of a slip for a book that somebody is waiting for.
        "hold": QCoreApplication.translate("Receipt", "ON HOLD"),
        #: The heading of a slip, above the name of a department or branch.
        "transfer": QCoreApplication.translate("Receipt", "SEND TO"),
        "staff": QCoreApplication.translate("Receipt", "FOR STAFF"),
        #: A date follows, on the next line.
        "pickup_by": QCoreApplication.translate("Receipt", "Collect by"),
        "barcode": QCoreApplication.translate("Receipt", "Barcode"),
        "call_number": QCoreApplication.translate("Receipt", "Call number"),
        "location": QCoreApplication.translate("Receipt", "Shelf"),
        "reference": QCoreApplication.translate("Receipt", "Reference"),
        "fines": QCoreApplication.translate("Receipt", "Fines"),
        "paid": QCoreApplication.translate("Receipt", "Paid"),
        "waived": QCoreApplication.translate("Receipt", "Waived"),
        "owed": QCoreApplication.translate("Receipt", "Still to pay"),
    }


def masked(card: str) -> str:
    """Hides all of a card's number but its last four characters, and shows at most half."""
    card = plain(card)
    return f"****{card[len(card) - min(4, len(card) // 2) :]}" if card else ""


def locale_of(language: str) -> Locale:
    try:
        # With the day before the month, as on the screens.
        return Locale.parse("en_GB" if language == "en" else language.replace("-", "_"))
    except (ValueError, UnknownLocaleError):
        return Locale.parse("en_GB")


@dataclass(frozen=True)
class ValueFormatter:
    """Makes a paper's values for its template. All outside text is made plain here."""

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
        """Gives the library, date and time. A moment with no zone is the library's own time."""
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


def _entries(entries: Sequence[ReceiptEntry]) -> list[dict[str, str]]:
    return [
        {
            "title": plain(entry.title, LONGEST_TITLE),
            "barcode": plain(entry.barcode, 80),
            "note": plain(entry.note, 400),
        }
        for entry in entries
    ]


@dataclass(frozen=True)
class ReceiptDraft:
    """A paper that has been worded, and is still to be laid out."""

    rows: Rows
    layout: ReceiptLayout

    def page(self) -> Page:
        """Lays it out for the printer, which is slow where it has to be drawn."""
        return self.layout.page(self.rows)


class ReceiptComposer:
    """Words papers from their templates, for the printer or for e-mail."""

    def __init__(self, settings: Settings, templates: ReceiptTemplates, language: str) -> None:
        self.library = settings.library.name
        self.templates = templates
        self._settings = settings
        self._zone = settings.library.zone
        # Kept, so that a slip is in the library's language whoever returns the book.
        self._staff = locale_of(language), fixed_words()

    def warm_up(self) -> None:
        """Has Babel read its files now, on any thread, and not at the first receipt."""
        ValueFormatter("", self._zone, *self._staff).heading(datetime.now(self._zone))

    def draft(self, paper: Printable) -> ReceiptDraft:
        printer = self._settings.printer
        if isinstance(paper, PrinterTestPage):
            english = ValueFormatter(self.library, self._zone, locale_of("en"), {})
            rows = printer_test_rows(english.heading(paper.moment), printer)
            return ReceiptDraft(rows, ReceiptLayout(printer))
        template, values, locale = self._prepare(paper)
        # In a language that the printer has no type for, its numbers would look out of place.
        foreign = in_code_page(locale.months["format"]["wide"][1], printer.code_page) is None
        all_drawn = foreign or self._settings.receipts.lettering == "drawn"
        layout = ReceiptLayout(printer, all_drawn, locale.text_direction == "rtl")
        return ReceiptDraft(values.rows(template, "paper"), layout)

    def mail(self, paper: VisitReceipt | PaymentReceipt) -> Mail:
        template, values, locale = self._prepare(paper)
        subject = values.subject(template) or values.words["receipt"]
        rows = values.rows(template, "mail")
        text = as_mail(rows, right_to_left=locale.text_direction == "rtl")
        if len(text) > LONGEST_RECEIPT:
            text = f"{text[: LONGEST_RECEIPT - 2]}…\n"
        return Mail(plain(subject, _LONGEST_SUBJECT), text)

    def _prepare(
        self, paper: VisitReceipt | Slip | PaymentReceipt
    ) -> tuple[TextTemplate, ReceiptValues, Locale]:
        """Gives a paper's template, its values and its language's locale."""
        locale, words = (
            self._staff if isinstance(paper, Slip) else (locale_of(paper.language), fixed_words())
        )
        formatter = ValueFormatter(self.library, self._zone, locale, words)
        match paper:
            case VisitReceipt():
                kind, values = "visit", formatter.visit(paper)
            case Slip():
                kind, values = "slip", formatter.slip(paper)
            case PaymentReceipt():
                kind, values = "payment", formatter.payment(paper)
        return self.templates.of(kind, locale.language), values, locale


def printer_test_rows(heading: Mapping[str, str], settings: PrinterSettings) -> Rows:
    """Words the test page. It is for a technician, and so is in English and has no template."""
    columns = Size.NORMAL.columns(settings.width)
    typed = {name for name, text in _SCRIPTS.items() if in_code_page(text, settings.code_page)}
    return [
        _row("TEST PAGE", "centre banner large"),
        Break.GAP,
        *[_row(heading["library"], "centre bold")] * bool(heading["library"]),
        _row(heading["date"], "centre"),
        _row(heading["time"], "centre small"),
        Break.GAP,
        _row("Printer", "heading"),
        ReceiptRow("Kind", settings.kind),
        *[ReceiptRow("Port", settings.port)] * bool(settings.port),
        ReceiptRow("Paper", f"{settings.paper_mm} mm, {settings.width} dots"),
        ReceiptRow("Code page", settings.code_page),
        ReceiptRow("Status", "asked" if settings.status else "not asked"),
        Break.GAP,
        _row("Width", "heading"),
        ReceiptRow(f"<{'-' * (columns - 2)}>"),
        _row(
            "The arrow should fill one line. If not, set printer.paper_mm or printer.dots.", "small"
        ),
        Break.GAP,
        _row("In the code page", "heading"),
        *(ReceiptRow(name, text) for name, text in _SCRIPTS.items() if name in typed),
        _row("If these letters are wrong, change printer.code_page.", "small"),
        Break.GAP,
        _row("Drawn", "heading"),
        *(ReceiptRow(name, text) for name, text in _SCRIPTS.items() if name not in typed),
        _row("Empty boxes mean that a font is missing.", "small"),
    ]


def _row(text: str, styles: str) -> ReceiptRow:
    return ReceiptRow(text, styles=frozenset(styles.split()))
