"""Turns the eye scanner's frames into sightings. No picture outlives its frame."""

import logging
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial

import cv2
import numpy as np

from circulation.errors import LendpointError
from circulation.refusals import Code
from devices.camera import Camera
from devices.health import Health
from devices.pictures import Picture
from devices.retina import Advice, EyeTemplate, examine
from kiosk.installation.enrolled_eyes import EnrolledEyeCache, EyeSource
from kiosk.installation.eye_sighting import EyeRequest, EyeSighting

_log = logging.getLogger(__name__)
#: An eye that stays in view after it was not recognised is tried again after this long.
RETRY_SECONDS = 3
# Enough to centre an eye by, and too coarse for an onlooker's phone to take vessels from.
_PREVIEW_WIDTH = 40


@dataclass
class _EyeSession:
    purpose: EyeRequest
    first: EyeTemplate | None = field(default=None, repr=False)
    #: When the eye in view was last decided on. None once it has left.
    decided_at: float | None = None


class EyeReader:
    """Its callbacks come on the camera's threads."""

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
        self._roll = EnrolledEyeCache(source)
        self._on_sighting, self._on_preview, self._on_health = on_sighting, on_preview, on_health
        self._look: _EyeSession | None = None

    @property
    def ready(self) -> bool:
        """The last eye has left, so the next is a new capture."""
        return self._look is None or self._look.decided_at is None

    def warm_up(self) -> None:
        """Loads the enrolled eyes now, so that the first borrower does not wait for them."""

        def load() -> None:
            with suppress(LendpointError):  # it is tried again, and reported, when it is needed
                self._roll.refresh()

        threading.Thread(target=load, name="eyes", daemon=True).start()

    def look_for(self, purpose: EyeRequest | None) -> None:
        """The camera runs only while there is a purpose."""
        self.camera.stop()
        self._look = look = _EyeSession(purpose) if purpose else None
        if look:
            self.camera.start(partial(self._read, look), self._on_health)

    def _read(self, look: _EyeSession, frame: Picture) -> None:
        try:
            self._on_preview(_preview(frame))
            if sighting := self._sighting(look, examine(frame)):
                self._on_sighting(look.purpose, sighting)
        finally:
            self.frames_read += 1

    def _sighting(self, look: _EyeSession, seen: EyeTemplate | Advice) -> EyeSighting | None:
        if isinstance(seen, Advice):
            if seen is Advice.not_an_eye:
                look.decided_at = None
            return EyeSighting(Code.POOR_CAPTURE, advice=seen)
        enrolling = look.purpose.enrol_member
        if look.decided_at and (enrolling or time.monotonic() < look.decided_at + RETRY_SECONDS):
            return None
        try:
            return self._enrol(look, enrolling, seen) if enrolling else self._identify(seen)
        except LendpointError as error:
            _log.error("The enrolled eyes cannot be read: %s", error)
            return EyeSighting(Code.KEY_UNAVAILABLE)
        finally:
            look.decided_at = time.monotonic()

    def _identify(self, seen: EyeTemplate) -> EyeSighting:
        eye = self._roll.identify(seen)
        return EyeSighting(eye=eye) if eye else EyeSighting(Code.UNKNOWN_EYE)

    def _enrol(self, look: _EyeSession, member_id: int, seen: EyeTemplate) -> EyeSighting:
        first, look.first = look.first, None
        if first is None:
            look.first = seen
            return EyeSighting()
        made = self._roll.to_enrol(member_id, [first, seen])
        return EyeSighting(made) if isinstance(made, Code) else EyeSighting(templates=made)


def _preview(frame: Picture) -> Picture:
    rows, columns = frame.shape[:2]
    size = _PREVIEW_WIDTH, min(2 * _PREVIEW_WIDTH, max(1, _PREVIEW_WIDTH * rows // columns))
    small = cv2.resize(frame, size, interpolation=cv2.INTER_AREA)
    return np.asarray(cv2.cvtColor(small, cv2.COLOR_BGR2RGB), np.uint8)
