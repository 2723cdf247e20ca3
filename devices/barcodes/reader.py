"""Reads the barcodes in one frame."""

from collections.abc import Iterable, Iterator
from itertools import islice

import cv2
import numpy as np

from devices.barcodes.codes import MATRIX, Barcode, BarcodeSettings
from devices.barcodes.decoders import Decoders, LocatedBarcode
from devices.barcodes.linear import VoteTally, read_strip
from devices.barcodes.locating import Patch, Texture, halvings
from devices.barcodes.matrix import read_block
from devices.barcodes.straightening import straighten
from devices.pictures import Picture

_USUAL_PIXELS = 2_200_000
"""A larger frame is searched at a smaller size first. Codes are still cut from the full size."""
_MOST_PIXELS = 17_000_000
# These bound the work on a frame that is full of stripes.
_PATCHES = 16
_FRUITLESS_STRIPS = 5
_BLOCKS = 3


class BarcodeReader:
    """Finds, straightens and decodes the barcodes in a frame."""

    def __init__(self, settings: BarcodeSettings) -> None:
        self._settings = settings
        self._decoders = Decoders()
        #: Says what this machine lacks and how to install it. Empty if it lacks nothing.
        self.warning = self._decoders.warning
        self._wants_matrices = not set(MATRIX).isdisjoint(settings.symbologies or MATRIX)

    def read(self, frame: Picture) -> list[Barcode]:
        """Returns the sure codes that the settings allow, with a library's label first.

        The frame is BGR or grey.
        """
        if min(frame.shape[:2]) < 8:
            return []
        grey = frame if frame.ndim == 2 else cv2.cvtColor(frame, cv2.COLOR_BGR2GRAY)
        if np.ptp(grey) < 8:
            return []
        levels = halvings(np.ascontiguousarray(grey))
        usual = [n for n, level in enumerate(levels) if level.size <= _USUAL_PIXELS]
        finer = [n for n, level in enumerate(levels) if _USUAL_PIXELS < level.size <= _MOST_PIXELS]
        codes = self._search(levels, usual) or self._search(levels, finer)
        codes.sort(key=lambda code: code.is_publishers)
        return [code for code in dict.fromkeys(codes) if code.text and self._settings.allows(code)]

    def _search(self, levels: list[Picture], chosen: list[int]) -> list[Barcode]:
        if not chosen:
            return []
        finest, shrink = levels[chosen[0]], 2 ** chosen[0]
        textures = [Texture(levels[n], 2**n) for n in chosen]
        matrices = self._decoders.matrix(finest) if self._wants_matrices else []
        taken = [_patch_of(located, shrink) for located in matrices]
        stripes = _best(patch for texture in textures for patch in texture.stripes())
        tally = VoteTally()
        self._vote(levels, [p for p in stripes if not any(t.holds(p.centre) for t in taken)], tally)
        codes = [located.code for located in matrices] + _presented(tally, levels[0].shape)
        if not codes:
            self._vote(levels, [_patch_of(s, shrink) for s in self._decoders.linear(finest)], tally)
            codes = tally.believed()
        if not codes and self._wants_matrices:
            blocks = _best(patch for texture in textures for patch in texture.blocks())
            for number, block in enumerate(islice(_apart(blocks), _BLOCKS)):
                if codes := read_block(levels, block, self._decoders, persist=number == 0):
                    break
        return codes

    def _vote(self, levels: list[Picture], patches: list[Patch], tally: VoteTally) -> None:
        fruitless = 0
        for patch in patches[:_PATCHES]:
            if not tally.is_settled(patch.centre) and (strip := straighten(levels, patch)):
                read_strip(strip, self._decoders, tally, fruitless < 2 and not tally.believed())
                fruitless += not tally.is_settled(patch.centre)
                if fruitless == _FRUITLESS_STRIPS:
                    return


def _presented(tally: VoteTally, shape: tuple[int, ...]) -> list[Barcode]:
    """Drops a label that is partly out of view, if one of its kind is wholly in view.

    It is likely on the next book of the pile.
    """
    codes = tally.believed()
    whole = [code for code in codes if tally.lies_within(code, shape)]
    kinds = {code.symbology for code in whole if not code.is_publishers}
    return [code for code in codes if code in whole or code.symbology not in kinds]


def _best(patches: Iterable[Patch]) -> list[Patch]:
    return sorted(patches, key=lambda patch: -patch.score)


def _apart(patches: list[Patch]) -> Iterator[Patch]:
    """Drops each patch that repeats an earlier one, as found in another size of the frame."""
    for number, patch in enumerate(patches):
        if not any(
            other.holds(patch.centre, 0.3) and 0.7 < sum(patch.size) / sum(other.size) < 1.4
            for other in patches[:number]
        ):
            yield patch


def _patch_of(located: LocatedBarcode, shrink: int) -> Patch:
    corners = (located.corners + 0.5) * shrink
    along = (corners[1] + corners[2] - corners[0] - corners[3]) / 4
    along = along if along.any() else np.array([1.0, 0.0])
    length = float(np.hypot(*along))
    height = max(float(np.hypot(*(corners[2] + corners[3] - corners[0] - corners[1]))) / 4, 3)
    return Patch(corners.mean(0), along, np.array([-along[1], along[0]]) * height / length)
