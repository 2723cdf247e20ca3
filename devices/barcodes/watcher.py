"""Turns what successive frames show into scans. It has no clock: each frame brings its time."""

from collections.abc import Iterable
from dataclasses import dataclass

from devices.barcodes.codes import UNCHECKED, Barcode

# A code has left the view once it is missed for this long and in this many frames. Both, since a
# slow machine sees few frames, and a fast one sees many during one wobble of the hand.
GONE_SECONDS = 1.0
GONE_FRAMES = 3
LABEL_WAIT_SECONDS = 0.8
"""How long a publisher's code waits for the library's label to be read."""
LABEL_WAIT_FRAMES = 3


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
    def __init__(self) -> None:
        self._in_view: dict[Barcode, _TimeInView] = {}

    def see(self, codes: Iterable[Barcode], now: float) -> list[Barcode]:
        """The scans that this frame completes. Give it every frame, empty ones too."""
        seen = list(dict.fromkeys(codes))
        self._note(seen, now)
        labels = [code for code in self._in_view if not code.is_publishers]
        label_is_here = any(map(self._is_sure, labels)) and any(code in seen for code in labels)
        scans = []
        for code, stay in self._in_view.items():
            if stay.settled:
                continue
            if code in labels:
                due = self._is_sure(code)
            else:
                stay.settled = label_is_here
                due = not labels and code in seen and self._has_waited(stay, now)
            if due:
                stay.settled = True
                if not any(self._is_misreading(code, other) for other in self._in_view):
                    scans.append(code)
        return scans

    def _note(self, seen: list[Barcode], now: float) -> None:
        for code in seen:
            stay = self._in_view.setdefault(code, _TimeInView(now, now))
            stay.last_seen, stay.frames, stay.misses = now, stay.frames + 1, 0
        for code, stay in list(self._in_view.items()):
            stay.misses += code not in seen
            if stay.misses >= GONE_FRAMES and now - stay.last_seen >= GONE_SECONDS:
                del self._in_view[code]

    def _is_sure(self, code: Barcode) -> bool:
        return self._in_view[code].frames >= (2 if code.symbology in UNCHECKED else 1)

    def _has_waited(self, stay: _TimeInView, now: float) -> bool:
        return stay.frames >= LABEL_WAIT_FRAMES and now - stay.came >= LABEL_WAIT_SECONDS

    def _is_misreading(self, code: Barcode, other: Barcode) -> bool:
        """Whether this is a part of a longer ITF in view, as when a thumb covers its end."""
        return (
            code.symbology == other.symbology == "ITF" and code != other and code.text in other.text
        )
