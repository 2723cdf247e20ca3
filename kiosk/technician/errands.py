"""Work that touches a disk or a socket, each piece on a thread of its own."""

import threading
import time
from collections.abc import Callable
from functools import partial
from queue import SimpleQueue
from typing import TypeVar

from circulation.errors import LendpointError
from devices.drivers import DeviceError
from kiosk.installation.logs import log_fault

_Result = TypeVar("_Result")


class Errands:
    """Results wait for `deliver`, which is called on the UI thread."""

    def __init__(self) -> None:
        self._done: SimpleQueue[Callable[[], None]] = SimpleQueue()
        self._threads: list[threading.Thread] = []

    def run(
        self,
        work: Callable[[], _Result],
        done: Callable[[_Result], None] = lambda _: None,
        failed: Callable[[str], None] = lambda _: None,
    ) -> None:
        def attempt() -> None:
            try:
                self._done.put(partial(done, work()))
            except Exception as error:
                self._done.put(partial(failed, cause_of(error)))

        thread = threading.Thread(target=attempt, name="errand", daemon=True)
        thread.start()
        self._threads = [*(each for each in self._threads if each.is_alive()), thread]

    @property
    def running(self) -> bool:
        return any(each.is_alive() for each in self._threads)

    def deliver(self) -> None:
        while not self._done.empty():
            self._done.get()()

    def wait(self, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        for thread in self._threads:
            thread.join(max(0, deadline - time.monotonic()))


def cause_of(error: Exception) -> str:
    """In words that are fit to show. A bug's own are not: they may quote a secret."""
    if isinstance(error, LendpointError | DeviceError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        return f"{error.filename or 'The system said'}: {error.strerror}."
    if isinstance(error, ImportError):
        return f"A part cannot be loaded: {error}. Install Lendpoint again."
    return log_fault(error)
