"""One run of a camera, from start to stop.

One thread takes every frame, so that none grows old in the device's queue. Another hands on the
newest whenever the listener is free.
"""

from __future__ import annotations

import atexit
from collections.abc import Callable, Generator
from contextlib import closing
from threading import Condition, Event, Thread
from typing import TYPE_CHECKING, TypeVar

from devices.drivers import DeviceError
from devices.health import Health
from devices.listeners import tell

if TYPE_CHECKING:
    from devices.pictures import Picture

_News = TypeVar("_News")
_EXIT_SECONDS = 3


class CameraError(DeviceError):
    """A camera gives no frames. The message names the cause and the fix."""


class Capture:
    def __init__(
        self,
        frames: Callable[[Event], Generator[Picture, None, None]],
        on_frame: Callable[[Picture], None],
        on_health: Callable[[Health], None],
        on_glimpse: Callable[[Picture], None] | None,
        retry_seconds: float,
    ) -> None:
        self._frames, self._on_frame, self._on_health = frames, on_frame, on_health
        self._on_glimpse = on_glimpse
        self._retry_seconds = retry_seconds
        self._health: Health | None = None
        self._newest: Picture | None = None
        self._changed = Condition()
        self._stopped = Event()
        self._thread: Thread | None = None

    @property
    def health(self) -> Health | None:
        """None before the first finding, and once stopped."""
        return None if self._stopped.is_set() else self._health

    def start(self, after: Capture | None) -> None:
        earlier = after._thread if after else None
        self._thread = Thread(target=self._run, args=[earlier], name="camera", daemon=True)
        atexit.register(self._finish)
        self._thread.start()

    def stop(self) -> None:
        with self._changed:
            self._stopped.set()
            self._changed.notify()

    def _finish(self) -> None:
        # A thread that is still inside OpenCV when Python exits aborts the process.
        self.stop()
        if self._thread:
            self._thread.join(_EXIT_SECONDS)

    def _run(self, earlier: Thread | None) -> None:
        if earlier:
            earlier.join()  # it may still hold the device, or be in the listener
        delivery = Thread(target=self._deliver, name="camera frames", daemon=True)
        delivery.start()
        while not self._stopped.is_set():
            try:
                self._take_frames()
            except Exception as error:
                self._offer(None)
                self._report(_fault(error))
                self._stopped.wait(self._retry_seconds)
        delivery.join()
        self._newest = None
        atexit.unregister(self._finish)

    def _take_frames(self) -> None:
        with closing(self._frames(self._stopped)) as frames:
            for frame in frames:
                if self._stopped.is_set():
                    return
                self._report(Health(True))
                if self._on_glimpse:
                    self._tell(self._on_glimpse, frame)
                self._offer(frame)

    def _offer(self, frame: Picture | None) -> None:
        with self._changed:
            self._newest = frame
            self._changed.notify()

    def _deliver(self) -> None:
        while not self._stopped.is_set():
            with self._changed:
                self._changed.wait_for(lambda: self._newest is not None or self._stopped.is_set())
                frame, self._newest = self._newest, None
            if frame is not None:
                self._tell(self._on_frame, frame)

    def _report(self, health: Health) -> None:
        if health != self._health:
            self._health = health
            self._tell(self._on_health, health)

    def _tell(self, listener: Callable[[_News], None], news: _News) -> None:
        if not self._stopped.is_set():
            tell(listener, news)


def _fault(error: Exception) -> Health:
    if isinstance(error, DeviceError):
        return Health(False, str(error))
    return Health(False, f"The camera's driver failed ({type(error).__name__}). Replug the camera.")
