"""A scanner for the demo and for test rigs. What it is given passes through the real framing."""

import threading
import time

from devices.health import Health, known_fault
from devices.scanner import uart
from devices.scanner.base import Chunk, Scanner, ScannerSettings
from devices.scanner.framing import Framer
from devices.scanner.kind import SCANNER


class SimulatedScanner(Scanner):
    """Scans whatever it is told to."""

    settled = True

    def __init__(self, settings: ScannerSettings) -> None:
        super().__init__(settings)
        self._framer = Framer(settings)
        self._lock = threading.RLock()
        self._silence: threading.Timer | None = None
        self._fault = ""

    def scan(self, label: str | bytes) -> None:
        """Sends the label and a CR, then falls silent. It is delivered before this returns."""
        with self._lock:
            if self.health.ok:
                now = time.perf_counter()
                data = label.encode(errors="surrogatepass") if isinstance(label, str) else label
                self._deliver_each(self._feed(data + b"\r", now) + self._framer.flush(), now)

    def send(self, data: bytes) -> None:
        """Sends these bytes and no others. With no suffix, they are delivered after the gap."""
        with self._lock:
            if self.health.ok:
                now = time.perf_counter()
                self._await_silence(now)
                self._deliver_each(self._feed(data, now), now)

    def fail(self, fault: str) -> None:
        """Fails until `mend`. As with a real scanner, only an unplug shows in its health."""
        self._fault = known_fault("scanner", fault, SCANNER.faults)
        if fault == "unplug":
            self._close()
        self._open()

    def mend(self) -> None:
        self._fault = ""
        self._open()

    def _feed(self, data: bytes, now: float) -> list[str]:
        if self._fault == "silence":
            return []
        if self._fault == "garbage":  # the label as it would come at the wrong baud rate
            data = uart.misread(data, uart.SerialLine(9600, "8N1"), uart.SerialLine(19_200, "8N1"))
        self._overhear(Chunk(data, now, data))
        return self._framer.feed(data)

    def _open(self) -> None:
        unplugged = Health(False, "The simulated scanner is unplugged. Plug it in.")
        self._report(unplugged if self._fault == "unplug" else Health(True))

    def _close(self) -> None:
        with self._lock:
            self._cancel_silence()
            self._framer.flush()

    def _await_silence(self, since: float) -> None:
        self._cancel_silence()
        self._silence = threading.Timer(self.settings.gap_ms / 1000, self._fall_silent, [since])
        self._silence.daemon = True
        self._silence.start()

    def _cancel_silence(self) -> None:
        if self._silence:
            self._silence.cancel()
            self._silence = None

    def _fall_silent(self, since: float) -> None:
        with self._lock:
            if threading.current_thread() is self._silence:  # else it was cancelled too late
                self._deliver_each(self._framer.flush(), since)
