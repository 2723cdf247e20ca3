"""RS-232 and USB CDC scanners."""

import errno
import termios

import serial
from serial.tools import list_ports

from devices.scanner.port import PortScanner


class SerialScanner(PortScanner):
    def _connect(self) -> serial.Serial:
        bits, parity, stop_bits = self.settings.line
        try:
            return _SerialKeepingInput(
                self._path(), self.settings.baud, int(bits), parity, int(stop_bits), exclusive=True
            )
        except (termios.error, ValueError) as error:
            raise OSError(errno.EINVAL, "it refuses this baud or line") from error

    def _path(self) -> str:
        if self.settings.usb_id is None:
            return self.settings.port
        try:
            ports = sorted(list_ports.comports())
        except (TypeError, ValueError):  # pyserial's, when a device leaves as it is being listed
            ports = []
        for port in ports:
            if (port.vid, port.pid) == self.settings.usb_id:
                return port.device
        raise OSError(errno.ENODEV, "no such USB device")


class _SerialKeepingInput(serial.Serial):
    def _reset_input_buffer(self) -> None:
        """pyserial empties the input at the end of `open`, which would lose a scan just begun."""
