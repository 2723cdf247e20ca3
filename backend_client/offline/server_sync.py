"""Sends the journal to the central server, and keeps the replica up to date."""

import fcntl
import logging
from collections import deque
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from datetime import UTC, datetime, timedelta
from functools import partial
from pathlib import Path
from typing import Any

from backend_client.backend import BackendStatus, RefusedError, granted
from backend_client.http import HttpBackend, OutageError, RevokedError
from backend_client.offline import clock_correction
from backend_client.offline.clock_correction import ClockAnchor, ClockCorrection, ClockReading
from backend_client.offline.journal import TRANSACTIONS, Journal
from backend_client.offline.replica import NoReplicaError, Replica
from backend_client.offline.replica_tables import readable
from backend_client.offline.sync_service import SyncService
from circulation.clock import TOLERANCE
from circulation.engine.caller import Caller
from circulation.errors import LendpointError
from circulation.operations.declaration import Operation, Result
from circulation.operations.kiosks import ClaimToken
from circulation.operations.library import Probe
from circulation.operations.offline import MOST_EVENTS, Event, RecordEvents
from circulation.operations.replica import (
    MOST_TOUCHED,
    Changes,
    GetTerms,
    ReadChanges,
    ReadRows,
    Rows,
    Terms,
)
from circulation.refusals import Code, Refusal
from circulation.store.replicated import REPLICATED
from circulation.terms import Claim

_log = logging.getLogger(__name__)
RETRY_SECONDS = 2
# Lets the screen paint a result before the background thread takes the interpreter.
_PAUSE_SECONDS = 0.05
# A rig may set its clock this far behind the last refresh, and still lend offline.
_FURTHEST_CHOSEN = timedelta(days=30)
# The timeout of calls that may be large, and that nobody is waiting for.
_BULK_SECONDS = 30
_TRIES = 2


@dataclass(frozen=True)
class OfflineOptions:
    """Where a kiosk keeps its replica, how often it is refreshed, and how long it is trusted."""

    folder: Path
    key_file: Path
    max_age: timedelta = timedelta(days=7)
    refresh_seconds: float = 30


