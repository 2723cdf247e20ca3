"""Reads a linear barcode along many lines, each of which votes for what it finds.

Each line is filtered in several ways, and a part of a longer code gets no vote.
"""

from dataclasses import dataclass, field
from difflib import SequenceMatcher
from functools import cache

import cv2
import numpy as np

from devices.barcodes.codes import CHECKED, MAY_BE_PARTIAL, Barcode
from devices.barcodes.decoders import Crossing, Decoders
from devices.barcodes.locating import Floats
from devices.barcodes.straightening import RUN, BarStrip
from devices.pictures import Picture

_LEAD = 4
"""A reading needs this many times the votes of any other reading of the same bars."""
_PLENTY = 8

# The bands that are averaged into each line: many against noise, and few to pass a blot or glare.
_LINES = ((2, 10), (1, 4), (8, 11), (5, 7), (4, 8), (3, 5), (7, 9), (0, 2), (10, 12))
_LINES_FOR_ZBAR = 4
_MARGIN = 8 * RUN
_FIRST_TRIES = 6


@dataclass
class _Reading:
    """The votes for one reading, and where they came from."""

    votes: int = 0
    read: list[Floats] = field(default_factory=list)
    """The corners of the bands in which it was read."""
    bars: list[Floats] = field(default_factory=list)
    """The same, drawn out to the whole height of the bars."""


class VoteTally:
    """Counts what the lines across a frame read, and decides which readings to believe."""

    def __init__(self) -> None:
        self._readings: dict[Barcode, _Reading] = {}

    def vote(self, code: Barcode, read: Floats, bars: Floats) -> None:
        reading = self._readings.setdefault(code, _Reading())
        reading.votes += 1
        reading.read.append(read)
        reading.bars.append(bars)

    def believed(self) -> list[Barcode]:
        return [code for code in self._readings if self._leads(code, _votes_needed(code))]

    def lies_within(self, code: Barcode, shape: tuple[int, ...]) -> bool:
        """Whether its bars are clear of the edges of a frame of this shape."""
        corners = _hull(self._readings[code].bars).reshape(-1, 2) / shape[::-1]
        return bool(np.abs(corners - 0.5).max() < 0.49)

    def is_settled(self, point: Floats) -> bool:
        """Whether this point is on a code that more votes would not change."""
        return any(
            cv2.pointPolygonTest(_hull(reading.bars), tuple(map(float, point)), False) >= 0
            and self._leads(code, _votes_needed(code) + _PLENTY)
            for code, reading in self._readings.items()
        )

    def _leads(self, code: Barcode, needed: int) -> bool:
        votes = self._readings[code].votes
        return votes >= needed and not any(
            (votes < _LEAD * reading.votes or _is_part(code, other))
            and not _is_part(other, code)
            and self._are_rivals(code, other)
            for other, reading in self._readings.items()
            if other != code
        )

    def _are_rivals(self, one: Barcode, other: Barcode) -> bool:
        """Whether two readings are of the same bars.

        Two codes may be printed one above the other, but they are not then nearly the same.
        """
        first, second = self._readings[one], self._readings[other]
        if SequenceMatcher(None, one.text, other.text).ratio() > 0.6:
            return _overlap(first.bars, second.bars)
        return _overlap(first.read, second.read)


def _votes_needed(code: Barcode) -> int:
    if code.symbology in CHECKED:
        return 3 if code.length >= 4 else 6
    # Few bars are easily found by chance, in print or in a part of a longer code.
    needed = 6 if code.symbology in MAY_BE_PARTIAL else 4
    return needed * 2 if code.length < 6 else needed


def _is_part(code: Barcode, whole: Barcode) -> bool:
    return code.symbology == whole.symbology == "ITF" and code.text in whole.text


def _hull(corners: list[Floats]) -> Floats:
    return cv2.convexHull(np.concatenate(corners).reshape(-1, 2))


def _overlap(first: list[Floats], second: list[Floats]) -> bool:
    one, other = _hull(first), _hull(second)
    shared, _ = cv2.intersectConvexConvex(one, other)
    return shared > 0.3 * min(cv2.contourArea(one), cv2.contourArea(other))


