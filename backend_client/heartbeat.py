"""Tells the library how this kiosk is doing, and learns whether it is in service."""

import logging
import os
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from backend_client.backend import Backend, RefusedError, granted
from circulation import files
from circulation.background import BackgroundLoop
from circulation.errors import LendpointError, StoreError
from circulation.operations.fleet import HEARTBEAT_SECONDS, Heartbeat, IsPaused
from circulation.server.protocol import ServerFault

_log = logging.getLogger(__name__)
# An older server logs each call that it does not know as a fault.
_OLD_SERVER_SECONDS = 600
_GRACE_SECONDS = 0.5


class FlagFile:
    """A flag that is up while its file exists. It outlasts a restart. Any process can set it."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __bool__(self) -> bool:
        return os.path.lexists(self.path)

    def set(self, raised: bool) -> None:
        """Raises or lowers the flag. The change is on disk when this returns."""
        if raised == bool(self):
            return
        try:
            if raised:
                self.path.parent.mkdir(parents=True, exist_ok=True)
                self.path.touch()
            else:
                self.path.unlink(missing_ok=True)
            files.sync(self.path.parent)
        except OSError as error:
            raise LendpointError(f"Cannot change {self.path}: {error.strerror}.") from None


def technicians_pause(folder: Path) -> FlagFile:
    """Gives the flag that a technician raises to put this kiosk out of service."""
    return FlagFile(folder / "paused")


def admins_pause(folder: Path) -> FlagFile:
    """Gives the flag that remembers whether an admin had paused this kiosk, when it last heard."""
    return FlagFile(folder / "paused-by-admin")


class HeartbeatSender:
    """Sends heartbeats in the background. Only `pause_locally` and `stop` wait for anything."""

    every_seconds = 2.0

    def __init__(
        self,
        folder: Path,
        backend: Backend | None,
        make_heartbeat: Callable[[], Heartbeat],
        cut: Callable[[], bool] = lambda: False,
    ) -> None:
        """Takes over `backend`, which is None where the library keeps no fleet.

        `make_heartbeat` is called on the background thread in every round, even while the library
        is out of reach. `cut` says whether a rig has pulled the cable.
        """
        self._backend, self._make_heartbeat, self._cut = backend, make_heartbeat, cut
        self._local_flag, self._admin_flag = technicians_pause(folder), admins_pause(folder)
        self.paused_locally = bool(self._local_flag)
        self.paused_by_admin = bool(backend and self._admin_flag)
        self._last_sent: Heartbeat | None = None
        self._next_beat = self._quiet_until = 0.0
        self._pause_lock = threading.Lock()
        self._loop = BackgroundLoop(
            "The heartbeat", self._beat, lambda: self.every_seconds, on_stop=self._report_stopping
        )

    @property
    def paused(self) -> bool:
        return self.paused_locally or self.paused_by_admin

    @property
    def settled(self) -> bool:
        """Whether the library has been asked, or tried, since the last `wake`."""
        return self._loop.settled

    def pause_locally(self, paused: bool) -> None:
        """Pauses or resumes this kiosk. If that cannot be saved, it raises and changes nothing."""
        with self._pause_lock:
            self._local_flag.set(paused)
            self.paused_locally = paused
        self.wake()

    def start(self) -> None:
        self._loop.start()

    def wake(self) -> None:
        self._loop.wake()

    def stop(self) -> None:
        """Stops, and tells the library so if it answers at once."""
        self._loop.stop(wait=_GRACE_SECONDS)

    def _report_stopping(self) -> None:
        if self._backend:
            if self._last_sent and not self._cut():
                with suppress(LendpointError):
                    self._backend.call(replace(self._last_sent, stopping=True))
            self._backend.close()

    def _beat(self) -> None:
        with self._pause_lock:
            self.paused_locally = bool(self._local_flag)
        beat = replace(self._make_heartbeat(), paused_locally=self.paused_locally)
        if self._backend is None:
            self._admin_flag.set(False)  # it was set by a library that this kiosk has left
            return
        if self._cut() or time.monotonic() < self._quiet_until:
            return
        try:
            paused = self._ask(self._backend, beat)
        except (StoreError, RefusedError):
            raise
        except LendpointError as error:
            if getattr(error, "fault", None) is not ServerFault.UNKNOWN_ROUTE:
                return  # the sync service tells of an outage or a revocation
            paused, self._quiet_until = False, time.monotonic() + _OLD_SERVER_SECONDS
        if paused != self.paused_by_admin:
            _log.warning("An admin has put this kiosk %s service.", "out of" if paused else "in")
        try:
            self._admin_flag.set(paused)
        finally:
            self.paused_by_admin = paused

    def _ask(self, backend: Backend, beat: Heartbeat) -> bool:
        """Returns whether an admin has paused this kiosk.

        A heartbeat costs the library a write, so one with no news is sent only when it is due.
        """
        if beat == self._last_sent and time.monotonic() < self._next_beat:
            return granted(backend.call(IsPaused()))
        paused = granted(backend.call(beat))
        self._last_sent, self._next_beat = beat, time.monotonic() + HEARTBEAT_SECONDS
        return paused
