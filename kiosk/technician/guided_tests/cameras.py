"""Holds the guided tests for aiming the barcode camera and the eye scanner."""

from __future__ import annotations

import time
from collections.abc import Iterator
from contextlib import ExitStack
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtGui import QImage, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from devices.camera import Camera
from devices.camera.kind import CAMERA, EYE_SCANNER
from devices.health import Health
from kiosk.technician.guided_tests.base import DeviceTest
from kiosk.technician.panel import PanelView, line, notice
from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine, ScreenMessage
from kiosk.ui.theme import RADIUS, Colour, Theme, Tone
from kiosk.ui.widgets.preview import Preview

if TYPE_CHECKING:
    from devices.camera.meter import CameraMeter, PictureQuality
    from devices.pictures import Picture

_MEASURE_SECONDS = 0.4
_FIRST_FRAME_SECONDS, _CHANGE_SECONDS = 5, 60
# When the view changes, one frame may be in hand, one waiting, and one being taken.
_STALE_FRAMES = 3
_EYE_ADVICE = {
    "not_an_eye": (Tone.CALM, "Look into the eye scanner", "It sees no eye yet."),
    "too_dark": (Tone.CAREFUL, "The eye is too dark", "Move closer, and check its lamp."),
    "too_bright": (Tone.CAREFUL, "The eye is washed out", "Turn its lamp down, or shade it."),
    "blurred": (Tone.CAREFUL, "The eye is blurred", "Hold still, clean the lens, and refocus."),
}


class _CameraTest(DeviceTest):
    """Shows a camera's picture with its frame rate, light and focus."""

    of_eye: bool
    preview_width: int

    def prepare(self) -> None:
        self.camera: Camera | None = None
        #: A frame counts once it has been measured and read.
        self.frames_read = 0
        self._filming = ExitStack()
        self._health: Health | None = None
        self._measures: PictureQuality | None = None
        self._frame: QImage | None = None
        self._measured_at = self._awaited_until = 0.0
        #: The number of the first frame that is sure to show what is in view now.
        self._fresh_frame = 1

    @property
    def busy(self) -> bool:
        waits = time.monotonic() < self._awaited_until and self.frames_read < self._fresh_frame
        is_broken = self._health is not None and not self._health.ok
        return super().busy or (waits and not is_broken)

    def load(self) -> None:
        """Loads what `read` needs. It runs off the UI thread."""

    def read(self, frame: Picture) -> None:
        """Examines a frame. It runs on the camera's thread."""

    def verdict(self, measures: PictureQuality) -> ScreenMessage:
        raise NotImplementedError

    def lines(self, measures: PictureQuality) -> Iterator[ListLine]:
        """Lists what has been read, the frame rate, the light and the focus."""
        raise NotImplementedError

    def enter(self) -> None:
        if self.device.in_use:
            self.do("Starting the camera…", self._meter, self._start)

    def leave(self) -> None:
        self._filming.close()

    def device_changed(self, name: str) -> None:
        if name != self.kind.name:
            return
        if self.camera is None:  # it has only now been attached
            self.enter()
        self._fresh_frame = self.frames_read + _STALE_FRAMES + 1
        self._awaited_until = time.monotonic() + _CHANGE_SECONDS

    def picture(self, theme: Theme) -> QWidget:
        self._view = Viewfinder(theme, of_eye=self.of_eye)
        return self._view

    def tick(self) -> None:
        frame, self._frame = self._frame, None
        health = self._health
        works = bool(self.waiting or self.camera) and (not health or health.ok)
        self._view.preview.say(working=works, captioned=False)
        if frame and works:
            self._view.show_frame(frame)
        if health:
            self.station.cameras.note(health, self.of_eye)

    def view(self) -> PanelView:
        health, measures = self._health, self._measures
        lines: tuple[ListLine, ...] = ()
        if self.camera is None:
            said = self.not_in_use()
        elif health and not health.ok:
            said = notice(Tone.BAD, "No picture", health.detail)
        elif measures is None:
            said = notice(Tone.CALM, "Waiting for a picture…")
        else:
            said, lines = self.verdict(measures), tuple(self.lines(measures))
        place = self.kind.describe(self.device.settings)
        return PanelView(self.title, self.icon, said, lines=(*lines, line("Settings", place)))

    def _meter(self) -> CameraMeter:
        from devices.camera.meter import CameraMeter

        self.load()
        return CameraMeter()

    def _start(self, meter: CameraMeter) -> None:
        def glimpse(frame: Picture) -> None:
            meter.glimpse(frame)
            if self._frame is None:
                self._frame = _image(frame, self.preview_width)

        def take(frame: Picture) -> None:
            self.read(frame)
            is_due = time.monotonic() - self._measured_at >= _MEASURE_SECONDS
            if is_due or self.frames_read + 1 == self._fresh_frame:
                self._measured_at = time.monotonic()
                self._measures = meter.measure()
            self.frames_read += 1

        self._awaited_until = max(self._awaited_until, time.monotonic() + _FIRST_FRAME_SECONDS)
        self.camera = self._filming.enter_context(self.station.cameras.lent(of_eye=self.of_eye))
        self.camera.start(take, lambda health: setattr(self, "_health", health), glimpse)


