"""Runs slow work off the UI thread, and brings its results back to that thread."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import Future
from functools import partial
from queue import SimpleQueue
from typing import Any, TypeVar

from PySide6.QtCore import QObject, Qt, Signal

from circulation.errors import LendpointError
from devices.drivers import DeviceError
from kiosk.installation.logs import log_fault

_T = TypeVar("_T")
_Callback = Callable[[Any], object]


def cause_of(error: Exception) -> str:
    """Words an error for staff. A bug is logged instead, since its message may quote a secret."""
    if isinstance(error, LendpointError | DeviceError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'The system said'}: {error.strerror}."
    if isinstance(error, ImportError):
        return f"A part cannot be loaded: {error}. Install Lendpoint again."
    return log_fault(error)


class Worker(QObject):
    """Runs jobs in order on one thread, and calls their callbacks on the UI thread.

    Its threads are daemons. ThreadPoolExecutor and QThreadPool both wait for their threads at
    exit, so with either of them one hung call would keep the program from quitting.
    """

    _posted = Signal(object)

    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name
        self._queue: SimpleQueue[Callable[[], object] | None] = SimpleQueue()
        self._threads: list[threading.Thread] = []
        self._awaited: dict[Future[Any], tuple[_Callback, _Callback]] = {}
        self._serving = self._stopped = False
        self._lock = threading.RLock()
        self._posted.connect(self._call, Qt.ConnectionType.QueuedConnection)

    @property
    def busy(self) -> bool:
        """True while any job's callback is still to come."""
        return bool(self._awaited)

    def run(
        self,
        job: Callable[[], _T],
        done: Callable[[_T], object] = lambda _: None,
        failed: Callable[[Exception], object] = cause_of,
        *,
        own_thread: bool = False,
    ) -> Future[_T]:
        """Starts a job, and later calls `done` with its result or `failed` with its error.

        A job with its `own_thread` neither waits for the others nor holds them up.
        """
        future = self.submit(job, own_thread=own_thread)
        if not self._stopped:
            self._awaited[future] = done, failed
            future.add_done_callback(lambda ended: self.post(partial(self._report, ended)))
        return future

    def submit(self, job: Callable[[], _T], *, own_thread: bool = False) -> Future[_T]:
        """Starts a job with no callback, from any thread. After `stop` it is cancelled."""
        future: Future[_T] = Future()
        with self._lock:
            if self._stopped:
                future.cancel()
            elif own_thread:
                self._start_thread(partial(_fulfil, future, job))
            else:
                self._queue.put(partial(_fulfil, future, job))
                if not self._serving:
                    self._serving = True
                    self._start_thread(self._serve)
        return future

    def post(self, callback: Callable[[], object]) -> None:
        """Has the UI thread call this, unless the worker is stopped first. For any thread."""
        with self._lock:  # once it is stopped, Qt may be deleting this object
            if not self._stopped:
                self._posted.emit(callback)

    def cancel(self, future: Future[Any]) -> None:
        """Drops a job's callback, and the job too if it has not begun."""
        self._awaited.pop(future, None)
        future.cancel()

    def cancel_all(self) -> None:
        for future in list(self._awaited):
            self.cancel(future)

    def stop(self) -> None:
        """Takes no more jobs and calls no more callbacks. Jobs that are queued still run."""
        with self._lock:
            self._stopped = True
            self._queue.put(None)
        self._awaited.clear()

    def wait(self, seconds: float) -> None:
        """Waits after `stop` for the jobs to end, but no longer than this."""
        deadline = time.monotonic() + seconds
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))

    def _start_thread(self, target: Callable[[], object]) -> None:
        thread = threading.Thread(target=target, name=self._name, daemon=True)
        thread.start()
        self._threads = [*filter(threading.Thread.is_alive, self._threads), thread]

    def _serve(self) -> None:
        while job := self._queue.get():
            job()
            del job  # or an idle thread would keep the last request, which may hold a PIN

    def _report(self, future: Future[Any]) -> None:
        if future in self._awaited:
            (done, failed), error = self._awaited.pop(future), future.exception()
            if error:
                failed(error)
            else:
                done(future.result())

    def _call(self, callback: Callable[[], object]) -> None:
        if not self._stopped:
            callback()


def _fulfil(future: Future[_T], job: Callable[[], _T]) -> None:
    if future.set_running_or_notify_cancel():
        try:
            future.set_result(job())
        except Exception as error:
            future.set_exception(error)
