"""Lists the devices that are plugged in, from what Linux says of them. It opens none."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from devices.scanner.hid import pos_scanners

# Honeywell (with Metrologic and Hand Held), Zebra (Symbol), Datalogic, Opticon, Newland.
_SCANNER_MAKERS = {"0c2e", "0536", "05e0", "05f9", "065a", "1eab"}
_SCANNER_WORDS = re.compile(r"scan|bar ?code|imager", re.IGNORECASE)
_PRINTER_CLASS = "07"


@dataclass(frozen=True)
class Found:
    #: The section of the settings: scanner, camera or printer. A camera may also serve as `eye`.
    device: str
    name: str
    kind: str
    #: As the settings should give it: by a name that outlasts replugging, where there is one.
    port: str
    #: Its file, if it is opened by one.
    path: str = ""
    #: False for a port or a keyboard, which may lead to anything.
    sure: bool = True

    @property
    def allowed(self) -> bool:
        """Whether this user may open it."""
        reads_only = self.kind == "hid"
        return not self.path or os.access(self.path, os.R_OK | (0 if reads_only else os.W_OK))

    def changes(self, section: str = "") -> dict[str, object]:
        """For `save_settings`."""
        section, key = section or self.device, "device" if self.device == "camera" else "port"
        return {f"{section}.kind": self.kind, f"{section}.{key}": self.port}


def find_devices(root: Path = Path("/")) -> list[Found]:
    """Those that are surely what they are listed as come first."""
    finders = _hid_scanners, _serial_ports, _keyboards, _cameras, _printers
    found = dict.fromkeys(each for finder in finders for each in finder(root))
    return sorted(found, key=lambda each: not each.sure)


def _hid_scanners(root: Path) -> Iterator[Found]:
    for node, usb_id in pos_scanners(root):
        path = str(root / "dev" / node.name)
        name = _told(node / "device/uevent", "HID_NAME") or node.name
        yield Found(
            "scanner", name, "hid", "{:04x}:{:04x}".format(*usb_id) if usb_id else path, path
        )


def _serial_ports(root: Path) -> Iterator[Found]:
    for node in sorted(root.glob("sys/class/tty/*")):
        # Linux lists a PC's usual ports whether or not they are fitted, with type 0 if not.
        if not (node / "device").exists() or _text(node / "type") == "0":
            continue
        path = root / "dev" / node.name
        usb_id, name = _usb(node / "device")
        name, port = name or f"Serial port {node.name}", _lasting(path, root / "dev/serial/by-id")
        scanner = _is_a_scanner(usb_id, name)
        yield Found("scanner", name, "serial", port, str(path), scanner)
        if not scanner:
            yield Found("printer", name, "serial", port, str(path), "print" in name.lower())


def _keyboards(root: Path) -> Iterator[Found]:
    for node in sorted(root.glob("sys/class/input/input*")):
        keys = _text(node / "capabilities/key").split() or ["0"]
        usb_id = f"{_text(node / 'id/vendor')}:{_text(node / 'id/product')}"
        has_digits = int(keys[-1], 16) & 0xFFC == 0xFFC
        if has_digits and _text(node / "id/bustype") in ("0003", "0005"):  # USB, Bluetooth
            name = _text(node / "name")
            yield Found("scanner", name, "wedge", usb_id, sure=_is_a_scanner(usb_id, name))


def _cameras(root: Path) -> Iterator[Found]:
    for node in sorted(root.glob("sys/class/video4linux/video*")):
        if _text(node / "index") in ("", "0"):  # a camera's second node carries no pictures
            path = root / "dev" / node.name
            port = _lasting(path, root / "dev/v4l/by-id")
            yield Found("camera", _text(node / "name") or node.name, "opencv", port, str(path))


def _printers(root: Path) -> Iterator[Found]:
    for node in sorted(root.glob("sys/bus/usb/devices/*:*")):
        if _text(node / "bInterfaceClass") == _PRINTER_CLASS:
            usb_id, name = _usb(node)
            if file := next(node.glob("usbmisc/lp*"), None):
                path = str(root / "dev/usb" / file.name)
                yield Found("printer", name or usb_id, "file", path, path)
            else:
                yield Found("printer", name or usb_id, "usb", usb_id)


def _is_a_scanner(usb_id: str, name: str) -> bool:
    return usb_id[:4] in _SCANNER_MAKERS or bool(_SCANNER_WORDS.search(name))


def _usb(node: Path) -> tuple[str, str]:
    """The id and name of the USB device that this is part of, if it is."""
    for folder in Path(os.path.realpath(node)).parents[:3]:
        if vendor := _text(folder / "idVendor"):
            name = f"{_text(folder / 'manufacturer')} {_text(folder / 'product')}".strip()
            return f"{vendor}:{_text(folder / 'idProduct')}", name
    return "", ""


def _lasting(path: Path, links: Path) -> str:
    real = os.path.realpath(path)
    return str(next((n for n in sorted(links.glob("*")) if os.path.realpath(n) == real), path))


def _told(uevent: Path, key: str) -> str:
    found = re.search(rf"^{key}=(.*)", _text(uevent), re.MULTILINE)
    return found[1] if found else ""


def _text(path: Path) -> str:
    try:
        return path.read_text(errors="replace").strip()
    except OSError:  # absent, or unplugged as we look
        return ""
