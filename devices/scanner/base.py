"""What every scanner driver offers."""

from collections.abc import Callable
from dataclasses import dataclass, field

from devices.health import Health
from devices.scanner.settings import ScannerSettings
from devices.threads import notify

_STOPPED = Health(False, "The scanner is not started.")


@dataclass(frozen=True)
class Scan:
    labels: tuple[str, ...] = field(repr=False)
    """Its text, the likeliest first. Only a wedge on a foreign layout gives more than one."""
    ended_at: float
    """`time.perf_counter()` at its last byte."""


@dataclass(frozen=True, repr=False)
class Chunk:
    """What a driver read at one time, before any framing."""

    raw: bytes
    at: float
    """In seconds, by a clock of the driver's own."""
    data: bytes
    """What the scanner meant: a HID report's contents, or a key as on a US keyboard."""
    by_host: bytes | None = None
    """What the host's layout made of that key."""


class Scanner:
    """A driver overrides `_open` and `_close`, and calls `_report` and `_deliver`.

    To show up in diagnostics it also calls `_overhear`.
    """

    _on_chunk: Callable[[Chunk], None] | None = None

    def __init__(self, settings: ScannerSettings) -> None:
        self.settings = settings
        self._health = _STOPPED
        self._on_scan: Callable[[Scan], None] | None = None
        self._on_health: Callable[[Health], None] | None = None

    @property
    def health(self) -> Health:
        return self._health

    def start(self, on_scan: Callable[[Scan], None], on_health: Callable[[Health], None]) -> None:
        """Returns at once, device or no device. The callbacks may come on any thread.

        `on_health` hears the first finding, and every change after it.
        """
        self.stop()
        self._on_scan, self._on_health = on_scan, on_health
        self._open()

    def stop(self) -> None:
        """Lets go of the device. Half a scan is discarded."""
        self._on_scan = self._on_health = None
        self._close()
        self._health = _STOPPED

    def tap(self, on_chunk: Callable[[Chunk], None] | None) -> None:
        """Passes on all that is read, on any thread, until it is given None. Scans still come."""
        self._on_chunk = on_chunk

    def _open(self) -> None:
        self._report(Health(True))

    def _close(self) -> None:
        """Is also called when nothing is open."""

    def _report(self, health: Health) -> None:
        if (on_health := self._on_health) and health != self._health:
            self._health = health
            notify(on_health, health)

    def _overhear(self, chunk: Chunk) -> None:
        if on_chunk := self._on_chunk:
            notify(on_chunk, chunk)

    def _deliver(self, scan: Scan) -> None:
        if on_scan := self._on_scan:
            notify(on_scan, scan)

    def _deliver_each(self, labels: list[str], ended_at: float) -> None:
        for label in labels:
            self._deliver(Scan((label,), ended_at))
