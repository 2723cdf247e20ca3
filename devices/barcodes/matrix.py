"""Reads a two-dimensional code that a plain look at the frame has missed."""

from collections.abc import Iterator

import cv2
import numpy as np

from devices.barcodes.codes import Code
from devices.barcodes.decoders import Decoders
from devices.barcodes.locating import Floats, Patch
from devices.barcodes.straightening import cut_out
from devices.pictures import Picture


def read_block(levels: list[Picture], patch: Patch, decoders: Decoders) -> list[Code]:
    """Error correction makes a misreading unlikely, so the first reading stands."""
    sides = [2 * float(np.hypot(*side)) for side in (patch.along, patch.up)]
    zoom = min(3, 420 / float(np.sqrt(sides[0] * sides[1])), 1000 / max(sides))
    crop = cut_out(levels, patch, zoom, 0.15 * max(sides))
    for number, view in enumerate(_views(crop, zoom)):
        found = [sighting.code for sighting in decoders.matrix(view)]
        if found := found or (decoders.qr_by_zbar(view) if number == 1 else []):
            return found
    return []


def _views(crop: Picture, zoom: float) -> Iterator[Picture]:
    def stretched(pixels: Floats) -> Picture:
        low, high = np.percentile(pixels[::4, ::4], (3, 97))
        return np.asarray((pixels - low) * (255 / max(high - low, 1))).clip(0, 255).astype(np.uint8)

    light = (crop.astype(np.float32) / 16) ** 2
    yield stretched(crop.astype(np.float32))
    smooth = cv2.GaussianBlur(light, (0, 0), 0.8)
    yield stretched(2.5 * smooth - 1.5 * cv2.GaussianBlur(light, (0, 0), 3))
    yield stretched(5 * smooth - 4 * cv2.GaussianBlur(light, (0, 0), 2))[::1]
    yield stretched(cv2.resize(light, None, fx=0.6, fy=0.6, interpolation=cv2.INTER_AREA))
