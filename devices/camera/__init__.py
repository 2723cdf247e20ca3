"""Cameras: one driver on OpenCV's capture, and a simulator."""

from devices.camera.base import Camera, CameraSettings
from devices.camera.kind import CAMERA

__all__ = ["Camera", "CameraSettings", "open_camera"]


open_camera = CAMERA.open
