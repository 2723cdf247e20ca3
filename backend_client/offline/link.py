"""Watches the way to the server, and syncs in the background whenever it is open."""

import logging
from collections import deque
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass
from datetime import datetime, timedelta
from pathlib import Path

from backend_client.backend import RefusedError, Status
from backend_client.http import HttpBackend, OutageError, RevokedError
from backend_client.offline.journal import Journal
from backend_client.offline.replica import NoReplicaError, Replica
from backend_client.offline.syncing import Syncer
from backend_client.offline.timing import Correction, Reading
from circulation.background import BackgroundLoop
from circulation.clock import TOLERANCE
from circulation.engine.caller import Caller
from circulation.errors import LendpointError
from circulation.operations.declaration import Operation, Result
from circulation.operations.offline import Event
from circulation.operations.replica import Terms
from circulation.refusals import Code, Refusal
from circulation.terms import Claim

_log = logging.getLogger(__name__)
RETRY_SECONDS = 2
# Lets the screen paint a result before this thread takes the interpreter.
_PAUSE_SECONDS = 0.05
# A rig may set its clock this far behind the last refresh, and still lend offline.
_FURTHEST_CHOSEN = timedelta(days=30)


@dataclass(frozen=True)
class OfflineOptions:
    folder: Path
    key_file: Path
    max_age: timedelta = timedelta(days=7)
    refresh_seconds: float = 30


