"""Decides whether the machine's clock can be believed, from the latest true time that was seen.

The kernel's "synchronised" flag is not asked. It says only that some time server was followed, and
a wrong time server is a usual cause of a wrong clock.
"""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, tzinfo
from enum import StrEnum, auto
from functools import cache
from io import FileIO
from pathlib import Path
from typing import Any, NamedTuple
from uuid import uuid4

#: This program is younger than this, so no clock that shows an earlier time is right.
EARLIEST = datetime(2025, 1, 1, tzinfo=UTC)
#: A clock may be corrected by this much without being doubted.
TOLERANCE = timedelta(minutes=10)
#: A library may be shut this long without a confirmation: two weeks, with a weekend at each end.
LONGEST_GAP = timedelta(days=18)
#: A clock that has kept time for `SETTLED_SECONDS` of one boot may jump by no more than this.
LONGEST_JUMP = timedelta(days=1)
#: Until then it may jump further, because a machine with no battery learns the time after it boots.
SETTLED_SECONDS = 3600
_WORTH_WRITING = timedelta(minutes=1)


class Doubt(StrEnum):
    """Why a clock is not believed."""

    #: It shows a time before `EARLIEST`, which nobody can confirm.
    UNSET = auto()
    BEHIND = auto()
    AHEAD = auto()


class MachineTime(NamedTuple):
    """The wall clock, and the seconds since this boot, which setting the clock does not change."""

    wall: datetime
    boot: str
    uptime: float


class ClockMark(NamedTuple):
    """The latest true time that a store remembers, against which a clock is judged."""

    #: The latest time that a believed clock showed. None if no clock has been believed yet.
    seen: datetime | None
    #: The best known time at `uptime` seconds into `boot`. It runs on while a clock is doubted.
    known: datetime
    boot: str
    uptime: float
    #: For how many seconds of this boot the wall clock was seen to keep time.
    steady: float = 0
    doubted: bool = False

    @classmethod
    def of_row(cls, row: Sequence[Any] | None) -> "ClockMark | None":
        """Makes one from the row of `MARK_QUERY`, for a store that is read without the engine."""
        if not row:
            return None
        try:
            seen, known = (at and datetime.fromisoformat(f"{at}Z") for at in row[:2])
        except ValueError:  # the engine replaces a damaged one
            return None
        return cls(seen, known, *row[2:])


MARK_QUERY = f"SELECT {', '.join(ClockMark._fields)} FROM clock_mark"


class ClockVerdict(NamedTuple):
    """Whether a clock is believed, and the time to go by."""

    #: None if the clock is believed.
    doubt: Doubt | None
    #: What the wall clock shows.
    shown: datetime
    #: The mark to keep from now on.
    mark: ClockMark

    @property
    def now(self) -> datetime:
        """The clock's time if it is believed, and otherwise the best known time."""
        return self.mark.known


def judge(mark: ClockMark | None, machine: MachineTime) -> ClockVerdict:
    """Gives whether to believe the machine's clock, and what time to go by."""
    wall, boot, uptime = machine
    if mark is None:
        mark = ClockMark(None, EARLIEST, boot, uptime)
    known, steady = best_known(mark, machine), mark.steady * is_same_boot(mark, machine)
    if doubt := _doubt(wall, mark.seen, known, steady):
        return ClockVerdict(
            doubt, wall, ClockMark(mark.seen, known, boot, uptime, steady, doubted=True)
        )
    kept_time = is_same_boot(mark, machine) and abs(wall - known) <= TOLERANCE
    steady = steady + uptime - mark.uptime if kept_time else 0
    return ClockVerdict(
        None, wall, ClockMark(max(wall, mark.seen or wall), wall, boot, uptime, steady)
    )


def confirmed(machine: MachineTime) -> ClockMark:
    """Gives the mark for a time that a person has said is right. It may lie before the old one."""
    return ClockMark(machine.wall, *machine)


def best_known(mark: ClockMark, machine: MachineTime) -> datetime:
    """Gives the time without the wall clock. How long a machine was switched off is left out."""
    running = machine.uptime - mark.uptime if is_same_boot(mark, machine) else 0
    return mark.known + timedelta(seconds=running)


def is_worth_saving(stored: ClockMark | None, new: ClockMark) -> bool:
    """Tells whether a new mark differs enough from the stored one to be worth writing."""
    if stored is None or stored.boot != new.boot:
        return True
    return abs(new.known - stored.known) >= _WORTH_WRITING


def is_same_boot(mark: ClockMark, machine: MachineTime) -> bool:
    # A container may start again under its host's boot id, with an uptime of its own.
    return mark.boot == machine.boot and machine.uptime >= mark.uptime


def _doubt(wall: datetime, seen: datetime | None, known: datetime, steady: float) -> Doubt | None:
    """Gives the reason not to believe the wall clock, if there is one."""
    if wall < EARLIEST:
        return Doubt.UNSET
    if seen is None:
        return None
    if wall < seen - TOLERANCE or wall < known - LONGEST_JUMP:
        return Doubt.BEHIND
    if wall > known + (LONGEST_JUMP if steady >= SETTLED_SECONDS else LONGEST_GAP):
        return Doubt.AHEAD
    return None


def problem(verdict: ClockVerdict, zone: tzinfo) -> str:
    """Says for staff why the clock is doubted."""
    shown, known = (f"{at.astimezone(zone):%F %R}" for at in (verdict.shown, verdict.now))
    if verdict.doubt is Doubt.UNSET:
        return f"The library's clock says {shown}, which cannot be right."
    way = "before" if verdict.doubt is Doubt.BEHIND else "long after"
    return f"The library's clock says {shown}, {way} the last time known to be true, {known}."


def remedy(verdict: ClockVerdict) -> str:
    """Says for staff how to end the doubt."""
    if verdict.doubt is Doubt.UNSET:
        return "Set it: sudo timedatectl set-ntp true"
    return (
        "If it is right, confirm it at the desk or with `lendpoint clock confirm`. "
        "If not, set it: sudo timedatectl set-ntp true"
    )


def explain(verdict: ClockVerdict, zone: tzinfo) -> str:
    """Says for staff why the clock is doubted, and how to end the doubt."""
    return f"{problem(verdict, zone)} {remedy(verdict)}"


def real_time() -> datetime:
    """Gives the wall clock's time. As a backend's clock, it is judged before it is used."""
    return datetime.now(UTC)


@dataclass(frozen=True)
class StoppedClock:
    """Always gives one moment. Unlike a lambda, it can be sent to another process."""

    moment: datetime

    def __call__(self) -> datetime:
        return self.moment


def chosen_time(clock: Callable[[], datetime | None]) -> datetime | None:
    """Gives the time that a person chose, or None where the machine's clock is to be judged."""
    return None if clock is real_time else clock()


def read_machine_time() -> MachineTime:
    return MachineTime(real_time(), boot_id(), _uptime())


@cache
def boot_id() -> str:
    """Gives a name for this boot, or for this process where the system has none."""
    try:
        return Path("/proc/sys/kernel/random/boot_id").read_text().strip()
    except OSError:
        return uuid4().hex


def _uptime() -> float:
    # From the kernel itself: a library that fakes the time may move clock_gettime's every clock.
    try:
        with FileIO("/proc/uptime") as file:
            return float(file.read(64).split()[0])
    except (OSError, ValueError, IndexError):
        return time.monotonic()
