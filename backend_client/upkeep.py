"""What a kiosk that stands alone does for itself: the nightly job, and the outbox."""

import threading
import time
from collections.abc import Callable, Collection
from datetime import date, datetime, tzinfo
from pathlib import Path
from typing import Any

from backend_client.backend import Backend, BackendStatus, granted
from backend_client.nightly import nightly_batches
from circulation.background import BackgroundLoop
from circulation.notices.letters import LetterWriter, NoticeTemplates
from circulation.notices.sending import send_outbox, send_receipts
from circulation.notices.settings import MailSettings
from circulation.notices.smtp import MailServer
from circulation.operations.clock import GetClock, NoteTime
from circulation.operations.declaration import Operation, Result
from circulation.operations.notices import CountUnsent, ReceiptIsDue
from circulation.refusals import Refusal

# Between batches, so that a scan has the store and the interpreter to itself.
_PAUSE_SECONDS = 0.02
# Receipts are queued by other threads and processes, and someone is waiting for each.
_RECEIPT_SECONDS = 2
# While the clock is doubted, so that the kiosk soon notices a confirmation.
_CLOCK_SECONDS = 2
# `stop` waits this long for a mail to finish, and as long again after hanging up.
_GRACE_SECONDS = 0.35


class Upkeep:
    """The job, notices and receipts have a thread each, so that none holds up another."""

    def __init__(
        self,
        backend: Backend,
        *,
        now: Callable[[], datetime],
        zone: tzinfo,
        mail: MailSettings,
        templates_folder: Path,
        library_name: str,
        every_seconds: float = 60,
    ) -> None:
        """`backend` is an operator's that nobody else uses. `stop` closes it."""
        self._backend = _InTurn(backend)
        self._now, self._zone = now, zone
        self._server, self._receipt_server = MailServer(mail), MailServer(mail)
        self._templates_folder = templates_folder
        self._library_name = library_name
        self._done_for: date | None = None
        self._wrong_clock = False
        self._outbox = BackgroundLoop("Notices", self._send_outbox, wait_first=True)
        self._nightly = BackgroundLoop(
            "The nightly job",
            self._run_nightly_then_send,
            lambda: _CLOCK_SECONDS if self._wrong_clock else every_seconds,
        )
        self._loops = [self._nightly, self._outbox]
        if mail.host:
            seconds = min(_RECEIPT_SECONDS, every_seconds)
            self._loops.append(
                BackgroundLoop("Receipts", self._send_receipts, seconds, wait_first=True)
            )

    def start(self) -> None:
        for loop in self._loops:
            loop.start()

    def wake(self) -> None:
        """Looks at the date and the outbox now, and returns at once."""
        self._nightly.wake()

    @property
    def settled(self) -> bool:
        """The job has been run or tried for the date at the last `wake`. Mail may be under way."""
        return self._nightly.settled

    @property
    def status(self) -> BackendStatus:
        """Says whether the clock was doubted when it last looked."""
        return BackendStatus(wrong_clock=self._wrong_clock)

    def stop(self) -> None:
        """Returns within a second. What is left undone is done after the next start."""
        for loop in self._loops:
            loop.stop()
        if not self._ended():
            self._server.hang_up()
            self._receipt_server.hang_up()
        if self._ended():
            self._backend.close()

    def _ended(self) -> bool:
        deadline = time.monotonic() + _GRACE_SECONDS
        return all(loop.stop(wait=deadline - time.monotonic()) for loop in self._loops)

    def _run_nightly_then_send(self) -> Collection[str]:
        try:
            return self._run_nightly()
        finally:
            self._outbox.wake()

    def _run_nightly(self) -> Collection[str]:
        clock = self._ask(NoteTime())
        self._wrong_clock = bool(clock.doubt)
        if clock.doubt:
            return (clock.detail,)
        today = self._now().astimezone(self._zone).date()
        if today != self._done_for:
            for batch in nightly_batches(self._backend):
                if batch.resume is not None and not self._go_on():
                    return ()
            self._done_for = today
        return ()

    def _send_outbox(self) -> Collection[str]:
        if not self._ask(CountUnsent()).pending or self._ask(GetClock()).doubt:
            return ()
        templates = NoticeTemplates.load(self._templates_folder)
        stationery = LetterWriter(templates, self._library_name, self._server.settings.locale)
        done = send_outbox(self._ask, self._server, stationery, go_on=self._go_on)
        return (*templates.mistakes, *done.problems)

    def _send_receipts(self) -> Collection[str]:
        if not self._ask(ReceiptIsDue()):
            return ()
        server, name = self._receipt_server, self._library_name
        return send_receipts(self._ask, server, name, go_on=self._go_on).problems

    def _ask(self, request: Operation[Result]) -> Result:
        return granted(self._backend.call(request))

    def _go_on(self) -> bool:
        return self._nightly.pause(_PAUSE_SECONDS)


class _InTurn:
    """A backend takes calls from one thread at a time."""

    def __init__(self, backend: Backend) -> None:
        self._backend = backend
        self._turn = threading.Lock()

    def call(self, request: Operation[Result]) -> Result | Refusal:
        with self._turn:
            return self._backend.call(request)

    def offers(self, operation: type[Operation[Any]]) -> bool:
        return self._backend.offers(operation)

    def close(self) -> None:
        with self._turn:
            self._backend.close()
