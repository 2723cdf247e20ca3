"""Runs an ESC/POS printer on a thread that prints jobs, and asks its status between them."""

import logging
import threading
import time
from abc import ABC, abstractmethod
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

from devices.printer.base import Printer, PrinterSettings
from devices.printer.commands import commands, load_escpos
from devices.printer.link import GarbledError, Link, ask_status, empty_buffers
from devices.printer.page import LONGEST_PAGE, Page
from devices.printer.status import Fault, Outcome, Status
from devices.threads import DriverThread, notify

MOST_WAITING = 10
_log = logging.getLogger(__name__)
# So much is sent between two looks at the status, and no more is left in a printer that stops.
_BYTES_UNWATCHED = 2048
_SYSTEM_BUFFER = 4096


@dataclass(frozen=True)
class _Job:
    """A page that waits to be printed."""

    page: Page
    done: Callable[[Outcome], None]
    since: float


class LinkedPrinter(Printer, ABC):
    """The base of the drivers for ESC/POS printers.

    A driver overrides `_connect`, and `_lost` to say what an OSError means.
    """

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
        self._lock = threading.RLock()
        self._jobs: deque[_Job] = deque()
        self._thread = DriverThread("printer", self._work, self._disconnect)
        self._stopped = self._thread.stopped
        self._has_polled = False
        self._link: Link | None = None
        self._holds_failed_job = False

    def start(self, on_status: Callable[[Status], None]) -> None:
        self._on_status = on_status
        self._thread.start()

    def print(self, page: Page, done: Callable[[Outcome], None]) -> None:
        with self._lock:
            if not self._thread.running:
                fault = Fault.NOT_STARTED
            elif sum(block.height for block in page) > LONGEST_PAGE:
                fault = Fault.TOO_LONG
            elif len(self._jobs) >= MOST_WAITING:
                fault = Fault.BUSY
            else:
                self._jobs.append(_Job(page, done, time.monotonic()))
                self._thread.wake()
                return
        notify(done, Outcome.of(fault))

    def look(self) -> None:
        """Asks for the status now, and not at the next poll."""
        self._thread.wake()

    def stop(self) -> None:
        with self._lock:
            self._on_status = None
            self._thread.stop()
            self.status = Status.of(Fault.NOT_STARTED)
            waiting, self._jobs = self._jobs, deque()
        for job in waiting:
            notify(job.done, Outcome.of(Fault.NOT_STARTED))
        self._thread.join()

    @abstractmethod
    def _connect(self) -> Link:
        """Raises OSError."""

    def _lost(self, error: OSError) -> Status:
        return Status.of(Fault.UNPLUGGED)

    def _seconds_to_send(self, size: int) -> float:
        return 0.0

    def _printed(self, page: Page) -> None:
        """Lets a driver note a printed page, before the job's callback is called."""

    def _work(self) -> float:
        """Prints the next job, or else asks for the status."""
        with self._lock:
            job = self._jobs.popleft() if self._jobs and self._has_polled else None
        if job and time.monotonic() - job.since > self.longest_wait_seconds:
            notify(job.done, Outcome.of(Fault.BUSY))
        elif job:
            status = self._attempt(job.page)
            notify(job.done, Outcome() if status.ready else Outcome(status.fault, status.detail))
        elif self._attempt(None).ready and self._has_polled and not self._thread.was_woken:
            with suppress(ImportError, OSError):  # a job will report it
                load_escpos()  # in a quiet moment, so that the first receipt does not wait for it
        self._has_polled = True
        return 0 if self._jobs else self.poll_seconds

    def _attempt(self, page: Page | None) -> Status:
        try:
            link, status = self._connect_and_ask()
            if page is not None and status.ready:
                status = self._send(link, page, status)
        except Exception as error:
            status = self._status_of_error(error)
            with suppress(OSError):  # it is tried again on the next connection
                self._drop_failed_job()
            self._disconnect()
        if self.shared:
            self._disconnect()
        with self._lock:
            on_status = self._on_status if status != self.status else None
            if on_status:
                self.status = status
        if on_status:
            notify(on_status, status)
        return status

    def _status_of_error(self, error: Exception) -> Status:
        if isinstance(error, GarbledError):
            return Status.of(Fault.GARBLED)
        if isinstance(error, TimeoutError) and self._link:
            return Status.of(Fault.SILENT)
        if isinstance(error, OSError):
            return self._lost(error)
        # The thread must outlive a bug. The message might quote a title.
        _log.error("The printer's driver raised %s", name := type(error).__name__)
        return Status(Fault.ERROR, detail=f"The printer's driver raised {name}. Report this.")

    def _connect_and_ask(self) -> tuple[Link, Status]:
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
        """Clears a failed job, or the mended printer would finish it in front of somebody else."""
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
