"""Cameras: one driver on OpenCV's capture, and a simulator."""

from devices.camera.base import Camera
from devices.camera.kind import CAMERA
from devices.camera.settings import CameraSettings

__all__ = ["Camera", "CameraSettings", "open_camera"]


open_camera = CAMERA.open
