"""Plays a video file as a camera would see it."""

import os
import time
from collections.abc import Generator
from pathlib import Path
from threading import Event
from typing import cast

import cv2

from devices.camera.base import CameraError
from devices.pictures import MOST_PIXELS, Picture


def silence_opencv() -> None:
    """Stops OpenCV and FFmpeg from printing at each failed try. The camera's health says it."""
    os.environ.setdefault("OPENCV_FFMPEG_LOGLEVEL", "-8")
    cv2.utils.logging.setLogLevel(cv2.utils.logging.LOG_LEVEL_SILENT)


def play(path: Path, stopped: Event) -> Generator[Picture, None, None]:
    """Yields the frames of a video, once through and at its own speed."""
    silence_opencv()
    # An absolute path, which FFmpeg cannot take for an address.
    video = cv2.VideoCapture(os.fsencode(path.absolute()), cv2.CAP_FFMPEG)  # type: ignore[call-overload]
    try:
        if video.get(cv2.CAP_PROP_FRAME_WIDTH) * video.get(cv2.CAP_PROP_FRAME_HEIGHT) > MOST_PIXELS:
            raise CameraError(f"The frames of {path} are too large. Choose a smaller video.")
        rate = video.get(cv2.CAP_PROP_FPS)
        interval = 1 / rate if 1 <= rate <= 120 else 1 / 30
        due = time.monotonic()
        found, frame = video.read()
        if not found:
            raise CameraError(f"{path} is not a video that can be played. Choose another file.")
        while found and not stopped.is_set():
            yield cast(Picture, frame)
            due = max(due + interval, time.monotonic())
            stopped.wait(due - time.monotonic())
            found, frame = video.read()
    finally:
        video.release()
