"""Runs a driver's work in the background, and passes its events to listeners."""

import logging
import threading
from collections.abc import Callable
from typing import TypeVar

_log = logging.getLogger(__name__)
_Event = TypeVar("_Event")
_JOIN_SECONDS = 1


def notify(listener: Callable[[_Event], None], event: _Event) -> None:
    """Calls a listener, and logs a bug in it so that the driver can carry on."""
    try:
        listener(event)
    except Exception as error:
        # The exception's message is left out, since it might quote a label.
        _log.error("A device's listener raised %s", type(error).__name__)


class DriverThread:
    """Repeats one step on a thread until it is stopped. It can be started only once.

    A step connects, polls or does one job. It returns the seconds to wait before the next step, or
    None to wait until `wake`. `finish` runs on the thread after the last step.
    """

    def __init__(
        self, name: str, step: Callable[[], float | None], finish: Callable[[], None] | None = None
    ) -> None:
        self.stopped = threading.Event()
        #: Whether `wake` began the step that is running, as opposed to the end of a wait.
        self.was_woken = False
        self._step, self._finish = step, finish
        self._woken = threading.Event()
        self._thread = threading.Thread(target=self._run, name=name, daemon=True)

    @property
    def running(self) -> bool:
        return self._thread.is_alive() and not self.stopped.is_set()

    def start(self) -> None:
        self._thread.start()

    def wake(self) -> None:
        """Has the next step begin without a wait."""
        self._woken.set()

    def stop(self) -> None:
        """Returns at once. A step that is under way runs to its end."""
        self.stopped.set()
        self._woken.set()

    def join(self, seconds: float | None = _JOIN_SECONDS) -> None:
        """Waits for the thread to end, unless it is the caller, as it is within a listener."""
        if self._thread.is_alive() and self._thread is not threading.current_thread():
            self._thread.join(seconds)

    def _run(self) -> None:
        try:
            while not self.stopped.is_set():
                self.was_woken = self._woken.wait(self._step())
                self._woken.clear()
        finally:
            if self._finish:
                self._finish()
