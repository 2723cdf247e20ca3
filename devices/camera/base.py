"""Defines the base class of camera drivers, their settings, and the threads that run them."""

from __future__ import annotations

import atexit
from collections.abc import Callable, Generator
from contextlib import closing
from threading import Event, Lock
from typing import TYPE_CHECKING, Annotated, TypeVar

from pydantic import AfterValidator, ConfigDict, Field

from devices.drivers import DeviceError, Drivers
from devices.health import Health
from devices.kind import DeviceSettings
from devices.threads import DriverThread, notify

if TYPE_CHECKING:
    from devices.pictures import Picture

_Event = TypeVar("_Event")
_EXIT_SECONDS = 3

DRIVERS = Drivers(
    "camera",
    off="devices.camera.base:Camera",
    opencv="devices.camera.opencv:OpenCVCamera",
    simulated="devices.camera.simulated:SimulatedCamera",
)

_STOPPED = Health(False, "The camera is not started.")


class CameraError(DeviceError):
    """A camera gives no frames. The message names the cause and the fix."""


class Capture:
    """One run of a camera, on two threads.

    One takes every frame, so that none grows old in the device's queue. The other hands on the
    newest whenever the listener is free.
    """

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
        self._lock = Lock()
        self._earlier: Capture | None = None
        self._reader = DriverThread("camera", self._read, self._finish)
        self._delivery = DriverThread("camera frames", self._deliver)

    @property
    def running(self) -> bool:
        return self._reader.running

    @property
    def health(self) -> Health | None:
        """The latest finding. It is None before the first, and once the camera is stopped."""
        return self._health if self.running else None

    def start(self, after: Capture | None) -> None:
        self._earlier = after
        atexit.register(self._stop_at_exit)
        self._delivery.start()
        self._reader.start()

    def stop(self) -> None:
        self._reader.stop()
        self._delivery.stop()

    def _stop_at_exit(self) -> None:
        # A thread that is still inside OpenCV when Python exits aborts the process.
        self.stop()
        self._reader.join(_EXIT_SECONDS)

    def _read(self) -> float:
        self._wait_for_the_earlier_run()
        try:
            with closing(self._frames(self._reader.stopped)) as frames:
                for frame in frames if self.running else ():
                    if not self.running:
                        break
                    self._report(Health(True))
                    if self._on_glimpse:
                        self._notify(self._on_glimpse, frame)
                    self._offer(frame)
        except Exception as error:
            self._offer(None)
            self._report(_fault(error))
            return self._retry_seconds
        return 0

    def _finish(self) -> None:
        self._wait_for_the_earlier_run()
        self._delivery.join(None)
        self._newest = None
        atexit.unregister(self._stop_at_exit)

    def _wait_for_the_earlier_run(self) -> None:
        earlier, self._earlier = self._earlier, None
        if earlier:
            earlier._reader.join(None)  # it may still hold the device, or be in the listener

    def _offer(self, frame: Picture | None) -> None:
        with self._lock:
            self._newest = frame
        self._delivery.wake()

    def _deliver(self) -> None:
        with self._lock:
            frame, self._newest = self._newest, None
        if frame is not None:
            self._notify(self._on_frame, frame)

    def _report(self, health: Health) -> None:
        if health != self._health:
            self._health = health
            self._notify(self._on_health, health)

    def _notify(self, listener: Callable[[_Event], None], event: _Event) -> None:
        if self.running:
            notify(listener, event)


def _fault(error: Exception) -> Health:
    if isinstance(error, DeviceError):
        return Health(False, str(error))
    return Health(False, f"The camera's driver failed ({type(error).__name__}). Replug the camera.")


class CameraSettings(DeviceSettings):
    """The settings of one camera. The barcode camera and the eye scanner each have their own."""

    model_config = ConfigDict(coerce_numbers_to_str=True)

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="off", description="The camera's driver: off, opencv or simulated."
    )
    device: str = Field(
        default="0",
        min_length=1,
        max_length=1024,
        pattern=r"^[^\x00]*$",
        description="The camera's number, its path such as /dev/video0, or a video file's path.",
    )
    width: int = Field(
        default=1280, ge=160, le=4096, description="The width to ask the camera for, in pixels."
    )
    height: int = Field(
        default=720, ge=120, le=4096, description="The height to ask the camera for, in pixels."
    )


class Camera:
    """The base of camera drivers, which override `_frames`. By itself it is the `off` driver."""

    retry_seconds = 0.5

    def __init__(self, settings: CameraSettings) -> None:
        self.settings = settings
        self._capture: Capture | None = None

    @property
    def health(self) -> Health:
        return (self._capture and self._capture.health) or _STOPPED

    def start(
        self,
        on_frame: Callable[[Picture], None],
        on_health: Callable[[Health], None],
        on_glimpse: Callable[[Picture], None] | None = None,
    ) -> None:
        """Returns at once, device or no device. The callbacks come on the camera's threads.

        `on_frame` may be slow: it is never called twice at once, and always gets the newest frame,
        in BGR, which it may keep but not change. `on_health` hears the first finding, and every
        change after it. `on_glimpse` gets every frame, for a smooth preview, and must be quick.
        """
        self.stop()
        earlier = self._capture
        self._capture = Capture(self._frames, on_frame, on_health, on_glimpse, self.retry_seconds)
        self._capture.start(after=earlier)

    def stop(self) -> None:
        """Returns at once. A callback that is under way runs to its end, and no other follows."""
        if self._capture:
            self._capture.stop()

    def _frames(self, stopped: Event) -> Generator[Picture, None, None]:
        """Opens the device and yields frames at its pace. It is closed to let go of the device.

        After a `CameraError` it is called again, until the device is back.
        """
        raise CameraError("The camera is off. Set its kind to opencv to use one.")
