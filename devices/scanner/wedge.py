"""Drives a scanner that poses as a keyboard.

The window feeds it keys, all on one thread. A scanner presses positions, and takes the host to be
American unless it is told otherwise. So each key is read two ways: as on a US keyboard, and by the
host's layout.
"""

import errno
import os
import re
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from devices.discovery import FoundDevice, UsbIdentity, read_attribute
from devices.health import Health, port_fault
from devices.scanner.base import Chunk, Scan, Scanner, ScannerSettings
from devices.scanner.framing import LONGEST_SCAN, Framer, read_label
from devices.threads import DriverThread

# Each run of keys: its first XKB key code, then its characters without and with Shift.
_US_ROWS = (
    (10, "1234567890-=", "!@#$%^&*()_+"),
    (24, "qwertyuiop[]", "QWERTYUIOP{}"),
    (38, "asdfghjkl;'`", 'ASDFGHJKL:"~'),
    (51, "\\zxcvbnm,./", "|ZXCVBNM<>?"),
    (65, " ", " "),
    (79, "789-456+1230.", "789-456+1230."),  # the keypad, whatever Num Lock says
)
US_KEYS = {
    (first + offset, shift): character
    for first, plain, shifted in _US_ROWS
    for shift, row in ((False, plain), (True, shifted))
    for offset, character in enumerate(row)
}
_CTRL_KEYS = {chr(0x40 + code): chr(code) for code in range(0x20)} | {"6": "\x1e", "-": "\x1f"}
_LONGEST_ALT_CODE = 4

_TIMESTAMPS_WRAP_AT = 2**32
# A person gets no more than three digits in before pausing for longer than a scanner does.
_BY_HAND = re.compile(r"[0-9]{0,3}[\b\r]?")
_TOO_MANY_BY_HAND = 5


@dataclass(frozen=True, repr=False)
class KeyPress:
    """A key going down. Alt coming up is passed on too, as a key with no text and no `alt`."""

    text: str = ""
    """What the host's layout made of it."""
    at_ms: int = 0
    """The window system's timestamp."""
    code: int = 0
    """Its XKB key code, as X11 and Wayland both give it, or 0 if unknown."""
    shift: bool = False
    ctrl: bool = False
    alt: bool = False


class KeyStroke(NamedTuple):
    """The two readings of one key."""

    us: str
    host: str


class KeyReader:
    """Reads key presses, with their Ctrl and Alt codes."""

    def __init__(self, layout: str) -> None:
        self._layout = layout
        self._alt_code = ""

    def read(self, key: KeyPress) -> KeyStroke:
        """Reads one key. Both readings are empty for a key that types nothing, such as Shift."""
        by_position = US_KEYS.get((key.code, key.shift), key.text)
        if key.alt and by_position.isascii() and by_position.isdigit():
            self._alt_code = (self._alt_code + by_position)[-_LONGEST_ALT_CODE:]
            return KeyStroke("", "")
        us = key.text if self._layout == "host" else by_position
        host = by_position if self._layout == "us" else key.text
        if key.ctrl:
            us = host = _control(us) or _control(host)
        composed, self._alt_code = chr(int(self._alt_code)) if self._alt_code else "", ""
        return KeyStroke(composed + us, composed + host)


def _control(text: str) -> str:
    """Returns what Ctrl makes of a character, unless the host has already done so."""
    return text if text < " " else _CTRL_KEYS.get(text.upper(), "")


