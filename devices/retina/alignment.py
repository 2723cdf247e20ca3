"""Finds the pose that lays an enrolled eye's vessels over a probe's.

A place is a complex number, x + iy. A pose is six complex weights: a shift, a turn with a scale, a
shear, and three that bend. The retina is curved, so a change of gaze needs the last three.
"""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import cv2
import numpy as np

from devices.retina.arrays import SIDE, Array, as_complex
from devices.retina.landmarks import ALIKE, CandidateLandmarks, Landmarks, PoseVotes
from devices.retina.template import FIELD_CELL, EyeTemplate

#: Two vessels run the same way if the sine of the angle between them is below this.
PARALLEL = 0.34

_BESIDE = 2.0
_ALONG = 3.0

_POSES = 2  # dirt on the lens may vote for one of its own


@dataclass(frozen=True, repr=False, eq=False)
class VesselPoints:
    """Points, clearest first, each with a step of length 1 along its vessel."""

    spots: Array
    tangents: Array

    def __getitem__(self, some: Array | slice) -> "VesselPoints":
        return VesselPoints(self.spots[some], self.tangents[some])

    def plain(self) -> tuple[Array, Array]:
        """Returns the points as rows of x and y, and their directions as angles."""
        return np.c_[self.spots.real, self.spots.imag], np.angle(self.tangents)

    def nearest(self, spots: Array) -> "VesselPoints":
        return self[self._nearest[_pixels(spots)]]

    def shows(self, others: "VesselPoints") -> Array:
        """Says of each other point whether a vessel here runs the same way through its place."""
        neighbours = self.nearest(others.spots)
        gaps = (neighbours.spots - others.spots) * others.tangents.conj()
        slant = np.abs((neighbours.tangents * others.tangents.conj()).imag)
        shown: Array = (abs(gaps.imag) < _BESIDE) & (abs(gaps.real) < _ALONG) & (slant < PARALLEL)
        return shown

    @cached_property
    def _nearest(self) -> Array:
        """The number of the nearest point, for every pixel."""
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
    """A template's vessels, unpacked for geometry."""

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
        """Returns where these lines would be in the other capture, as dirt on the lens."""
        (left, top, side), (to_left, to_top, to_side) = self.frame, other.frame
        shift = complex(left - to_left, top - to_top) * SIDE
        return VesselPoints((self.lines.spots * side + shift) / to_side, self.lines.tangents)


def _pixels(spots: Array) -> tuple[Array, Array]:
    y, x = (np.clip(np.rint(part), 0, SIDE - 1).astype(int) for part in (spots.imag, spots.real))
    return y, x


def rough_poses(marks: Landmarks, candidates: CandidateLandmarks) -> Iterator[Array]:
    """Yields rough poses that several landmarks agree on, the best supported first."""
    ours, theirs = marks.codes.view(np.uint64), candidates.codes.view(np.uint64).T.copy()
    distances = np.bitwise_count(ours[:, :1] ^ theirs[0]) + np.bitwise_count(
        ours[:, 1:] ^ theirs[1]
    )
    seen = distances.argmin(axis=1)
    votes = PoseVotes(marks.places, marks.headings, candidates, seen)
    left = np.flatnonzero(votes.likely & (distances.min(axis=1) <= ALIKE + 6))
    for _ in range(_POSES):
        agreed = votes.agreement(left)
        if not len(left) or agreed.sum(axis=1).max() < 4:
            return
        agreeing = agreed[agreed.sum(axis=1).argmax()]
        chosen_votes, left = left[agreeing], left[~agreeing]
        terms, targets = _terms(votes.enrolled[chosen_votes])[:, :2], votes.probe[chosen_votes]
        trust = np.ones(len(chosen_votes))
        for _ in range(4):
            pose = _fitted(terms * trust[:, None], targets * trust)
            trust = 1 / np.hypot(1, np.abs(_times(terms, pose) - targets) / 3)
        yield np.r_[pose, np.zeros(4)]


def refined(pose: Array, enrolled: VesselPoints, probe: VesselPoints) -> Array:
    """Draws each vessel sideways onto its nearest neighbour, reaching less far each time."""
    enrolled = enrolled[::3]
    terms = _terms(enrolled.spots)
    # Bending costs something, or one eye could be bent to fit another.
    stiffness = np.tile([0.01, 0.01, 1, 1, 1, 1], 2)
    for reach in 10, 8, 6, 5, 4, 3, 2.5, 2:
        spots = _times(terms, pose)
        neighbours = probe.nearest(spots)
        gaps, unturn = neighbours.spots - spots, neighbours.tangents.conj()
        slant = (enrolled.tangents * np.exp(1j * np.angle(pose[1])) * unturn).imag
        paired = (np.abs(gaps) < reach + 1) & (np.abs(slant) < PARALLEL)
        sideways = (gaps * unturn).imag[paired]
        pull = terms[paired] * unturn[paired, None]
        rows = np.c_[pull.imag, pull.real]
        weighted = rows.T / (1 + (2 * sideways / reach) ** 2)
        bent = np.r_[0, 0, pose.real[2:], 0, 0, pose.imag[2:]]
        normal = np.einsum("in,nj->ij", weighted, rows) + np.diag(stiffness)
        step = np.linalg.solve(normal, _times(weighted, sideways) - stiffness * bent)
        pose = pose + step[:6] + 1j * step[6:]
    return pose


def magnification(pose: Array) -> float:
    return float(abs(pose[1]) / (SIDE / 2))


def moved(lines: VesselPoints, pose: Array) -> VesselPoints:
    spots = _times(_terms(lines.spots), pose)
    steps = _times(_terms(lines.spots + lines.tangents), pose) - spots
    return VesselPoints(spots, np.exp(1j * np.angle(steps)))


def reverse(pose: Array, lines: VesselPoints) -> Array:
    """Returns the pose that takes these lines back again."""
    spots = lines.spots[::10]
    return _fitted(_terms(_times(_terms(spots), pose)), spots)


def _times(matrix: Array, vector: Array) -> Array:
    """Multiplies without `@`, which wakes BLAS threads that spin and stall on a busy machine."""
    product: Array = np.einsum("ij,j->i", matrix, vector)
    return product


def _fitted(terms: Array, targets: Array) -> Array:
    """Solves by least squares, even when the points are all in one place."""
    normal = np.einsum("ni,nj->ij", terms.conj(), terms) + 1e-9 * np.eye(terms.shape[1])
    return np.linalg.solve(normal, _times(terms.conj().T, targets))


def _terms(spots: Array) -> Array:
    z = (spots - (1 + 1j) * SIDE / 2) / (SIDE / 2)
    return np.stack([np.ones_like(z), z, z.conj(), z * z, z * z.conj(), z.conj() ** 2], axis=1)
