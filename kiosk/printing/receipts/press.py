"""Prints receipts and slips, and words them for e-mail. The UI thread never waits for it."""

import logging
import threading
from collections.abc import Callable
from functools import partial
from itertools import count
from pathlib import Path
from queue import Empty, SimpleQueue

from PySide6.QtCore import QObject, Qt, Signal

from devices.printer import Fault, Outcome, Status, open_printer
from kiosk.installation.logs import log_fault
from kiosk.installation.settings import Settings
from kiosk.printing.receipts.composer import Composer, Draft
from kiosk.printing.receipts.papers import Mail, PaymentReceipt, Printable, VisitReceipt
from kiosk.printing.receipts.templates import Templates, fingerprint

_log = logging.getLogger(__name__)


class Press(QObject):
    """Slips keep `language`, and the words of the translator that is installed when it is made."""

    status_changed = Signal()
    _found = Signal()
    _finished = Signal(int, object)
    #: How often it looks for edited templates.
    reread_seconds = 5.0

    def __init__(self, settings: Settings, templates_folder: Path, language: str = "en") -> None:
        super().__init__()
        self._folder = templates_folder
        self._read_as = fingerprint(templates_folder)
        self._composer = Composer(settings, self._read_templates(), language)
        self._numbers = count()
        self._waiting: dict[int, Callable[[Outcome], None] | None] = {}
        self._drafts: SimpleQueue[tuple[int, Draft] | None] = SimpleQueue()
        self._stopped = False
        self._found.connect(self._tell_status, Qt.ConnectionType.QueuedConnection)
        self._finished.connect(self._tell_outcome, Qt.ConnectionType.QueuedConnection)
        self.printer = open_printer(settings.printer)
        self.printer.start(self._on_status)
        self._thread = threading.Thread(target=self._run, name="receipts", daemon=True)
        self._thread.start()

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
        """Whether any job's outcome is still to come."""
        return bool(self._waiting)

    @property
    def mistakes(self) -> tuple[str, ...]:
        """In the library's own templates."""
        return self._composer.templates.mistakes

    @property
    def library(self) -> str:
        return self._composer.library

    @library.setter
    def library(self, name: str) -> None:
        self._composer.library = name

    def print(self, paper: Printable, done: Callable[[Outcome], None] | None = None) -> None:
        """Words it now, in the language of the moment. `done` is called later, on this thread."""
        if not self._stopped:
            draft = self._composer.draft(paper)
            self._waiting[number := next(self._numbers)] = done
            self._drafts.put((number, draft))

    def mail(self, paper: VisitReceipt | PaymentReceipt) -> Mail:
        return self._composer.mail(paper)

    def stop(self) -> None:
        """What has not been printed is dropped, and no callback comes after this."""
        self._stopped = True
        self._waiting.clear()
        self._drafts.put(None)
        self.printer.stop()
        self._thread.join(timeout=5)

    def _run(self) -> None:
        self._composer.warm_up()
        while not self._stopped:
            try:
                self._print_next()
            except Empty:
                if (now := fingerprint(self._folder)) != self._read_as:
                    self._read_as = now
                    self._composer.templates = self._read_templates(self.mistakes)

    def _print_next(self) -> None:
        if job := self._drafts.get(timeout=self.reread_seconds):
            number, draft = job
            done = partial(self._on_outcome, number)
            try:
                self.printer.print(draft.page() if self.configured else (), done)
            except Exception as error:
                done(Outcome(Fault.ERROR, log_fault(error)))

    def _read_templates(self, known: tuple[str, ...] = ()) -> Templates:
        templates = Templates.load(self._folder)
        for mistake in templates.mistakes:
            if mistake not in known:
                _log.warning("A receipt template is passed over. %s", mistake)
        return templates

    def _on_status(self, status: Status) -> None:
        if status.detail and status.fault != Fault.OFF:
            _log.warning("%s", status.detail)
        self._found.emit()

    def _on_outcome(self, number: int, outcome: Outcome) -> None:
        if not self._stopped:
            self._finished.emit(number, outcome)

    def _tell_status(self) -> None:
        if not self._stopped:
            self.status_changed.emit()

    def _tell_outcome(self, number: int, outcome: Outcome) -> None:
        if done := self._waiting.pop(number, None):
            done(outcome)
