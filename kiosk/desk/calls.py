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
from kiosk.desk.connection import Connection
from kiosk.ui.worker import Worker

Answer = TypeVar("Answer")


class Ask(Protocol):
    """Raises RefusedError for a refusal."""

    def __call__(self, request: Operation[Result], /) -> Result: ...


Job = Callable[[Ask], Answer]


class StoppedError(LendpointError):
    """A long job was stopped between two of its steps."""


@dataclass(eq=False)
class Ticket:
    """Stands for a long job while it runs."""

    #: Set it to end the job at its next request.
    stopping: threading.Event = field(default_factory=threading.Event)


class Calls(QObject):
    #: Why the library cannot be reached, or nothing once it can be again.
    away = Signal(str)
    sign_on_ended = Signal()
    #: The last job has been answered.
    rested = Signal()

    def __init__(self, connection: Connection, parent: QObject) -> None:
        super().__init__(parent)
        self.connection = connection
        self._worker = Worker("desk")
        #: The owner of each reading that is still to be answered.
        self._readers: dict[Future[Any], QObject] = {}
        self._long_jobs: dict[Future[Any], Ticket] = {}
        self._why_away = ""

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
        """`job` runs on the worker. The others run on the UI thread, if `owner` is still there."""
        self._start(owner, partial(job, self._ask), done, failed)

    def read(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
    ) -> None:
        """As `run`, in place of this owner's earlier reading. It is skipped if the owner goes."""
        for future, reader in list(self._readers.items()):
            if reader is owner or not isValid(reader):
                self._worker.cancel(future)
                del self._readers[future]
        self._readers[self._start(owner, partial(job, self._ask), done, failed)] = owner

    def run_long(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
    ) -> Ticket:
        """On a thread of its own. Its requests take turns with the others."""
        ticket = Ticket()

        def take_turn(request: Operation[Result]) -> Result:
            if ticket.stopping.is_set():
                raise StoppedError("It was stopped.")
            return self._ask(request)

        def ask(request: Operation[Result], /) -> Result:
            try:
                return self._worker.submit(partial(take_turn, request)).result()
            except CancelledError:
                raise StoppedError("The desk was closed.") from None

        future = self._start(owner, partial(job, ask), done, failed, own_thread=True)
        self._long_jobs[future] = ticket
        return ticket

    def stop_long_jobs(self) -> None:
        for ticket in self._long_jobs.values():
            ticket.stopping.set()

    def close(self) -> None:
        """Changes that were asked for are still made, and then the sign-on is ended."""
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
                self.rested.emit()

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
            self._is_away(str(error))
            raise
        except SessionEndedError:
            self._is_away("")
            self._worker.post(self.sign_on_ended.emit)
            raise
        self._is_away("")
        return granted(answer)

    def _is_away(self, why: str) -> None:
        if why != self._why_away:
            self._why_away = why
            self._worker.post(lambda: self.away.emit(why))


def refusal_in(error: Exception) -> Refusal | None:
    return error.refusal if isinstance(error, RefusedError) else None


def _shows_nobody_signed_on(request: Operation[Any], answer: object) -> bool:
    """An admin can end a sign-on from another desk, and the engine then knows us no more."""
    for_any_staff = request.access in (Access.LIBRARIAN, Access.OWN)
    return for_any_staff and answer == Refusal(Code.NOT_ALLOWED)
