"""Holds the enrolled eyes, and decides whose eye a capture shows."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from threading import Lock
from typing import Generic, TypeVar

import numpy as np

from devices.retina.arrays import Array
from devices.retina.comparison import THRESHOLD, ProbeCapture
from devices.retina.landmarks import (
    ALIKE,
    BALLOTS,
    CODE_BYTES,
    MOST_LANDMARKS,
    CandidateLandmarks,
    Landmarks,
    PoseVotes,
)
from devices.retina.template import EyeTemplate

_PAGE = 256  # templates
_RECOUNTED = 100

#: The best score must beat that of every other key by this much.
MARGIN = 0.15
#: From here up, a score is too high to be sure that the eyes differ.
DOUBT = 0.45

_SHORTLIST = 5  # keys
_TRIED_FOR_A_KEY = 2  # templates

_KeyT = TypeVar("_KeyT", bound=Hashable)


class LandmarkIndex:
    """Narrows thousands of templates to the few that are worth comparing with a probe.

    Each template's landmarks have a numbered slot. The probe's codes are hashed, and the enrolled
    codes are looked up in that table, so nothing is rebuilt when a template comes or goes.
    """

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
        """Ranks the slots by how many of their landmarks agree on one pose of the probe."""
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
    """The landmarks of a fixed number of slots, in arrays."""

    def __init__(self) -> None:
        rows = _PAGE * MOST_LANDMARKS
        self.codes = np.zeros((rows, CODE_BYTES), np.uint8)
        self.places = np.zeros((rows, 2), np.int16)
        self.headings = np.zeros(rows, np.float32)
        self.used = np.zeros(rows, bool)

    def look_up(
        self, probe: CandidateLandmarks, tables: Array
    ) -> tuple[Array, Array, Array, Array]:
        """Finds the landmarks that the probe seems to show, each with its closest candidate."""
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
    """Maps each 16-bit run of a code to a candidate with that run, or with one a bit away."""
    runs = probe.codes.view(np.uint16).T
    tables = np.zeros((len(runs), 1 << 16), np.int16)
    numbers = np.arange(runs.shape[1], dtype=np.int16)
    for table, run in zip(tables, runs, strict=True):
        for flip in *(1 << bit for bit in range(16)), 0:
            table[run ^ flip] = numbers
    return tables


@dataclass(frozen=True)
class EyeMatch(Generic[_KeyT]):
    """The answer to whose eye a capture shows."""

    #: None for a stranger, and in any doubt.
    key: _KeyT | None
    #: The best score, whether or not it was enough.
    score: float
    #: The best score of any other key.
    runner_up: float = 0.0


class Gallery(Generic[_KeyT]):
    """Holds templates by key. One thread may change it while another identifies."""

    def __init__(self) -> None:
        self._lock = Lock()
        self._index = LandmarkIndex()
        self._slots: dict[_KeyT, list[int]] = {}
        self._held: dict[int, tuple[_KeyT, EyeTemplate]] = {}

    def __len__(self) -> int:
        return len(self._slots)

    def __contains__(self, key: _KeyT) -> bool:
        return key in self._slots

    def put(self, key: _KeyT, templates: Iterable[EyeTemplate]) -> None:
        """Replaces whatever this key had."""
        new = list(templates)
        with self._lock:
            self._forget(key)
            for template in new:
                slot = self._index.add(template.landmarks())
                self._held[slot] = key, template
                self._slots.setdefault(key, []).append(slot)

    def drop(self, key: _KeyT) -> None:
        """Removes a key, if it is here."""
        with self._lock:
            self._forget(key)

    def identify(self, probe: EyeTemplate) -> EyeMatch[_KeyT]:
        scores = self._scores(probe)
        if not scores:
            return EyeMatch(None, 0.0)
        best, runner_up, *_ = *sorted(scores.values(), reverse=True), 0.0
        sure = best >= THRESHOLD and best - runner_up >= MARGIN and runner_up < THRESHOLD
        return EyeMatch(max(scores, key=scores.__getitem__) if sure else None, best, runner_up)

    def verify(self, key: _KeyT, probe: EyeTemplate) -> EyeMatch[_KeyT]:
        """Compares with this key's templates alone. The match has no key if they differ."""
        with self._lock:
            templates = [self._held[slot][1] for slot in self._slots.get(key, [])]
        best = max(map(ProbeCapture(probe).score, templates), default=0.0)
        return EyeMatch(key if best >= THRESHOLD else None, best)

    def resembles_another(self, key: _KeyT, probe: EyeTemplate) -> bool:
        """Whether this may be the eye of anyone but `key`. A doubtful likeness counts."""
        return any(other != key and score >= DOUBT for other, score in self._scores(probe).items())

    def _scores(self, template: EyeTemplate) -> dict[_KeyT, float]:
        probe = ProbeCapture(template)
        shortlist: dict[_KeyT, list[EyeTemplate]] = {}
        with self._lock:
            for slot in self._index.ranked(probe.candidates):
                key, enrolled = self._held[slot]
                if key not in shortlist and len(shortlist) == _SHORTLIST:
                    break
                shortlist.setdefault(key, []).append(enrolled)
        return {
            key: max(map(probe.score, templates[:_TRIED_FOR_A_KEY]))
            for key, templates in shortlist.items()
        }

    def _forget(self, key: _KeyT) -> None:
        for slot in self._slots.pop(key, []):
            self._index.remove(slot)
            del self._held[slot]
