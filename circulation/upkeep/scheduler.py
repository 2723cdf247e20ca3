"""Runs the nightly job and empties the outbox, for a server or a kiosk that stands alone."""

import threading
import time
from collections.abc import Callable, Collection, Iterator
from datetime import date, datetime, tzinfo
from pathlib import Path

from circulation.background import BackgroundLoop
from circulation.engine.caller import Terminal
from circulation.notices.settings import MailSettings
from circulation.notices.smtp import MailServer
from circulation.operations.clock import GetClock, NoteTime
from circulation.operations.declaration import Operation, Result
from circulation.operations.library import NightlyBatch, NightlyDone
from circulation.operations.notices import CountUnsent, ReceiptIsDue
from circulation.refusals import Refusal, granted

# The job pauses between batches, so that a scan has the store and the interpreter to itself.
_PAUSE_SECONDS = 0.02
# Receipts are queued by other threads and processes, and someone is waiting for each.
_RECEIPT_SECONDS = 2
# A doubted clock is looked at this often, so that the kiosk soon notices a confirmation.
_CLOCK_SECONDS = 2
# `stop` waits this long for a mail to finish, and as long again after hanging up.
_GRACE_SECONDS = 0.35


def nightly_batches(terminal: Terminal) -> Iterator[NightlyDone]:
    """Runs the nightly job. Each batch commits alone, so it may be stopped and run again."""
    resume: int | None = 0
    while resume is not None:
        done = granted(terminal.call(NightlyBatch(resume)))
        resume = done.resume
        yield done


class Upkeep:
    """Runs the nightly job, and mails notices and receipts.

    Each of the three has its own thread, so that none holds up another.
    """

    def __init__(
        self,
        terminal: Terminal,
        *,
        now: Callable[[], datetime],
        zone: tzinfo,
        mail: MailSettings,
        templates_folder: Path,
        library_name: str,
        every_seconds: float = 60,
    ) -> None:
        """Takes over `terminal`, which needs an operator's rights. `stop` closes it."""
        self._terminal = _SharedTerminal(terminal)
        self._now, self._zone = now, zone
        self._server, self._receipt_server = MailServer(mail), MailServer(mail)
        self._templates_folder = templates_folder
        self._library_name = library_name
        self._done_for: date | None = None
        #: Whether the clock was doubted at the last look.
        self.wrong_clock = False
        self._outbox = BackgroundLoop("Notices", self._send_outbox, wait_first=True)
        self._nightly = BackgroundLoop(
            "The nightly job",
            self._run_nightly_then_send,
            lambda: _CLOCK_SECONDS if self.wrong_clock else every_seconds,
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
        """Whether the job has been tried since the last `wake`. Mail may still be under way."""
        return self._nightly.settled

    def stop(self) -> None:
        """Stops within a second. What is left undone is done after the next start."""
        for loop in self._loops:
            loop.stop()
        if not self._ended():
            self._server.hang_up()
            self._receipt_server.hang_up()
        if self._ended():
            self._terminal.close()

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
        self.wrong_clock = bool(clock.doubt)
        if clock.doubt:
            return (clock.detail,)
        today = self._now().astimezone(self._zone).date()
        if today != self._done_for:
            for batch in nightly_batches(self._terminal):
                if batch.resume is not None and not self._go_on():
                    return ()
            self._done_for = today
        return ()

    def _send_outbox(self) -> Collection[str]:
        if not self._ask(CountUnsent()).pending or self._ask(GetClock()).doubt:
            return ()
        # Writing mail takes 10 ms to import, and most starts have none to write.
        from circulation.notices.letters import LetterWriter, NoticeTemplates
        from circulation.notices.sending import send_outbox

        templates = NoticeTemplates.load(self._templates_folder)
        writer = LetterWriter(templates, self._library_name, self._server.settings.locale)
        done = send_outbox(self._ask, self._server, writer, go_on=self._go_on)
        return (*templates.mistakes, *done.problems)

    def _send_receipts(self) -> Collection[str]:
        if not self._ask(ReceiptIsDue()):
            return ()
        from circulation.notices.sending import send_receipts  # deferred as in `_send_outbox`

        server, name = self._receipt_server, self._library_name
        return send_receipts(self._ask, server, name, go_on=self._go_on).problems

    def _ask(self, request: Operation[Result]) -> Result:
        return granted(self._terminal.call(request))

    def _go_on(self) -> bool:
        return self._nightly.pause(_PAUSE_SECONDS)


class _SharedTerminal:
    """Lets several threads use one terminal, by making them take turns."""

    def __init__(self, terminal: Terminal) -> None:
        self._terminal = terminal
        self._turn = threading.Lock()

    def call(self, request: Operation[Result]) -> Result | Refusal:
        with self._turn:
            return self._terminal.call(request)

    def close(self) -> None:
        with self._turn:
            self._terminal.close()
