"""Traces the centre lines of the vessels, and leaves out what is only dirt on the lens."""

from dataclasses import dataclass

import cv2
import numpy as np

from devices.retina.arrays import SIDE, Array

_WIDTHS = (1.2, 2.2)  # Gaussian sigmas, for fine vessels and for trunks
_LONGEST = 6000  # centre-line pixels kept, strongest first
_SHORTEST = 12  # a shorter piece is noise, or a speck
_LONG = 50  # a shorter piece counts for less
_ABOVE_NOISE = 2.0
_FINEST_GRAIN = 1e-3  # or in a noiseless drawing the least ripple would be a vessel
#: Blood darkens green far more than red. Dirt darkens both alike.
_DIRT = 0.8
# Natural logs of a pixel's brightness over that of its surroundings.
_STAIN = -0.16  # in red
_SPECK_EDGES = (-0.09, -0.16)
_DARKER_THAN_BLOOD = -0.6
_GLINT = 0.35
_WIDEST_SPECK = 18
_USUAL_CONTRAST = 0.028  # the limits above stretch for a camera with more


@dataclass(frozen=True, repr=False)
class Tracing:
    """Points on the centre lines, the clearest first."""

    places: Array
    #: The way each vessel runs, from 0 to pi.
    directions: Array
    #: How many times stronger each is than the grain of the picture.
    clarity: Array
    #: The mask of the field, less what dirt hides.
    seen: Array
    #: How much of the trunks' contrast is in fine detail.
    sharpness: float


def trace(view: Array, mask: Array, coloured: bool) -> Tracing:
    green, red = (_density(view[..., channel]) for channel in (1, 2))
    dirt = _dirt(green, red, mask, coloured)
    green[dirt], red[dirt] = 0, 0
    mask = mask & ~dirt
    fine, broad = (_Curvature(green, width) for width in _WIDTHS)
    strength = cv2.max(fine.valley, broad.valley)
    grain = _grain(fine, mask)
    ys, xs = np.nonzero((strength > _ABOVE_NOISE * grain) & (mask > 0))

    middle = _Curvature(green, 1.6)
    across = middle.across(xs, ys)
    offset = middle.offset(xs, ys, across)
    centred = np.abs(offset) < 0.62
    xs, ys, across, offset = xs[centred], ys[centred], across[centred], offset[centred]

    if coloured:
        in_green = middle.curvature(xs, ys, across)
        in_red = _Curvature(red, 1.6).curvature(xs, ys, across)
        blood = _along(xs, ys, in_red) < _DIRT * _along(xs, ys, in_green)
        xs, ys, across, offset = xs[blood], ys[blood], across[blood], offset[blood]

    clarity = strength[ys, xs] / grain[ys, xs]
    length = _piece_lengths(xs, ys)
    clarity = _along(xs, ys, clarity) / _along(xs, ys, np.ones(len(xs)))
    clarity *= np.sqrt(np.minimum(length / _LONG, 1))
    order = np.argsort(-clarity, kind="stable")
    order = order[length[order] >= _SHORTEST][:_LONGEST]
    xs, ys, across, offset = xs[order], ys[order], across[order], offset[order]

    trunks = ys[:1500], xs[:1500]
    sharpness = np.median(fine.valley[trunks] / strength[trunks]) if len(xs) else 0
    places = np.c_[xs + offset * np.cos(across), ys + offset * np.sin(across)]
    return Tracing(places, (across + np.pi / 2) % np.pi, clarity[order], mask, float(sharpness))


class _Curvature:
    """Measures how the brightness curves at one scale. A vessel is a valley: a long, dark dip."""

    def __init__(self, density: Array, width: float) -> None:
        self._smooth = smooth = cv2.GaussianBlur(density, (0, 0), width)
        self._width = width
        self._xx, self._yy, self._xy = (
            cv2.Sobel(smooth, cv2.CV_32F, dx, dy, scale=width**2 / 4)
            for dx, dy in ((2, 0), (0, 2), (1, 1))
        )
        self.mean = (self._xx + self._yy) / 2
        self.spread = cv2.magnitude((self._xx - self._yy) / 2, self._xy)
        #: The curvature across, less that along: a round speck has none.
        self.valley = self.mean + self.spread - np.abs(self.mean - self.spread)

    def across(self, xs: Array, ys: Array) -> Array:
        angles: Array = np.arctan2(2 * self._xy[ys, xs], self._xx[ys, xs] - self._yy[ys, xs]) / 2
        return angles

    def curvature(self, xs: Array, ys: Array, way: Array) -> Array:
        cos, sin = np.cos(way), np.sin(way)
        xx, yy, xy = self._xx[ys, xs], self._yy[ys, xs], self._xy[ys, xs]
        bend: Array = xx * cos**2 + 2 * xy * cos * sin + yy * sin**2
        return bend

    def offset(self, xs: Array, ys: Array, way: Array) -> Array:
        """Measures how far off the valley's floor is. Beside a mere edge there is no floor."""
        smooth = self._smooth
        slope = (smooth[ys, xs + 1] - smooth[ys, xs - 1]) * np.cos(way) / 2
        slope += (smooth[ys + 1, xs] - smooth[ys - 1, xs]) * np.sin(way) / 2
        offset: Array = -slope * self._width**2 / np.maximum(self.curvature(xs, ys, way), 1e-6)
        return offset


