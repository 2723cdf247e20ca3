"""Words a visit's receipt and a return's slip, and has them printed."""

from collections.abc import Callable, Sequence
from datetime import datetime

from circulation.refusals import Item, Routing
from kiosk.borrower.visit.results import Result, Task
from kiosk.borrower.visit.view import PrinterState, View
from kiosk.borrower.window.pages.credentials import consent
from kiosk.borrower.window.words.messages import ResultWords
from kiosk.installation.settings import ReceiptSettings
from kiosk.printing.receipts.papers import ReceiptEntry, Slip, VisitReceipt
from kiosk.printing.receipts.service import PrintService
from kiosk.ui.localisation import Formats


class Paperwork:
    """Turns a visit's results into receipts and slips."""

    def __init__(
        self,
        printing: PrintService,
        settings: ReceiptSettings,
        now: Callable[[], datetime],
        view: Callable[[], View],
    ) -> None:
        self._printing, self._settings, self._now, self._view = printing, settings, now, view

    @property
    def printer(self) -> PrinterState:
        if not self._printing.configured:
            return PrinterState()
        return PrinterState(self._printing.ready, self._settings.paper, self._settings.slips)

    def print_slip(self, item: Item, routing: Routing) -> None:
        if self.printer.slips:
            self._printing.print(Slip(self._now(), item, routing))

    def print_receipt(
        self, card: str, results: Sequence[Result], done: Callable[[bool], None]
    ) -> None:
        self._printing.print(self._receipt(card, results), lambda outcome: done(outcome.printed))

    def mail(self, card: str, results: Sequence[Result]) -> tuple[str, str]:
        mail = self._printing.mail(self._receipt(card, results))
        return mail.subject, mail.text

    def consent(self) -> str:
        return "\n".join(consent())

    def _receipt(self, card: str, results: Sequence[Result]) -> VisitReceipt:
        view = self._view()
        language = view.preferences.language
        messages = ResultWords(Formats(language))

        def entry(result: Result) -> ReceiptEntry:
            line = messages.line(result)
            note = line.detail if result.failed else messages.verdict(result).statement
            barcode = result.item.barcode if result.item else ""
            is_returned = result.task is Task.RETURN and not result.failed
            return ReceiptEntry(line.title, barcode, "" if is_returned else note)

        def done(task: Task) -> tuple[ReceiptEntry, ...]:
            return tuple(entry(each) for each in results if each.task is task and not each.failed)

        return VisitReceipt(
            self._now(),
            card,
            language,
            borrowed=done(Task.BORROW),
            renewed=done(Task.RENEW),
            returned=done(Task.RETURN),
            held=done(Task.HOLD),
            failed=tuple(entry(each) for each in results if each.failed),
            offline=view.offline is not None,
        )
