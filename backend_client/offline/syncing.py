"""Sends the journal to the server, and brings the replica up to date."""

import fcntl
import logging
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import partial
from typing import Protocol

from backend_client.backend import RefusedError, granted
from backend_client.http import OutageError
from backend_client.offline import timing
from backend_client.offline.journal import TRANSACTIONS, Journal
from backend_client.offline.replica import NoReplicaError, Replica
from backend_client.offline.replica_tables import readable
from backend_client.offline.timing import Anchor, Reading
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
#: Nobody is waiting for these calls, and they may be large.
_BULK_SECONDS = 30
_TRIES = 2


class Server(Protocol):
    def call(
        self, request: Operation[Result], *, timeout: float | None = None
    ) -> Result | Refusal: ...


@dataclass(frozen=True)
class Contact:
    terms: Terms
    anchor: Anchor


class Syncer:
    """Each method raises OutageError when the server cannot be reached."""

    def __init__(
        self, server: Server, journal: Journal, replica: Replica, clock: Callable[[], Reading]
    ) -> None:
        self._server = server
        self._journal = journal
        self._replica = replica
        self._clock = clock
        self._checked = False
        #: Loans, renewals and returns that the server has confirmed.
        self.sent = 0

    @contextmanager
    def alone(self, stop: Callable[[], bool] = lambda: False) -> Iterator[None]:
        """A kiosk and `lendpoint sync` take turns."""
        self._journal.path.parent.mkdir(parents=True, exist_ok=True)
        with self._journal.path.with_name("sync.lock").open("a") as file:
            while not _locks(file.fileno()):
                if stop():
                    raise OutageError("The kiosk is stopping.")
                time.sleep(0.05)
            yield

    def greet(self, *, may_claim: bool = True) -> Contact:
        """Learns the server's terms and time. At first contact, binds this kiosk's key."""
        before = self._clock()
        terms = granted(self._server.call(GetTerms()))
        after = self._clock()
        if after.run != before.run:  # a rig has set the clock meanwhile
            return self.greet()
        if may_claim and _is_claimable(terms):
            self._server.call(ClaimToken())  # the new terms tell whether it was granted
            return self.greet(may_claim=False)
        self._journal.confirm_library(terms.library)
        if self._replica.state and self._replica.state.library != terms.library:
            self._replica.load()  # which puts it out of use
        new = timing.anchor(before, terms.now, after)
        old = self._journal.anchors().get(before.run)
        if old is None or new.improves_on(old) or abs(new.error - old.error).total_seconds() > 2:
            self._journal.keep_anchor(old := new)
        return Contact(terms, old)

    def drain(self, contact: Contact) -> None:
        """An event that the server will not take is kept for next time, and holds up no other."""
        entries = self._journal.entries()
        readings = [(entry.reading, entry.clock_error) for entry in entries]
        while (present := self._clock()).run != contact.anchor.reading.run:
            contact = self.greet()  # a rig has set the clock
        times = timing.server_times(readings, self._journal.anchors(), contact.anchor, present)
        events = [replace(entry.event, at=at) for entry, at in zip(entries, times, strict=True)]
        for start in range(0, len(events), MOST_EVENTS):
            batch = events[start : start + MOST_EVENTS]
            if not self._send(batch):
                for event in batch:
                    if not any(self._send([event]) for _ in range(_TRIES)):
                        _log.error("The server will not take the offline event %s.", event.id)
        if events:
            self._journal.wipe_confirmed()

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
        """False where only a new replica will do."""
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

    def _send(self, events: Sequence[Event]) -> bool:
        try:
            answer = self._server.call(RecordEvents(tuple(events)), timeout=_BULK_SECONDS)
        except OutageError:
            self._server.call(Probe())  # raises in its turn, unless the events are to blame
            return False
        if isinstance(answer, Refusal):
            if answer.code is Code.WRONG_CLOCK:  # no event is to blame
                raise RefusedError(answer)
            return False
        self._journal.confirm([event.id for event in events])
        self.sent += sum(event.kind in TRANSACTIONS for event in events)
        return True

    def _unsent(self) -> list[Event]:
        return [replace(e.event, at=e.event.at - e.clock_error) for e in self._journal.entries()]

    def _changes(self, cursor: str, touched: tuple[tuple[str, int], ...] = ()) -> Changes:
        changes = self._bulk(ReadChanges(cursor, touched))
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
                answer = self._server.call(request, timeout=_BULK_SECONDS)
                if isinstance(answer, Refusal) and answer.field == "table":
                    break  # an older server lacks it
                if not (page := granted(answer)).rows:
                    break
                yield readable(page)
                request = replace(request, after=page.rows[-1][0])

    def _bulk(self, request: Operation[Result]) -> Result:
        return granted(self._server.call(request, timeout=_BULK_SECONDS))


def _is_claimable(terms: Terms) -> bool:
    shares_with_desk = terms.claim is Claim.DESK and terms.holds_claim
    return shares_with_desk or terms.claim in (Claim.UNCLAIMED, Claim.RESET)


def _locks(descriptor: int) -> bool:
    try:
        fcntl.flock(descriptor, fcntl.LOCK_EX | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
