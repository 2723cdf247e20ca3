"""Matches the eye scanner's frames against the enrolled eyes. No picture outlives its frame."""

import logging
import threading
import time
from base64 import b64decode, b64encode
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations
from typing import Protocol

import cv2
import numpy as np

from backend_client.backend import granted
from circulation.errors import LendpointError
from circulation.operations.credentials import EYES_A_READ, MOST_TEMPLATES, ListEyes, ReadEyes
from circulation.operations.declaration import Operation, Result
from circulation.refusals import Code, Refusal
from devices.camera import Camera
from devices.health import Health
from devices.pictures import Picture
from devices.retina import Advice, EyeTemplate, EyeTemplateError, Gallery, examine, same_eye
from kiosk.installation.eye_sighting import EyeRequest, EyeSighting

_log = logging.getLogger(__name__)

#: An eye that stays in view after it was not recognised is tried again after this long.
RETRY_SECONDS = 3
# Enough to centre an eye by, and too coarse for an onlooker's phone to take vessels from.
_PREVIEW_WIDTH = 40


class EyeSource(Protocol):
    """Calls the library that the enrolled eyes are read from."""

    def __call__(self, request: Operation[Result], /) -> Result | Refusal: ...


class EnrolledEyeCache:
    """Keeps the enrolled eyes in memory only, in step with the library.

    Each method first catches up with the library, and raises LendpointError if it cannot.
    """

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
        """Returns the id of the enrolled eye. It is None for a stranger, and in any doubt."""
        self.refresh()
        member_id = self._gallery.identify(probe).key
        return self._eyes.get(member_id) if member_id else None

    def to_enrol(self, member_id: int, captures: Sequence[EyeTemplate]) -> tuple[str, ...] | Code:
        """Returns the templates for the library to keep, or why these captures will not do."""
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


@dataclass
class _EyeSession:
    """The progress of one request, from the camera's start to its stop."""

    purpose: EyeRequest
    first: EyeTemplate | None = field(default=None, repr=False)
    #: When the eye in view was last decided on. None once it has left.
    decided_at: float | None = None


class EyeReader:
    """Turns frames into sightings. Its callbacks come on the camera's threads."""

    def __init__(
        self,
        camera: Camera,
        source: EyeSource,
        on_sighting: Callable[[EyeRequest, EyeSighting], None],
        on_preview: Callable[[Picture], None],
        on_health: Callable[[Health], None],
    ) -> None:
        self.camera = camera
        self.frames_read = 0
        self._enrolled = EnrolledEyeCache(source)
        self._on_sighting, self._on_preview, self._on_health = on_sighting, on_preview, on_health
        self._session: _EyeSession | None = None

    @property
    def ready(self) -> bool:
        """The last eye has left, so the next is a new capture."""
        return self._session is None or self._session.decided_at is None

    def warm_up(self) -> None:
        """Loads the enrolled eyes now, so that the first borrower does not wait for them."""

        def load() -> None:
            with suppress(LendpointError):  # it is tried again, and reported, when it is needed
                self._enrolled.refresh()

        threading.Thread(target=load, name="eyes", daemon=True).start()

    def look_for(self, purpose: EyeRequest | None) -> None:
        """Starts the camera for a request, or stops it if there is none."""
        self.camera.stop()
        self._session = session = _EyeSession(purpose) if purpose else None
        if session:
            self.camera.start(partial(self._read, session), self._on_health)

    def _read(self, session: _EyeSession, frame: Picture) -> None:
        try:
            self._on_preview(_preview(frame))
            if sighting := self._sighting(session, examine(frame)):
                self._on_sighting(session.purpose, sighting)
        finally:
            self.frames_read += 1

    def _sighting(self, session: _EyeSession, seen: EyeTemplate | Advice) -> EyeSighting | None:
        if isinstance(seen, Advice):
            if seen is Advice.not_an_eye:
                session.decided_at = None
            return EyeSighting(Code.POOR_CAPTURE, advice=seen)
        enrolling = session.purpose.enrol_member
        if session.decided_at and (
            enrolling or time.monotonic() < session.decided_at + RETRY_SECONDS
        ):
            return None
        try:
            return self._enrol(session, enrolling, seen) if enrolling else self._identify(seen)
        except LendpointError as error:
            _log.error("The enrolled eyes cannot be read: %s", error)
            return EyeSighting(Code.KEY_UNAVAILABLE)
        finally:
            session.decided_at = time.monotonic()

    def _identify(self, seen: EyeTemplate) -> EyeSighting:
        eye = self._enrolled.identify(seen)
        return EyeSighting(eye=eye) if eye else EyeSighting(Code.UNKNOWN_EYE)

    def _enrol(self, session: _EyeSession, member_id: int, seen: EyeTemplate) -> EyeSighting:
        first, session.first = session.first, None
        if first is None:
            session.first = seen
            return EyeSighting()
        made = self._enrolled.to_enrol(member_id, [first, seen])
        return EyeSighting(made) if isinstance(made, Code) else EyeSighting(templates=made)


def _preview(frame: Picture) -> Picture:
    rows, columns = frame.shape[:2]
    size = _PREVIEW_WIDTH, min(2 * _PREVIEW_WIDTH, max(1, _PREVIEW_WIDTH * rows // columns))
    small = cv2.resize(frame, size, interpolation=cv2.INTER_AREA)
    return np.asarray(cv2.cvtColor(small, cv2.COLOR_BGR2RGB), np.uint8)
