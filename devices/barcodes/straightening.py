"""Cuts a patch out of a frame, upright and at the size that decoders like."""

from dataclasses import dataclass

import cv2
import numpy as np

from devices.barcodes.locating import Floats, Patch
from devices.pictures import Picture

RUN = 8
"""In a strip, a bar or a space is this many pixels wide on average."""
_FEWEST_EDGES = 20
_BANDS = 12
_WIDEST = 4000


@dataclass(frozen=True)
class BarStrip:
    """A patch with its bars made parallel, as bands of grey levels."""

    bands: Floats
    """The grey levels along each of several bands, from one end of the bars to the other."""
    places: Floats
    """Where in the frame each of those lies."""
    patch: Patch
    span: tuple[int, int]
    """The columns of the patch itself."""


def straighten(levels: list[Picture], patch: Patch) -> BarStrip | None:
    """Cuts out a patch with its bars made parallel. Returns None if it is no barcode."""
    length, height = patch.size
    columns = int(np.clip(length, 16, 640))
    rows = int(np.clip(height * columns / length, 8, 64))
    u, v = _steps(columns, 1), _steps(rows, 0.8)[:, None]
    pitch = length / columns
    # Rows lie a pixel apart in pairs, so that a lean is measured without aliasing.
    nudge = pitch / height
    above, below = (_sample(levels, _places(patch, u, v + d), pitch) for d in (-nudge, nudge))
    edges = _count_edges((above + below)[rows // 4 : -(rows // 4) : max(1, rows // 8)])
    if edges < _FEWEST_EDGES:
        return None
    lean = _fit_lean(above, below, u, v) * height / length
    # The patch may be only a part of the code, and a decoder must see the margins too.
    reach = 1.3 + 40 / edges
    u = _steps(min(_WIDEST, int(edges * RUN * reach)), reach)
    depth = int(np.clip(height / _BANDS, 1, 10))
    v = _steps(_BANDS * depth, 1.05)[:, None]
    known = u.clip(-1.15, 1.15)
    shift = (lean[0] + lean[1] * known + lean[2] * known**2) * v + (
        lean[3] + lean[4] * known
    ) * v**2 / 2
    places = _places(patch, u + shift, v)
    pixels = _sample(levels, places, length / edges / RUN, cv2.INTER_CUBIC)
    bands = pixels.reshape(_BANDS, depth, -1).mean(1)
    if not _looks_like_bars(bands[:, np.abs(u) < 0.9]):
        return None
    first, last = np.searchsorted(u, (-1, 1))
    return BarStrip(bands, places[depth // 2 :: depth], patch, (int(first), int(last)))


def cut_out(levels: list[Picture], patch: Patch, zoom: float, margin: float) -> Picture:
    """Cuts out the patch as a rectangle, with `margin` frame pixels around it."""
    half_length, half_height = (float(np.hypot(*side)) for side in (patch.along, patch.up))
    u = _steps(int(2 * (half_length + margin) * zoom) + 1, 1 + margin / half_length)
    v = _steps(int(2 * (half_height + margin) * zoom) + 1, 1 + margin / half_height)[:, None]
    return _sample(levels, _places(patch, u, v), 1 / zoom, cv2.INTER_CUBIC).astype(np.uint8)


def _steps(count: int, reach: float) -> Floats:
    return np.linspace(-reach, reach, count, dtype=np.float32)


def _places(patch: Patch, u: Floats, v: Floats) -> Floats:
    centre, along, up = (part.astype(np.float32) for part in (patch.centre, patch.along, patch.up))
    return np.asarray(cv2.merge([centre[n] + u * along[n] + v * up[n] for n in (0, 1)]))


def _sample(
    levels: list[Picture], places: Floats, pitch: float, how: int = cv2.INTER_LINEAR
) -> Floats:
    """Samples the smallest level that still has a pixel for every `pitch` of the frame's."""
    level = int(np.clip(np.log2(pitch) + 0.3, 0, len(levels) - 1))
    there = places * np.float32(0.5**level) - np.float32(0.5)
    pixels = cv2.remap(levels[level], there, None, how, borderMode=cv2.BORDER_REPLICATE)
    return np.asarray(pixels, np.float32)


def _count_edges(rows: Floats) -> float:
    """Counts the edges in a typical row."""
    slope = np.diff(cv2.GaussianBlur(rows, (5, 1), 0.7), axis=1)
    steep = 0.3 * slope.std()
    counts = [np.count_nonzero(np.diff(row[np.abs(row) > steep] > 0)) + 1 for row in slope]
    return float(sorted(counts)[len(counts) * 2 // 3])


def _fit_lean(above: Floats, below: Floats, u: Floats, v: Floats) -> Floats:
    """Fits how far the bars lean at each place: perspective fans them, and a curve bows them."""
    middle, down = (above + below) / 2, below - above
    dx = cv2.Sobel(middle, cv2.CV_32F, 1, 0, ksize=1, scale=0.5)
    dy = cv2.GaussianBlur(down, (3, 1), 0.85)
    grid = max(2, len(u) // 16), max(2, len(v) // 3)
    xx, xy, yy, x, y = (
        cv2.resize(values, grid, interpolation=cv2.INTER_AREA).ravel().astype(float)
        for values in (dx * dx, dx * dy, dy * dy, u + 0 * v, v + 0 * u)
    )
    lean = -xy / (xx + 1)
    # Print and glare are not bars, so cells count by how well one lean explains them.
    trust = xx / (xx + np.median(xx) + 1) / (0.02 + (yy + lean * xy) / (xx + 1)) ** 2
    trust /= trust.sum() + 1e-9
    terms = np.column_stack([np.ones_like(x), x, x * x, y, x * y])
    weight, fit = trust, np.zeros(5)
    for _ in range(3):
        weighted = terms.T * weight
        fit = np.linalg.solve(
            weighted @ terms + np.diag([1e-5, 1e-4, 3e-3, 3e-3, 3e-3]), weighted @ lean
        )
        weight = trust / (1 + ((terms @ fit - lean) / 0.05) ** 2)
    return fit.astype(np.float32)


def _looks_like_bars(bands: Floats) -> bool:
    """Whether the bands could be a barcode.

    Unlike print, bars are the same from band to band. Unlike a grille, they do not repeat.
    """
    ripple: Floats = bands - cv2.blur(bands, (3 * RUN + 1, 1))
    ripple /= np.sqrt(cv2.blur(ripple**2, (6 * RUN + 1, 1)) + 1)  # or one bold edge would decide
    ripple /= np.linalg.norm(ripple, axis=1, keepdims=True) + 1e-6
    likeness = (ripple[2:] * ripple[:-2]).sum(1)
    line = ripple[likeness.argmax() + 1]
    echoes = [line[lag:] @ line[:-lag] for lag in range(RUN, 4 * RUN)]
    return bool(likeness.max() > 0.7 and max(echoes) < 0.65)
