"""Drives the printers that are reached by a serial line, a device file or a socket."""

import errno
import fcntl
import os
import select
import socket
import stat
import termios
import time
from collections.abc import Callable, Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from devices.discovery import (
    FoundDevice,
    UsbIdentity,
    find_serial_ports,
    read_attribute,
    usb_identity,
)
from devices.health import port_fault
from devices.printer.link import Link
from devices.printer.linked import LinkedPrinter
from devices.printer.status import Fault, Status

USB_PRINTER_CLASS = 7


class _Descriptor:
    """A link over a file descriptor that does not block."""

    def __init__(self, number: int, close: Callable[[], None]) -> None:
        self._number, self._close = number, close

    def write(self, data: bytes, seconds: float) -> None:
        deadline = time.monotonic() + seconds
        while data:
            if not self._ready(select.POLLOUT, deadline - time.monotonic()):
                raise TimeoutError
            with suppress(BlockingIOError):
                data = data[os.write(self._number, data) :]
            if data and time.monotonic() > deadline:
                raise TimeoutError

    def read(self, seconds: float) -> bytes:
        with suppress(BlockingIOError):
            if self._ready(select.POLLIN, seconds):
                return os.read(self._number, 4096) or self._at_end()
        return b""

    def close(self) -> None:
        self._close()

    def _at_end(self) -> bytes:
        raise OSError(errno.ENODEV, "end of file")

    def _ready(self, event: int, seconds: float) -> bool:
        poll = select.poll()
        poll.register(self._number, event)
        return bool(poll.poll(max(0, seconds) * 1000))


class _DeviceFile(_Descriptor):
    """A link over a printer's device file, in which an empty read is not the end."""

    def _at_end(self) -> bytes:
        """Waits a moment, since Linux passes on the empty packets of an idle USB printer."""
        time.sleep(0.01)
        return b""


def find_usb_printers(root: Path) -> Iterator[tuple[UsbIdentity, str]]:
    """Lists the USB printers, each with its device file if the kernel's driver has made one."""
    for node in sorted(root.glob("sys/bus/usb/devices/*:*")):
        if read_attribute(node / "bInterfaceClass") == f"{USB_PRINTER_CLASS:02}":
            file = next(node.glob("usbmisc/lp*"), None)
            yield usb_identity(node), str(root / "dev/usb" / file.name) if file else ""


def _port_status(port: str, error: OSError, group: str) -> Status:
    busy = error.errno in (errno.EBUSY, errno.EAGAIN)
    detail = port_fault("printer", port, error).detail.replace("dialout group", f"{group} group")
    return Status(Fault.BUSY if busy else Fault.UNPLUGGED, detail=detail)


class SerialPrinter(LinkedPrinter):
    """Prints over a serial line."""

    @staticmethod
    def discover(root: Path) -> Iterator[FoundDevice]:
        for port, usb in find_serial_ports(root):
            if not usb.is_scanner:
                yield replace(port, sure="print" in port.name.lower())

    def _connect(self) -> Link:
        import serial

        try:
            port = serial.Serial(
                self.settings.port,
                self.settings.baud,
                rtscts=self.settings.handshake == "rtscts",
                xonxoff=self.settings.handshake == "xonxoff",
                exclusive=True,
            )
        except (termios.error, ValueError) as error:
            raise OSError(errno.EINVAL, "it refuses this baud or handshake") from error

        def close() -> None:
            # Or Linux would wait half a minute for a stalled line, and send the rest if it could.
            with suppress(termios.error, OSError):
                if port.out_waiting:
                    port.reset_output_buffer()
            port.close()

        return _Descriptor(port.fileno(), close)

    def _seconds_to_send(self, size: int) -> float:
        return size * 10 / self.settings.baud

    def _lost(self, error: OSError) -> Status:
        return _port_status(self.settings.port, error, "dialout")


class FilePrinter(LinkedPrinter):
    """Prints through the kernel's own driver for USB and parallel printers."""

    @staticmethod
    def discover(root: Path) -> Iterator[FoundDevice]:
        for usb, path in find_usb_printers(root):
            if path:
                yield FoundDevice(usb.name or usb.id, path, path, group="lp")

    @property
    def _path(self) -> str:
        return self.settings.port or "/dev/usb/lp0"

    def _connect(self) -> Link:
        number = os.open(self._path, os.O_RDWR | os.O_NONBLOCK | os.O_NOCTTY)
        try:
            if not stat.S_ISCHR(os.fstat(number).st_mode):  # so a mistyped path overwrites no file
                raise OSError(errno.ENOTTY, "it is not a device")
            fcntl.flock(number, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except OSError:
            os.close(number)
            raise
        return _DeviceFile(number, lambda: os.close(number))

    def _lost(self, error: OSError) -> Status:
        return _port_status(self._path, error, "lp")


class NetworkPrinter(LinkedPrinter):
    """Prints over TCP."""

    # It takes one connection at a time, and a kiosk and a desk may both use it.
    shared = True
    poll_seconds = 10.0

    def _connect(self) -> Link:
        assert self.settings.address
        connection = socket.create_connection(self.settings.address, self.settings.timeout)
        connection.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        connection.setblocking(False)
        return _Descriptor(connection.fileno(), connection.close)

    def _lost(self, error: OSError) -> Status:
        return Status(
            Fault.UNPLUGGED,
            detail=f"The printer at {self.settings.port} cannot be reached "
            f"({error.strerror or error}). Check its power, its cable and printer.port.",
        )
