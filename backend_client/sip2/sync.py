"""Keeps the SIP2 connection alive, reconnects after an outage, and then sends the journal."""

import logging
import threading
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta, tzinfo
from pathlib import Path
from typing import Any, cast

from pydantic import TypeAdapter

from backend_client.backend import BackendStatus, RefusedError
from backend_client.offline.clock_correction import ClockReading
from backend_client.offline.journal import Journal
from backend_client.offline.ownership import JournalDestination
from backend_client.offline.sync_service import SyncService
from backend_client.sip2.client import Sip2Client
from backend_client.sip2.online.changes import ChangeSender
from backend_client.sip2.replay import JournalReplay
from backend_client.sip2.storage import CardStore, CredentialStore, ReviewStore, sip2_file
from backend_client.sip2.system import LibrarySystem
from backend_client.sip2.transport import LoginError, NoAnswerError, Sip2Endpoint
from circulation.clock import EARLIEST, ClockMark, MachineTime, confirmed, is_worth_saving, judge
from circulation.engine.capabilities import Capabilities
from circulation.errors import LendpointError
from circulation.operations.credentials import ListEyes, ReadEyes
from circulation.operations.declaration import Operation, Result
from circulation.operations.offline import Event
from circulation.refusals import Code, Refusal
from circulation.sip2.dates import read_stamp

_log = logging.getLogger(__name__)
#: The time for all the requests that one scan leads to. The kiosk gives up on a backend after 30.
TURN_SECONDS = 27
FIRST_RETRY_SECONDS, LONGEST_RETRY_SECONDS = 1, 30
_HOUSEKEEPING = timedelta(minutes=10)
_WRONG_CLOCK = timedelta(minutes=5)
_CLOCK_NOTE = "clock mark"
_STORED_MARK = TypeAdapter(ClockMark)
# A library's system may give its time in another zone than it says.
_AGREE = timedelta(days=1)


@dataclass(frozen=True)
class Sip2Options:
    """What a SIP2 kiosk needs from outside the `backend` and `sip2` settings."""

    folder: Path
    #: Holds the key to the PIN verifiers, and to the hashes that stand for cards.
    key_file: Path
    zone: tzinfo
    pin_required: bool
    ways: Capabilities
    #: Offline, it lends only for this long after it last heard from the server.
    max_age: timedelta


