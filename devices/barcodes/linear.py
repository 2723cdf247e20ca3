"""Reads a strip along many lines, each of which votes for what it finds."""

import cv2
import numpy as np

from devices.barcodes.codes import HIDING
from devices.barcodes.decoders import Decoders
from devices.barcodes.locating import Floats
from devices.barcodes.sharpening import LINE_FILTERS
from devices.barcodes.straightening import RUN, BarStrip
from devices.barcodes.tally import VoteTally
from devices.barcodes.wholeness import is_whole

# The bands that are averaged into each line: many against noise, and few to pass a blot or glare.
_LINES = ((2, 10), (1, 4), (8, 11), (5, 7), (4, 8), (3, 5), (7, 9), (0, 2), (10, 12))
_LINES_FOR_ZBAR = 4
_MARGIN = 8 * RUN
_FIRST_TRIES = 6


def read_strip(strip: BarStrip, decoders: Decoders, tally: VoteTally, persist: bool) -> None:
    """Without `persist`, it gives up early on a strip that shows no sign of a code."""
    whole = np.array([strip.bands[top:bottom].mean(0) for top, bottom in _LINES])
    trimmed = _trimmed(whole, strip.span)
    for tries, treatment in enumerate(LINE_FILTERS, 1):
        lines = treatment.apply(trimmed if treatment.trimmed else whole)
        lines = np.pad(lines, ((0, 0), (_MARGIN, _MARGIN)), constant_values=248)
        for number, (top, bottom) in enumerate(_LINES):
            # ZBar is the slower, and finds its own edges, which hard sharpening only disturbs.
            with_zbar = treatment.is_gentle and number < _LINES_FOR_ZBAR
            for crossing in decoders.along(lines[number], with_zbar):
                persist = True
                ends = np.clip(np.subtract(crossing.ends, _MARGIN), 0, whole.shape[1] - 1)
                if ends[0] == ends[1]:
                    continue
                if crossing.code.symbology in HIDING and (
                    treatment.trimmed or not is_whole(crossing, lines[number], strip, *ends)
                ):
                    continue
                middle, corners = (top + bottom) // 2, strip.places[:, ends]
                tally.vote(crossing.code, corners[middle - 1 : middle + 1], corners[[0, -1]])
        if tries > 1 and tally.is_settled(strip.patch.centre):
            return
        if tries == _FIRST_TRIES and not persist:
            return


def _trimmed(lines: Floats, span: tuple[int, int]) -> Floats:
    """With blank paper beyond the margins, for a label that is cut close or has a border."""
    paper = cv2.erode(lines[:1], np.ones((1, RUN), np.uint8))[0]

    def margin_near(end: int) -> int:
        start = max(0, end - 3 * RUN)
        return start + int(paper[start : end + 3 * RUN].argmax())

    return lines[:, np.arange(lines.shape[1]).clip(margin_near(span[0]), margin_near(span[1]))]
