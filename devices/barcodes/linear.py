"""Reads a strip along many lines, each of which votes for what it finds."""

import numpy as np

from devices.barcodes.decoders import Decoders
from devices.barcodes.sharpening import TREATMENTS
from devices.barcodes.straightening import RUN, Strip
from devices.barcodes.tally import Tally

# The bands that are averaged into each line: many against noise, and few to pass a blot or glare.
_LINES = ((2, 10), (1, 4), (8, 11), (5, 7), (4, 8), (3, 5), (7, 9), (0, 2), (10, 12))
_LINES_FOR_ZBAR = 4
_MARGIN = 8 * RUN
_FIRST_TRIES = 4


def read_strip(strip: Strip, decoders: Decoders, tally: Tally, persist: bool) -> None:
    """Without `persist`, it gives up early on a strip that shows no sign of a code."""
    averages = np.array([strip.bands[top:bottom].mean(0) for top, bottom in _LINES])
    last = averages.shape[1] - 1
    for tries, treatment in enumerate(TREATMENTS, 1):
        lines = np.pad(treatment.apply(averages), ((0, 0), (_MARGIN,) * 2), constant_values=248)
        for number, (top, bottom) in enumerate(_LINES):
            # ZBar is the slower, and finds its own edges, which hard sharpening only disturbs.
            with_zbar = treatment.is_gentle and number < _LINES_FOR_ZBAR
            for crossing in decoders.along(lines[number], with_zbar):
                persist = True
                ends = np.clip([crossing.start - _MARGIN, crossing.end - _MARGIN], 0, last)
                if crossing.code.symbology != "ITF" or _is_whole(strip, *ends):
                    middle = (top + bottom) // 2
                    corners = strip.places[:, ends]
                    tally.vote(crossing.code, corners[middle - 1 : middle + 1], corners[[0, -1]])
        if tries > 1 and tally.is_settled(strip.patch.centre):
            return
        if tries == _FIRST_TRIES and not persist:
            return


def _is_whole(strip: Strip, start: int, end: int) -> bool:
    """A part of an ITF may pass for a code, so no band may have bars beyond its ends."""
    middle = strip.places[len(strip.places) // 2]
    return np.hypot(*(middle[end] - middle[start])) > 0.75 * 2 * np.hypot(*strip.patch.along)