class ServerSync(SyncService):
    """Syncs with the central server, and corrects the kiosk's clock by the server's."""

    _outages = (OutageError,)

    def __init__(
        self, server: HttpBackend, options: OfflineOptions, clock: Callable[[], ClockReading]
    ) -> None:
        """Takes over `server`, which nothing else may use."""
        super().__init__(
            options.folder, server.destination, jitter=0.2, on_nudge=self._mirror_in_background
        )
        self.replica = Replica(
            options.folder / "replica.db", options.key_file, self.journal.library
        )
        self.clock = clock
        #: Why the server doubts its own clock, if it last said so. That is not an outage.
        self.clock_refusal: Refusal | None = None
        self._server, self._options = server, options
        self._refresher = ReplicaRefresher(
            partial(self.call, timeout=_BULK_SECONDS), self.journal, self.replica
        )
        self._correction = ClockCorrection()
        # When the journal's last event happened, in seconds since 1970 by the server's clock.
        self._last_event = 0.0
        self._to_mirror: deque[Event] = deque()

    @property
    def status(self) -> BackendStatus:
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
        return BackendStatus(self.offline, age, fresh, self.shut_out, wrong_clock=wrong_clock)

    def now(self) -> datetime:
        """Estimates the server's time, which the rules go by while the kiosk is offline."""
        reading, known = self.clock(), self._correction.known
        now, refreshed = self._correction.applied(reading), self._last_refresh()
        is_checked = reading.is_chosen or (known and known.reading.run == reading.run)
        if refreshed and not is_checked and now > refreshed + self._options.max_age:
            return refreshed  # the clock may be far ahead, so no return is shown a fine by it
        return now

    def call(
        self,
        request: Operation[Result],
        *,
        timeout: float | None = None,
        request_id: str | None = None,
        through: HttpBackend | None = None,
    ) -> Result | Refusal:
        """Calls the server, and notes it if this kiosk's token has been revoked."""
        if self.cut or self._loop.stopping:
            raise OutageError("The network is down.")
        try:
            return (through or self._server).call(request, request_id=request_id, timeout=timeout)
        except RevokedError as error:
            self._note_revoked(str(error))
            raise

    def read_locally(self, request: Operation[Result]) -> Result | Refusal:
        try:
            return self.replica.run(request, Caller("here", kiosk_id=0), self.now())
        except NoReplicaError:
            return Refusal(Code.OFFLINE_UNAVAILABLE, "This kiosk has no replica yet.")

    def go_offline(self, error: LendpointError) -> None:
        self.clock_refusal = None
        super().go_offline(error)

    def record(self, event: Event, reading: ClockReading) -> None:
        super().record(event, reading)
        self._note_event_time(reading)

    def mirror_later(self, event: Event) -> None:
        """Queues what the server has done, for the replica to learn before it is next relied on."""
        self._to_mirror.append(event)
        self._loop.nudge()

    def mirror(self) -> None:
        """Applies the queued events to the replica."""
        with self.replica.lock, suppress(NoReplicaError):
            if done := [self._to_mirror.popleft() for _ in range(len(self._to_mirror))]:
                self.replica.replay(done)

    def sync(self) -> None:
        self.load()
        with self._sync_lock():
            try:
                terms, anchor = self._get_terms_and_time()
                self._correction = ClockCorrection(anchor, anchor.error)
                if (untrusted := _why_untrusted(terms)) not in ("", self.warning):
                    _log.warning("%s", untrusted)
                self.warning = untrusted
                if self.shut_out:
                    self.journal.save_note("revoked", "")
                    self.shut_out = ""
                while True:
                    journalled = self._journalled
                    self._send_journal(anchor)
                    if journalled == self._journalled:
                        break
                self._drained, self.offline = journalled, False
                self.clock_refusal, self._last_event = None, 0
            except RefusedError as error:
                if error.refusal.code is Code.WRONG_CLOCK:
                    self.clock_refusal, self.offline = error.refusal, False
                raise
            except OutageError as error:
                self.go_offline(error)
                raise
            self.mirror()
            self._refresher.refresh(terms)

    def _load(self) -> None:
        self.shut_out = self.shut_out or self.journal.note("revoked")
        self._correction = self.journal.correction(self.clock().run)
        self.replica.load()
        for entry in self.journal.entries():
            self._note_event_time(entry.reading)

    def _interval(self) -> float:
        retrying = self.offline or self.clock_refusal
        return RETRY_SECONDS if retrying else self._options.refresh_seconds

    def _close(self) -> None:
        with suppress(LendpointError):
            self.mirror()
        self._server.close()
        self.replica.close()

    @contextmanager
    def _sync_lock(self) -> Iterator[None]:
        """Makes a running kiosk and `lendpoint sync` take turns."""
        self._options.folder.mkdir(parents=True, exist_ok=True)
        with (self._options.folder / "sync.lock").open("a") as file:
            while not _try_lock(file.fileno()):
                if not self._loop.pause(0.05):
                    raise OutageError("The kiosk is stopping.")
            yield

    def _get_terms_and_time(self, *, may_claim: bool = True) -> tuple[Terms, ClockAnchor]:
        """Asks for the server's terms and time. At first contact, it binds this kiosk's key."""
        before = self.clock()
        terms = granted(self.call(GetTerms()))
        after = self.clock()
        if after.run != before.run:  # a rig has set the clock meanwhile
            return self._get_terms_and_time()
        if may_claim and _is_claimable(terms):
            self.call(ClaimToken())  # the new terms tell whether it was granted
            return self._get_terms_and_time(may_claim=False)
        self.journal.confirm_library(terms.library)
        if self.replica.state and self.replica.state.library != terms.library:
            self.replica.load()  # which puts it out of use
        new = clock_correction.measure_anchor(before, terms.now, after)
        old = self.journal.anchors().get(before.run)
        if old is None or new.improves_on(old) or abs(new.error - old.error).total_seconds() > 2:
            self.journal.save_anchor(old := new)
        return terms, old

    def _send_journal(self, anchor: ClockAnchor) -> None:
        """Sends every event. One that the server will not take is kept, and holds up no other."""
        entries = self.journal.entries()
        readings = [(entry.reading, entry.clock_error) for entry in entries]
        while (present := self.clock()).run != anchor.reading.run:
            _, anchor = self._get_terms_and_time()  # a rig has set the clock
        times = clock_correction.server_times(
            readings, self.journal.anchors(), anchor, present, self._last_refresh()
        )
        events = [_dated(entry.event, time) for entry, time in zip(entries, times, strict=True)]
        for start in range(0, len(events), MOST_EVENTS):
            batch = events[start : start + MOST_EVENTS]
            if not self._send(batch):
                for event in batch:
                    if not any(self._send([event]) for _ in range(_TRIES)):
                        _log.error("The server will not take the offline event %s.", event.id)
        if events:
            self.journal.wipe_confirmed()

    def _last_refresh(self) -> datetime | None:
        state = self.replica.state
        return datetime.fromtimestamp(state.refreshed, UTC) if state else None

    def _send(self, events: Sequence[Event]) -> bool:
        """Sends one batch, and returns whether the server took it."""
        try:
            answer = self.call(RecordEvents(tuple(events)), timeout=_BULK_SECONDS)
        except OutageError:
            self.call(Probe())  # raises in its turn, unless the events are to blame
            return False
        if isinstance(answer, Refusal):
            if answer.code is Code.WRONG_CLOCK:  # no event is to blame
                raise RefusedError(answer)
            return False
        self.journal.confirm([event.id for event in events])
        self.sent += sum(event.kind in TRANSACTIONS for event in events)
        return True

    def _mirror_in_background(self) -> None:
        if self._to_mirror and self._loop.pause(_PAUSE_SECONDS):
            self.mirror()

    def _note_event_time(self, reading: ClockReading) -> None:
        """Remembers an event's time, unless a person chose it or it is too late to be believed."""
        at, state = self._correction.applied(reading).timestamp(), self.replica.state
        if (
            state
            and not reading.is_chosen
            and at <= state.refreshed + self._options.max_age.total_seconds()
        ):
            self._last_event = max(self._last_event, at)

    def _note_revoked(self, why: str) -> None:
        """Saves the revocation, so that neither a restart nor an outage brings the kiosk back."""
        if not self.shut_out:
            self.shut_out = why
            self.journal.save_note("revoked", why)
            self.replica.remove()