def _density(channel: Array) -> Array:
    """Takes logs and removes uneven lighting, so that contrast is the same in any light."""
    density = cv2.LUT(channel, np.log(np.arange(256, dtype=np.float32) + 4))
    quarter = cv2.resize(channel, (SIDE // 4, SIDE // 4), interpolation=cv2.INTER_AREA)
    ground = np.log(cv2.medianBlur(quarter, 5).astype(np.float32) + 4)
    ground = cv2.GaussianBlur(ground, (0, 0), 1.5)
    return cv2.subtract(density, cv2.resize(ground, (SIDE, SIDE)))


def _dirt(green: Array, red: Array, mask: Array, coloured: bool) -> Array:
    """Finds plain specks, hairs and glints, which would drown the vessels near them."""
    sample = green[::3, ::3][mask[::3, ::3] > 0]
    contrast = np.ptp(np.percentile(sample, [45, 75])) if len(sample) else 0
    stretch = max(1, float(contrast) / _USUAL_CONTRAST)
    plain = (green < stretch * _DARKER_THAN_BLOOD) | (cv2.min(green, red) > stretch * _GLINT)
    for edge in _SPECK_EDGES:
        plain |= _specks(green, stretch * edge)
    if coloured:
        plain |= (red < _STAIN) & (red < _DIRT * green)
    spots = plain.astype(np.uint8)
    return cv2.dilate(spots, cv2.getStructuringElement(cv2.MORPH_ELLIPSE, (5, 5))) > 0


def _specks(green: Array, edge: float) -> Array:
    """Finds dark patches that are round and lead nowhere, of any colour."""
    _, patches, facts, _ = cv2.connectedComponentsWithStats((green < edge).astype(np.uint8))
    across = facts[:, [cv2.CC_STAT_WIDTH, cv2.CC_STAT_HEIGHT]].max(axis=1)
    round_ones = (across <= _WIDEST_SPECK) & (facts[:, cv2.CC_STAT_AREA] > 0.5 * across**2)
    dark_ones = np.bincount(patches[green < 2.2 * edge], minlength=len(facts)) >= 4
    specks: Array = np.take(round_ones & dark_ones, patches.astype(np.intp))
    return specks


def _grain(curvature: _Curvature, mask: Array) -> Array:
    """Measures the usual response nearby. Haze lowers it and shadow raises it, as for vessels."""
    response, inside = curvature.spread[::4, ::4], mask[::4, ::4].astype(np.float32)
    usual = max(float(np.median(response[inside > 0])), _FINEST_GRAIN) if inside.any() else 1
    total = cv2.GaussianBlur(np.minimum(response, 2.5 * usual) * inside, (0, 0), 5)
    grain = total / np.maximum(cv2.GaussianBlur(inside, (0, 0), 5), 1e-3)
    return cv2.resize(np.maximum(grain, usual / 2), (SIDE, SIDE))


def _along(xs: Array, ys: Array, values: Array) -> Array:
    """Sums each point's value with those of its neighbours on the line."""
    sheet = np.zeros((SIDE, SIDE), np.float32)
    sheet[ys, xs] = values
    return cv2.boxFilter(sheet, -1, (9, 9), normalize=False)[ys, xs]


def _piece_lengths(xs: Array, ys: Array) -> Array:
    sheet = np.zeros((SIDE, SIDE), np.uint8)
    sheet[ys, xs] = 1
    pieces: Array = cv2.connectedComponents(sheet)[1][ys, xs]
    return np.bincount(pieces)[pieces]
