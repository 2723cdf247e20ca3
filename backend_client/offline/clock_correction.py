"""Works out when an event happened by the server's clock, however wrong the kiosk's was."""

import time
from collections.abc import Mapping, Sequence
from datetime import UTC, datetime, timedelta
from typing import NamedTuple
from uuid import uuid4

from circulation.clock import EARLIEST, TOLERANCE, boot_id

# Less than this between two clocks is only the network's delay.
_AGREE = timedelta(seconds=2)
_INSTANT = timedelta(microseconds=1)
_CHOSEN = "chosen-"


class ClockReading(NamedTuple):
    """One reading of the kiosk's clocks. A `run` lasts until a reboot or a chosen time.

    Within one run, `ticks` count seconds truly, whatever is done to the wall clock.
    """

    wall: datetime
    run: str
    ticks: float

    @property
    def is_chosen(self) -> bool:
        """Whether a person has moved this clock, with `--at` or in a rig."""
        return self.run.startswith(_CHOSEN)


class ClockAnchor(NamedTuple):
    """Pairs a reading of the kiosk's clock with the server's time at that moment."""

    reading: ClockReading
    server_time: datetime
    #: How many seconds the pairing may be out, either way.
    doubt: float

    @property
    def error(self) -> timedelta:
        """How far the kiosk's clock was ahead of the server's."""
        return self.reading.wall - self.server_time

    def server_time_at(self, reading: ClockReading) -> datetime:
        return self.server_time + timedelta(seconds=reading.ticks - self.reading.ticks)

    def improves_on(self, old: "ClockAnchor") -> bool:
        """Tells whether this anchor is more exact than the old one, or shows its drift."""
        drift = abs((old.server_time_at(self.reading) - self.server_time).total_seconds())
        return self.doubt < old.doubt * 0.9 or drift > self.doubt + old.doubt


class ClockCorrection(NamedTuple):
    """Turns readings of the kiosk's clock into the server's time."""

    known: ClockAnchor | None = None
    #: The error as last measured. It serves in a run that has not reached the server.
    error: timedelta = timedelta()

    def applied(self, reading: ClockReading) -> datetime:
        if self.known and self.known.reading.run == reading.run:
            return self.known.server_time_at(reading)
        return reading.wall - self.error


class EventTime(NamedTuple):
    """When an event happened. One that cannot be dated has the limits that are known."""

    at: datetime
    not_before: datetime | None = None
    not_after: datetime | None = None


def read_system_clock() -> ClockReading:
    # Unlike the monotonic clock, BOOTTIME goes on while the machine sleeps.
    ticks = time.clock_gettime(getattr(time, "CLOCK_BOOTTIME", time.CLOCK_MONOTONIC))
    return ClockReading(datetime.now(UTC), boot_id(), ticks)


def chosen_run() -> str:
    """Names the run of a clock that a person has just moved."""
    return _CHOSEN + uuid4().hex


def measure_anchor(before: ClockReading, server_time: datetime, after: ClockReading) -> ClockAnchor:
    """Pairs the server's time with the middle of the round trip that fetched it."""
    half = (after.ticks - before.ticks) / 2
    middle = ClockReading(before.wall + timedelta(seconds=half), before.run, before.ticks + half)
    return ClockAnchor(middle, server_time, half)


def server_times(
    readings: Sequence[tuple[ClockReading, timedelta]],
    anchors: Mapping[str, ClockAnchor],
    now: ClockAnchor,
    present: ClockReading,
    last_contact: datetime | None = None,
) -> list[EventTime]:
    """Dates a journal's readings, given in order and each with the clock's error as known then.

    One that cannot be dated is given the earliest time that it can have had, which costs least.
    """
    latest = server_now = now.server_time_at(present)
    if last_contact and last_contact > server_now:  # a person has set the server's clock back
        last_contact = None
    found = []
    for reading, error_then in reversed(readings):
        if reading.run in anchors:
            guesses = [anchors[reading.run].server_time_at(reading)]
        else:  # the machine started and stopped again without ever reaching the server
            errors = [now.error] * (abs(now.error) > _AGREE) + [error_then]
            guesses = [reading.wall - error for error in errors]
        if reading.is_chosen or server_now < EARLIEST:
            possible = [each for each in guesses if each <= server_now] or [latest]
        else:
            possible = [each for each in guesses if EARLIEST <= each <= latest + TOLERANCE]
            # One from before the last contact is unlikely, but may come from a restored journal.
            possible.sort(key=lambda each: each < (last_contact or EARLIEST))
        # Whatever the clocks say, the journal's order is the true one.
        latest = min([*possible[:1], latest - _INSTANT])
        found.append((latest, bool(possible)))
    times, after = [], last_contact
    for at, is_known in reversed(found):
        if is_known:
            after = max(after or at, at)
            times.append(EventTime(at))
        else:
            after = after and min(after + _INSTANT, at)
            times.append(EventTime(after or at, after, at))
    return times