class ReplicaRefresher:
    """Brings the replica up to date with the server's changes, or else copies the library again."""

    def __init__(
        self, call: Callable[[Operation[Any]], Any], journal: Journal, replica: Replica
    ) -> None:
        self._call, self._journal, self._replica = call, journal, replica
        self._checked = False

    def refresh(self, terms: Terms) -> None:
        if not self._checked:
            self._replica.check()
            self._checked = True
        try:
            if self._follow_changes(terms):
                return
        except NoReplicaError:
            pass
        cursor = self._changes("").cursor
        catch_up = partial(self._changes_since, cursor)
        self._replica.rebuild(self._pages(), catch_up, terms, self._unsent)

    def _follow_changes(self, terms: Terms) -> bool:
        """Applies the server's changes. Returns False where only a new replica will do."""
        for _ in range(5):
            state = self._replica.load()
            touched = self._replica.touched()
            if state is None or state.library != terms.library or len(touched) > MOST_TOUCHED:
                return False
            changes = self._changes(state.cursor, touched)
            if changes.start_again:
                return False
            if self._replica.update(changes, touched, terms, self._unsent):
                break
        return True

    def _unsent(self) -> list[Event]:
        return [replace(e.event, at=e.event.at - e.clock_error) for e in self._journal.entries()]

    def _changes(self, cursor: str, touched: tuple[tuple[str, int], ...] = ()) -> Changes:
        changes: Changes = granted(self._call(ReadChanges(cursor, touched)))
        return replace(changes, rows=list(map(readable, changes.rows)))

    def _changes_since(self, cursor: str) -> Changes:
        changes = self._changes(cursor)
        if changes.start_again:
            raise LendpointError("The library changed too much while it was copied. Try again.")
        return changes

    def _pages(self) -> Iterator[Rows]:
        for table in REPLICATED:
            request = ReadRows(table)
            while True:
                answer = self._call(request)
                if isinstance(answer, Refusal) and answer.field == "table":
                    break  # an older server lacks it
                if not (page := granted(answer)).rows:
                    break
                yield readable(page)
                request = replace(request, after=page.rows[-1][0])


def _dated(event: Event, time: clock_correction.EventTime) -> Event:
    limits = [each for each in (event.not_before, time.not_before) if each]
    return replace(
        event, at=time.at, not_before=max(limits, default=None), not_after=time.not_after
    )


def _why_untrusted(terms: Terms) -> str:
    """Says why the server withholds PIN verifiers from this kiosk, if it does."""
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


def _is_claimable(terms: Terms) -> bool:
    shares_with_desk = terms.claim is Claim.DESK and terms.holds_claim
    return shares_with_desk or terms.claim in (Claim.UNCLAIMED, Claim.RESET)


def _try_lock(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
