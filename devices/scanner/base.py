"""Defines the base class of scanner drivers, their settings, and a scan."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import AfterValidator, Field, ValidationInfo, field_validator

from devices.discovery import parse_usb_id
from devices.drivers import Drivers
from devices.health import Health
from devices.kind import DeviceSettings
from devices.threads import notify

DRIVERS = Drivers(
    "scanner",
    wedge="devices.scanner.wedge:WedgeScanner",
    serial="devices.scanner.serial_port:SerialScanner",
    hid="devices.scanner.hid:HidScanner",
    simulated="devices.scanner.simulated:SimulatedScanner",
)

_STOPPED = Health(False, "The scanner is not started.")


class ScannerSettings(DeviceSettings):
    """The `scanner` section of the settings."""

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="wedge",
        description="How the scanner is attached: wedge (as a keyboard), serial, hid or simulated.",
    )
    port: str = Field(
        default="",
        max_length=1024,
        pattern=r"^[^\x00]*$",
        validate_default=True,
        description="A path, or a USB id such as 0c2e:0b6a. Only serial must have one.",
    )
    baud: int = Field(
        default=9600, ge=300, le=921_600, description="The speed of an RS-232 scanner."
    )
    line: Literal["8N1", "8N2", "8E1", "8O1", "7E1", "7O1", "7E2", "7O2"] = Field(
        default="8N1", description="Data bits, parity and stop bits of an RS-232 scanner."
    )
    gap_ms: int = Field(
        default=160,
        ge=10,
        le=2000,
        description="The silence that ends a scan with no suffix. Keys may come 100 ms apart.",
    )
    length: int | None = Field(
        default=None,
        ge=4,
        le=256,
        description="End a scan after this many characters, if every label is sent at one length.",
    )
    layout: Literal["auto", "us", "host"] = Field(
        default="auto",
        description="Read a wedge's keys as on a US keyboard, by the host's layout, or both ways.",
    )
    prefix: str = Field(
        default="", max_length=20, description="Text that the scanner adds before every label."
    )
    suffix: str = Field(
        default="", max_length=20, description="Text that the scanner adds after every label."
    )

    @field_validator("port")
    @classmethod
    def _serial_needs_a_port(cls, port: str, info: ValidationInfo) -> str:
        if info.data.get("kind") == "serial" and not port:
            raise ValueError("should be a path such as /dev/ttyACM0 or a USB id such as 0c2e:0b6a")
        return port

    @property
    def usb_id(self) -> tuple[int, int] | None:
        """The vendor and product, if the port is given that way."""
        return parse_usb_id(self.port)


@dataclass(frozen=True)
class Scan:
    """One label that a scanner has read."""

    labels: tuple[str, ...] = field(repr=False)
    """Its text, the likeliest first. Only a wedge on a foreign layout gives more than one."""
    ended_at: float
    """`time.perf_counter()` at its last byte."""


@dataclass(frozen=True, repr=False)
class Chunk:
    """The bytes that a driver read at one time, before any framing."""

    raw: bytes
    at: float
    """In seconds, by a clock of the driver's own."""
    data: bytes
    """What the scanner meant: a HID report's contents, or a key as on a US keyboard."""
    by_host: bytes | None = None
    """What the host's layout made of that key."""


class Scanner:
    """The base of scanner drivers.

    A driver overrides `_open` and `_close`, and calls `_report` and `_deliver`. To show what it
    reads in diagnostics, it also calls `_overhear`.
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
        """Closes the device. It is also called when nothing is open."""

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
