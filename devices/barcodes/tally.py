"""Counts what the lines across a frame read, and decides which readings to believe."""

from dataclasses import dataclass, field
from difflib import SequenceMatcher

import cv2
import numpy as np

from devices.barcodes.codes import CHECKED, HIDING, Barcode
from devices.barcodes.locating import Floats

_LEAD = 4
"""A reading needs this many times the votes of any other reading of the same bars."""
_PLENTY = 8


@dataclass
class _Reading:
    votes: int = 0
    read: list[Floats] = field(default_factory=list)
    """The corners of the bands in which it was read."""
    bars: list[Floats] = field(default_factory=list)
    """The same, drawn out to the whole height of the bars."""


class VoteTally:
    def __init__(self) -> None:
        self._claims: dict[Barcode, _Reading] = {}

    def vote(self, code: Barcode, read: Floats, bars: Floats) -> None:
        claim = self._claims.setdefault(code, _Reading())
        claim.votes += 1
        claim.read.append(read)
        claim.bars.append(bars)

    def believed(self) -> list[Barcode]:
        return [code for code in self._claims if self._leads(code, _votes_needed(code))]

    def lies_within(self, code: Barcode, shape: tuple[int, ...]) -> bool:
        """Whether its bars are clear of the edges of a frame of this shape."""
        corners = _hull(self._claims[code].bars).reshape(-1, 2) / shape[::-1]
        return bool(np.abs(corners - 0.5).max() < 0.49)

    def is_settled(self, point: Floats) -> bool:
        """Whether this point is on a code that more votes would not change."""
        return any(
            cv2.pointPolygonTest(_hull(claim.bars), tuple(map(float, point)), False) >= 0
            and self._leads(code, _votes_needed(code) + _PLENTY)
            for code, claim in self._claims.items()
        )

    def _leads(self, code: Barcode, needed: int) -> bool:
        votes = self._claims[code].votes
        return votes >= needed and not any(
            (votes < _LEAD * claim.votes or _is_part(code, other))
            and not _is_part(other, code)
            and self._are_rivals(code, other)
            for other, claim in self._claims.items()
            if other != code
        )

    def _are_rivals(self, one: Barcode, other: Barcode) -> bool:
        """Two codes may be printed one above the other, but they are not then nearly the same."""
        first, second = self._claims[one], self._claims[other]
        if SequenceMatcher(None, one.text, other.text).ratio() > 0.6:
            return _overlap(first.bars, second.bars)
        return _overlap(first.read, second.read)


def _votes_needed(code: Barcode) -> int:
    if code.symbology in CHECKED:
        return 3 if code.length >= 4 else 6
    # Few bars are easily found by chance, in print or in a part of a longer code.
    needed = 6 if code.symbology in HIDING else 4
    return needed * 2 if code.length < 6 else needed


def _is_part(code: Barcode, whole: Barcode) -> bool:
    return code.symbology == whole.symbology == "ITF" and code.text in whole.text


def _hull(corners: list[Floats]) -> Floats:
    return cv2.convexHull(np.concatenate(corners).reshape(-1, 2))


def _overlap(first: list[Floats], second: list[Floats]) -> bool:
    one, other = _hull(first), _hull(second)
    shared, _ = cv2.intersectConvexConvex(one, other)
    return shared > 0.3 * min(cv2.contourArea(one), cv2.contourArea(other))
