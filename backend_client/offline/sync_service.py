"""The store-and-forward base that the central server's fallback and SIP2's offline mode share."""

import logging
import re
import threading
from abc import ABC, abstractmethod
from collections.abc import Collection
from pathlib import Path
from uuid import uuid4

from backend_client.backend import BackendStatus
from backend_client.offline.clock_correction import ClockReading
from backend_client.offline.journal import Journal
from backend_client.offline.ownership import JournalDestination
from circulation.background import BackgroundLoop, LoopWork
from circulation.errors import LendpointError
from circulation.operations.declaration import Operation, Result
from circulation.operations.offline import Event
from circulation.refusals import Code, Refusal

_log = logging.getLogger(__name__)
UNAVAILABLE = Refusal(Code.OFFLINE_UNAVAILABLE, "That cannot be done without the server.")
#: With no records to go by, a label of this shape is taken for a copy's barcode.
PLAUSIBLE_BARCODE = re.compile(r"[0-9A-Za-z][0-9A-Za-z.-]{1,63}")


class SyncService(ABC):
    """Journals what a kiosk does while its library is out of reach, and sends it afterwards.

    It owns the journal, the offline state and the background loop. A subclass says how the journal
    is sent, and how the kiosk's clock is corrected.
    """

    #: True while a rig simulates a pulled network cable.
    cut = False
    #: Errors that the background loop does not log, because `go_offline` has.
    _outages: tuple[type[LendpointError], ...] = ()

    def __init__(
        self,
        folder: Path,
        destination: JournalDestination,
        *,
        jitter: float,
        on_nudge: LoopWork | None = None,
    ) -> None:
        """`jitter` keeps kiosks that lost their server together from returning together."""
        #: It shows only the events that belong to the library at `destination`.
        self.journal = Journal(folder, destination)
        self.offline = False
        #: Why the library refuses this kiosk, if it does. That is not an outage.
        self.shut_out = ""
        #: What staff should be told after a sync that succeeded, if anything.
        self.warning = ""
        #: How many loans, renewals and returns the library has confirmed.
        self.sent = 0
        # Counted, so that a sync which began before an event does not take it for sent.
        self._journalled, self._drained = 1, 0
        self._loaded, self._loading = False, threading.Lock()
        self._loop = BackgroundLoop(
            "Cannot sync",
            self._sync_in_background,
            self._interval,
            jitter=jitter,
            level=logging.ERROR,
            on_nudge=on_nudge,
        )

    @property
    @abstractmethod
    def status(self) -> BackendStatus:
        """Says whether the kiosk is offline and may lend. It never waits."""

    @abstractmethod
    def sync(self) -> None:
        """Sends the journal now, and brings what the kiosk keeps up to date."""

    @abstractmethod
    def read_locally(self, request: Operation[Result]) -> Result | Refusal:
        """Lists or reads enrolled eyes from what this kiosk keeps. Any thread may call it."""

    @abstractmethod
    def _load(self) -> None:
        """Reads what was known when the kiosk last ran."""

    @abstractmethod
    def _interval(self) -> float:
        """Gives the seconds from the last sync to the next."""

    @abstractmethod
    def _close(self) -> None:
        """Closes the connection, and every file but the journal."""

    @property
    def settled(self) -> bool:
        """Whether a sync has been tried since the last `wake`."""
        return self._loop.settled

    @property
    def behind(self) -> bool:
        """Whether the journal may hold events that have not been offered to the library."""
        return self._drained != self._journalled

    def start(self) -> None:
        self._loop.start()

    def wake(self) -> None:
        """Asks for a sync in the background, and returns at once."""
        self._loop.wake()

    def stop(self) -> None:
        self._loop.stop(wait=1)
        self._close()
        self.journal.close()

    def load(self) -> None:
        """Reads the kiosk's saved state the first time it is called, so start-up need not wait."""
        if not self._loaded:
            with self._loading:
                if not self._loaded:
                    self._load()
                    self._loaded = True

    def go_offline(self, error: LendpointError) -> None:
        """Works offline from now on, and starts trying to reach the library again."""
        if not self.offline:
            _log.warning("Working offline: %s", error)
            self.offline = True
            self._loop.nudge()

    def record(self, event: Event, reading: ClockReading) -> None:
        """Adds an event to the journal. It is on disk when this returns."""
        self.journal.append(event, reading)
        self._journalled += 1
        if not self.offline:
            self.wake()

    def probe_journal(self) -> None:
        """Raises StoreError unless the journal can be written."""
        self.journal.save_note("probe", uuid4().hex)

    def backlog(self) -> tuple[int, str]:
        """Counts every unsent transaction, and explains any that are kept for another library."""
        held_back, why = self.journal.held_back()
        return self.journal.pending() + held_back, why

    def _sync_in_background(self) -> Collection[str]:
        try:
            self.sync()
        except self._outages:
            return self._loop.problems
        except (LendpointError, OSError) as error:
            return () if self._loop.stopping else (str(error),)
        return ()
