"""Finds the parts of a frame that may be barcodes, at any angle and size."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import cv2
import numpy as np
from numpy.typing import NDArray

from devices.pictures import Picture

Floats = NDArray[Any]

_CELL = 6
_SMALLEST_LEVEL = 12 * _CELL
_PATCHES_A_LEVEL = 12
_FAINTEST = 60.0
"""About the squared gradient of a sensor's noise."""


@dataclass(frozen=True)
class Patch:
    """A parallelogram of the frame. Its vectors run from the centre to an edge."""

    centre: Floats
    along: Floats
    """Points across the bars, as a scanner's beam goes."""
    up: Floats
    """Points along each bar."""
    score: float = 0

    @property
    def size(self) -> tuple[float, float]:
        return 2 * float(np.hypot(*self.along)), 2 * float(np.hypot(*self.up))

    def holds(self, point: Floats, margin: float = 1) -> bool:
        place = np.linalg.solve(np.column_stack([self.along, self.up]), point - self.centre)
        return bool(np.abs(place).max() <= margin)


class Texture:
    """Measures how strong a shrunken frame's edges are, cell by cell, and which way they face."""

    def __init__(self, grey: Picture, shrink: int) -> None:
        self._cell = _CELL * shrink
        rows, columns = grey.shape[0] // _CELL, grey.shape[1] // _CELL
        whole = grey[: rows * _CELL, : columns * _CELL]
        # Scharr's filter, because Sobel's bends the angle of fine bars.
        dx = cv2.Scharr(whole, cv2.CV_32F, 1, 0, scale=0.25)
        dy = cv2.Scharr(whole, cv2.CV_32F, 0, 1, scale=0.25)

        def cells(values: Floats) -> Floats:
            return cv2.resize(values, (columns, rows), interpolation=cv2.INTER_AREA)

        xx, yy, xy = cells(dx * dx), cells(dy * dy), cells(dx * dy)
        self._energy = xx + yy
        # At twice the angle, so that the two sides of a bar agree. Near 1 long in a cell of bars.
        weight = 1 / (self._energy + _FAINTEST)
        self._facing = np.dstack([(xx - yy) * weight, 2 * xy * weight])
        # Shading and lone edges slope one way, while bars go down and up again.
        slope = cv2.blur(cells(dx), (3, 3)) ** 2 + cv2.blur(cells(dy), (3, 3)) ** 2
        self._ripple = 1 - slope / (cv2.blur(self._energy, (3, 3)) + 1)

    def stripes(self) -> Iterator[Patch]:
        """Finds the areas in which many edges face one way."""
        facing = cv2.blur(self._facing, (3, 3))
        x, y = facing[..., 0], facing[..., 1]
        agreement = np.hypot(x, y)
        free = agreement * self._ripple > 0.5
        seeds = cv2.blur(agreement * self._ripple, (5, 5)) * free
        for _ in range(_PATCHES_A_LEVEL):
            _, best, _, (column, row) = cv2.minMaxLoc(seeds)
            if best < 0.45:
                return
            towards = facing[row, column] / agreement[row, column]
            alike = free & (x * towards[0] + y * towards[1] > 0.8 * agreement)
            # Closing bridges the widest bars, inside which there are no edges.
            area = cv2.morphologyEx(
                alike.view(np.uint8), cv2.MORPH_CLOSE, np.ones((3, 3), np.uint8)
            )
            *_, (left, top, width, height) = cv2.floodFill(area, None, (column, row), 2, flags=8)
            box = np.s_[top : top + height, left : left + width]
            inside = area[box] == 2
            seeds[box][inside], free[box][inside] = 0, False
            if inside.sum() >= 12:
                sum_x, sum_y = facing[box][inside].sum(0)
                cells = np.argwhere(inside)[:, ::-1] + (left, top)
                strength = (
                    agreement[box][inside].mean() ** 2 * self._energy[box][inside].mean() ** 0.12
                )
                yield self._fit(cells, np.arctan2(sum_y, sum_x) / 2, strength)

    def blocks(self) -> Iterator[Patch]:
        """Finds the areas crowded with edges that face two ways, as in a two-dimensional code."""
        x, y = self._facing[..., 0], self._facing[..., 1]
        strength = cv2.blur(np.sqrt(self._energy), (3, 3))
        crowded = (strength > 0.45 * cv2.dilate(strength, np.ones((15, 15)))) & (strength > 20)
        area = cv2.morphologyEx(crowded.view(np.uint8), cv2.MORPH_OPEN, np.ones((5, 5), np.uint8))
        outlines, _ = cv2.findContours(area, cv2.RETR_EXTERNAL, cv2.CHAIN_APPROX_SIMPLE)
        for outline in sorted(outlines, key=cv2.contourArea, reverse=True)[:_PATCHES_A_LEVEL]:
            inside = cv2.drawContours(np.zeros_like(area), [outline], 0, 1, cv2.FILLED) > 0
            square = ((x[inside] + 1j * y[inside]) ** 2).mean()  # at four times the angle
            angle = np.angle(square) / 4
            axes = np.array([[np.cos(angle), np.sin(angle)], [-np.sin(angle), np.cos(angle)]])
            places = (outline[:, 0] + 0.5) * self._cell @ axes.T
            low, high = places.min(0) - self._cell / 2, places.max(0) + self._cell / 2
            if min(high - low) >= 7 * self._cell:
                filled = inside.sum() * self._cell**2 / np.prod(high - low)
                along, up = axes * (high - low)[:, None] / 2
                score = float(
                    strength[inside].mean() ** 0.5
                    * abs(square) ** 0.5
                    * filled**2
                    * inside.sum() ** 0.15
                )
                yield Patch((low + high) / 2 @ axes, along, up, score)

    def _fit(self, cells: Floats, angle: float, strength: float) -> Patch:
        across = np.array([np.cos(angle), np.sin(angle)])
        upward = np.array([-across[1], across[0]])
        middle = cells.mean(0)
        u, v = (cells - middle) @ across, (cells - middle) @ upward
        # Seen aslant, a code does not run at right angles to its bars.
        shear = np.clip(u @ v / (u @ u + 0.3 * v @ v + 1), -0.8, 0.8)
        along = across + shear * upward
        length, height = np.ptp(u) + 1, np.sqrt(12) * np.std(v - shear * u) + 1
        centre = middle + 0.5 + along * (u.min() + u.max()) / 2
        return Patch(
            centre * self._cell,
            along * length * self._cell / 2,
            upward * height * self._cell / 2,
            float(strength * np.sqrt(length * min(height, length / 2))),
        )


def halvings(grey: Picture) -> list[Picture]:
    """Returns the frame, then the same at half its size, a quarter and so on."""
    levels = [grey]
    while min(levels[-1].shape) >= 2 * _SMALLEST_LEVEL:
        rows, columns = (side // 2 for side in levels[-1].shape)
        even = levels[-1][: 2 * rows, : 2 * columns]
        levels.append(np.asarray(cv2.resize(even, (columns, rows), interpolation=cv2.INTER_AREA)))
    return levels
