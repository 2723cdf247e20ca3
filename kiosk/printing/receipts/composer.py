"""Puts a paper into words. It touches no disk or printer, and so can run on the UI thread."""

from dataclasses import dataclass
from datetime import datetime

from circulation.operations.self_service import LONGEST_RECEIPT
from circulation.templates import TextTemplate
from devices.printer.page import Page, in_code_page
from kiosk.installation.settings import Settings
from kiosk.printing.receipts.filling import Filler, locale_of
from kiosk.printing.receipts.layout import Layout
from kiosk.printing.receipts.papers import (
    Mail,
    PaymentReceipt,
    Printable,
    Slip,
    TrialPage,
    VisitReceipt,
)
from kiosk.printing.receipts.rows import Rows, as_mail, plain
from kiosk.printing.receipts.templates import ReceiptValues, Templates
from kiosk.printing.receipts.trial import trial_rows
from kiosk.printing.receipts.words import fixed_words

_LONGEST_SUBJECT = 200


@dataclass(frozen=True)
class Draft:
    rows: Rows
    layout: Layout

    def page(self) -> Page:
        """Slow where it has to draw."""
        return self.layout.page(self.rows)


class Composer:
    def __init__(self, settings: Settings, templates: Templates, language: str) -> None:
        self.library = settings.library.name
        self.templates = templates
        self._settings = settings
        self._zone = settings.library.zone
        # Kept, so that a slip is in the library's language whoever returns the book.
        self._staff = locale_of(language), fixed_words()

    def warm_up(self) -> None:
        """Has Babel read its files now, on any thread, and not at the first receipt."""
        Filler("", self._zone, *self._staff).heading(datetime.now(self._zone))

    def draft(self, paper: Printable) -> Draft:
        printer = self._settings.printer
        if isinstance(paper, TrialPage):
            heading = Filler(self.library, self._zone, locale_of("en"), {}).heading(paper.moment)
            return Draft(trial_rows(heading, printer), Layout(printer))
        filler = self._filler(paper)
        template, values = self._filled(paper, filler)
        # In a language that the printer has no type for, its numbers would look out of place.
        foreign = in_code_page(filler.locale.months["format"]["wide"][1], printer.code_page) is None
        all_drawn = foreign or self._settings.receipts.lettering == "drawn"
        layout = Layout(printer, all_drawn, filler.locale.text_direction == "rtl")
        return Draft(values.rows(template, "paper"), layout)

    def mail(self, paper: VisitReceipt | PaymentReceipt) -> Mail:
        filler = self._filler(paper)
        template, values = self._filled(paper, filler)
        subject = values.subject(template) or filler.words["receipt"]
        rows = values.rows(template, "mail")
        text = as_mail(rows, right_to_left=filler.locale.text_direction == "rtl")
        if len(text) > LONGEST_RECEIPT:
            text = f"{text[: LONGEST_RECEIPT - 2]}…\n"
        return Mail(plain(subject, _LONGEST_SUBJECT), text)

    def _filler(self, paper: VisitReceipt | Slip | PaymentReceipt) -> Filler:
        if isinstance(paper, Slip):
            return Filler(self.library, self._zone, *self._staff)
        return Filler(self.library, self._zone, locale_of(paper.language), fixed_words())

    def _filled(
        self, paper: VisitReceipt | Slip | PaymentReceipt, filler: Filler
    ) -> tuple[TextTemplate, ReceiptValues]:
        match paper:
            case VisitReceipt():
                kind, values = "visit", filler.visit(paper)
            case Slip():
                kind, values = "slip", filler.slip(paper)
            case PaymentReceipt():
                kind, values = "payment", filler.payment(paper)
        return self.templates.of(kind, filler.locale.language), values
