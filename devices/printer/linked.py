"""What ESC/POS printers share: a thread that prints jobs, and asks for the status between them."""

import logging
import threading
import time
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from devices.listeners import tell
from devices.printer.base import Printer
from devices.printer.commands import commands, load_escpos
from devices.printer.link import GarbledError, Link, ask_status, empty_buffers
from devices.printer.page import LONGEST_PAGE, Page
from devices.printer.settings import PrinterSettings
from devices.printer.status import Fault, Outcome, Status

MOST_WAITING = 10
_log = logging.getLogger(__name__)
# So much is sent between two looks at the status, and no more is left in a printer that stops.
_BYTES_UNWATCHED = 2048
_SYSTEM_BUFFER = 4096


@dataclass(frozen=True)
class _Job:
    page: Page
    done: Callable[[Outcome], None]
    since: float


class LinkedPrinter(Printer, ABC):
    """A driver overrides `_connect`, and `_lost` to say what an OSError means."""

    poll_seconds = 3.0
    #: After this, whoever asked for a job has probably walked away.
    longest_wait_seconds = 20.0
    #: A slow printer's pace. Its status is watched for as long as a page would take.
    dots_a_second = 800.0
    #: Whether other machines want it too, so that it is let go of when idle.
    shared = False

    def __init__(self, settings: PrinterSettings) -> None:
        super().__init__(settings)
        self.status = Status.of(Fault.NOT_STARTED)
        self._on_status: Callable[[Status], None] | None = None
        self._changed = threading.Condition()
        self._jobs: deque[_Job] = deque()
        self._look_now = False
        self._stopped = threading.Event()
        self._thread = threading.Thread(target=self._run, name="printer", daemon=True)
        self._link: Link | None = None
        self._holds_failed_job = False

    def start(self, on_status: Callable[[Status], None]) -> None:
        self._on_status = on_status
        self._thread.start()

    def print(self, page: Page, done: Callable[[Outcome], None]) -> None:
        with self._changed:
            if self._stopped.is_set() or not self._thread.is_alive():
                fault = Fault.NOT_STARTED
            elif sum(block.height for block in page) > LONGEST_PAGE:
                fault = Fault.TOO_LONG
            elif len(self._jobs) >= MOST_WAITING:
                fault = Fault.BUSY
            else:
                self._jobs.append(_Job(page, done, time.monotonic()))
                self._changed.notify()
                return
        tell(done, Outcome.of(fault))

    def look(self) -> None:
        """Asks for the status now, and not at the next poll."""
        with self._changed:
            self._look_now = True
            self._changed.notify()

    def stop(self) -> None:
        with self._changed:
            self._on_status = None
            self._stopped.set()
            self.status = Status.of(Fault.NOT_STARTED)
            waiting, self._jobs = self._jobs, deque()
            self._changed.notify()
        for job in waiting:
            tell(job.done, Outcome.of(Fault.NOT_STARTED))
        if self._thread.is_alive() and self._thread is not threading.current_thread():
            self._thread.join(timeout=1)

    @abstractmethod
    def _connect(self) -> Link:
        """Raises OSError."""

    def _lost(self, error: OSError) -> Status:
        return Status.of(Fault.UNPLUGGED)

    def _seconds_to_send(self, size: int) -> float:
        return 0.0

    def _printed(self, page: Page) -> None:
        """Is called before the job hears of it."""

    def _run(self) -> None:
        self._attempt(None)
        while not self._stopped.is_set():
            self._work()
        self._disconnect()

    def _work(self) -> None:
        with self._changed:
            woken = self._changed.wait_for(
                lambda: self._jobs or self._look_now or self._stopped.is_set(), self.poll_seconds
            )
            job, self._look_now = self._jobs.popleft() if self._jobs else None, False
        if job and time.monotonic() - job.since > self.longest_wait_seconds:
            tell(job.done, Outcome.of(Fault.BUSY))
        elif job:
            status = self._attempt(job.page)
            tell(job.done, Outcome() if status.ready else Outcome(status.fault, status.detail))
        elif not self._stopped.is_set() and self._attempt(None).ready and not woken:
            with suppress(ImportError, OSError):  # a job will report it
                load_escpos()  # in a quiet moment, so that the first receipt does not wait for it

    def _attempt(self, page: Page | None) -> Status:
        try:
            link, status = self._reach()
            if page is not None and status.ready:
                status = self._send(link, page, status)
        except Exception as error:
            status = self._meaning_of(error)
            with suppress(OSError):  # it is tried again on the next connection
                self._drop_failed_job()
            self._disconnect()
        if self.shared:
            self._disconnect()
        with self._changed:
            on_status = self._on_status if status != self.status else None
            if on_status:
                self.status = status
        if on_status:
            tell(on_status, status)
        return status

    def _meaning_of(self, error: Exception) -> Status:
        if isinstance(error, GarbledError):
            return Status.of(Fault.GARBLED)
        if isinstance(error, TimeoutError) and self._link:
            return Status.of(Fault.SILENT)
        if isinstance(error, OSError):
            return self._lost(error)
        # The thread must outlive a bug. The message might quote a title.
        _log.error("The printer's driver raised %s", name := type(error).__name__)
        return Status(Fault.ERROR, detail=f"The printer's driver raised {name}. Report this.")

    def _reach(self) -> tuple[Link, Status]:
        if self._link:
            try:
                return self._link, self._ask(self._link)
            except (TimeoutError, GarbledError):
                raise
            except OSError:  # it may have been plugged in again since
                self._disconnect()
        self._link = self._connect()
        self._drop_failed_job()
        status = self._ask(self._link)
        self._holds_failed_job = False
        return self._link, status

    def _send(self, link: Link, page: Page, status: Status) -> Status:
        pieces = list(commands(page, self.settings))
        self._holds_failed_job = True
        finish = time.monotonic() + sum(block.height for block in page) / self.dots_a_second
        while pieces and status.ready:
            data = b""
            while pieces and len(data) < _BYTES_UNWATCHED:
                data += pieces.pop(0)
            delay = self._seconds_to_send(len(data))
            link.write(data, self.settings.timeout + delay + self._seconds_to_send(_SYSTEM_BUFFER))
            status = self._ask(link, delay)
            if pieces and self._stopped.is_set():
                status = Status.of(Fault.NOT_STARTED)
        # It answers at once, while the paper is still on its way.
        while self.settings.status and status.ready and (left := finish - time.monotonic()) > 0:
            if self._stopped.wait(min(left, 0.2)):
                break
            status = self._ask(link)
        if status.ready:
            self._printed(page)
        else:
            self._drop_failed_job()
        self._holds_failed_job = False
        return status

    def _drop_failed_job(self) -> None:
        """Or the printer would finish it, once mended, in front of somebody else."""
        if self._link and self._holds_failed_job and self.settings.status:
            empty_buffers(self._link, self.settings.timeout)

    def _ask(self, link: Link, delay: float = 0.0) -> Status:
        # A late answer is not the answer to this question. This also finds out a lost link.
        link.read(0)
        return ask_status(link, self.settings.timeout + delay) if self.settings.status else Status()

    def _disconnect(self) -> None:
        link, self._link = self._link, None
        if link:
            with suppress(OSError):
                link.close()
