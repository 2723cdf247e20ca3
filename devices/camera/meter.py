"""Measures a camera's frame rate, light and focus, for aiming it."""

import math
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass
from enum import StrEnum, auto

import cv2
import numpy as np

from devices.pictures import Picture

_RATE_SECONDS = 2
_MIDDLE = 480, 640
# With less than this between the darkest and brightest grey, there is no edge to judge.
_LEAST_CONTRAST = 30
# The sigma of the smoothing that keeps a sensor's noise from passing for detail.
_SMOOTHING = 1.0
_SHARP_PIXELS = 1.5
_SLOWEST = 10


class Light(StrEnum):
    """Whether a picture is too dark, well lit, or washed out."""

    DARK = auto()
    GOOD = auto()
    GLARE = auto()


@dataclass(frozen=True)
class PictureQuality:
    """The measurements of the middle of a picture."""

    fps: float
    width: int
    height: int
    #: From 0, black, to 1.
    brightness: float
    light: Light
    #: The blur of the sharpest edges, as a Gaussian's sigma in pixels. None if there are no edges.
    blur: float | None

    @property
    def focus(self) -> float | None:
        """The focus for a gauge: 1 at best, and a half where it stops being sharp."""
        return None if self.blur is None else 1 / (1 + (self.blur / _SHARP_PIXELS) ** 2)

    @property
    def advice(self) -> str:
        """The first thing to put right. Empty if there is none."""
        if self.light is Light.DARK:
            return "It is too dark. Uncover the lens, or add light."
        if self.light is Light.GLARE:
            return "The picture is washed out. Turn the camera away from the light."
        if self.blur is None:
            return "Hold a barcode in the middle of the picture."
        if self.blur > _SHARP_PIXELS:
            return "It is blurred. Clean the lens, and change the focus or the distance."
        if self.fps < _SLOWEST:
            return "Frames come slowly. Add light, lower the size, or use another USB port."
        return ""


class CameraMeter:
    """Measures the newest frame, and the rate at which frames come."""

    def __init__(self, clock: Callable[[], float] = time.monotonic) -> None:
        self._clock = clock
        self._times: deque[float] = deque(maxlen=256)
        self._newest: Picture | None = None

    def glimpse(self, frame: Picture) -> None:
        """Notes a frame. Give it every one, from any thread."""
        self._newest = frame
        self._times.append(self._clock())

    def measure(self) -> PictureQuality | None:
        """Measures the newest frame in a few milliseconds. Returns None while no frames come."""
        now, frame = self._clock(), self._newest
        recent = [at for at in self._times.copy() if now - at <= _RATE_SECONDS]
        if frame is None or not recent:
            return None
        seconds = recent[-1] - recent[0]
        return measure(frame, (len(recent) - 1) / seconds if seconds else 0)


def measure(frame: Picture, fps: float) -> PictureQuality:
    height, width = frame.shape[:2]
    top, left = max(0, (height - _MIDDLE[0]) // 2), max(0, (width - _MIDDLE[1]) // 2)
    middle = frame[top : top + _MIDDLE[0], left : left + _MIDDLE[1]]
    grey = cv2.cvtColor(middle, cv2.COLOR_BGR2GRAY) if middle.ndim == 3 else middle
    smooth = cv2.GaussianBlur(grey.astype(np.float32), (0, 0), _SMOOTHING)
    darkest, brightest = map(float, np.percentile(smooth[::2, ::2], (0.5, 99.5)))
    light = Light.DARK if brightest < 60 else Light.GLARE if darkest > 190 else Light.GOOD
    blur = None
    if brightest - darkest >= _LEAST_CONTRAST:
        slopes = cv2.magnitude(*(cv2.Sobel(smooth, -1, x, 1 - x, scale=1 / 8) for x in (0, 1)))
        steepest = max(float(np.percentile(slopes[::2], 99.9)), 0.01)
        # A step that a Gaussian has blurred rises at most by its height / (sigma * sqrt(2 pi)).
        sigma = (brightest - darkest) / (steepest * math.sqrt(math.tau))
        blur = math.sqrt(max(0, sigma**2 - _SMOOTHING**2 - 0.5))  # less what measuring adds
    return PictureQuality(fps, width, height, float(grey.mean()) / 255, light, blur)
