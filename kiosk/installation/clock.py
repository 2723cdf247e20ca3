"""The kiosk's clock. It runs in real time, and a rig can set or advance it."""

import time
from datetime import datetime, timedelta
from uuid import uuid4

from backend_client.offline.timing import Reading, read_system_clock


class Clock:
    def __init__(self) -> None:
        self._ahead = timedelta()
        self._skipped = 0.0
        # Once it has been moved, its readings cannot be compared with another process's.
        self._own_run = ""

    def now(self) -> datetime:
        return self.reading().wall

    def seconds(self) -> float:
        """For timers. It never runs back, and a change of the system's time does not move it."""
        return time.monotonic() + self._skipped

    def reading(self) -> Reading:
        wall, run, ticks = read_system_clock()
        return Reading(wall + self._ahead, self._own_run or run, ticks + self._skipped)

    def advance(self, seconds: float) -> None:
        self._own_run = self._own_run or uuid4().hex
        self._ahead += timedelta(seconds=seconds)
        self._skipped += max(0.0, seconds)

    def set(self, moment: datetime) -> None:
        self._own_run = uuid4().hex
        self.advance((moment - self.now()).total_seconds())
