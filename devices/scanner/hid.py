"""Drives USB HID POS scanners, through Linux's hidraw files."""

import errno
import os
import re
from collections.abc import Iterator
from io import FileIO
from pathlib import Path

from devices.discovery import FoundDevice, read_attribute
from devices.health import Health, port_fault
from devices.scanner.base import ScannerSettings
from devices.scanner.hid_reports import (
    REPORT_SIZE,
    ReportDecoder,
    ReportLayout,
    is_barcode_scanner,
    report_layout,
)
from devices.scanner.port import PortScanner

_HID_ID = re.compile(r"^HID_ID=[0-9A-F]+:([0-9A-F]+):([0-9A-F]+)$", re.MULTILINE)


class HidScanner(PortScanner):
    """Reads a USB scanner that is in HID POS mode."""

    read_size = REPORT_SIZE

    def __init__(self, settings: ScannerSettings, root: Path = Path("/")) -> None:
        super().__init__(settings)
        self._root = root
        self._layout: ReportLayout | None = None
        self._tap_decoder = ReportDecoder(settings)

    def _connect(self) -> FileIO:
        path = self.locate()
        if path.is_file():  # it would be read as scans again at every retry
            raise OSError(errno.EINVAL, "it is not a device")
        port = FileIO(
            path, opener=lambda name, flags: os.open(name, flags | os.O_NONBLOCK | os.O_NOCTTY)
        )
        # At each connection, because another make may have been plugged in.
        self._layout = _layout_of(path, self._root)
        self.read_size = self._layout.size if self._layout else REPORT_SIZE
        self._tap_decoder = self._decoder()
        return port

    def _decoder(self) -> ReportDecoder:
        return ReportDecoder(self.settings, self._layout)

    def _contents(self, raw: bytes) -> bytes:
        return self._tap_decoder.contents(raw)

    def _fault(self, error: OSError) -> Health:
        port = self.settings.port or error.filename or "/dev/hidraw*"
        fault = port_fault("scanner", str(port), error)
        if isinstance(error, PermissionError):
            return Health(False, f"{fault.detail} A udev rule must give that group the device.")
        return fault

    def locate(self) -> Path:
        """Returns the scanner's file. Raises OSError if it is looked for, and is not found."""
        if self.settings.port and self.settings.usb_id is None:
            return Path(self.settings.port)
        for node, usb_id in _pos_scanners(self._root):
            if self.settings.usb_id in (None, usb_id):
                return self._root / "dev" / node.name
        raise OSError(errno.ENODEV, "no such USB device")

    @staticmethod
    def discover(root: Path) -> Iterator[FoundDevice]:
        for node, usb_id in _pos_scanners(root):
            path = str(root / "dev" / node.name)
            named = re.search(r"^HID_NAME=(.+)", read_attribute(node / "device/uevent"), re.M)
            port = "{:04x}:{:04x}".format(*usb_id) if usb_id else path
            name = named[1] if named else node.name
            yield FoundDevice(name, port, path, connection="HID POS:", read_only=True)


def _pos_scanners(root: Path) -> Iterator[tuple[Path, tuple[int, int] | None]]:
    """Lists the folder under /sys of each HID POS scanner, with its USB id."""
    for node in sorted(root.glob("sys/class/hidraw/hidraw*")):
        # One scanner may show a keyboard too, under the same USB id.
        if is_barcode_scanner(_descriptor(node)):
            yield node, _usb_id(node)


def _layout_of(path: Path, root: Path) -> ReportLayout | None:
    node = root / "sys/class/hidraw" / path.name
    if not os.path.exists(node):  # noqa: PTH110 (Path.exists raises where /sys is forbidden)
        node = node.parent / path.resolve().name  # a link, such as udev makes
    usb_id = _usb_id(node)
    return report_layout(_descriptor(node), usb_id[0] if usb_id else None)


def _descriptor(node: Path) -> bytes:
    try:
        return (node / "device/report_descriptor").read_bytes()
    except OSError:  # unplugged as we look
        return b""


def _usb_id(node: Path) -> tuple[int, int] | None:
    found = _HID_ID.search(read_attribute(node / "device/uevent"))
    return (int(found[1], 16), int(found[2], 16)) if found else None
