"""A camera as a barcode scanner."""

import logging
import time
from collections.abc import Callable
from functools import partial

import cv2
import numpy as np

from devices.barcodes.codes import Barcode
from devices.barcodes.reader import BarcodeReader
from devices.barcodes.settings import BarcodeSettings
from devices.barcodes.watcher import BarcodeTracker
from devices.camera import Camera
from devices.health import Health
from devices.pictures import Picture
from devices.scanner import Scan, Scanner, ScannerSettings

_log = logging.getLogger(__name__)
PREVIEW_SIDE = 480


class CameraScanner(Scanner):
    """It starts and stops its camera. Each start begins with nothing in view."""

    def __init__(
        self,
        camera: Camera,
        settings: BarcodeSettings,
        on_preview: Callable[[Picture], None] | None = None,
        clock: Callable[[], float] = time.monotonic,
    ) -> None:
        """`on_preview` gets each frame, small and in RGB, on the camera's thread: be quick."""
        super().__init__(ScannerSettings())
        self.camera = camera
        self._reader = BarcodeReader(settings)
        self._on_preview, self._clock = on_preview, clock
        self._watcher: BarcodeTracker | None = None
        self._frames_read = 0
        if self._reader.warning:
            _log.warning(self._reader.warning)

    @property
    def frames_read(self) -> int:
        """Since it was made. A frame counts once its scans have been delivered."""
        return self._frames_read

    def _open(self) -> None:
        self._watcher = BarcodeTracker()
        self.camera.start(partial(self._read, self._watcher), self._pass_on, self._show)

    def _close(self) -> None:
        self._watcher = None
        self.camera.stop()

    def _pass_on(self, health: Health) -> None:
        self._report(Health(True, self._reader.warning) if health.ok else health)

    def _show(self, frame: Picture) -> None:
        if self._on_preview:
            self._on_preview(_preview(frame))

    def _read(self, watcher: BarcodeTracker, frame: Picture) -> None:
        came, now = time.perf_counter(), self._clock()
        try:
            for code in watcher.see(self._reader.read(frame), now):
                if watcher is self._watcher:  # else the frame belongs to a screen that has gone
                    self._deliver(Scan(_labels(code), came))
        finally:
            self._frames_read += 1


def _labels(code: Barcode) -> tuple[str, ...]:
    """A catalogue may hold a UPC-A as printed, or as the EAN-13 that it also is."""
    return (code.text, f"0{code.text}") if code.symbology == "UPC-A" else (code.text,)


def _preview(frame: Picture) -> Picture:
    rows, columns = frame.shape[:2]
    scale = min(1, PREVIEW_SIDE / max(rows, columns))
    size = max(1, round(columns * scale)), max(1, round(rows * scale))
    small = cv2.resize(frame, size, interpolation=cv2.INTER_AREA)
    return np.asarray(cv2.cvtColor(small, cv2.COLOR_BGR2RGB), np.uint8)
