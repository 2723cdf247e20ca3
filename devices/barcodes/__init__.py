"""Barcodes by camera: reading one frame, and turning a run of frames into scans."""

from typing import TYPE_CHECKING

from devices.barcodes.codes import Code
from devices.barcodes.settings import BarcodeSettings
from devices.barcodes.watcher import Watcher

if TYPE_CHECKING:
    from devices.barcodes.reader import Reader
    from devices.barcodes.scanner import CameraScanner

__all__ = ["BarcodeSettings", "CameraScanner", "Code", "Reader", "Watcher"]


def __getattr__(name: str) -> object:
    """These two need OpenCV, which a command that only reads the settings should not wait for."""
    from pkgutil import resolve_name

    if module := {"Reader": "reader", "CameraScanner": "scanner"}.get(name):
        return resolve_name(f"{__name__}.{module}:{name}")
    raise AttributeError(name)
