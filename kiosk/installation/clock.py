"""The kiosk's clock. It runs in real time, and a rig can set or advance it."""

import time
from datetime import datetime, timedelta

from backend_client.offline.clock_correction import ClockReading, chosen_run, read_system_clock


class Clock:
    def __init__(self) -> None:
        self._ahead = timedelta()
        self._skipped = 0.0
        # Once it has been moved, its readings cannot be compared with another process's.
        self._own_run = ""

    def now(self) -> datetime:
        return self.reading().wall

    def chosen(self) -> datetime | None:
        """Gives the time once a person has moved it, and None while it is the machine's."""
        return self.now() if self._own_run else None

    def seconds(self) -> float:
        """For timers. It never runs back, and a change of the system's time does not move it."""
        return time.monotonic() + self._skipped

    def reading(self) -> ClockReading:
        wall, run, ticks = read_system_clock()
        return ClockReading(wall + self._ahead, self._own_run or run, ticks + self._skipped)

    def advance(self, seconds: float) -> None:
        self._own_run = self._own_run or chosen_run()
        self._ahead += timedelta(seconds=seconds)
        self._skipped += max(0.0, seconds)

    def set(self, moment: datetime) -> None:
        self._own_run = chosen_run()
        self.advance((moment - self.now()).total_seconds())
