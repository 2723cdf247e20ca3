"""Gives a point on a vessel a short code for the directions of the vessels around it.

The code is read in the vessel's own direction, so turning the picture does not change it.
"""

from dataclasses import dataclass

import cv2
import numpy as np

from devices.retina.arrays import SIDE, Array, as_complex

CODE_BYTES = 16
MOST_LANDMARKS = 256

_CELL = 4
_SPREAD = 6.0
_RINGS = (14, 28, 42, 58)
_SPACING = 14
_SCALES = (0.84, 0.92, 1.0, 1.09, 1.19)

#: Bits of 128 in which two codes may differ and still be taken for one place.
ALIKE = 30
BALLOTS = 512

_MOST_TURN = np.radians(50)
_MOST_SHIFT = 0.5 * SIDE
_MIDDLE = (1 + 1j) * SIDE / 2


@dataclass(frozen=True, repr=False, eq=False)
class Landmarks:
    """Points on vessels, each with a heading and a code."""

    places: Array
    headings: Array
    codes: Array


@dataclass(frozen=True, repr=False, eq=False)
class CandidateLandmarks(Landmarks):
    """The ways in which another capture of this eye might have coded its landmarks."""

    scales: Array


def choose_landmarks(places: Array, directions: Array) -> Landmarks:
    """Chooses the few landmarks that are stored: well apart, and on the clearest vessels."""
    flow = _DirectionField(places, directions)
    free = np.ones((SIDE, SIDE), np.uint8)
    chosen: list[int] = []
    for number, (x, y) in enumerate(places.astype(int).tolist()):
        if free[y, x] and len(chosen) < MOST_LANDMARKS:
            chosen.append(number)
            cv2.circle(free, (x, y), _SPACING, 0, -1)
    spots = places[chosen]
    headings = flow.headings(spots)
    return Landmarks(spots, headings, flow.codes(spots, headings, 1.0))


def candidate_landmarks(places: Array, directions: Array) -> CandidateLandmarks:
    """Codes points all along the vessels, facing both ways, at several magnifications."""
    flow = _DirectionField(places, directions)
    spots = places[thinned(places, 5)[:1000]]
    headings = flow.headings(spots)
    spots, headings = np.r_[spots, spots], np.r_[headings, headings + np.pi]
    return CandidateLandmarks(
        np.tile(spots, (len(_SCALES), 1)),
        np.tile(headings, len(_SCALES)),
        np.concatenate([flow.codes(spots, headings, scale) for scale in _SCALES]),
        np.repeat(_SCALES, len(spots)),
    )


def thinned(places: Array, cell: int) -> Array:
    """Returns the number of the first point in each cell of a grid, in their order."""
    x, y = (places // cell).astype(int).T
    return np.sort(np.unique(y * SIDE + x, return_index=True)[1])


class _DirectionField:
    """The prevailing direction of the vessels everywhere, as a doubled angle."""

    def __init__(self, places: Array, directions: Array) -> None:
        # Faint vessels come and go between captures, so they have less say.
        weights = np.linspace(1, 0.15, len(places)) * np.exp(2j * directions)
        x, y = (places // _CELL).astype(int).T
        sheet = np.zeros((SIDE // _CELL, SIDE // _CELL), np.complex64)
        np.add.at(sheet, (y, x), weights.astype(np.complex64))
        planes = sheet[..., None].view(np.float32)
        self._near = cv2.GaussianBlur(planes, (0, 0), _SPREAD / _CELL)
        self._field = self._near + cv2.GaussianBlur(planes, (0, 0), 2.5 * _SPREAD / _CELL)

    def headings(self, spots: Array) -> Array:
        flow = _sample(self._near, as_complex(spots)[:, None])[:, 0]
        headings: Array = np.angle(flow) / 2 % np.pi
        return headings

    def codes(self, spots: Array, headings: Array, scale: float) -> Array:
        facing = np.exp(1j * headings).astype(np.complex64)[:, None]
        centres = as_complex(spots).astype(np.complex64)[:, None]
        seen = _sample(self._field, centres + scale * facing * _pattern()) * facing.conj() ** 2
        return np.packbits(np.ascontiguousarray(seen).view(np.float32) > 0, axis=1)


def _pattern() -> Array:
    """Lays 64 spots on rings. Each run of 8 is spread wide, since the index hashes such runs."""
    run, spot = np.divmod(np.arange(64), 8)
    radii = np.array(_RINGS)[(spot + run) % len(_RINGS)]
    turns = (spot + (run + 0.5) / 8) / 8
    pattern: Array = (radii * np.exp(2j * np.pi * turns)).astype(np.complex64)
    return pattern


def _sample(planes: Array, spots: Array) -> Array:
    cells = ((spots - (1 + 1j) * (_CELL - 1) / 2) / _CELL).astype(np.complex64)
    found = cv2.remap(planes, cells.real.copy(), cells.imag.copy(), cv2.INTER_LINEAR)
    return found.view(np.complex64)[..., 0]


class PoseVotes:
    """Turns pairs of like landmarks into votes for how one capture lies on another.

    Each vote says: a spot of the enrolled eye is this spot of the probe, turned so.
    """

    def __init__(
        self, places: Array, headings: Array, probe: CandidateLandmarks, seen: Array
    ) -> None:
        self.enrolled = as_complex(places)
        self.probe = as_complex(probe.places[seen])
        self.turns = probe.scales[seen] * np.exp(1j * (probe.headings[seen] - headings))
        self._shifts = shifts = self.probe - _MIDDLE - self.turns * (self.enrolled - _MIDDLE)
        #: Whether a head on a chin rest could have moved so.
        self.likely = (np.abs(np.angle(self.turns)) < _MOST_TURN) & (np.abs(shifts) < _MOST_SHIFT)

    def ballots(self) -> Array:
        """Gives each likely vote a number below BALLOTS. Votes for one pose mostly share it."""
        turn = (np.angle(self.turns) + _MOST_TURN) / (2 * _MOST_TURN)
        shift = (self._shifts + (1 + 1j) * _MOST_SHIFT) / (2 * _MOST_SHIFT)
        turn, x, y = (
            np.clip(8 * part, 0, 7).astype(int) for part in (turn, shift.real, shift.imag)
        )
        ballots: Array = turn << 6 | x << 3 | y
        return ballots

    def agreement(self, among: Array) -> Array:
        """Says of each two of these votes whether they can both be right."""
        enrolled, probe, turns = self.enrolled[among], self.probe[among], self.turns[among]
        apart = enrolled[:, None] - enrolled
        missed = np.abs(probe[:, None] - probe - (turns[:, None] + turns) / 2 * apart)
        agreed: Array = (missed < 6 + 0.1 * np.abs(apart)) & (np.abs(turns[:, None] - turns) < 0.3)
        return agreed
