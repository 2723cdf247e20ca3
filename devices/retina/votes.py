"""Turns pairs of like landmarks into votes for how one capture lies on another."""

import numpy as np

from devices.retina.arrays import SIDE, Array, as_complex
from devices.retina.landmarks import CandidateLandmarks

#: Bits of 128 in which two codes may differ and still be taken for one place.
ALIKE = 30
BALLOTS = 512

_MOST_TURN = np.radians(50)
_MOST_SHIFT = 0.5 * SIDE
_MIDDLE = (1 + 1j) * SIDE / 2


class PoseVotes:
    """Each vote says: a spot of the enrolled eye is this spot of the probe, turned so."""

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
        """A number below BALLOTS for each likely vote. Votes for one pose mostly share it."""
        turn = (np.angle(self.turns) + _MOST_TURN) / (2 * _MOST_TURN)
        shift = (self._shifts + (1 + 1j) * _MOST_SHIFT) / (2 * _MOST_SHIFT)
        turn, x, y = (
            np.clip(8 * part, 0, 7).astype(int) for part in (turn, shift.real, shift.imag)
        )
        ballots: Array = turn << 6 | x << 3 | y
        return ballots

    def agreement(self, among: Array) -> Array:
        """For each two of these votes, whether they can both be right."""
        enrolled, probe, turns = self.enrolled[among], self.probe[among], self.turns[among]
        apart = enrolled[:, None] - enrolled
        missed = np.abs(probe[:, None] - probe - (turns[:, None] + turns) / 2 * apart)
        agreed: Array = (missed < 6 + 0.1 * np.abs(apart)) & (np.abs(turns[:, None] - turns) < 0.3)
        return agreed
