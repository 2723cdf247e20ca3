"""What every camera driver offers."""

from __future__ import annotations

from collections.abc import Callable, Generator
from threading import Event
from typing import TYPE_CHECKING

from devices.camera.capture import CameraError, Capture
from devices.camera.settings import CameraSettings
from devices.health import Health

if TYPE_CHECKING:
    from devices.pictures import Picture

_STOPPED = Health(False, "The camera is not started.")


class Camera:
    """A driver overrides `_frames`. This one is the camera that is switched off."""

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
