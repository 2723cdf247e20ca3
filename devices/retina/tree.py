"""A template's vessels, unpacked for geometry. A place is a complex number, x + iy."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import cv2
import numpy as np

from devices.retina.arrays import SIDE, Array, as_complex
from devices.retina.template import FIELD_CELL, EyeTemplate

#: Two vessels run the same way if the sine of the angle between them is below this.
PARALLEL = 0.34

_BESIDE = 2.0
_ALONG = 3.0


@dataclass(frozen=True, repr=False, eq=False)
class VesselPoints:
    """Points, clearest first, each with a step of length 1 along its vessel."""

    spots: Array
    ways: Array

    def __getitem__(self, some: Array | slice) -> "VesselPoints":
        return VesselPoints(self.spots[some], self.ways[some])

    def plain(self) -> tuple[Array, Array]:
        """As rows of x and y, and angles."""
        return np.c_[self.spots.real, self.spots.imag], np.angle(self.ways)

    def nearest(self, spots: Array) -> "VesselPoints":
        return self[self._nearest[_pixels(spots)]]

    def shows(self, others: "VesselPoints") -> Array:
        """For each of the others, whether a line here runs the same way through its place."""
        fellows = self.nearest(others.spots)
        gaps = (fellows.spots - others.spots) * others.ways.conj()
        slant = np.abs((fellows.ways * others.ways.conj()).imag)
        shown: Array = (abs(gaps.imag) < _BESIDE) & (abs(gaps.real) < _ALONG) & (slant < PARALLEL)
        return shown

    @cached_property
    def _nearest(self) -> Array:
        """For every pixel, the number of the nearest point."""
        pixels = _pixels(self.spots)
        sheet = np.ones((SIDE, SIDE), np.uint8)
        sheet[pixels] = 0
        _, labels = cv2.distanceTransformWithLabels(
            sheet, cv2.DIST_L2, 5, labelType=cv2.DIST_LABEL_PIXEL
        )
        labels = labels.astype(np.intp)
        numbers = np.zeros(len(self.spots) + 1, np.int16)
        numbers[labels[pixels]] = np.arange(len(self.spots))
        return np.take(numbers, labels)


@dataclass(frozen=True, repr=False, eq=False)
class VesselTree:
    lines: VesselPoints
    field: Array
    frame: tuple[float, ...]

    @classmethod
    def of(cls, template: EyeTemplate) -> Self:
        places, directions = template.vessels()
        lines = VesselPoints(as_complex(places), np.exp(1j * directions))
        return cls(lines, template.field(), template.frame)

    def without(self, some: Array) -> Self:
        return replace(self, lines=self.lines[~some])

    def sees(self, spots: Array) -> Array:
        y, x = _pixels(spots)
        seen: Array = self.field[y // FIELD_CELL, x // FIELD_CELL]
        return seen & (np.abs(spots - (x + 1j * y)) < 1)

    def on_the_lens_of(self, other: "VesselTree") -> VesselPoints:
        """Where these lines would be in the other capture, if they were dirt on the lens."""
        (left, top, side), (to_left, to_top, to_side) = self.frame, other.frame
        shift = complex(left - to_left, top - to_top) * SIDE
        return VesselPoints((self.lines.spots * side + shift) / to_side, self.lines.ways)


def _pixels(spots: Array) -> tuple[Array, Array]:
    y, x = (np.clip(np.rint(part), 0, SIDE - 1).astype(int) for part in (spots.imag, spots.real))
    return y, x
