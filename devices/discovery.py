"""Reads what Linux says is plugged in, for the drivers' `discover` methods. It opens no device."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

# Honeywell (with Metrologic and Hand Held), Zebra (Symbol), Datalogic, Opticon, Newland.
_SCANNER_MAKERS = {"0c2e", "0536", "05e0", "05f9", "065a", "1eab"}
_SCANNER_WORDS = "scan", "barcode", "bar code", "imager"


@dataclass(frozen=True)
class FoundDevice:
    """A device that is plugged in. Its kind fills in `device` and `kind`."""

    name: str
    #: As the settings should give it: by a name that outlasts replugging, where there is one.
    port: str
    #: The file that opens it, if there is one.
    path: str = ""
    #: False for a serial port or a keyboard, which may lead to anything.
    sure: bool = True
    #: How it is attached, as the wizard says before the port.
    connection: str = "At"
    #: The group whose members may open `path`.
    group: str = "dialout"
    read_only: bool = False
    #: The name of its kind of device, and of its driver.
    device: str = ""
    kind: str = ""

    @property
    def allowed(self) -> bool:
        """Whether this user may open it."""
        return not self.path or os.access(self.path, os.R_OK | (0 if self.read_only else os.W_OK))


class UsbIdentity(NamedTuple):
    """A USB device's id, such as 0c2e:0b6a, and its name. Both are empty if it is not on USB."""

    id: str
    name: str

    @property
    def is_scanner(self) -> bool:
        """Whether its maker or its name says so, which also rules it out as anything else."""
        named = any(word in self.name.lower() for word in _SCANNER_WORDS)
        return named or self.id[:4] in _SCANNER_MAKERS


def parse_usb_id(port: str) -> tuple[int, int] | None:
    """Reads the vendor and product from a port that is given as a USB id, such as 0c2e:0b6a."""
    found = re.fullmatch(r"([0-9a-f]{4}):([0-9a-f]{4})", port.lower())
    return (int(found[1], 16), int(found[2], 16)) if found else None


def find_serial_ports(root: Path) -> Iterator[tuple[FoundDevice, UsbIdentity]]:
    """Lists the serial ports, none of which is sure to be any kind of device."""
    for node in sorted(root.glob("sys/class/tty/*")):
        # Linux lists a PC's usual ports whether or not they are fitted, with type 0 if not.
        if (node / "device").exists() and read_attribute(node / "type") != "0":
            path, usb = root / "dev" / node.name, usb_identity(node / "device")
            name = usb.name or f"Serial port {node.name}"
            port = stable_path(path, root / "dev/serial/by-id")
            yield FoundDevice(name, port, str(path), sure=False, connection="Serial:"), usb


def usb_identity(node: Path) -> UsbIdentity:
    """Identifies the USB device that a folder under /sys is part of."""
    for folder in Path(os.path.realpath(node)).parents[:3]:
        if vendor := read_attribute(folder / "idVendor"):
            name = " ".join(read_attribute(folder / each) for each in ("manufacturer", "product"))
            return UsbIdentity(f"{vendor}:{read_attribute(folder / 'idProduct')}", name.strip())
    return UsbIdentity("", "")


def stable_path(path: Path, links: Path) -> str:
    """Returns udev's link to a device, which outlasts replugging, or else the path itself."""
    real = os.path.realpath(path)
    return str(next((n for n in sorted(links.glob("*")) if os.path.realpath(n) == real), path))


def read_attribute(path: Path) -> str:
    try:
        return path.read_text(errors="replace").strip()
    except OSError:  # absent, or unplugged as we look
        return ""
