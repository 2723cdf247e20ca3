"""Barcode scanners: a keyboard wedge, serial, USB HID POS and a simulator."""

from devices.scanner.base import Chunk, Scan, Scanner, ScannerSettings
from devices.scanner.kind import SCANNER

__all__ = ["Chunk", "Scan", "Scanner", "ScannerSettings", "open_scanner"]


open_scanner = SCANNER.open
