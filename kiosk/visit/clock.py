"""The kiosk's clock. It runs in real time, and a rig can set or advance it."""

import time
from datetime import UTC, datetime, timedelta


class Clock:
    def __init__(self) -> None:
        self._ahead = timedelta()
        self._skipped = 0.0

    def now(self) -> datetime:
        return datetime.now(UTC) + self._ahead

    def seconds(self) -> float:
        """For timers. It never runs back, and a change of the system's time does not move it."""
        return time.monotonic() + self._skipped

    def advance(self, seconds: float) -> None:
        self._ahead += timedelta(seconds=seconds)
        self._skipped += max(0.0, seconds)

    def set(self, moment: datetime) -> None:
        self.advance((moment - self.now()).total_seconds())
