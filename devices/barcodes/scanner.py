"""Turns a camera into a barcode scanner, which scans a code once while it is in view."""

import logging
import time
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial

import cv2
import numpy as np

from devices.barcodes.codes import UNCHECKED, Barcode, BarcodeSettings
from devices.barcodes.reader import BarcodeReader
from devices.camera import Camera
from devices.health import Health
from devices.pictures import Picture
from devices.scanner import Scan, Scanner, ScannerSettings

# A code has left the view once it is missed for this long and in this many frames. Both, since a
# slow machine sees few frames, and a fast one sees many during one wobble of the hand.
GONE_SECONDS = 1.0
GONE_FRAMES = 3
LABEL_WAIT_SECONDS = 0.8
"""How long a publisher's code waits for the library's label to be read."""
LABEL_WAIT_FRAMES = 3

_log = logging.getLogger(__name__)
PREVIEW_SIDE = 480


@dataclass
class _TimeInView:
    """One code's time in view."""

    came: float
    last_seen: float
    frames: int = 0
    misses: int = 0
    settled: bool = False
    """It has been scanned, or has lost to a label."""


class BarcodeTracker:
    """Turns what successive frames show into scans. Each frame brings its own time."""

    def __init__(self) -> None:
        self._in_view: dict[Barcode, _TimeInView] = {}

    def see(self, codes: Iterable[Barcode], now: float) -> list[Barcode]:
        """Returns the scans that this frame completes. Give it every frame, empty ones too."""
        seen = list(dict.fromkeys(codes))
        self._note(seen, now)
        labels = [code for code in self._in_view if not code.is_publishers]
        label_is_here = any(map(self._is_sure, labels)) and any(code in seen for code in labels)
        scans = []
        for code, seen_for in self._in_view.items():
            if seen_for.settled:
                continue
            if code in labels:
                due = self._is_sure(code)
            else:
                seen_for.settled = label_is_here
                due = not labels and code in seen and self._has_waited(seen_for, now)
            if due:
                seen_for.settled = True
                if not any(self._is_misreading(code, other) for other in self._in_view):
                    scans.append(code)
        return scans

    def _note(self, seen: list[Barcode], now: float) -> None:
        for code in seen:
            seen_for = self._in_view.setdefault(code, _TimeInView(now, now))
            seen_for.last_seen, seen_for.frames, seen_for.misses = now, seen_for.frames + 1, 0
        for code, seen_for in list(self._in_view.items()):
            seen_for.misses += code not in seen
            if seen_for.misses >= GONE_FRAMES and now - seen_for.last_seen >= GONE_SECONDS:
                del self._in_view[code]

    def _is_sure(self, code: Barcode) -> bool:
        return self._in_view[code].frames >= (2 if code.symbology in UNCHECKED else 1)

    def _has_waited(self, seen_for: _TimeInView, now: float) -> bool:
        return seen_for.frames >= LABEL_WAIT_FRAMES and now - seen_for.came >= LABEL_WAIT_SECONDS

    def _is_misreading(self, code: Barcode, other: Barcode) -> bool:
        """Whether this is a part of a longer ITF in view, as when a thumb covers its end."""
        return (
            code.symbology == other.symbology == "ITF" and code != other and code.text in other.text
        )


class CameraScanner(Scanner):
    """A scanner that starts and stops a camera. Each start begins with nothing in view."""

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
        self._tracker: BarcodeTracker | None = None
        #: The frames read since it was made. One counts once its scans are delivered.
        self.frames_read = 0
        if self._reader.warning:
            _log.warning(self._reader.warning)

    def _open(self) -> None:
        self._tracker = BarcodeTracker()
        self.camera.start(partial(self._read, self._tracker), self._pass_on, self._show)

    def _close(self) -> None:
        self._tracker = None
        self.camera.stop()

    def _pass_on(self, health: Health) -> None:
        self._report(Health(True, self._reader.warning) if health.ok else health)

    def _show(self, frame: Picture) -> None:
        if self._on_preview:
            self._on_preview(_preview(frame))

    def _read(self, tracker: BarcodeTracker, frame: Picture) -> None:
        came, now = time.perf_counter(), self._clock()
        try:
            for code in tracker.see(self._reader.read(frame), now):
                if tracker is self._tracker:  # else the frame belongs to a screen that has gone
                    self._deliver(Scan(_labels(code), came))
        finally:
            self.frames_read += 1


def _labels(code: Barcode) -> tuple[str, ...]:
    """Gives a UPC-A both as printed and as an EAN-13, since a catalogue may hold either."""
    return (code.text, f"0{code.text}") if code.symbology == "UPC-A" else (code.text,)


def _preview(frame: Picture) -> Picture:
    rows, columns = frame.shape[:2]
    scale = min(1, PREVIEW_SIDE / max(rows, columns))
    size = max(1, round(columns * scale)), max(1, round(rows * scale))
    small = cv2.resize(frame, size, interpolation=cv2.INTER_AREA)
    return np.asarray(cv2.cvtColor(small, cv2.COLOR_BGR2RGB), np.uint8)
