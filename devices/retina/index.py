"""Narrows thousands of templates to the few that are worth comparing with a probe.

The probe's codes are hashed and the enrolled codes are looked up in that table, not the other
way round. So there is nothing to rebuild when a template comes or goes.
"""

import numpy as np

from devices.retina.arrays import Array
from devices.retina.landmarks import CODE_BYTES, MOST_LANDMARKS, CandidateLandmarks, Landmarks
from devices.retina.votes import ALIKE, BALLOTS, PoseVotes

_PAGE = 256  # templates
_RECOUNTED = 100


class LandmarkIndex:
    """Holds each template's landmarks in a numbered slot."""

    def __init__(self) -> None:
        self._pages: list[_IndexPage] = []
        self._free: list[int] = []

    def add(self, marks: Landmarks) -> int:
        if not self._free:
            first = len(self._pages) * _PAGE
            self._free = list(reversed(range(first, first + _PAGE)))
            self._pages.append(_IndexPage())
        slot = self._free.pop()
        page, rows = self._rows(slot, len(marks.codes))
        page.codes[rows], page.used[rows] = marks.codes, True
        page.places[rows], page.headings[rows] = marks.places, marks.headings
        return slot

    def remove(self, slot: int) -> None:
        page, rows = self._rows(slot, MOST_LANDMARKS)
        for column in page.codes, page.used, page.places, page.headings:
            column[rows] = 0
        self._free.append(slot)

    def ranked(self, probe: CandidateLandmarks) -> list[int]:
        """Slots, by how many of their landmarks agree on one pose of the probe."""
        if not self._pages:
            return []
        tables = _tables(probe)
        found = [page.look_up(probe, tables) for page in self._pages]
        rows, seen, places, headings = (np.concatenate(part) for part in zip(*found, strict=True))
        pages = np.repeat(np.arange(len(found)), [len(part[0]) for part in found])
        votes = PoseVotes(places, headings, probe, seen)
        likely = np.flatnonzero(votes.likely)
        slots = (pages * _PAGE + rows // MOST_LANDMARKS)[likely]
        # A rough count of all, by pairs of votes in one box, and then an exact one of the leaders.
        boxes, counts = np.unique(slots * BALLOTS + votes.ballots()[likely], return_counts=True)
        rough = np.bincount(boxes // BALLOTS, weights=counts * (counts - 1))
        support = {}
        for slot in np.argsort(-rough, kind="stable")[: min(_RECOUNTED, np.count_nonzero(rough))]:
            own = likely[slice(*np.searchsorted(slots, [slot, slot + 1]))]
            support[int(slot)] = votes.agreement(own).sum(axis=1).max()
        return sorted(support, key=lambda slot: -support[slot])

    def _rows(self, slot: int, count: int) -> tuple["_IndexPage", slice]:
        first = slot % _PAGE * MOST_LANDMARKS
        return self._pages[slot // _PAGE], slice(first, first + count)


class _IndexPage:
    def __init__(self) -> None:
        rows = _PAGE * MOST_LANDMARKS
        self.codes = np.zeros((rows, CODE_BYTES), np.uint8)
        self.places = np.zeros((rows, 2), np.int16)
        self.headings = np.zeros(rows, np.float32)
        self.used = np.zeros(rows, bool)

    def look_up(
        self, probe: CandidateLandmarks, tables: Array
    ) -> tuple[Array, Array, Array, Array]:
        """The landmarks that the probe seems to show, each with its closest sighting."""
        rows = np.flatnonzero(self.used)
        codes = self.codes[rows]
        low, high = codes.view(np.uint64).T.copy()
        their_low, their_high = probe.codes.view(np.uint64).T.copy()
        closest = np.full(len(rows), ALIKE + 1, np.uint8)
        seen = np.zeros(len(rows), np.int16)
        for table, runs in zip(tables, codes.view(np.uint16).T, strict=True):
            guess = table.take(runs)
            distance = np.bitwise_count(low ^ their_low.take(guess))
            distance += np.bitwise_count(high ^ their_high.take(guess))
            better = np.flatnonzero(distance < closest)
            closest[better], seen[better] = distance[better], guess[better]
        rows, seen = rows[closest <= ALIKE], seen[closest <= ALIKE]
        return rows, seen, self.places[rows], self.headings[rows]


def _tables(probe: CandidateLandmarks) -> Array:
    """For each 16-bit run of a code: a sighting with that run, or with one a bit away."""
    runs = probe.codes.view(np.uint16).T
    tables = np.zeros((len(runs), 1 << 16), np.int16)
    numbers = np.arange(runs.shape[1], dtype=np.int16)
    for table, run in zip(tables, runs, strict=True):
        for flip in *(1 << bit for bit in range(16)), 0:
            table[run ^ flip] = numbers
    return tables
