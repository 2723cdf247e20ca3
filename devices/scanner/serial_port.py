"""Drives RS-232 and USB CDC scanners."""

import errno
import termios
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import serial
from serial.tools import list_ports

from devices.discovery import FoundDevice, find_serial_ports
from devices.scanner.port import PortScanner


class SerialScanner(PortScanner):
    """Reads a scanner on a serial port."""

    def _connect(self) -> serial.Serial:
        bits, parity, stop_bits = self.settings.line
        try:
            return _SerialKeepingInput(
                self.locate(), self.settings.baud, int(bits), parity, int(stop_bits), exclusive=True
            )
        except (termios.error, ValueError) as error:
            raise OSError(errno.EINVAL, "it refuses this baud or line") from error

    def locate(self) -> str:
        """Returns the scanner's file. Raises OSError if it is looked for, and is not found."""
        if self.settings.usb_id is None:
            return self.settings.port
        with suppress(TypeError, ValueError):  # pyserial's, when a device leaves as it is listed
            for port in sorted(list_ports.comports()):
                if (port.vid, port.pid) == self.settings.usb_id:
                    return port.device
        raise OSError(errno.ENODEV, "no such USB device")

    @staticmethod
    def discover(root: Path) -> Iterator[FoundDevice]:
        return (replace(port, sure=usb.is_scanner) for port, usb in find_serial_ports(root))


class _SerialKeepingInput(serial.Serial):
    """A serial port that keeps the bytes that came while it was being opened."""

    def _reset_input_buffer(self) -> None:
        """Does nothing. pyserial calls it at the end of `open`, which would lose a scan."""
