"""A camera for the demo and for test rigs. What it is shown passes through the real capture."""

from collections.abc import Generator
from contextlib import closing
from pathlib import Path
from threading import Event

import numpy as np

from devices.camera.base import Camera, CameraError, CameraSettings
from devices.camera.kind import CAMERA
from devices.camera.video import play
from devices.health import known_fault
from devices.pictures import Picture, load_picture

_FRAME_SECONDS = 1 / 30
_IDLE_SECONDS = 1 / 5
_VIDEOS = {".avi", ".m4v", ".mkv", ".mov", ".mp4", ".mpeg", ".mpg", ".ogv", ".webm"}


class SimulatedCamera(Camera):
    """Shows a plain background, or whatever it is told to hold."""

    retry_seconds = 0.05

    def __init__(self, settings: CameraSettings) -> None:
        super().__init__(settings)
        self._background = np.full((settings.height, settings.width, 3), 96, np.uint8)
        self._held: Picture | Path | None = None
        self._fault = ""
        self._changed = Event()
        self._frames_tried = self._settled_at = 0

    @property
    def gives_frames(self) -> bool:
        return self._fault not in ("unplug", "silence")

    @property
    def settled(self) -> bool:
        running = self._capture and self._capture.running
        return not running or self._frames_tried >= self._settled_at

    def hold(self, shown: str | Path | Picture) -> None:
        """Keeps a picture in view, at its own size, or plays a video over and over.

        An array is BGR or grey. A file that gives neither raises `DeviceError`.
        """
        if isinstance(shown, np.ndarray):
            self._held = np.dstack([shown] * 3) if shown.ndim == 2 else shown.copy()
        elif Path(shown).suffix.lower() in _VIDEOS and Path(shown).is_file():
            with closing(play(Path(shown), Event())) as frames:
                next(frames)
            self._held = Path(shown)
        else:
            self._held = load_picture(shown)
        self._changed.set()

    def take_away(self) -> None:
        self._held = None
        self._changed.set()

    def fail(self, fault: str) -> None:
        """Fails until `mend`. Dark frames and garbage do not show in its health."""
        self._fault = known_fault("camera", fault, CAMERA.faults)
        self._note_change()

    def mend(self) -> None:
        self._fault = ""
        self._note_change()

    def stop(self) -> None:
        super().stop()
        self._changed.set()

    def _note_change(self) -> None:
        # The next try meets the change, and has reported it by the time that another begins.
        self._settled_at = self._frames_tried + 2
        self._changed.set()

    def _frames(self, stopped: Event) -> Generator[Picture, None, None]:
        while not stopped.is_set():
            self._changed.clear()
            self._frames_tried += 1
            if self._fault == "unplug":
                raise CameraError("The simulated camera is unplugged. Plug it in.")
            if self._fault == "silence":  # a real one's reads time out
                raise CameraError("The simulated camera gives no picture. Mend it.")
            held = self._held
            if isinstance(held, Path):
                with closing(play(held, self._changed)) as frames:
                    yield from map(self._with_fault, frames)
            else:
                yield self._with_fault(self._background if held is None else held)
                self._changed.wait(_IDLE_SECONDS if held is None else _FRAME_SECONDS)

    def _with_fault(self, frame: Picture) -> Picture:
        if self._fault not in ("dark", "garbage"):
            return frame
        # With its lens covered, a camera shows only its sensor's noise.
        brightest = 4 if self._fault == "dark" else 255
        return np.random.default_rng().integers(0, brightest, frame.shape, np.uint8, endpoint=True)
