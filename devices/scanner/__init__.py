"""Barcode scanners: a keyboard wedge, serial, USB HID POS and a simulator."""

from devices.scanner.base import Scan, Scanner
from devices.scanner.settings import DRIVERS, ScannerSettings

__all__ = ["Scan", "Scanner", "ScannerSettings", "open_scanner"]


def open_scanner(settings: ScannerSettings) -> Scanner:
    """The scanner that the settings name, not yet started."""
    scanner: Scanner = DRIVERS.load(settings.kind)(settings)
    return scanner
