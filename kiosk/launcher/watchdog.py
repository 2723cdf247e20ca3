"""Tells systemd that the kiosk is alive, so that one that hangs is started afresh."""

import os
import socket
import time
from collections.abc import Callable, Mapping
from contextlib import suppress

_BEATS_A_PERIOD = 4


class Watchdog:
    """Sends systemd's keep-alive. It never waits or raises, and does nothing outside systemd."""

    def __init__(
        self,
        environment: Mapping[str, str] = os.environ,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        # WATCHDOG_PID is not compared: it names the display's process, of which this is a child.
        address = environment.get("NOTIFY_SOCKET", "")
        self._address = f"\0{address[1:]}" if address.startswith("@") else address
        period = environment.get("WATCHDOG_USEC", "")
        self._pause = int(period) / 1e6 / _BEATS_A_PERIOD if period.isdecimal() else float("inf")
        self._clock = clock
        self._last_beat: float | None = None

    def tick(self) -> None:
        """Sends a keep-alive if one is due. Call it from a timer on the UI thread."""
        now = self._clock()
        is_due = self._last_beat is None or now - self._last_beat >= self._pause
        if self._address and is_due:
            with suppress(OSError), socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM) as connection:
                connection.sendto(b"READY=1\nWATCHDOG=1", socket.MSG_DONTWAIT, self._address)
                self._last_beat = now
