"""The kiosk's clock. It runs in real time, and a rig can set or advance it."""

import time
from datetime import datetime, timedelta
from typing import NamedTuple

from backend_client.offline.clock_correction import ClockReading, chosen_run, read_system_clock
from circulation.clock import TOLERANCE


class _Offset(NamedTuple):
    """How far a person has moved the clock from the machine's."""

    #: Names these readings, which cannot be compared with another process's.
    run: str
    ahead: timedelta = timedelta()
    ticks: float = 0
    #: The machine's time at boot when the clock was first advanced. None once a date has been set.
    booted: float | None = None


class Clock:
    """Gives the machine's time, or the time that a rig has moved it to."""

    def __init__(self) -> None:
        self._offset: _Offset | None = None
        self._skipped = 0.0

    def now(self) -> datetime:
        return self.reading().wall

    def chosen(self) -> datetime | None:
        """Gives the time once a person has moved it, and None while it is the machine's."""
        reading = self.reading()
        return reading.wall if reading.is_chosen else None

    def seconds(self) -> float:
        """Gives the time for timers. A change of the system's time does not move it."""
        return time.monotonic() + self._skipped

    def reading(self) -> ClockReading:
        machine = read_system_clock()
        if not (offset := self._offset_from(machine)):
            return machine
        return ClockReading(machine.wall + offset.ahead, offset.run, machine.ticks + offset.ticks)

    def skip_timers(self, seconds: float) -> None:
        """Lets timers run out, and leaves the date as it is."""
        self._skipped += max(0.0, seconds)

    def advance(self, seconds: float) -> None:
        machine = read_system_clock()
        old = self._offset_from(machine) or _Offset(chosen_run(), booted=_booted(machine))
        self._offset = old._replace(
            ahead=old.ahead + timedelta(seconds=seconds), ticks=old.ticks + max(0.0, seconds)
        )
        self.skip_timers(seconds)

    def set(self, moment: datetime) -> None:
        machine = read_system_clock()
        old = self._offset_from(machine) or _Offset("")
        seconds = (moment - machine.wall - old.ahead).total_seconds()
        self._offset = _Offset(chosen_run(), moment - machine.wall, old.ticks + max(0.0, seconds))
        self.skip_timers(seconds)

    def _offset_from(self, machine: ClockReading) -> _Offset | None:
        """Drops a mere advance when the machine's clock jumps, for nobody chose that date."""
        offset = self._offset
        if offset is None or offset.booted is None:
            return offset
        has_jumped = abs(_booted(machine) - offset.booted) > TOLERANCE.total_seconds()
        return None if has_jumped else offset


def _booted(machine: ClockReading) -> float:
    return machine.wall.timestamp() - machine.ticks
