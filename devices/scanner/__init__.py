"""Barcode scanners: a keyboard wedge, serial, USB HID POS and a simulator."""

from devices.scanner.base import Scan, Scanner
from devices.scanner.kind import SCANNER
from devices.scanner.settings import ScannerSettings

__all__ = ["Scan", "Scanner", "ScannerSettings", "open_scanner"]


open_scanner = SCANNER.open
