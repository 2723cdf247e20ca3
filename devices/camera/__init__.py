"""Cameras: one driver on OpenCV's capture, and a simulator."""

from devices.camera.base import Camera, CameraError, CameraSettings
from devices.camera.kind import CAMERA

__all__ = ["Camera", "CameraError", "CameraSettings", "open_camera"]


open_camera = CAMERA.open