class BarcodeCameraTest(_CameraTest, kind=CAMERA):
    """Aims the barcode camera, and shows what it decodes."""

    of_eye, preview_width = False, 640
    _decoded = ""
    _in_view = False

    def load(self) -> None:
        from devices.barcodes.reader import BarcodeReader

        self._reader = BarcodeReader(self.station.installation.settings.barcodes)

    def read(self, frame: Picture) -> None:
        codes = self._reader.read(frame)
        self._in_view = bool(codes)
        if codes:
            self._decoded = " | ".join(f"{code.text} ({code.symbology})" for code in codes)

    def verdict(self, measures: PictureQuality) -> ScreenMessage:
        if self._in_view:
            return notice(Tone.GOOD, "It reads a barcode", measures.advice or self._reader.warning)
        if measures.light == "good" and measures.blur is None:
            return notice(Tone.CALM, "Show it a barcode", measures.advice, Icon.BARS)
        advice = measures.advice or "The picture is good. Bring the barcode closer, or flatten it."
        return notice(Tone.CAREFUL if measures.advice else Tone.CALM, "No barcode is read", advice)

    def lines(self, measures: PictureQuality) -> Iterator[ListLine]:
        tone = Tone.GOOD if self._decoded else Tone.CALM
        yield line("Last decoded", self._decoded or "Nothing yet", tone, Icon.BARS)
        yield _frame_rate(measures)
        yield _light(measures.light, measures.brightness)
        if (focus := measures.focus) is None:
            yield line("Focus", "There is no edge in view to judge by", icon=Icon.TARGET)
        else:
            yield _focus(focus >= 0.5, _gauge(focus))


class EyeScannerTest(_CameraTest, kind=EYE_SCANNER):
    """Aims the eye scanner, and says whether a capture could be used."""

    # As on the kiosk: too coarse for an onlooker's phone to take vessels from.
    of_eye, preview_width = True, 40
    _advice = "not_an_eye"
    _usable = 0

    def load(self) -> None:
        from devices.retina import examine

        self._examine = examine

    def read(self, frame: Picture) -> None:
        seen = self._examine(frame)
        self._advice = seen if isinstance(seen, str) else ""
        self._usable += not self._advice

    def verdict(self, measures: PictureQuality) -> ScreenMessage:
        if self._advice == "not_an_eye" and measures.light == "dark":
            return notice(Tone.CALM, "Look into the eye scanner", "It is dark, and sees no eye.")
        good = Tone.GOOD, "This capture can be used", "It is matched with nobody, and not kept."
        return notice(*_EYE_ADVICE.get(self._advice, good))

    def lines(self, measures: PictureQuality) -> Iterator[ListLine]:
        tone = Tone.GOOD if self._usable else Tone.CALM
        yield line("Usable captures", f"{self._usable or 'None'} so far", tone, Icon.EYE)
        yield _frame_rate(measures)
        # Where there is an eye, the light is as the matcher judges it.
        words = {"not_an_eye": measures.light, "too_dark": "dark", "too_bright": "glare"}
        yield _light(words.get(self._advice, "good"), measures.brightness)
        if self._advice in ("", "blurred"):
            yield _focus(not self._advice, "Judged by the vessels")
        else:
            yield line("Focus", "There are no vessels in view to judge by", icon=Icon.TARGET)


def _frame_rate(measures: PictureQuality) -> ListLine:
    size = f"{measures.width} × {measures.height} pixels"
    return line(f"Frame rate: {measures.fps:.0f} a second", size, icon=Icon.CLOCK)


def _light(word: str, brightness: float) -> ListLine:
    tone = Tone.GOOD if word == "good" else Tone.CAREFUL
    return line(f"Light: {word}", _gauge(brightness), tone, Icon.BULB)


def _focus(is_sharp: bool, detail: str) -> ListLine:
    tone, word = (Tone.GOOD, "sharp") if is_sharp else (Tone.CAREFUL, "blurred")
    return line(f"Focus: {word}", detail, tone, Icon.TARGET)


def _gauge(share: float) -> str:
    filled = round(share * 20)
    return f"{'●' * filled}{'○' * (20 - filled)} {share:.0%}"


def _image(frame: Picture, width: int) -> QImage:
    rows, columns = frame.shape[:2]
    whole = QImage(frame.tobytes(), columns, rows, 3 * columns, QImage.Format.Format_BGR888)
    smooth = Qt.TransformationMode.SmoothTransformation
    return whole.scaledToWidth(width, smooth) if columns > width else whole.copy()


class Viewfinder(QWidget):
    """Shows a barcode camera's whole frame, which the borrower's preview crops to fit."""

    def __init__(self, theme: Theme, *, of_eye: bool) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._theme, self._of_eye, self._shape = theme, of_eye, QSize()
        self.preview = Preview(theme, of_eye=of_eye)
        self.preview.setParent(self)

    def show_frame(self, frame: QImage) -> None:
        if not self._of_eye:
            self._shape = frame.size()
            self._place()
        self.preview.show_frame(frame)

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._place()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), Colour.INK, self._theme.px(RADIUS))

    def _place(self) -> None:
        box = self.rect()
        if self._shape.isValid():
            box.setSize(self._shape.scaled(self.size(), Qt.AspectRatioMode.KeepAspectRatio))
            box.moveCenter(self.rect().center())
        self.preview.setGeometry(box)