class Sip2Sync(SyncService):
    """Syncs with a SIP2 system, and holds the connection and the files that the backend shares."""

    def __init__(
        self, endpoint: Sip2Endpoint, options: Sip2Options, clock: Callable[[], ClockReading]
    ) -> None:
        super().__init__(options.folder, JournalDestination.of(endpoint.backend), jitter=0.1)
        self.options, self._settings = options, endpoint.options
        self.client = Sip2Client(endpoint)
        self.file = sip2_file(options.folder)
        self.clock = Sip2Clock(clock, self.journal)
        self.system = LibrarySystem(self.client, options.zone, lambda: self.clock().wall)
        self.reviews = ReviewStore(self.file)
        self.cards = CardStore(self.file, options.key_file, endpoint.options, self.system.now)
        key = options.ways.key
        self.credentials = (
            CredentialStore(self.file, key) if key and endpoint.options.keep_links else None
        )
        self.changes = ChangeSender(self.client, options.folder, self.reviews)
        self.replay = JournalReplay(self.system, self.changes, self.journal, self.reviews)
        #: Held while working offline, so that the kiosk goes online only with an empty journal.
        self.offline_lock = threading.Lock()
        self._heard_at: datetime | None = None
        self._housekeeping_at: datetime | None = None
        self._unsent_loans = 0

    @property
    def cut(self) -> bool:
        return self.client.cut

    @cut.setter
    def cut(self, cut: bool) -> None:
        self.client.cut = cut

    @property
    def status(self) -> BackendStatus:
        settings, doubted = self._settings, self.clock.doubted
        age = self.system.now() - self._heard_at if self._heard_at else None
        lends = (
            settings.offline == "loans"
            and not doubted
            and age is not None
            and -timedelta(days=1) <= age <= self.options.max_age
            and self._unsent_loans < settings.offline_loans_in_all
        )
        return BackendStatus(self.offline, age, lends, wrong_clock=self.offline and doubted)

    def stop(self) -> None:
        self._loop.stop()
        self.client.hang_up()  # so that a sync which is waiting for the server ends now
        super().stop()

    def read_locally(self, request: Operation[Result]) -> Result | Refusal:
        credentials = self.credentials if self.options.ways.eye != "off" else None
        answer: Any = Refusal(Code.NOT_ALLOWED, "sip2.keep_links or signin.eye is off.")
        try:
            if isinstance(request, ListEyes):
                answer = credentials.list_eyes() if credentials else ()
            elif isinstance(request, ReadEyes) and credentials:
                answer = credentials.read_eyes(request.ids)
        except RefusedError as error:
            answer = error.refusal
        return cast("Result | Refusal", answer)

    def note_contact(self) -> None:
        """Notes that the server has just answered."""
        self._heard_at, self.shut_out = self.system.now(), ""

    def go_offline(self, error: LendpointError) -> None:
        """Works offline if the library has chosen that. A refused login shuts the kiosk out."""
        if isinstance(error, LoginError):
            self.shut_out = str(error)
        elif self._settings.offline != "off":
            super().go_offline(error)

    def record(self, event: Event, reading: ClockReading) -> None:
        super().record(event, reading)
        self._unsent_loans = self.journal.loans()

    def sync(self) -> None:
        """Sends the journal, one event in each turn, and looks up the changes that are in doubt."""
        self.load()
        self.clock.save()
        try:
            with self.client.turn(TURN_SECONDS):
                with self.changes.lock_pending():
                    self.client.check()
                self.clock.compare(self._server_time())
                self.note_contact()
            while self.offline or self.behind:
                self._send_journal()
            self._look_up_doubts()
        except (NoAnswerError, LoginError) as error:
            self.go_offline(error)
            raise
        self._do_housekeeping()

    def _load(self) -> None:
        self._forget_another_system()
        with suppress(ValueError):
            self._heard_at = datetime.fromisoformat(self.journal.note("heard at"))
        self.clock.load()
        self._unsent_loans = self.journal.loans()
        self.offline = self._settings.offline != "off" and bool(self.journal.entries())

    def _close(self) -> None:
        self.client.close()
        self.file.close()

    def _forget_another_system(self) -> None:
        """Forgets the cards and PINs that another system verified, so that they cannot borrow."""
        journal = self.journal
        if (earlier := journal.note("sip2 system")) != (system := journal.library()):
            if earlier:
                self.cards.forget_all()
                journal.save_note("heard at", "")
                journal.save_note("loan days", "")
            journal.save_note("sip2 system", system)

    def _send_journal(self) -> None:
        with self.offline_lock:
            entries = self.journal.entries()
            self._unsent_loans = self.journal.loans()
            if not entries:
                self.offline, self._drained = False, self._journalled
                return
        for entry in entries:
            with self.client.turn(2 * TURN_SECONDS):
                self.sent += self.replay.send(entry.event)
        self.journal.wipe_confirmed()

    def _look_up_doubts(self) -> None:
        if self.changes.has_doubts:
            with self.client.turn(TURN_SECONDS):
                for change, detail in self.reviews.doubts():
                    self.replay.look_up(change, detail)
                self.changes.has_doubts = False

    def _server_time(self) -> datetime | None:
        service = self.client.service
        return read_stamp(service.clock, self.options.zone) if service else None

    def _do_housekeeping(self) -> None:
        """Saves the time of this contact and erases old records, every ten minutes."""
        now = self.system.now()
        if self._housekeeping_at and abs(now - self._housekeeping_at) < _HOUSEKEEPING:
            return
        its_time = self._server_time()
        if its_time and abs(now - its_time) > _WRONG_CLOCK and not self._housekeeping_at:
            _log.warning("The library system's clock says %s. Check library.timezone.", its_time)
        self._housekeeping_at = now
        self.journal.save_note("heard at", now.isoformat())
        self.cards.erase_old()
        self.reviews.erase_old(now)

    def _interval(self) -> float:
        since, failures = self._loop.seconds_since_run, self._loop.failures
        if failures or self.offline:
            pause = FIRST_RETRY_SECONDS * 2.0 ** min(max(0, failures - 1), 10)
            return min(pause, LONGEST_RETRY_SECONDS)
        # A busy kiosk needs no keep-alive, but its doubts and its files still need seeing to.
        urgent = self.changes.has_doubts or since > _HOUSEKEEPING.total_seconds()
        busy = 0 if urgent else max(0, since - self.client.quiet_for)
        return self._settings.keepalive_seconds + busy


class Sip2Clock:
    """Tells the time at a SIP2 kiosk, whose own clock dates its returns and its offline loans.

    It judges that clock by a mark in the journal. The library's system only settles a doubt.
    """

    def __init__(self, read: Callable[[], ClockReading], journal: Journal) -> None:
        self._read, self._journal = read, journal
        self._mark: ClockMark | None = None

    def __call__(self) -> ClockReading:
        """Reads the clock, with the best known time in place of one that is doubted."""
        return self._judged()[0]

    @property
    def doubted(self) -> bool:
        return self._judged()[1]

    def load(self) -> None:
        with suppress(ValueError):
            self._mark = _STORED_MARK.validate_json(self._journal.note(_CLOCK_NOTE))

    def save(self) -> None:
        """Moves the mark on, if that is due."""
        mark, reading = self._mark, self._read()
        if not reading.is_chosen and is_worth_saving(
            mark, new := judge(mark, MachineTime(*reading)).mark
        ):
            self._keep(new)

    def compare(self, server_time: datetime | None) -> None:
        """Takes the server's time while in doubt. A server that gives none confirms this clock."""
        if self.doubted:
            machine = MachineTime(*self._read())
            if server_time and abs(machine.wall - server_time) > _AGREE:
                machine = machine._replace(wall=server_time)
            if machine.wall >= EARLIEST:
                self._keep(confirmed(machine))

    def _judged(self) -> tuple[ClockReading, bool]:
        mark, reading = self._mark, self._read()
        if reading.is_chosen:
            return reading, False
        verdict = judge(mark, MachineTime(*reading))
        return reading._replace(wall=verdict.now), bool(verdict.doubt)

    def _keep(self, mark: ClockMark) -> None:
        self._journal.save_note(_CLOCK_NOTE, _STORED_MARK.dump_json(mark).decode())
        self._mark = mark
