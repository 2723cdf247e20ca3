"""Drives any camera that OpenCV can capture from, or plays a video file in its place."""

from __future__ import annotations

import os
import re
import sys
from collections.abc import Generator, Iterator
from pathlib import Path
from threading import Event
from typing import TYPE_CHECKING, cast

from devices.camera.base import Camera, CameraError
from devices.discovery import FoundDevice, read_attribute, stable_path

if TYPE_CHECKING:
    from devices.pictures import Picture


class OpenCVCamera(Camera):
    """Captures through OpenCV, which is imported late so that `discover` does not wait for it."""

    @staticmethod
    def discover(root: Path) -> Iterator[FoundDevice]:
        for node in sorted(root.glob("sys/class/video4linux/video*")):
            if read_attribute(node / "index") in ("", "0"):  # a second node carries no pictures
                path, name = root / "dev" / node.name, read_attribute(node / "name") or node.name
                port = stable_path(path, root / "dev/v4l/by-id")
                yield FoundDevice(name, port, str(path), group="video")

    def _frames(self, stopped: Event) -> Generator[Picture, None, None]:
        import cv2

        from devices.camera.video import play

        device = self.settings.device
        if re.fullmatch(r"[0-9]{1,3}", device):
            if sys.platform != "linux":
                return self._capture_frames(int(device), cv2.CAP_ANY)
            device = f"/dev/video{int(device)}"
        path = Path(device)
        if not os.access(path, os.F_OK):
            raise self._fault("is unplugged. Check its cable and its device setting")
        if not os.access(path, os.R_OK):
            raise self._fault("may not be opened: no permission. Add this user to the video group")
        if path.is_file():
            return play(path, stopped)
        if not path.is_char_device():
            raise self._fault("is neither a camera nor a video file. Check its device setting")
        return self._capture_frames(device, cv2.CAP_V4L2)

    def _capture_frames(self, device: int | str, backend: int) -> Generator[Picture, None, None]:
        import cv2

        from devices.camera.video import silence_opencv

        silence_opencv()
        camera = cv2.VideoCapture(device, backend)
        try:
            # Uncompressed, USB 2 carries only a few large frames a second.
            camera.set(cv2.CAP_PROP_FOURCC, cv2.VideoWriter.fourcc(*"MJPG"))
            camera.set(cv2.CAP_PROP_FRAME_WIDTH, self.settings.width)
            camera.set(cv2.CAP_PROP_FRAME_HEIGHT, self.settings.height)
            misses = 0
            while misses < 3:  # one damaged frame is not an unplug
                found, frame = camera.read()
                misses = 0 if found else misses + 1
                if found:
                    yield cast("Picture", frame)
        finally:
            camera.release()
        raise self._fault("gives no picture. Check its cable, and that no other program has it")

    def _fault(self, cause: str) -> CameraError:
        return CameraError(f"The camera at {self.settings.device} {cause}.")
