"""The enrolled eyes, in memory only, and kept in step with the library."""

import logging
import threading
from base64 import b64decode, b64encode
from collections.abc import Sequence
from itertools import combinations
from typing import Protocol

from backend_client.backend import granted
from circulation.operations.credentials import EYES_A_READ, MOST_TEMPLATES, ListEyes, ReadEyes
from circulation.operations.declaration import Operation, Result
from circulation.refusals import Code, Refusal
from devices.retina import EyeTemplate, EyeTemplateError, Gallery, same_eye

_log = logging.getLogger(__name__)


class EyeSource(Protocol):
    def __call__(self, request: Operation[Result], /) -> Result | Refusal: ...


class EnrolledEyeCache:
    """Each method first catches up with the library, and raises LendpointError if it cannot."""

    def __init__(self, source: EyeSource) -> None:
        self._source = source
        self._lock = threading.Lock()
        self._gallery: Gallery[int] = Gallery()
        #: The id of each member's eye.
        self._eyes: dict[int, int] = {}

    def refresh(self) -> None:
        with self._lock:
            listed = dict(granted(self._source(ListEyes())))
            for member_id, eye_id in list(self._eyes.items()):
                if listed.get(eye_id) != member_id:
                    self._gallery.drop(member_id)
                    del self._eyes[member_id]
            new = [eye_id for eye_id, member_id in listed.items() if member_id not in self._eyes]
            for start in range(0, len(new), EYES_A_READ):
                ids = tuple(new[start : start + EYES_A_READ])
                for eye in granted(self._source(ReadEyes(ids))):
                    self._put(listed[eye.id], eye.id, eye.templates)

    def identify(self, probe: EyeTemplate) -> int | None:
        """The id of the enrolled eye. None for a stranger, and in any doubt."""
        self.refresh()
        member_id = self._gallery.identify(probe).key
        return self._eyes.get(member_id) if member_id else None

    def to_enrol(self, member_id: int, captures: Sequence[EyeTemplate]) -> tuple[str, ...] | Code:
        """The templates for the library to keep, or why these captures will not do."""
        if len(captures) < 2:
            return Code.TOO_FEW_CAPTURES
        if not all(same_eye(*pair) for pair in combinations(captures, 2)):
            return Code.CAPTURES_DIFFER
        self.refresh()
        if any(self._gallery.resembles_another(member_id, capture) for capture in captures):
            return Code.EYE_TAKEN
        return tuple(b64encode(each.to_bytes()).decode() for each in captures[:MOST_TEMPLATES])

    def _put(self, member_id: int, eye_id: int, templates: Sequence[str]) -> None:
        self._eyes[member_id] = eye_id
        try:
            self._gallery.put(member_id, [EyeTemplate.from_bytes(b64decode(t)) for t in templates])
        except (EyeTemplateError, ValueError) as error:
            _log.warning("Eye %d cannot be used, so its member needs their card: %s", eye_id, error)