@dataclass(frozen=True)
class LineFilter:
    """One way to turn the grey bands of a strip into clean lines."""

    blur: float = 0
    """The blur to undo, in runs."""
    noise: float = 0.002
    """The more is allowed for, the gentler the sharpening."""
    gamma: float = 2
    """Lenses blur light, and 2 turns a camera's grey levels back into light."""
    window: int = 7
    """How many runs share one idea of paper and ink. Few follow the edge of a glare."""
    ink: float = 0.6
    """How far from paper to ink a bar begins."""
    inverted: bool = False
    """For light bars on dark."""
    trimmed: bool = False
    """Whether it wants the bands with their surroundings blanked out."""

    @property
    def is_gentle(self) -> bool:
        return not self.blur or self.noise > 0.01

    def apply(self, bands: Floats) -> Picture:
        """Makes a line of each band, with paper white and ink black whatever the light."""
        light = (bands.clip(0, 255) / 255) ** self.gamma
        if self.blur:
            kernel = _inverse_of(self.blur * RUN, self.noise)
            light = cv2.filter2D(light, -1, kernel, borderType=cv2.BORDER_REPLICATE)
        if self.inverted:
            light = -light
        near, smooth = _row(self.window), ((self.window // 2 + 1) * RUN + 1, 1)
        paper = cv2.blur(cv2.morphologyEx(light, cv2.MORPH_CLOSE, near), smooth)
        contrast = paper - cv2.blur(cv2.morphologyEx(light, cv2.MORPH_OPEN, near), smooth)
        # In a margin there is no ink to go by, and its noise must not become bars.
        least = (0.15 + self.window / 28) * cv2.dilate(contrast, _row(21)) + 1e-4
        darkness = (paper - light) / np.maximum(contrast, least)
        return np.asarray((128 + 200 * (self.ink - darkness)).clip(0, 255), np.uint8)


# No one of them reads everything. The likeliest come first, and most strips need only two.
LINE_FILTERS = (
    LineFilter(0.2, noise=0.015, gamma=1, ink=0.5),
    LineFilter(gamma=1.5, ink=0.5),
    LineFilter(0.28),
    LineFilter(0.36),
    LineFilter(0.24, trimmed=True),
    LineFilter(0.2, noise=0.015, gamma=1, ink=0.5, inverted=True),
    LineFilter(0.34, trimmed=True),
    LineFilter(0.2, noise=0.015, gamma=1, ink=0.5, trimmed=True),
    LineFilter(),
    LineFilter(0.2),
    LineFilter(0.28, gamma=1, ink=0.5),
    LineFilter(0.28, noise=0.015, window=3, ink=0.5),
    LineFilter(0.28, window=3),
    LineFilter(0.2, gamma=1, ink=0.5),
    LineFilter(gamma=1, ink=0.4),
    LineFilter(0.33, noise=0.0005, ink=0.55, trimmed=True),
    LineFilter(0.44, noise=0.0005),
    LineFilter(0.24, ink=0.7),
)


@cache
def _inverse_of(sigma: float, noise: float) -> Floats:
    """Makes Wiener's filter for a Gaussian blur."""
    size = 8 * RUN
    kept = np.exp(-2 * (np.pi * sigma * np.fft.rfftfreq(size)) ** 2)
    kernel = np.fft.fftshift(np.fft.irfft(kept / (kept**2 + noise)))[1:] * np.hanning(size - 1)
    return np.asarray(kernel / kernel.sum(), np.float32)[None]


def _row(runs: int) -> Picture:
    return np.ones((1, runs * RUN + 1), np.uint8)


def read_strip(strip: BarStrip, decoders: Decoders, tally: VoteTally, persist: bool) -> None:
    """Reads a strip with each filter in turn, and adds the votes to the tally.

    Without `persist`, it gives up early on a strip that shows no sign of a code.
    """
    whole = np.array([strip.bands[top:bottom].mean(0) for top, bottom in _LINES])
    trimmed = _trimmed(whole, strip.span)
    for tries, line_filter in enumerate(LINE_FILTERS, 1):
        lines = line_filter.apply(trimmed if line_filter.trimmed else whole)
        lines = np.pad(lines, ((0, 0), (_MARGIN, _MARGIN)), constant_values=248)
        for number, (top, bottom) in enumerate(_LINES):
            # ZBar is the slower, and finds its own edges, which hard sharpening only disturbs.
            with_zbar = line_filter.is_gentle and number < _LINES_FOR_ZBAR
            for crossing in decoders.along(lines[number], with_zbar):
                persist = True
                ends = np.clip(np.subtract(crossing.ends, _MARGIN), 0, whole.shape[1] - 1)
                if ends[0] == ends[1]:
                    continue
                if crossing.code.symbology in MAY_BE_PARTIAL and (
                    line_filter.trimmed or not is_whole(crossing, lines[number], strip, *ends)
                ):
                    continue
                middle, corners = (top + bottom) // 2, strip.places[:, ends]
                tally.vote(crossing.code, corners[middle - 1 : middle + 1], corners[[0, -1]])
        if tries > 1 and tally.is_settled(strip.patch.centre):
            return
        if tries == _FIRST_TRIES and not persist:
            return


def _trimmed(lines: Floats, span: tuple[int, int]) -> Floats:
    """Blanks out what lies beyond the margins, for a label that is cut close or has a border."""
    paper = cv2.erode(lines[:1], np.ones((1, RUN), np.uint8))[0]

    def margin_near(end: int) -> int:
        start = max(0, end - 3 * RUN)
        return start + int(paper[start : end + 3 * RUN].argmax())

    return lines[:, np.arange(lines.shape[1]).clip(margin_near(span[0]), margin_near(span[1]))]


def is_whole(crossing: Crossing, line: Picture, strip: BarStrip, start: int, end: int) -> bool:
    """Tells a whole code from a part of a longer one, which both decoders will return.

    `start` and `end` are the crossing's columns in the strip.
    """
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
    """Checks the guard bars of an ITF code.

    Four narrow runs at one end, and wide, narrow, narrow at the other. Decoders are laxer.
    """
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
