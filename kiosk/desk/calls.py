"""Runs the desk's jobs off the UI thread, in order, and drops answers that nobody waits for."""

import threading
from collections.abc import Callable
from concurrent.futures import Future
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import count
from queue import SimpleQueue
from typing import Any, Protocol, TypeVar

from PySide6.QtCore import QObject, Qt, Signal
from shiboken6 import isValid

from backend_client.backend import RefusedError, granted
from backend_client.http import OutageError, SessionEndedError
from circulation.errors import LendpointError, StoreError
from circulation.operations.declaration import Access, Operation, Result
from circulation.operations.signing_in import SignOut
from circulation.refusals import Code, Refusal
from kiosk.desk.connection import Connection

Answer = TypeVar("Answer")


class Ask(Protocol):
    """Raises RefusedError for a refusal."""

    def __call__(self, request: Operation[Result], /) -> Result: ...


Job = Callable[[Ask], Answer]


class StoppedError(LendpointError):
    """A long job was stopped between two of its steps."""


@dataclass
class Ticket:
    owner: QObject
    done: Callable[[Any], None]
    failed: Callable[[Exception], None]
    long: bool = False
    #: Set it to end a long job at its next request.
    stopping: threading.Event = field(default_factory=threading.Event)


class Calls(QObject):
    #: Why the library cannot be reached, or nothing once it can be again.
    away = Signal(str)
    sign_on_ended = Signal()
    #: The last job has been answered.
    rested = Signal()
    _finished = Signal(int, object)

    def __init__(self, connection: Connection, parent: QObject) -> None:
        super().__init__(parent)
        self.connection = connection
        self._numbers = count()
        self._tickets: dict[int, Ticket] = {}
        self._latest: set[int] = set()
        self._why_away = ""
        self._queue: SimpleQueue[Callable[[], None] | None] = SimpleQueue()
        self._open = True
        self._closing = threading.Lock()
        self._finished.connect(self._answer, Qt.ConnectionType.QueuedConnection)
        self._threads = [threading.Thread(target=self._serve, name="desk", daemon=True)]
        self._threads[0].start()

    @property
    def busy(self) -> bool:
        return bool(self._tickets)

    @property
    def in_long_job(self) -> bool:
        return any(ticket.long for ticket in self._tickets.values())

    def run(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
    ) -> None:
        """`job` runs on the worker. The others run on the UI thread, if `owner` is still there."""
        self._enqueue(Ticket(owner, done, failed), job)

    def read(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
    ) -> None:
        """As `run`, in place of this owner's earlier reading. It is skipped if the owner goes."""
        for number in list(self._latest):
            reader = self._tickets[number].owner
            if reader is owner or not isValid(reader):
                self._latest.remove(number)
                del self._tickets[number]
        self._latest.add(self._enqueue(Ticket(owner, done, failed), job))

    def run_long(
        self,
        owner: QObject,
        job: Job[Answer],
        done: Callable[[Answer], None],
        failed: Callable[[Exception], None],
    ) -> Ticket:
        """On a thread of its own. Its requests take turns with the others."""
        number, ticket = next(self._numbers), Ticket(owner, done, failed, long=True)
        self._tickets[number] = ticket
        stopping = ticket.stopping

        def ask(request: Operation[Result], /) -> Result:
            answer: Future[Result] = Future()

            def take_turn() -> None:
                try:
                    if stopping.is_set():
                        raise StoppedError("It was stopped.")
                    answer.set_result(self._ask(request))
                except Exception as error:
                    answer.set_exception(error)

            with self._closing:
                if not self._open:
                    raise StoppedError("The desk was closed.")
                self._queue.put(take_turn)
            return answer.result()

        work = partial(self._work, number, job, ask)
        thread = threading.Thread(target=work, name="desk job", daemon=True)
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]
        thread.start()
        return ticket

    def stop_long_jobs(self) -> None:
        for ticket in self._tickets.values():
            ticket.stopping.set()

    def close(self) -> None:
        """Changes that were asked for are still made, and then the sign-on is ended."""
        self.stop_long_jobs()
        for number in self._latest:
            del self._tickets[number]
        self._latest.clear()
        with self._closing:
            self._open = False
        self._queue.put(None)

    def wait(self, seconds: float) -> None:
        for thread in self._threads:
            thread.join(seconds)

    def _enqueue(self, ticket: Ticket, job: Job[Any]) -> int:
        number = next(self._numbers)
        self._tickets[number] = ticket
        self._queue.put(partial(self._work, number, job, self._ask))
        return number

    def _serve(self) -> None:
        while work := self._queue.get():
            work()
        with suppress(LendpointError):
            self.connection.call(SignOut())
        self.connection.close()

    def _work(self, number: int, job: Job[Any], ask: Ask) -> None:
        if number not in self._tickets:
            return
        try:
            outcome: tuple[object, Exception | None] = job(ask), None
        except Exception as error:
            outcome = None, error
        self._post(lambda: self._finished.emit(number, outcome))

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
            self._post(self.sign_on_ended.emit)
            raise
        self._is_away("")
        return granted(answer)

    def _is_away(self, why: str) -> None:
        if why != self._why_away:
            self._why_away = why
            self._post(lambda: self.away.emit(why))

    def _post(self, emit: Callable[[], None]) -> None:
        with self._closing:  # once closed, Qt may be deleting this object
            if self._open:
                emit()

    def _answer(self, number: int, outcome: tuple[object, Exception | None]) -> None:
        ticket = self._tickets.pop(number, None)
        self._latest.discard(number)
        if ticket and self._open and isValid(ticket.owner):
            answer, error = outcome
            if error:
                ticket.failed(error)
            else:
                ticket.done(answer)
        if not self._tickets:
            self.rested.emit()


def refusal_in(error: Exception) -> Refusal | None:
    return error.refusal if isinstance(error, RefusedError) else None


def _shows_nobody_signed_on(request: Operation[Any], answer: object) -> bool:
    """An admin can end a sign-on from another desk, and the engine then knows us no more."""
    for_any_staff = request.access in (Access.LIBRARIAN, Access.OWN)
    return for_any_staff and answer == Refusal(Code.NOT_ALLOWED)
