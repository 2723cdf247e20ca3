"""The barcode camera and the eye scanner, each running only while a screen needs it."""

from __future__ import annotations

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QObject, Signal
from PySide6.QtGui import QImage

from devices.camera import Camera, CameraSettings, open_camera
from devices.health import Health
from devices.scanner import Scan
from kiosk.borrower.visit.machine import Machine
from kiosk.borrower.visit.view import Screen, View
from kiosk.borrower.window.screens import Screens
from kiosk.installation.eye_sighting import Purpose, Sighting
from kiosk.installation.settings import Settings

if TYPE_CHECKING:
    from devices.barcodes.scanner import CameraScanner
    from devices.pictures import Picture
    from kiosk.installation.enrolled_eyes import Source
    from kiosk.installation.eye_reader import EyeReader

_log = logging.getLogger(__name__)
_TAKE_BARCODES = (
    *(Screen.WELCOME, Screen.CHOOSE, Screen.CARD, Screen.SUMMARY),
    *(Screen.BORROW, Screen.RETURN, Screen.LINK_ID),
)


class Cameras(QObject):
    """OpenCV is loaded only once one of them is attached."""

    scanned = Signal(Scan)
    _previewed = Signal(QImage, bool)
    _sighted = Signal(Purpose, Sighting)
    _health_changed = Signal(Health, bool)

    def __init__(
        self, settings: Settings, machine: Machine, screens: Screens, eyes: Source
    ) -> None:
        super().__init__()
        self._settings, self._machine, self._screens, self._eyes = settings, machine, screens, eyes
        self.barcodes: CameraScanner | None = None
        self.reading_barcodes = self.watching_eye_scanner = False
        self.eye: EyeReader | None = None
        #: As each was when it last ran.
        self.health: dict[str, Health] = {}
        self._purpose: Purpose | None = None
        self._preview_waiting = self._kept_running = self._lent = False
        self._previewed.connect(self._show)
        self._sighted.connect(self._see)
        self._health_changed.connect(self._health_is)

    def start(self) -> None:
        if self._settings.camera.kind != "off":
            self.attach_barcodes(self._settings.camera)
        if self._settings.eye_mode != "off" and self._settings.eye.kind != "simulated":
            self._eye_reader().warm_up()

    def attach_barcodes(self, camera: CameraSettings) -> CameraScanner:
        from devices.barcodes.scanner import CameraScanner

        self.barcodes = CameraScanner(
            open_camera(camera), self._settings.barcodes, lambda frame: self._preview(frame, False)
        )
        self._machine.camera_is(ok=True)
        self.follow(self._machine.view)
        return self.barcodes

    def follow(self, view: View) -> None:
        wanted = (self._kept_running or view.screen in _TAKE_BARCODES) and not self._lent
        if self.barcodes and self.reading_barcodes != wanted:
            self.reading_barcodes = not self.reading_barcodes
            self.start_afresh()
        if view.purpose is not self._purpose:
            self._purpose = view.purpose
            self._eye_reader().look_for(view.purpose)

    def start_afresh(self) -> None:
        """Whatever is in the barcode camera's view is then a new scan."""
        if self.barcodes and self.reading_barcodes:
            self.barcodes.start(
                self.scanned.emit, lambda now: self._health_changed.emit(now, False)
            )
        elif self.barcodes:
            self.barcodes.stop()

    def settings_of(self, *, of_eye: bool) -> CameraSettings:
        if of_eye:
            return self._settings.eye
        return self.barcodes.camera.settings if self.barcodes else self._settings.camera

    def camera(self, *, of_eye: bool) -> Camera:
        if of_eye:
            return self._eye_reader().camera
        return (self.barcodes or self.attach_barcodes(self._settings.camera)).camera

    def keep_running(self, kept: bool) -> None:
        """The barcode camera, whatever the screen, so that diagnostics show its health."""
        self._kept_running = kept
        self.follow(self._machine.view)

    def watch_eye_scanner(self, watching: bool) -> None:
        """Outside a visit, and for its health alone: no frame is looked at."""
        if self._settings.eye.kind == "off" or watching == self.watching_eye_scanner:
            return
        self.watching_eye_scanner, camera = watching, self.camera(of_eye=True)
        if watching:
            camera.start(lambda _: None, lambda now: self._health_changed.emit(now, True))
        else:
            camera.stop()

    def runs(self, of_eye: bool) -> bool:
        """News from a camera that has just been stopped may still be on its way."""
        if of_eye:
            return self._purpose is not None or self.watching_eye_scanner
        return self.reading_barcodes

    @contextmanager
    def lent(self, *, of_eye: bool) -> Iterator[Camera]:
        """Stopped, for a test to start."""
        camera, self._lent = self.camera(of_eye=of_eye), not of_eye
        self.follow(self._machine.view)
        try:
            yield camera
        finally:
            camera.stop()
            self._lent = False
            self.follow(self._machine.view)

    def note(self, health: Health, of_eye: bool) -> None:
        name = "eye scanner" if of_eye else "camera"
        if health == self.health.get(name):
            return
        self.health = self.health | {name: health}
        if not health.ok:
            _log.warning("%s", health.detail)
        (self._machine.eye_scanner_is if of_eye else self._machine.camera_is)(ok=health.ok)

    def stop(self) -> None:
        self.follow(View(Screen.OUT_OF_SERVICE))
        QCoreApplication.removePostedEvents(self)

    def _eye_reader(self) -> EyeReader:
        if self.eye is None:
            from kiosk.installation.eye_reader import EyeReader

            self.eye = EyeReader(
                open_camera(self._settings.eye),
                self._eyes,
                self._sighted.emit,
                lambda frame: self._preview(frame, True),
                lambda now: self._health_changed.emit(now, True),
            )
        return self.eye

    def _preview(self, frame: Picture, of_eye: bool) -> None:
        """On a camera's thread. While the window has not shown the last frame, it gets no other."""
        if not self._preview_waiting:
            self._preview_waiting = True
            rows, columns = frame.shape[:2]
            image = QImage(frame.data, columns, rows, frame.strides[0], QImage.Format.Format_RGB888)
            self._previewed.emit(image.copy(), of_eye)

    def _show(self, image: QImage, of_eye: bool) -> None:
        self._preview_waiting = False
        if self.runs(of_eye):
            self._screens.preview(image)

    def _see(self, purpose: Purpose, sighting: Sighting) -> None:
        if purpose is self._purpose:
            self._machine.see(purpose, sighting)

    def _health_is(self, health: Health, of_eye: bool) -> None:
        if self.runs(of_eye):
            self.note(health, of_eye)
