"""Turns the grey bands of a strip into clean lines, in several ways."""

from dataclasses import dataclass
from functools import cache

import cv2
import numpy as np

from devices.barcodes.locating import Floats
from devices.barcodes.straightening import RUN
from devices.pictures import Picture


@dataclass(frozen=True)
class LineFilter:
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
        """A line for each band, with paper white and ink black whatever the light."""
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
    """Wiener's filter for a Gaussian blur."""
    size = 8 * RUN
    kept = np.exp(-2 * (np.pi * sigma * np.fft.rfftfreq(size)) ** 2)
    kernel = np.fft.fftshift(np.fft.irfft(kept / (kept**2 + noise)))[1:] * np.hanning(size - 1)
    return np.asarray(kernel / kernel.sum(), np.float32)[None]


def _row(runs: int) -> Picture:
    return np.ones((1, runs * RUN + 1), np.uint8)
