"""Tells a whole code from a part of a longer one, which both decoders will gladly return."""

import numpy as np

from devices.barcodes.decoders import Crossing
from devices.barcodes.straightening import RUN, BarStrip
from devices.pictures import Picture


def is_whole(crossing: Crossing, line: Picture, strip: BarStrip, start: int, end: int) -> bool:
    """`start` and `end` are the crossing's columns in the strip."""
    share = (end - start) / (strip.span[1] - strip.span[0])
    if crossing.code.symbology != "ITF":  # it has a check digit, and print in its margins
        return share > 0.6
    return (
        share > 0.7
        and _has_itf_ends(crossing, line)
        and not _bars_go_on(strip, start, end)
        and not _bars_resume(strip, start, end)
    )


def _bars_go_on(strip: BarStrip, start: int, end: int) -> bool:
    """Whether other bands have bars where this line found a margin, as around a thumb."""
    slope = np.abs(np.diff(strip.bands, axis=1))
    bars = np.median(slope[:, start:end].mean(1))
    margins = slope[:, : max(0, start - RUN)][:, -2 * RUN :], slope[:, end + RUN :][:, : 2 * RUN]
    return any(not side.size or np.sort(side.mean(1))[-2] > 0.45 * bars for side in margins)


def _bars_resume(strip: BarStrip, start: int, end: int) -> bool:
    """Whether there are more bars a little way off, as beyond a streak of glare."""
    slope = np.abs(np.diff(strip.bands[1:-1].mean(0)))  # the average blurs print away
    bars = slope[start:end].mean()
    near = slope[max(0, start - 14 * RUN) : start - RUN], slope[end + RUN : end + 14 * RUN]
    return any(np.minimum(side, 2 * bars).sum() > 4.5 * RUN * bars for side in near)


def _has_itf_ends(crossing: Crossing, line: Picture) -> bool:
    """Four narrow runs at one end, and wide, narrow, narrow at the other. Decoders are laxer."""
    start, end = crossing.ends
    runs = np.diff(np.flatnonzero(np.diff(line[max(0, start - RUN) : end + RUN] < 128)))
    if len(runs) != 7 + 5 * crossing.code.length:
        return False

    def wide(guard: list[int], pair: list[int]) -> list[bool]:
        # In a pair of digits, three of the five bars are narrow, and so are three of the spaces.
        widths = [sorted(pair[0::2]), sorted(pair[1::2])]
        return [run > (widths[n % 2][1] + widths[n % 2][3]) / 2 for n, run in enumerate(guard)]

    return any(
        not any(wide(way[:4], way[4:14])) and wide(way[-3:], way[-13:-3]) == [True, False, False]
        for way in (runs.tolist(), runs[::-1].tolist())
    )
