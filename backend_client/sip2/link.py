"""Keeps the connection alive, finds the server again, and then sends what is in the journal."""

import logging
import threading
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta, tzinfo
from pathlib import Path
from typing import Any, cast

from backend_client.backend import RefusedError, Status
from backend_client.offline.journal import Journal
from backend_client.offline.ownership import Destination
from backend_client.offline.timing import Reading
from backend_client.sip2.clock import Sip2Clock
from backend_client.sip2.kept.cards import Cards
from backend_client.sip2.kept.links import Links
from backend_client.sip2.kept.reviews import Reviews
from backend_client.sip2.kept.tables import sip2_file
from backend_client.sip2.online.changes import Changes
from backend_client.sip2.protocol.client import Client
from backend_client.sip2.protocol.dates import read_stamp
from backend_client.sip2.protocol.endpoint import Endpoint
from backend_client.sip2.protocol.faults import AwayError, LoginError, Sip2Error
from backend_client.sip2.protocol.system import System
from backend_client.sip2.replay import Replay
from circulation.background import BackgroundLoop
from circulation.errors import LendpointError
from circulation.operations.credentials import ListEyes, ReadEyes
from circulation.operations.declaration import Operation, Result
from circulation.refusals import Code, Refusal
from circulation.ways import Capabilities

_log = logging.getLogger(__name__)
#: For all that one scan leads to. The kiosk gives up on a backend after 30.
TURN_SECONDS = 27
FIRST_RETRY_SECONDS, LONGEST_RETRY_SECONDS = 1, 30
_HOUSEKEEPING = timedelta(minutes=10)
_WRONG_CLOCK = timedelta(minutes=5)


@dataclass(frozen=True)
class Sip2Options:
    folder: Path
    #: To PIN verifiers, and to the hashes that stand for cards.
    key_file: Path
    zone: tzinfo
    pin_required: bool
    ways: Capabilities
    #: Offline, it lends only for this long after it last heard from the server.
    max_age: timedelta


