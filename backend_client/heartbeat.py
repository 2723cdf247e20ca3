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
from circulation.server.protocol import Fault

_log = logging.getLogger(__name__)
# An older server logs each call that it does not know as a fault.
_OLD_SERVER_SECONDS = 600
_GRACE_SECONDS = 0.5


class FlagFile:
    """True while its file exists, so it outlasts a restart and any process can set it."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def __bool__(self) -> bool:
        return os.path.lexists(self.path)

    def set(self, raised: bool) -> None:
        """It is on disk when this returns."""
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
    return FlagFile(folder / "paused")


def admins_pause(folder: Path) -> FlagFile:
    """As this kiosk last heard."""
    return FlagFile(folder / "paused-by-admin")


class HeartbeatSender:
    """Only `pause_locally` and `stop` wait for anything."""

    every_seconds = 2.0

    def __init__(
        self,
        folder: Path,
        backend: Backend | None,
        vitals: Callable[[], Heartbeat],
        cut: Callable[[], bool] = lambda: False,
    ) -> None:
        """`backend` is a kiosk's that nobody else uses, or None where the library keeps no fleet.

        `vitals` is called on this object's own thread, at every round, heard or not.
        """
        self._backend, self._vitals, self._cut = backend, vitals, cut
        self._local, self._remembered = technicians_pause(folder), admins_pause(folder)
        self.paused_locally = bool(self._local)
        self.paused_by_admin = bool(backend and self._remembered)
        self._said: Heartbeat | None = None
        self._next_beat = self._quiet_until = 0.0
        self._local_turn = threading.Lock()
        self._loop = BackgroundLoop(
            "The heartbeat", self._beat, lambda: self.every_seconds, on_stop=self._say_goodbye
        )

    @property
    def paused(self) -> bool:
        return self.paused_locally or self.paused_by_admin

    @property
    def settled(self) -> bool:
        """The library has been asked, or tried, since the last `wake`."""
        return self._loop.settled

    def pause_locally(self, paused: bool) -> None:
        """Raises LendpointError, and changes nothing, if it could not outlast a restart."""
        with self._local_turn:
            self._local.set(paused)
            self.paused_locally = paused
        self.wake()

    def start(self) -> None:
        self._loop.start()

    def wake(self) -> None:
        self._loop.wake()

    def stop(self) -> None:
        """Says goodbye, if the library answers at once."""
        self._loop.stop(wait=_GRACE_SECONDS)

    def _say_goodbye(self) -> None:
        if self._backend:
            if self._said and not self._cut():
                with suppress(LendpointError):
                    self._backend.call(replace(self._said, stopping=True))
            self._backend.close()

    def _beat(self) -> None:
        with self._local_turn:
            self.paused_locally = bool(self._local)
        beat = replace(self._vitals(), paused_locally=self.paused_locally)
        if self._backend is None:
            self._remembered.set(False)  # from a library that it has left
            return
        if self._cut() or time.monotonic() < self._quiet_until:
            return
        try:
            paused = self._ask(self._backend, beat)
        except (StoreError, RefusedError):
            raise
        except LendpointError as error:
            if getattr(error, "fault", None) is not Fault.UNKNOWN_ROUTE:
                return  # the link tells of an outage or a revocation
            paused, self._quiet_until = False, time.monotonic() + _OLD_SERVER_SECONDS
        if paused != self.paused_by_admin:
            _log.warning("An admin has put this kiosk %s service.", "out of" if paused else "in")
        try:
            self._remembered.set(paused)
        finally:
            self.paused_by_admin = paused

    def _ask(self, backend: Backend, beat: Heartbeat) -> bool:
        """A heartbeat costs the library a write, so one with no news waits for its time."""
        if beat == self._said and time.monotonic() < self._next_beat:
            return granted(backend.call(IsPaused()))
        paused = granted(backend.call(beat))
        self._said, self._next_beat = beat, time.monotonic() + HEARTBEAT_SECONDS
        return paused
