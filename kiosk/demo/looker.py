"""Holds a generated eye before a simulated eye scanner for a moment, a new capture each time."""

from collections.abc import Callable
from itertools import count

from PySide6.QtCore import QObject, QTimer

from devices.camera import Camera
from devices.camera.simulated import SimulatedCamera
from devices.retina.generated import eye_picture


class DemoEye(QObject):
    def __init__(self, camera: Callable[[], Camera | None], parent: QObject) -> None:
        super().__init__(parent)
        self._camera = camera
        self._captures = count(2)
        self._leaving = QTimer(self, singleShot=True, interval=1500)
        self._leaving.timeout.connect(self._leave)

    def look(self, seed: str) -> None:
        if isinstance(camera := self._camera(), SimulatedCamera):
            camera.hold(eye_picture(int(seed), next(self._captures)))
            self._leaving.start()

    def _leave(self) -> None:
        if isinstance(camera := self._camera(), SimulatedCamera):
            camera.take_away()
