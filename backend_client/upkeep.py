"""What a kiosk that stands alone does for itself: the nightly job, and the outbox."""

import threading
import time
from collections.abc import Callable, Collection
from datetime import date, datetime, tzinfo
from pathlib import Path
from typing import Any

from backend_client.backend import Backend, Status, granted
from backend_client.chores import Chore
from backend_client.nightly import nightly_batches
from circulation.notices.letters import Stationery
from circulation.notices.sending import send_outbox, send_receipts
from circulation.notices.settings import MailSettings
from circulation.notices.smtp import MailServer
from circulation.notices.templates import Templates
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
        self._every_seconds = every_seconds
        self._done_for: date | None = None
        self._wrong_clock = False
        self._wakes, self._wakes_answered = 0, -1
        self._look, self._send, self._stopping = (threading.Event() for _ in range(3))
        self._threads = [
            threading.Thread(target=self._keep_nightly, name="nightly", daemon=True),
            threading.Thread(target=self._keep_sending, name="outbox", daemon=True),
        ]
        if mail.host:
            self._threads.append(
                threading.Thread(target=self._keep_mailing_receipts, name="receipts", daemon=True)
            )

    def start(self) -> None:
        for thread in self._threads:
            thread.start()

    def wake(self) -> None:
        """Looks at the date and the outbox now, and returns at once."""
        self._wakes += 1
        self._look.set()

    @property
    def settled(self) -> bool:
        """The job has been run or tried for the date at the last `wake`. Mail may be under way."""
        return self._wakes_answered == self._wakes

    @property
    def status(self) -> Status:
        """Says whether the clock was doubted when it last looked."""
        return Status(wrong_clock=self._wrong_clock)

    def stop(self) -> None:
        """Returns within a second. What is left undone is done after the next start."""
        for event in self._stopping, self._look, self._send:
            event.set()
        if not self._ended():
            self._server.hang_up()
            self._receipt_server.hang_up()
        if self._ended():
            self._backend.close()

    def _ended(self) -> bool:
        deadline = time.monotonic() + _GRACE_SECONDS
        for thread in self._threads:
            if thread.is_alive():
                thread.join(max(0, deadline - time.monotonic()))
        return not any(thread.is_alive() for thread in self._threads)

    def _keep_nightly(self) -> None:
        chore = Chore("The nightly job", self._run_nightly)
        while not self._stopping.is_set():
            wakes = self._wakes
            chore.attempt()
            self._wakes_answered = wakes
            self._send.set()
            self._look.wait(_CLOCK_SECONDS if self._wrong_clock else self._every_seconds)
            self._look.clear()

    def _keep_sending(self) -> None:
        chore = Chore("Notices", self._send_outbox)
        while self._send.wait():
            self._send.clear()
            if self._stopping.is_set():
                return
            chore.attempt()

    def _keep_mailing_receipts(self) -> None:
        chore = Chore("Receipts", self._send_receipts)
        while not self._stopping.wait(min(_RECEIPT_SECONDS, self._every_seconds)):
            chore.attempt()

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
        templates = Templates.load(self._templates_folder)
        stationery = Stationery(templates, self._library_name, self._server.settings.locale)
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
        return not self._stopping.wait(_PAUSE_SECONDS)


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
