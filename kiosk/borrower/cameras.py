"""Runs the barcode camera and the eye scanner, each only while a screen needs it."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QObject, Signal
from PySide6.QtGui import QImage

from devices.camera import Camera, CameraSettings
from devices.camera.kind import CAMERA, EYE_SCANNER
from devices.health import Health
from devices.scanner import Scan
from kiosk.borrower.attached_devices import AttachedDevices
from kiosk.borrower.visit.flow import CaptureEye, CommandListener
from kiosk.borrower.visit.machine import VisitMachine
from kiosk.borrower.visit.view import Screen, View
from kiosk.borrower.window.screens import Screens
from kiosk.installation.eye_sighting import EyeRequest, EyeSighting
from kiosk.installation.settings import Settings

if TYPE_CHECKING:
    from devices.barcodes.scanner import CameraScanner
    from devices.pictures import Picture
    from kiosk.installation.eye_reader import EyeReader, EyeSource

_TAKE_BARCODES = (
    *(Screen.WELCOME, Screen.CHOOSE, Screen.CARD, Screen.SUMMARY),
    *(Screen.BORROW, Screen.RETURN, Screen.LINK_ID),
)


class Cameras(QObject):
    """Starts and stops both cameras as the screens change. OpenCV is loaded when one is used."""

    scanned = Signal(Scan)
    _previewed = Signal(QImage, bool)
    _sighted = Signal(EyeRequest, EyeSighting)
    _health_changed = Signal(Health, bool)

    def __init__(
        self,
        settings: Settings,
        devices: AttachedDevices,
        machine: VisitMachine,
        screens: Screens,
        eyes: EyeSource,
    ) -> None:
        super().__init__()
        self._settings, self._machine, self._screens, self._eyes = settings, machine, screens, eyes
        self.barcodes: CameraScanner | None = None
        self.reading_barcodes = self.watching_eye_scanner = False
        self.eye: EyeReader | None = None
        self._camera, self._eye_scanner = devices.claim(CAMERA), devices.claim(EYE_SCANNER)
        self._eye_request: EyeRequest | None = None
        self._listener: CommandListener | None = None
        self._preview_waiting = self._kept_running = self._lent = False
        self._previewed.connect(self._show)
        self._sighted.connect(self._on_sighting)
        self._health_changed.connect(self._on_health)

    def start(self) -> None:
        if self._settings.camera.kind != "off":
            self.attach_barcodes(self._settings.camera)
        if self._settings.eye_mode != "off" and self._settings.eye.kind != "simulated":
            self._eye_reader().warm_up()

    def attach_barcodes(self, camera: CameraSettings) -> CameraScanner:
        from devices.barcodes.scanner import CameraScanner

        self.barcodes = CameraScanner(
            self._camera.use(camera),
            self._settings.barcodes,
            lambda frame: self._preview(frame, False),
        )
        self._machine.show_devices(camera_ok=True)
        self.follow(self._machine.view)
        return self.barcodes

    def follow(self, view: View) -> None:
        wanted = (self._kept_running or view.screen in _TAKE_BARCODES) and not self._lent
        if self.barcodes and self.reading_barcodes != wanted:
            self.reading_barcodes = not self.reading_barcodes
            self.start_afresh()

    def capture_eye(self, command: CaptureEye, listener: CommandListener) -> Callable[[], None]:
        """Starts the eye scanner for the visit, and gives the function that stops it."""
        self._eye_request, self._listener = EyeRequest(command.enrol_member), listener
        self._eye_reader().look_for(self._eye_request)
        return self._stop_capturing

    def start_afresh(self) -> None:
        """Restarts the barcode camera, so that whatever is in its view is a new scan."""
        if self.barcodes and self.reading_barcodes:
            self.barcodes.start(
                self.scanned.emit, lambda now: self._health_changed.emit(now, False)
            )
        elif self.barcodes:
            self.barcodes.stop()

    def camera(self, *, of_eye: bool) -> Camera:
        if of_eye:
            return self._eye_reader().camera
        return (self.barcodes or self.attach_barcodes(self._settings.camera)).camera

    def keep_running(self, kept: bool) -> None:
        """Runs the barcode camera on any screen, so that diagnostics can show its health."""
        self._kept_running = kept
        self.follow(self._machine.view)

    def watch_eye_scanner(self, watching: bool) -> None:
        """Runs the eye scanner outside a visit, for its health alone. No frame is looked at."""
        if self._settings.eye.kind == "off" or watching == self.watching_eye_scanner:
            return
        self.watching_eye_scanner, camera = watching, self.camera(of_eye=True)
        if watching:
            camera.start(lambda _: None, lambda now: self._health_changed.emit(now, True))
        else:
            camera.stop()

    def runs(self, of_eye: bool) -> bool:
        """Whether a camera is meant to be running. One that was just stopped may still report."""
        if of_eye:
            return self._eye_request is not None or self.watching_eye_scanner
        return self.reading_barcodes

    @contextmanager
    def lent(self, *, of_eye: bool) -> Iterator[Camera]:
        """Hands a stopped camera to a guided test, and takes it back afterwards."""
        camera, self._lent = self.camera(of_eye=of_eye), not of_eye
        self.follow(self._machine.view)
        try:
            yield camera
        finally:
            camera.stop()
            self._lent = False
            self.follow(self._machine.view)

    def note(self, health: Health, of_eye: bool) -> None:
        device = self._eye_scanner if of_eye else self._camera
        if health == device.reported:
            return
        device.report(health)
        self._machine.show_devices(**{"eye_scanner_ok" if of_eye else "camera_ok": health.ok})

    def stop(self) -> None:
        self.follow(View(Screen.OUT_OF_SERVICE))
        self._stop_capturing()
        QCoreApplication.removePostedEvents(self)

    def _stop_capturing(self) -> None:
        if self._eye_request:
            self._eye_request = self._listener = None
            self._eye_reader().look_for(None)

    def _eye_reader(self) -> EyeReader:
        if self.eye is None:
            from kiosk.installation.eye_reader import EyeReader

            self.eye = EyeReader(
                self._eye_scanner.driver,
                self._eyes,
                self._sighted.emit,
                lambda frame: self._preview(frame, True),
                lambda now: self._health_changed.emit(now, True),
            )
        return self.eye

    def _preview(self, frame: Picture, of_eye: bool) -> None:
        """Sends a frame from a camera's thread, unless the last is still waiting to be shown."""
        if not self._preview_waiting:
            self._preview_waiting = True
            rows, columns = frame.shape[:2]
            image = QImage(frame.data, columns, rows, frame.strides[0], QImage.Format.Format_RGB888)
            self._previewed.emit(image.copy(), of_eye)

    def _show(self, image: QImage, of_eye: bool) -> None:
        self._preview_waiting = False
        if self.runs(of_eye):
            self._screens.preview(image)

    def _on_sighting(self, request: EyeRequest, sighting: EyeSighting) -> None:
        if self._listener and request is self._eye_request:
            (self._listener.progress if sighting.advice else self._listener.result)(sighting)

    def _on_health(self, health: Health, of_eye: bool) -> None:
        if self.runs(of_eye):
            self.note(health, of_eye)