class Link:
    def __init__(
        self, server: HttpBackend, options: OfflineOptions, clock: Callable[[], Reading]
    ) -> None:
        """`server` is for this link alone."""
        self.journal = Journal(options.folder, server.destination)
        self.replica = Replica(
            options.folder / "replica.db", options.key_file, self.journal.library
        )
        self.clock = clock
        #: A rig pulls the cable with this.
        self.cut = False
        self.offline = False
        self.revoked = ""
        #: Why the server keeps PIN verifiers from this kiosk, if it did at the last sync.
        self.untrusted = ""
        #: Why the server doubts its own clock, if it last said so. That is no outage.
        self.clock_refusal: Refusal | None = None
        self._server, self._options = server, options
        self._syncer = Syncer(self, self.journal, self.replica, clock)
        self._correction = Correction()
        # When the journal's last event happened, in seconds since 1970 by the server's clock.
        self._last_event = 0.0
        self._confirmed: deque[Event] = deque()
        # Counted, so that a round which began before an event does not take it for done.
        self._journalled, self._drained = 1, 0
        self._recalled = False
        self._loop = BackgroundLoop(
            "Cannot sync",
            self._sync_in_background,
            self._interval,
            jitter=0.2,  # so that kiosks which lost the server together do not return together
            level=logging.ERROR,
            on_nudge=self._mirror_in_background,
        )

    @property
    def behind(self) -> bool:
        """The journal may hold events that have not been offered to the server."""
        return self._drained != self._journalled

    @property
    def sent(self) -> int:
        return self._syncer.sent

    @property
    def settled(self) -> bool:
        """A sync has been tried since the last `wake`."""
        return self._loop.settled

    @property
    def status(self) -> Status:
        """Never waits."""
        state, age, set_back = self.replica.state, None, False
        if state:
            latest, reading = max(state.refreshed, self._last_event), self.clock()
            now = self._correction.applied(reading).timestamp()
            age = timedelta(seconds=now - state.refreshed)
            if reading.is_chosen:
                set_back = age < -_FURTHEST_CHOSEN
            else:
                set_back = now < latest - TOLERANCE.total_seconds()
        fresh = age is not None and age <= self._options.max_age and not set_back
        wrong_clock = set_back if self.offline else self.clock_refusal is not None
        return Status(self.offline, age, fresh, self.revoked, wrong_clock=wrong_clock)

    def now(self) -> datetime:
        """The server's time, as well as this kiosk can tell. Offline, the rules go by it."""
        return self._correction.applied(self.clock())

    def start(self) -> None:
        self._loop.start()

    def wake(self) -> None:
        self._loop.wake()

    def stop(self) -> None:
        self._loop.stop(wait=1)
        with suppress(LendpointError):
            self.mirror()
        for part in self._server, self.replica, self.journal:
            part.close()

    def call(
        self,
        request: Operation[Result],
        *,
        timeout: float | None = None,
        request_id: str | None = None,
        through: HttpBackend | None = None,
    ) -> Result | Refusal:
        if self.cut or self._loop.stopping:
            raise OutageError("The network is down.")
        try:
            return (through or self._server).call(request, request_id=request_id, timeout=timeout)
        except RevokedError as error:
            self._shut_out(str(error))
            raise

    def lost(self, error: OutageError) -> None:
        self.clock_refusal = None
        if not self.offline:
            _log.warning("Working offline: %s", error)
            self.offline = True
            self._loop.nudge()  # to start trying again

    def record(self, event: Event, reading: Reading) -> None:
        self.journal.append(event, reading)
        self._journalled += 1
        self._saw(reading)
        if not self.offline:
            self.wake()

    def confirm(self, event: Event) -> None:
        """The server has done this. The replica must know before it is next relied on."""
        self._confirmed.append(event)
        self._loop.nudge()

    def mirror(self) -> None:
        with self.replica.lock, suppress(NoReplicaError):
            if done := [self._confirmed.popleft() for _ in range(len(self._confirmed))]:
                self.replica.replay(done)

    def sync(self) -> None:
        """Sends the journal and refreshes the replica."""
        self.recall()
        syncer = self._syncer
        with syncer.alone(lambda: self._loop.stopping):
            try:
                contact = syncer.greet()
                self._correction = Correction(contact.anchor, contact.anchor.error)
                if (untrusted := _why_untrusted(contact.terms)) not in ("", self.untrusted):
                    _log.warning("%s", untrusted)
                self.untrusted = untrusted
                if self.revoked:
                    self.journal.keep_note("revoked", "")
                    self.revoked = ""
                while True:
                    journalled = self._journalled
                    syncer.drain(contact)
                    if journalled == self._journalled:
                        break
                self._drained, self.offline = journalled, False
                self.clock_refusal, self._last_event = None, 0
            except RefusedError as error:
                if error.refusal.code is Code.WRONG_CLOCK:
                    self.clock_refusal, self.offline = error.refusal, False
                raise
            except OutageError as error:
                self.lost(error)
                raise
            self.mirror()
            syncer.refresh(contact.terms)

    def recall(self) -> None:
        """What was known when the kiosk last ran."""
        if not self._recalled:
            self.revoked = self.revoked or self.journal.note("revoked")
            self._correction = self.journal.correction(self.clock().run)
            self.replica.load()
            for entry in self.journal.entries():
                self._saw(entry.reading)
            self._recalled = True

    def from_replica(self, request: Operation[Result]) -> Result | Refusal:
        """For what a kiosk reads in bulk, and never needs fresher than its replica."""
        try:
            return self.replica.run(request, Caller("here", kiosk_id=0), self.now())
        except NoReplicaError:
            return Refusal(Code.OFFLINE_UNAVAILABLE, "This kiosk has no replica yet.")

    def _saw(self, reading: Reading) -> None:
        """Remembers an event's time, unless a person chose it or it is too late to be believed."""
        at, state = self._correction.applied(reading).timestamp(), self.replica.state
        if (
            state
            and not reading.is_chosen
            and at <= state.refreshed + self._options.max_age.total_seconds()
        ):
            self._last_event = max(self._last_event, at)

    def _shut_out(self, why: str) -> None:
        """It outlasts a restart, so that pulling the cable does not bring the kiosk back."""
        if not self.revoked:
            self.revoked = why
            self.journal.keep_note("revoked", why)
            self.replica.remove()

    def _interval(self) -> float:
        return (
            RETRY_SECONDS if self.offline or self.clock_refusal else self._options.refresh_seconds
        )

    def _sync_in_background(self) -> Collection[str]:
        try:
            self.sync()
        except OutageError:  # `lost` has logged it
            return self._loop.problems
        except OSError as error:
            return (str(error),)
        return ()

    def _mirror_in_background(self) -> None:
        if self._confirmed and self._loop.pause(_PAUSE_SECONDS):
            self.mirror()


def _why_untrusted(terms: Terms) -> str:
    if terms.claim is None or (terms.claim is Claim.KIOSK and terms.holds_claim):
        return ""
    if terms.claim in (Claim.UNCLAIMED, Claim.RESET):
        return "This kiosk cannot claim its token. Check that backend.key_file can be written."
    if terms.claim is Claim.DESK_ONLY:
        return "This token is for a desk, so no PIN can be checked offline here."
    return (
        "Another key has claimed this token, so no PIN can be checked offline here. If this kiosk "
        "was reinstalled, run `lendpoint kiosk reset NAME` on the server."
    )
