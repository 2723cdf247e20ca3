"""Cameras: one driver on OpenCV's capture, and a simulator."""

from devices.camera.base import Camera
from devices.camera.settings import DRIVERS, CameraSettings

__all__ = ["Camera", "CameraSettings", "open_camera"]


def open_camera(settings: CameraSettings) -> Camera:
    """The camera that the settings name, not yet started."""
    camera: Camera = DRIVERS.load(settings.kind)(settings)
    return camera
