"""Repeats a piece of work on its own thread, at intervals and whenever it is woken."""

import logging
import math
import random
import threading
import time
from collections.abc import Callable, Collection

from circulation.errors import LendpointError

_log = logging.getLogger(__name__)
#: One run of a loop's work. It returns or raises its problems, in words that are safe to log.
LoopWork = Callable[[], Collection[str] | None]


class BackgroundLoop:
    """Runs `work` at the start, after each `wake`, and whenever the interval has passed.

    It outlives any fault in the work, and logs a problem that lasts only once. Between runs it
    sleeps. Any thread may call its methods.
    """

    def __init__(
        self,
        label: str,
        work: LoopWork,
        interval: float | Callable[[], float] = math.inf,
        *,
        wait_first: bool = False,
        jitter: float = 0,
        level: int = logging.WARNING,
        on_nudge: LoopWork | None = None,
        on_stop: Callable[[], None] | None = None,
    ) -> None:
        """Makes a loop that has not started.

        `label` names the thread and begins each line in the log. `interval` is the seconds from
        the end of one run to the next, and a function is asked again before and after each sleep.
        `wait_first` leaves out the run at the start. `jitter` lengthens each sleep by up to that
        fraction. `on_nudge` and `on_stop` run on the loop's thread.
        """
        self._label, self._work, self._level = label, work, level
        self._interval = interval if callable(interval) else lambda: interval
        self._jitter, self._on_nudge, self._on_stop = jitter, on_nudge, on_stop
        #: What went wrong in the last run.
        self.problems: Collection[str] = ()
        #: How many runs in a row have had a problem.
        self.failures = 0
        self._ran_at = time.monotonic()
        # Wakes are counted, so that a run which began before a wake does not answer it.
        self._wakes, self._wakes_answered = int(not wait_first), 0
        self._nudged = False
        self._counting = threading.Lock()
        self._roused, self._stopping = threading.Event(), threading.Event()
        self._thread = threading.Thread(target=self._run, name=label, daemon=True)

    @property
    def settled(self) -> bool:
        """Whether a whole run, successful or not, has followed the last `wake`."""
        return self._wakes_answered == self._wakes

    @property
    def stopping(self) -> bool:
        return self._stopping.is_set()

    @property
    def seconds_since_run(self) -> float:
        return time.monotonic() - self._ran_at

    def start(self) -> None:
        self._ran_at = time.monotonic()
        self._thread.start()

    def wake(self) -> None:
        """Asks for a run now, and returns at once."""
        with self._counting:
            self._wakes += 1
        self._roused.set()

    def nudge(self) -> None:
        """Has the interval worked out again and `on_nudge` called, without asking for a run."""
        self._nudged = True
        self._roused.set()

    def pause(self, seconds: float) -> bool:
        """Sleeps in the middle of the work. Returns False at once if the loop is stopping."""
        return not self._stopping.wait(seconds)

    def stop(self, wait: float = 0) -> bool:
        """Ends the loop after the current run. Returns whether it ended within `wait` seconds."""
        self._stopping.set()
        self._roused.set()
        if self._thread.is_alive():
            self._thread.join(max(0, wait))
        return not self._thread.is_alive()

    def _run(self) -> None:
        while True:
            self._roused.clear()  # before anything is read, so that no wake or stop is missed
            if self.stopping:
                break
            wakes = self._wakes
            if wakes != self._wakes_answered or self._seconds_left() <= 0:
                self.problems = self._attempt(self._work)
                self.failures = self.failures + 1 if self.problems else 0
                self._wakes_answered, self._ran_at = wakes, time.monotonic()
            if self._nudged and self._on_nudge:
                self._nudged = False
                self.problems = self._attempt(self._on_nudge) or self.problems
            sleep = self._seconds_left() * random.uniform(1, 1 + self._jitter)
            self._roused.wait(sleep if math.isfinite(sleep) else None)
        if self._on_stop:
            self._on_stop()

    def _seconds_left(self) -> float:
        return self._interval() - self.seconds_since_run

    def _attempt(self, work: LoopWork) -> Collection[str]:
        """Runs the work and returns its problems, logging those that the last run did not have."""
        try:
            problems = work() or ()
        except LendpointError as error:
            problems = (str(error),)
        except Exception as error:  # its text is unknown, and may quote a member's details
            problems = (f"Lendpoint met a fault of its own ({type(error).__name__}).",)
        for problem in problems:
            if problem not in self.problems:
                _log.log(self._level, "%s: %s", self._label, problem)
        return problems
