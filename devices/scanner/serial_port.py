"""RS-232 and USB CDC scanners."""

import errno
import termios

import serial
from serial.tools import list_ports
from serial.tools.list_ports_common import ListPortInfo

from devices.scanner.port import PortScanner
from devices.scanner.settings import ScannerSettings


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
        return serial_path(self.settings)


def serial_path(settings: ScannerSettings) -> str:
    """Raises OSError if it is to be looked for, and is not found."""
    if settings.usb_id is None:
        return settings.port
    for port in serial_ports():
        if (port.vid, port.pid) == settings.usb_id:
            return port.device
    raise OSError(errno.ENODEV, "no such USB device")


def serial_ports() -> list[ListPortInfo]:
    try:
        return sorted(list_ports.comports())
    except (TypeError, ValueError):  # pyserial's, when a device leaves as it is being listed
        return []


class _SerialKeepingInput(serial.Serial):
    def _reset_input_buffer(self) -> None:
        """pyserial empties the input at the end of `open`, which would lose a scan just begun."""
