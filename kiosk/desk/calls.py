"""Runs the desk's jobs off the UI thread, in order, and drops answers that nobody waits for."""

import threading
from collections.abc import Callable
from concurrent.futures import CancelledError, Future
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Protocol, TypeVar

from PySide6.QtCore import QObject, Signal
from shiboken6 import isValid

from backend_client.backend import RefusedError, granted
from backend_client.http import OutageError, SessionEndedError
from circulation.errors import LendpointError, StoreError
from circulation.operations.declaration import Access, Operation, Result
from circulation.operations.signing_in import SignOut
from circulation.refusals import Code, Refusal
from kiosk.desk.connection import DeskConnection
from kiosk.ui.worker import Worker

Answer = TypeVar("Answer")


class AskLibrary(Protocol):
    """Runs one operation and returns its result, or raises RefusedError."""

    def __call__(self, request: Operation[Result], /) -> Result: ...


#: One operation, or a function that runs several.
Job = Operation[Answer] | Callable[[AskLibrary], Answer]


class StoppedError(LendpointError):
    """A long job was stopped between two of its steps."""


@dataclass(eq=False)
class LongJob:
    """Lets the UI stop a long job while it runs."""

    #: Set it to end the job at its next request.
    stopping: threading.Event = field(default_factory=threading.Event)


class JobRunner(QObject):
    """Runs jobs against the library on a worker thread, and reports outages and ended sign-ons."""

    #: Why the library cannot be reached, or nothing once it can be again.
    outage_changed = Signal(str)
    sign_on_ended = Signal()
    #: Emitted when the last job has been answered.
    went_idle = Signal()

    def __init__(self, connection: DeskConnection, parent: QObject) -> None:
        super().__init__(parent)
        self.connection = connection
        self._worker = Worker("desk")
        #: The owner of each reading that is still to be answered.
        self._readers: dict[Future[Any], QObject] = {}
        self._long_jobs: dict[Future[Any], LongJob] = {}
        self._outage = ""

    @property
    def busy(self) -> bool:
        return self._worker.busy

    @property
    def in_long_job(self) -> bool:
        return bool(self._long_jobs)

    def run(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
    ) -> None:
        """Runs `job` on the worker, then `done` or `failed` on the UI thread if `owner` remains."""
        self._start(owner, _bound(job, self._ask), done, failed)

    def read(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None] = lambda error: None,
    ) -> None:
        """Runs a job that only reads, and cancels this owner's earlier one if it still waits."""
        for future, reader in list(self._readers.items()):
            if reader is owner or not isValid(reader):
                self._worker.cancel(future)
                del self._readers[future]
        self._readers[self._start(owner, _bound(job, self._ask), done, failed)] = owner

    def run_long(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
    ) -> LongJob:
        """Runs a job on a thread of its own. Its requests take turns with the others."""
        ticket = LongJob()

        def take_turn(request: Operation[Result]) -> Result:
            if ticket.stopping.is_set():
                raise StoppedError("It was stopped.")
            return self._ask(request)

        def ask(request: Operation[Result], /) -> Result:
            try:
                return self._worker.submit(partial(take_turn, request)).result()
            except CancelledError:
                raise StoppedError("The desk was closed.") from None

        future = self._start(owner, _bound(job, ask), done, failed, own_thread=True)
        self._long_jobs[future] = ticket
        return ticket

    def stop_long_jobs(self) -> None:
        for ticket in self._long_jobs.values():
            ticket.stopping.set()

    def close(self) -> None:
        """Finishes the changes that were asked for, and then ends the sign-on."""
        self.stop_long_jobs()
        for future in self._readers:
            self._worker.cancel(future)
        self._worker.submit(self._sign_off)
        self._worker.stop()

    def wait(self, seconds: float) -> None:
        self._worker.wait(seconds)

    def _start(
        self,
        owner: QObject,
        job: Callable[[], Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
        *,
        own_thread: bool = False,
    ) -> Future[Answer]:
        def tell(callback: Callable[[Any], None], outcome: object) -> None:
            self._readers.pop(future, None)
            self._long_jobs.pop(future, None)
            if isValid(owner):
                callback(outcome)
            if not self.busy:
                self.went_idle.emit()

        future = self._worker.run(
            job, partial(tell, done), partial(tell, failed), own_thread=own_thread
        )
        return future

    def _sign_off(self) -> None:
        with suppress(LendpointError):
            self.connection.call(SignOut())
        self.connection.close()

    def _ask(self, request: Operation[Result], /) -> Result:
        try:
            answer = self.connection.call(request)
            if _shows_nobody_signed_on(request, answer):
                raise SessionEndedError("The sign-on has ended.")
        except (OutageError, StoreError) as error:
            self._report_outage(str(error))
            raise
        except SessionEndedError:
            self._report_outage("")
            self._worker.post(self.sign_on_ended.emit)
            raise
        self._report_outage("")
        return granted(answer)

    def _report_outage(self, why: str) -> None:
        if why != self._outage:
            self._outage = why
            self._worker.post(lambda: self.outage_changed.emit(why))


def _bound(job: Job[Answer], ask: AskLibrary) -> Callable[[], Answer]:
    return lambda: ask(job) if isinstance(job, Operation) else job(ask)


def refusal_in(error: Exception) -> Refusal | None:
    return error.refusal if isinstance(error, RefusedError) else None


def _shows_nobody_signed_on(request: Operation[Any], answer: object) -> bool:
    """Says whether a refusal shows that an admin ended this sign-on from another desk."""
    for_any_staff = request.access in (Access.LIBRARIAN, Access.OWN)
    return for_any_staff and answer == Refusal(Code.NOT_ALLOWED)