class Sip2Link:
    def __init__(
        self, endpoint: Endpoint, options: Sip2Options, clock: Callable[[], Reading]
    ) -> None:
        self.options, self._settings = options, endpoint.options
        self.client = Client(endpoint)
        self.journal = Journal(options.folder, Destination.of(endpoint.backend))
        self.file = sip2_file(options.folder)
        self.clock = Sip2Clock(clock, self.journal)
        self.system = System(self.client, options.zone, lambda: self.clock().wall)
        self.reviews = Reviews(self.file)
        self.cards = Cards(self.file, options.key_file, endpoint.options, self.system.now)
        key = options.ways.key
        self.links = Links(self.file, key) if key and endpoint.options.keep_links else None
        self.changes = Changes(self.client, options.folder, self.reviews)
        self.replay = Replay(self.system, self.changes, self.journal, self.reviews)
        #: Held while working offline, so that the kiosk goes online only with an empty journal.
        self.switch = threading.Lock()
        self.offline = False
        #: Why the server will not have this kiosk, if it last said so.
        self.shut_out = ""
        self.sent = 0
        self._heard_at: datetime | None = None
        self._tidied_at: datetime | None = None
        self._unsent_loans, self._behind, self._recalled = 0, True, False
        self._loop = BackgroundLoop(
            "Cannot sync", self._sync_in_background, self._interval, jitter=0.1, level=logging.ERROR
        )

    @property
    def cut(self) -> bool:
        return self.client.cut

    @cut.setter
    def cut(self, cut: bool) -> None:
        self.client.cut = cut

    @property
    def settled(self) -> bool:
        return self._loop.settled

    @property
    def status(self) -> Status:
        settings, doubted = self._settings, self.clock.doubted
        age = self.system.now() - self._heard_at if self._heard_at else None
        lends = (
            settings.offline == "loans"
            and not doubted
            and age is not None
            and -timedelta(days=1) <= age <= self.options.max_age
            and self._unsent_loans < settings.offline_loans_in_all
        )
        return Status(self.offline, age, lends, wrong_clock=self.offline and doubted)

    def start(self) -> None:
        self._loop.start()

    def wake(self) -> None:
        self._loop.wake()

    def stop(self) -> None:
        self._loop.stop()
        self.client.hang_up()
        self._loop.stop(wait=1)
        for part in self.client, self.journal, self.file:
            part.close()

    def from_replica(self, request: Operation[Result]) -> Result | Refusal:
        links = self.links if self.options.ways.eye != "off" else None
        answer: Any = Refusal(Code.NOT_ALLOWED, "sip2.keep_links or signin.eye is off.")
        try:
            if isinstance(request, ListEyes):
                answer = links.list_eyes() if links else ()
            elif isinstance(request, ReadEyes) and links:
                answer = links.read_eyes(request.ids)
        except RefusedError as error:
            answer = error.refusal
        return cast("Result | Refusal", answer)

    def recall(self) -> None:
        """What was known when the kiosk last ran."""
        if not self._recalled:
            with self.switch:
                if not self._recalled:
                    self._forget_another_system()
                    with suppress(ValueError):
                        self._heard_at = datetime.fromisoformat(self.journal.note("heard at"))
                    self.clock.load()
                    self._unsent_loans = self.journal.loans()
                    self.offline = self._settings.offline != "off" and bool(self.journal.entries())
                    self._recalled = True

    def heard(self) -> None:
        self._heard_at, self.shut_out = self.system.now(), ""

    def lost(self, error: Sip2Error) -> None:
        """From now on it works offline, if the library has chosen that."""
        if isinstance(error, LoginError):
            self.shut_out = str(error)
        elif self._settings.offline != "off" and not self.offline:
            _log.warning("Working offline: %s", error)
            self.offline = True
            self._loop.nudge()

    def journalled(self) -> None:
        self._unsent_loans, self._behind = self.journal.loans(), True

    def sync(self) -> None:
        """Looks up what is in doubt and sends the journal, an event at a turn."""
        self.recall()
        self.clock.save()
        try:
            with self.client.turn(TURN_SECONDS):
                with self.changes.slot():
                    self.client.check()
                self.clock.compare(self._server_time())
                self.heard()
            while self.offline or self._behind:
                self._send_journal()
            self._look_up_doubts()
        except (AwayError, LoginError) as error:
            self.lost(error)
            raise
        self._tidy()

    def _forget_another_system(self) -> None:
        """The cards and PINs that one system vouched for must not borrow in another's name."""
        journal = self.journal
        if (earlier := journal.note("sip2 system")) != (system := journal.library()):
            if earlier:
                self.cards.forget_all()
                journal.keep_note("heard at", "")
                journal.keep_note("loan days", "")
            journal.keep_note("sip2 system", system)

    def _send_journal(self) -> None:
        with self.switch:
            entries = self.journal.entries()
            self._unsent_loans = self.journal.loans()
            if not entries:
                self.offline = self._behind = False
                return
        for entry in entries:
            with self.client.turn(2 * TURN_SECONDS):
                self.sent += self.replay.send(entry.event)
        self.journal.wipe_confirmed()

    def _look_up_doubts(self) -> None:
        if self.changes.has_doubts:
            with self.client.turn(TURN_SECONDS):
                for intent, story in self.reviews.doubts():
                    self.replay.look_up(intent, story)
                self.changes.has_doubts = False

    def _server_time(self) -> datetime | None:
        service = self.client.service
        return read_stamp(service.clock, self.options.zone) if service else None

    def _tidy(self) -> None:
        now = self.system.now()
        if self._tidied_at and abs(now - self._tidied_at) < _HOUSEKEEPING:
            return
        its_time = self._server_time()
        if its_time and abs(now - its_time) > _WRONG_CLOCK and not self._tidied_at:
            _log.warning("The library system's clock says %s. Check library.timezone.", its_time)
        self._tidied_at = now
        self.journal.keep_note("heard at", now.isoformat())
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

    def _sync_in_background(self) -> Collection[str]:
        try:
            self.sync()
        except (LendpointError, OSError) as error:
            return () if self._loop.stopping else (str(error),)
        return ()
