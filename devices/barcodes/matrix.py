"""Reads a two-dimensional code that a plain look at the frame has missed."""

from collections.abc import Iterator

import cv2
import numpy as np

from devices.barcodes.codes import Barcode
from devices.barcodes.decoders import Decoders
from devices.barcodes.locating import Floats, Patch
from devices.barcodes.straightening import cut_out
from devices.pictures import Picture

_MARGIN = 0.15


def read_block(
    levels: list[Picture], patch: Patch, decoders: Decoders, persist: bool
) -> list[Barcode]:
    """Reads one patch. These codes correct their own errors, so the first reading stands."""
    width, height = patch.size
    long = max(width, height) > 1.6 * min(width, height)  # as PDF417, which has fine bars
    zoom = min(3, (1000 if long else 480) / max(width, height))
    crop = cut_out(levels, patch, zoom, _MARGIN * max(width, height))
    for view in _views(crop, np.array([width, height]) * zoom / 2):
        if found := decoders.matrix(view):
            return [located.code for located in found]
        if not persist:
            return []
    return [] if long else decoders.qr_by_zbar(_sharpened(_halved(crop), 5, 1.8))


def _views(crop: Picture, half: Floats) -> Iterator[Picture]:
    square = _squared(crop, half)
    yield _sharpened(square, 1.5, 3)
    yield _sharpened(crop, 1.5, 3, gamma=1)
    yield _sharpened(_halved(square), 1.5, 3)


def _halved(crop: Floats) -> Floats:
    return cv2.resize(crop, None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)


def _sharpened(crop: Floats, amount: float, radius: float, gamma: int = 2) -> Picture:
    """Sharpens a crop and stretches its contrast, since zxing-cpp takes a dim area for blank."""
    light = cv2.GaussianBlur(crop.astype(np.float32) ** gamma, (3, 3), 0.8)
    light = cv2.addWeighted(light, 1 + amount, cv2.GaussianBlur(light, (0, 0), radius), -amount, 0)
    low, high = np.percentile(light[::6, ::6], (3, 97))
    return np.asarray(((light - low) * (255 / max(high - low, 1))).clip(0, 255), np.uint8)


def _squared(crop: Picture, half: Floats) -> Floats:
    """Undoes perspective, by the way that edges lean in each half of the middle of the crop."""
    centre = np.array(crop.shape[::-1]) / 2
    (left, top), (right, bottom) = np.array([centre - 0.8 * half, centre + 0.8 * half], int)
    inner = cv2.GaussianBlur(crop[top:bottom, left:right].astype(np.float32), (5, 5), 1)
    dx, dy = cv2.Scharr(inner, cv2.CV_32F, 1, 0), cv2.Scharr(inner, cv2.CV_32F, 0, 1)
    uprights = map(_lean, np.array_split(dx, 2, axis=1), np.array_split(dy, 2, axis=1))
    levels = map(_lean, np.array_split(dy, 2), np.array_split(dx, 2))
    x, y = 0.4 * half
    columns, rows = (
        list(zip((-x, x), uprights, strict=True)),
        list(zip((-y, y), levels, strict=True)),
    )
    wanted = [(x, y) for x, _ in columns for y, _ in rows]
    seen = [np.linalg.solve([[1, a], [b, 1]], [x, y]) for x, a in columns for y, b in rows]
    source, target = (np.asarray(centre + points, np.float32) for points in (seen, wanted))
    view = cv2.getPerspectiveTransform(source, target)
    return cv2.warpPerspective(
        crop, view, crop.shape[::-1], flags=cv2.INTER_CUBIC, borderMode=cv2.BORDER_REPLICATE
    )


def _lean(across: Floats, along: Floats) -> float:
    """Finds the commonest slope among the edges that face mostly across."""
    facing = np.abs(along) < 0.7 * np.abs(across)
    slopes, weights = along[facing] / across[facing], across[facing] ** 2
    counts, limits = np.histogram(slopes, 140, (-0.7, 0.7), weights=weights)
    return float(limits[np.convolve(counts, np.hanning(21), "same").argmax()] + 0.005)
