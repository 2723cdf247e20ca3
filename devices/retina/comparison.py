"""Lays one eye's vessels over another's, and scores how much of them coincides."""

from collections.abc import Iterator

import cv2
import numpy as np

from devices.retina.arrays import SIDE, Array
from devices.retina.landmarks import Landmarks, Sightings, sight_landmarks
from devices.retina.poses import ALIKE, Votes, as_complex
from devices.retina.template import FIELD_CELL, Template

#: A score from here up is the same eye.
THRESHOLD = 0.58

_POSES = 3
_CLEAREST = 0.5  # the share of one capture's points that the other should show too
_NEAR = 2.0
_PARALLEL = np.radians(20)
_LEAST_SHARED = 500


def score(a: Template, b: Template) -> float:
    """From 0, nothing in common, to 1."""
    return Probe(a).score(b)


def same_eye(a: Template, b: Template) -> bool:
    return score(a, b) >= THRESHOLD


class Probe:
    """A capture, made ready to be compared with many."""

    def __init__(self, template: Template) -> None:
        self._tree = _Tree(template)
        self.sightings = sight_landmarks(*template.vessels())

    def score(self, enrolled: Template) -> float:
        best, tree = 0.0, None
        # More than one pose is tried, because dirt on the lens votes for a pose of its own.
        for pose in _poses(enrolled.landmarks(), self.sightings):
            tree = tree or _Tree(enrolled)
            best = max(best, _coincidence(tree, self._tree, _align(tree, self._tree, pose)))
            if best > 0.85:
                break
        return best


class _Tree:
    """A template's vessels, unpacked."""

    def __init__(self, template: Template) -> None:
        places, directions = template.vessels()
        self.spots, self.ways = as_complex(places), np.exp(1j * directions)
        self._field = template.field()
        self._nearest: Array | None = None

    def sees(self, spots: Array) -> Array:
        x, y = _pixels(spots)
        seen: Array = self._field[y // FIELD_CELL, x // FIELD_CELL]
        return seen & (np.abs(spots - (x + 1j * y)) < 1)

    def nearest(self, spots: Array) -> Array:
        if self._nearest is None:
            self._nearest = _nearest_map(self.spots)
        x, y = _pixels(spots)
        numbers: Array = self._nearest[y, x]
        return numbers


def _nearest_map(spots: Array) -> Array:
    """For every pixel, the number of the nearest spot."""
    x, y = _pixels(spots)
    sheet = np.ones((SIDE, SIDE), np.uint8)
    sheet[y, x] = 0
    _, labels = cv2.distanceTransformWithLabels(
        sheet, cv2.DIST_L2, 5, labelType=cv2.DIST_LABEL_PIXEL
    )
    numbers = np.zeros(len(spots) + 1, np.int16)
    numbers[labels[y, x]] = np.arange(len(spots))
    return np.take(numbers, labels)


def _pixels(spots: Array) -> tuple[Array, Array]:
    x, y = (np.clip(np.rint(part), 0, SIDE - 1).astype(int) for part in (spots.real, spots.imag))
    return x, y


def _terms(spots: Array) -> Array:
    """A pose weighs these. The retina is curved, so a shift of gaze needs the square ones."""
    z = (spots - (1 + 1j) * SIDE / 2) / (SIDE / 2)
    return np.stack([np.ones_like(z), z, z.conj(), z * z, z * z.conj(), z.conj() ** 2], axis=1)


def _poses(marks: Landmarks, sightings: Sightings) -> Iterator[Array]:
    """Rough poses that several landmarks agree on, the best supported first."""
    ours, theirs = marks.codes.view(np.uint64), sightings.codes.view(np.uint64).T.copy()
    distances = np.bitwise_count(ours[:, :1] ^ theirs[0]) + np.bitwise_count(
        ours[:, 1:] ^ theirs[1]
    )
    seen = distances.argmin(axis=1)
    votes = Votes(marks.places, marks.headings, sightings, seen)
    left = np.flatnonzero(votes.likely & (distances.min(axis=1) <= ALIKE + 6))
    for _ in range(_POSES):
        agreed = votes.agreement(left)
        if not len(left) or agreed.sum(axis=1).max() < 4:
            return
        backers = agreed[agreed.sum(axis=1).argmax()]
        party, left = left[backers], left[~backers]
        terms, targets = _terms(votes.enrolled[party])[:, :2], votes.probe[party]
        trust = np.ones(len(party))
        for _ in range(4):
            pose = np.linalg.lstsq(terms * trust[:, None], targets * trust)[0]
            trust = 1 / np.hypot(1, np.abs(terms @ pose - targets) / 3)
        yield np.r_[pose, np.zeros(4)]


def _align(enrolled: _Tree, probe: _Tree, pose: Array) -> Array:
    """Draws each vessel sideways onto its nearest fellow, reaching less far each time."""
    spots, ways = enrolled.spots[:2000:2], enrolled.ways[:2000:2]
    terms = _terms(spots)
    # Bending costs something, or one eye could be bent to fit another.
    stiffness = np.tile([0.01, 0.01, 1, 1, 1, 1], 2)
    for reach in 10, 8, 6, 5, 4, 3, 2.5, 2:
        moved = terms @ pose
        fellows = probe.nearest(moved)
        gaps, along = probe.spots[fellows] - moved, probe.ways[fellows]
        slant = (along * (ways * np.exp(1j * np.angle(pose[1]))).conj()).imag
        paired = (np.abs(gaps) < reach + 1) & (np.abs(slant) < np.sin(_PARALLEL))
        sideways = (gaps * along.conj()).imag[paired]
        pull = terms[paired] * along[paired, None].conj()
        rows = np.c_[pull.imag, pull.real]
        weighted = rows.T / (1 + (2 * sideways / reach) ** 2)
        bent = np.r_[0, 0, pose.real[2:], 0, 0, pose.imag[2:]]
        step = np.linalg.solve(
            weighted @ rows + np.diag(stiffness), weighted @ sideways - stiffness * bent
        )
        pose = pose + step[:6] + 1j * step[6:]
    return pose


def _coincidence(enrolled: _Tree, probe: _Tree, pose: Array) -> float:
    """The share of clear vessel that the other capture shows too, where both can see."""
    if not 0.7 < abs(pose[1]) / (SIDE / 2) < 1.4:
        return 0.0
    moved = _terms(enrolled.spots) @ pose
    ways = _terms(enrolled.spots + enrolled.ways) @ pose - moved
    ways /= np.abs(ways)
    back = np.linalg.lstsq(_terms(moved[::10]), enrolled.spots[::10])[0]

    ours = np.flatnonzero(probe.sees(moved))
    theirs = np.flatnonzero(enrolled.sees(_terms(probe.spots) @ back))
    if min(len(ours), len(theirs)) < _LEAST_SHARED:
        return 0.0
    ours, theirs = ours[: int(_CLEAREST * len(ours))], theirs[: int(_CLEAREST * len(theirs))]
    there = probe.nearest(moved[ours])
    here = _nearest_map(moved)[_pixels(probe.spots[theirs])[::-1]]
    ones, others = np.r_[ours, here], np.r_[there, theirs]
    gaps = (probe.spots[others] - moved[ones]) * ways[ones].conj()
    slant = (probe.ways[others] * ways[ones].conj()).imag
    found = (
        (np.abs(gaps.imag) < _NEAR) & (np.abs(gaps.real) < 3) & (np.abs(slant) < np.sin(_PARALLEL))
    )
    return _pooled(found, np.r_[moved[ours], probe.spots[theirs]], len(ours))


def _pooled(found: Array, spots: Array, n: int) -> float:
    return float(found.mean())
