"""The time at a SIP2 kiosk, whose own clock dates its returns and its offline loans."""

from collections.abc import Callable
from contextlib import suppress
from datetime import datetime, timedelta

from pydantic import TypeAdapter

from backend_client.offline.journal import Journal
from backend_client.offline.timing import Reading
from circulation.clock import EARLIEST, MachineTime, Mark, confirmed, is_due, judge

_NOTE = "clock mark"
_STORED = TypeAdapter(Mark)
# A library's system may give its time in another zone than it says.
_AGREE = timedelta(days=1)


class Sip2Clock:
    """Judges the kiosk's clock by a mark in the journal. The library's system settles a doubt."""

    def __init__(self, read: Callable[[], Reading], journal: Journal) -> None:
        self._read, self._journal = read, journal
        self._mark: Mark | None = None

    def __call__(self) -> Reading:
        """Reads the clock, with the best known time in place of one that is doubted."""
        return self._judged()[0]

    @property
    def doubted(self) -> bool:
        return self._judged()[1]

    def load(self) -> None:
        with suppress(ValueError):
            self._mark = _STORED.validate_json(self._journal.note(_NOTE))

    def save(self) -> None:
        """Moves the mark on, if that is due."""
        mark, reading = self._mark, self._read()
        if not reading.is_chosen and is_due(mark, new := judge(mark, MachineTime(*reading)).mark):
            self._keep(new)

    def compare(self, server_time: datetime | None) -> None:
        """Takes the server's word while in doubt. One that gives no time confirms this clock."""
        if self.doubted:
            machine = MachineTime(*self._read())
            if server_time and abs(machine.wall - server_time) > _AGREE:
                machine = machine._replace(wall=server_time)
            if machine.wall >= EARLIEST:
                self._keep(confirmed(machine))

    def _judged(self) -> tuple[Reading, bool]:
        mark, reading = self._mark, self._read()
        if reading.is_chosen:
            return reading, False
        verdict = judge(mark, MachineTime(*reading))
        return reading._replace(wall=verdict.now), bool(verdict.doubt)

    def _keep(self, mark: Mark) -> None:
        self._journal.keep_note(_NOTE, _STORED.dump_json(mark).decode())
        self._mark = mark
