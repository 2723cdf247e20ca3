"""Prints receipts and slips, and words them for e-mail. The UI thread never waits for it."""

import logging
from collections.abc import Callable
from functools import partial
from pathlib import Path

from PySide6.QtCore import QObject, QTimer, Signal

from devices.printer import Fault, Outcome, Status, open_printer
from kiosk.installation.logs import log_fault
from kiosk.installation.settings import Settings
from kiosk.printing.receipts.composer import ReceiptComposer, ReceiptDraft
from kiosk.printing.receipts.papers import Mail, PaymentReceipt, Printable, VisitReceipt
from kiosk.printing.receipts.templates import ReceiptTemplates, fingerprint
from kiosk.ui.worker import Worker

_log = logging.getLogger(__name__)


class PrintService(QObject):
    """Prints in the background. Slips keep `language`, as translated when this was made."""

    status_changed = Signal()
    #: How often it looks for edited templates.
    reread_seconds = 5.0

    def __init__(self, settings: Settings, templates_folder: Path, language: str = "en") -> None:
        super().__init__()
        self._folder = templates_folder
        self._read_as = fingerprint(templates_folder)
        self._composer = ReceiptComposer(settings, self._read_templates(), language)
        self._worker = Worker("receipts")
        self._unfinished = 0
        self._stopped = False
        self.printer = open_printer(settings.printer)
        self.printer.start(self._on_status)
        self._worker.run(self._composer.warm_up)
        self._rereading = QTimer(self, interval=int(self.reread_seconds * 1000))
        self._rereading.timeout.connect(self._reread_if_idle)
        self._rereading.start()

    @property
    def configured(self) -> bool:
        return self.printer.settings.kind != "off"

    @property
    def status(self) -> Status:
        return self.printer.status

    @property
    def ready(self) -> bool:
        return self.status.ready

    @property
    def busy(self) -> bool:
        """True while any paper's outcome is still to come."""
        return self._unfinished > 0

    @property
    def mistakes(self) -> tuple[str, ...]:
        """The mistakes in the library's own templates."""
        return self._composer.templates.mistakes

    @property
    def library(self) -> str:
        return self._composer.library

    @library.setter
    def library(self, name: str) -> None:
        self._composer.library = name

    def print(self, paper: Printable, done: Callable[[Outcome], None] | None = None) -> None:
        """Words a paper now, in the language of the moment, and later tells `done` the outcome."""

        def finish(outcome: Outcome) -> None:
            self._unfinished -= 1
            if done:
                done(outcome)

        if not self._stopped:
            self._worker.run(partial(self._print, self._composer.draft(paper), finish))
            self._unfinished += 1

    def mail(self, paper: VisitReceipt | PaymentReceipt) -> Mail:
        return self._composer.mail(paper)

    def stop(self) -> None:
        """Drops what has not been printed. No callback comes after this."""
        self._stopped, self._unfinished = True, 0
        self._rereading.stop()
        self._worker.cancel_all()
        self._worker.stop()
        self.printer.stop()
        self._worker.wait(5)

    def _print(self, draft: ReceiptDraft, finish: Callable[[Outcome], None]) -> None:
        def report(outcome: Outcome) -> None:
            self._worker.post(partial(finish, outcome))

        try:
            self.printer.print(draft.page() if self.configured else (), report)
        except Exception as error:
            report(Outcome(Fault.ERROR, log_fault(error)))

    def _reread_if_idle(self) -> None:
        if not self._worker.busy:
            self._worker.run(self._reread)

    def _reread(self) -> None:
        if (now := fingerprint(self._folder)) != self._read_as:
            self._read_as = now
            self._composer.templates = self._read_templates(self.mistakes)

    def _read_templates(self, known: tuple[str, ...] = ()) -> ReceiptTemplates:
        templates = ReceiptTemplates.load(self._folder)
        for mistake in templates.mistakes:
            if mistake not in known:
                _log.warning("A receipt template is passed over. %s", mistake)
        return templates

    def _on_status(self, status: Status) -> None:
        if status.detail and status.fault != Fault.OFF:
            _log.warning("%s", status.detail)
        self._worker.post(self.status_changed.emit)
