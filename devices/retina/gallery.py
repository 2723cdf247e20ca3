"""The enrolled eyes, and the decision on whose eye a capture shows."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from threading import Lock
from typing import Generic, TypeVar

from devices.retina.comparison import THRESHOLD, ProbeCapture
from devices.retina.index import LandmarkIndex
from devices.retina.template import EyeTemplate

#: The best score must beat that of every other key by this much.
MARGIN = 0.15
#: From here up, a score is too high to be sure that the eyes differ.
DOUBT = 0.45

_SHORTLIST = 5  # keys
_TRIED_FOR_A_KEY = 2  # templates

_KeyT = TypeVar("_KeyT", bound=Hashable)


@dataclass(frozen=True)
class EyeMatch(Generic[_KeyT]):
    #: None for a stranger, and in any doubt.
    key: _KeyT | None
    #: The best score, whether or not it was enough.
    score: float
    #: The best score of any other key.
    runner_up: float = 0.0


class Gallery(Generic[_KeyT]):
    """One thread may change it while another identifies."""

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
        """A key that is not here is no fault."""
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
        """Compares with this key's templates alone. Read `.key` for the answer."""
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
            for slot in self._index.ranked(probe.sightings):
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
