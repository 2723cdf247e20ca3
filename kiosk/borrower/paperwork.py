"""Words a visit's receipt and a return's slip, and hands them to the press."""

from collections.abc import Callable, Sequence
from datetime import datetime

from circulation.refusals import Item, Routing
from kiosk.borrower.visit.results import Result, Task
from kiosk.borrower.visit.view import Printer, View
from kiosk.borrower.window.pages.options import consent
from kiosk.borrower.window.words.messages import Messages
from kiosk.installation.settings import ReceiptSettings
from kiosk.printing.receipts.papers import Entry, Slip, VisitReceipt
from kiosk.printing.receipts.press import Press
from kiosk.ui.formats import Formats


class Paperwork:
    def __init__(
        self,
        press: Press,
        settings: ReceiptSettings,
        now: Callable[[], datetime],
        view: Callable[[], View],
    ) -> None:
        self._press, self._settings, self._now, self._view = press, settings, now, view

    @property
    def printer(self) -> Printer:
        if not self._press.configured:
            return Printer()
        return Printer(self._press.ready, self._settings.paper, self._settings.slips)

    def print_slip(self, item: Item, routing: Routing) -> None:
        if self.printer.slips:
            self._press.print(Slip(self._now(), item, routing))

    def print_receipt(
        self, card: str, results: Sequence[Result], done: Callable[[bool], None]
    ) -> None:
        self._press.print(self._receipt(card, results), lambda outcome: done(outcome.printed))

    def mail(self, card: str, results: Sequence[Result]) -> tuple[str, str]:
        mail = self._press.mail(self._receipt(card, results))
        return mail.subject, mail.text

    def consent(self) -> str:
        return "\n".join(consent())

    def _receipt(self, card: str, results: Sequence[Result]) -> VisitReceipt:
        view = self._view()
        language = view.preferences.language
        messages = Messages(Formats(language))

        def entry(result: Result) -> Entry:
            line = messages.line(result)
            note = line.detail if result.failed else messages.verdict(result).statement
            barcode = result.item.barcode if result.item else ""
            return Entry(
                line.title,
                barcode,
                "" if result.task is Task.RETURN and not result.failed else note,
            )

        def done(task: Task) -> tuple[Entry, ...]:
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