class WedgeScanner(Scanner):
    """Tells a scanner's keys from a person's, and frames them as scans.

    `press` and `pause` return what a person typed, which is nothing unless `takes_digits`.
    """

    watch_seconds = 0.5

    def __init__(self, settings: ScannerSettings, root: Path = Path("/")) -> None:
        super().__init__(settings)
        self._root = root
        self._watcher: DriverThread | None = None
        self._reader = KeyReader(settings.layout)
        self._both_ways = KeyReader("auto")
        self._framer = Framer(settings)
        self._host_frame = bytearray()
        self._burst = ""  # the first few keys since the last pause
        self._last_key_ms = 0
        self._ended_at = 0.0

    def press(self, key: KeyPress, *, takes_digits: bool = False) -> str:
        # By the keys' own timestamps, so that a stalled window neither splits nor joins scans.
        silence_ms = (key.at_ms - self._last_key_ms) % _TIMESTAMPS_WRAP_AT
        typed = self.pause(takes_digits=takes_digits) if silence_ms > self.settings.gap_ms else ""
        self._last_key_ms = key.at_ms
        if self._on_chunk and (both := self._both_ways.read(key)).us:
            us, host = (text.encode(errors="replace") for text in both)
            self._overhear(Chunk(us, key.at_ms / 1000, us, host))
        stroke = self._reader.read(key)
        if not stroke.us:
            return typed
        self._ended_at = time.perf_counter()
        # A French typist holds Shift for digits.
        character = stroke.host if "0" <= stroke.host <= "9" else stroke.us
        self._burst = (self._burst + character)[:_TOO_MANY_BY_HAND]
        if takes_digits and character in "\b\r" and _BY_HAND.fullmatch(self._burst):
            return typed + self.pause(takes_digits=True)
        self._frame(stroke)
        return typed

    def pause(self, *, takes_digits: bool = False) -> str:
        """Ends the burst of keys. Call it when none has come for `gap_ms`."""
        self._reader = KeyReader(self.settings.layout)  # in case Alt never came up
        burst, self._burst = self._burst, ""
        by_hand = takes_digits and _BY_HAND.fullmatch(burst)
        labels = self._framer.flush()
        # One key with no suffix is somebody leaning on the keyboard.
        self._finish([] if by_hand or len(burst) == 1 else labels)
        return burst if by_hand else ""

    @staticmethod
    def discover(root: Path) -> Iterator[FoundDevice]:
        """Lists the USB and Bluetooth keyboards that have digits."""
        for node in sorted(root.glob("sys/class/input/input*")):
            keys = read_attribute(node / "capabilities/key").split() or ["0"]
            bus, vendor, product = (
                read_attribute(node / "id" / each) for each in ("bustype", "vendor", "product")
            )
            if int(keys[-1], 16) & 0xFFC == 0xFFC and bus in ("0003", "0005"):
                usb = UsbIdentity(f"{vendor}:{product}", read_attribute(node / "name"))
                yield FoundDevice(usb.name, usb.id, "", usb.is_scanner, "Types as a keyboard:")

    def _open(self) -> None:
        if self.settings.port:
            self._watcher = DriverThread("wedge", self._report_presence)
            self._watcher.start()
        else:
            super()._open()  # nothing tells this keyboard from any other

    def _close(self) -> None:
        if self._watcher:
            self._watcher.stop()
        self.pause()

    def _report_presence(self) -> float:
        unplugged = port_fault("scanner", self.settings.port, OSError(errno.ENODEV, "not listed"))
        self._report(Health(True) if self._is_plugged_in() else unplugged)
        return self.watch_seconds

    def _is_plugged_in(self) -> bool:
        if usb_id := self.settings.usb_id:
            return any(self._root.glob("sys/bus/hid/devices/*:{:04X}:{:04X}.*".format(*usb_id)))
        return os.access(self.settings.port, os.F_OK)

    def _frame(self, stroke: KeyStroke) -> None:
        if len(self._host_frame) < LONGEST_SCAN:
            self._host_frame += stroke.host.encode(errors="replace")
        self._finish(self._framer.feed(stroke.us.encode(errors="replace")))

    def _finish(self, labels: list[str]) -> None:
        for label in labels:
            by_host = read_label(bytes(self._host_frame), self.settings)
            readings = dict.fromkeys([label, by_host or label])
            self._deliver(Scan(tuple(sorted(readings, key=_oddness)), self._ended_at))
        if not self._framer.in_scan:
            self._host_frame.clear()


def _oddness(label: str) -> int:
    """Ranks a reading. The wrong layout turns digits and letters into punctuation and accents."""
    return -sum(character.isascii() and character.isalnum() for character in label)
