"""USB HID POS scanners, read through Linux's hidraw files."""

import errno
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from io import FileIO
from pathlib import Path

from devices.health import Health, port_fault
from devices.scanner.hid_reports import REPORT_SIZE, ReportDecoder
from devices.scanner.port import PortScanner
from devices.scanner.settings import ScannerSettings

_BARCODE_USAGE_PAGE = 0x8C
_USAGE_PAGE_TAG = 0x04
_HID_ID = re.compile(rb"^HID_ID=[0-9A-F]+:([0-9A-F]+):([0-9A-F]+)$", re.MULTILINE)


class HidScanner(PortScanner):
    read_size = REPORT_SIZE

    def __init__(self, settings: ScannerSettings, root: Path = Path("/")) -> None:
        super().__init__(settings)
        self._root = root
        self._overheard = ReportDecoder(settings)

    def _connect(self) -> FileIO:
        path = self._path()
        if path.is_file():  # it would be read as scans again at every retry
            raise OSError(errno.EINVAL, "it is not a device")
        return FileIO(
            path, opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK | os.O_NOCTTY)
        )

    def _decoder(self) -> ReportDecoder:
        return ReportDecoder(self.settings)

    def _contents(self, raw: bytes) -> bytes:
        return self._overheard.contents(raw)

    def _fault(self, error: OSError) -> Health:
        port = self.settings.port or error.filename or "/dev/hidraw*"
        fault = port_fault("scanner", str(port), error)
        if isinstance(error, PermissionError):
            return Health(False, f"{fault.detail} A udev rule must give that group the device.")
        return fault

    def _path(self) -> Path:
        return hid_path(self.settings, self._root)


def hid_path(settings: ScannerSettings, root: Path = Path("/")) -> Path:
    """Raises OSError if it is to be looked for, and is not found."""
    if settings.port and settings.usb_id is None:
        return Path(settings.port)
    for node, usb_id in pos_scanners(root):
        if settings.usb_id in (None, usb_id):
            return root / "dev" / node.name
    raise OSError(errno.ENODEV, "no such USB device")


def pos_scanners(root: Path) -> Iterator[tuple[Path, tuple[int, int] | None]]:
    """The folder of each under /sys, and its USB id."""
    for node in sorted(root.glob("sys/class/hidraw/hidraw*")):
        with suppress(OSError):  # unplugged as we look
            # One scanner may show a keyboard too, under the same USB id.
            pages = _usage_pages((node / "device/report_descriptor").read_bytes())
            if _BARCODE_USAGE_PAGE in pages:
                yield node, _usb_id(node)


def _usb_id(node: Path) -> tuple[int, int] | None:
    try:
        found = _HID_ID.search((node / "device/uevent").read_bytes())
    except OSError:
        return None
    return (int(found[1], 16), int(found[2], 16)) if found else None


def _usage_pages(descriptor: bytes) -> Iterator[int]:
    """A report descriptor is a run of items: a byte of tag and size, then the value."""
    at = 0
    while at < len(descriptor):
        tag, size = descriptor[at] & 0xFC, (0, 1, 2, 4)[descriptor[at] & 0x03]
        if tag == _USAGE_PAGE_TAG:
            yield int.from_bytes(descriptor[at + 1 : at + 1 + size], "little")
        at += 1 + size
