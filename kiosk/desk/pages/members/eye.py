"""Enrols a member's eye, with their consent, by the eye scanner or from two pictures."""

from __future__ import annotations

from contextlib import closing
from pathlib import Path
from queue import SimpleQueue
from typing import TYPE_CHECKING

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QHideEvent, QImage, QPixmap, QShowEvent
from PySide6.QtWidgets import QLabel

from backend_client.backend import RefusedError
from circulation.operations.credentials import EnrolEye, EraseEye
from circulation.operations.members import Member
from circulation.refusals import Code, Refusal
from devices.camera import open_camera
from devices.drivers import DeviceError
from devices.health import Health
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import FormField, SwitchField
from kiosk.desk.forms.form import LongForm, Values, field_error
from kiosk.desk.forms.pickers import FilePicker, OptionalFilePicker
from kiosk.desk.reasons import explain, refusal_words
from kiosk.desk.widgets.dialog import Dialog, confirm
from kiosk.desk.widgets.style import Tint
from kiosk.installation.eye_sighting import CONSENT, EyeRequest, EyeSighting

if TYPE_CHECKING:
    from devices.pictures import Picture
    from devices.retina import EyeTemplate

_PICTURES = "Pictures (*.png *.jpg *.jpeg *.tif *.tiff *.bmp *.ppm)"
_ADVICE = {
    "not_an_eye": "No retina can be seen",
    "too_dark": "It is too dark",
    "too_bright": "It is too bright",
    "blurred": "It is blurred",
}
_ENROLLED = "The eye is enrolled."


def enrol(desk: Desk, member: Member) -> None:
    has_camera = desk.installation.settings.eye.kind != "off"
    picture = OptionalFilePicker if has_camera else FilePicker
    hint = "Leave both empty to use the eye scanner." if has_camera else ""
    fields: list[FormField] = [
        SwitchField("consent", "They have heard this, and they agree", span=3),
        picture("first", "A picture of the retina", _PICTURES, span=3),
        picture("second", "Another picture of the same one", _PICTURES, hint, span=3),
    ]

    def job(ask: AskLibrary, values: Values) -> bool:
        # The eye's modules are slow to load, so they are imported only where they are used.
        from kiosk.installation.eye_reader import EnrolledEyeCache

        if not values["consent"]:
            raise field_error("consent", refusal_words(Refusal(Code.NO_CONSENT)))
        if not (values["first"] or values["second"]):
            return False
        captures = [_capture(name, values[name]) for name in ("first", "second")]
        with closing(desk.calls.connection.eye_source()) as source:
            made = EnrolledEyeCache(source.call).to_enrol(member.id, captures)
        if isinstance(made, Code):
            raise RefusedError(Refusal(made))
        ask(EnrolEye(member.id, made, "\n".join(CONSENT)))
        return True

    def done(enrolled: bool) -> None:
        if enrolled:
            desk.did(_ENROLLED)
        else:
            desk.open(EyeScanDialog(desk, member))

    about = "Read this to them:\n" + "\n".join(f"•  {line}" for line in CONSENT)
    title = f"Enrol {member.name}’s eye"
    desk.open(LongForm(desk, title, fields, job, done, verb="Enrol", about=about, across=3))


def erase(desk: Desk, member: Member) -> None:
    more, said = "Their card and PIN still work.", "The eye was erased."
    confirm(desk, "Erase their eye?", more, "Erase", EraseEye(member.id), said)


def _capture(field: str, path: Path | None) -> EyeTemplate:
    from devices.pictures import load_picture
    from devices.retina import Advice, examine

    if path is None:
        raise field_error(field, "It takes two pictures.")
    try:
        seen = examine(load_picture(path))
    except DeviceError as error:
        raise field_error(field, str(error)) from None
    if isinstance(seen, Advice):
        raise field_error(field, f"{_ADVICE[seen]} in this picture.")
    return seen


class EyeScanDialog(Dialog):
    """Shows the eye scanner's view and takes two captures. The camera runs only meanwhile."""

    def __init__(self, desk: Desk, member: Member) -> None:
        from kiosk.installation.eye_reader import EyeReader

        super().__init__(desk, f"Enrol {member.name}’s eye")
        self._member, self._step = member, "Ask them to look into the eye scanner."
        self._view = QLabel(alignment=Qt.AlignmentFlag.AlignCenter)
        self._view.setFixedHeight(200)
        self.body.addWidget(self._view)
        # The camera's threads may outlive this dialog, so they are given only the queue.
        news: SimpleQueue[EyeSighting | Health | Picture] = SimpleQueue()
        self._news = news
        source = desk.calls.connection.eye_source()
        camera = open_camera(desk.installation.settings.eye)
        self.reader = EyeReader(
            camera, source.call, lambda _, seen: news.put(seen), news.put, news.put
        )
        self._watch = QTimer(self, interval=40)
        self._watch.timeout.connect(self._read_news)
        self.closed.connect(source.close)

    def showEvent(self, event: QShowEvent) -> None:
        self._look("Ask them to look into the eye scanner.", Tint.CALM)

    def hideEvent(self, event: QHideEvent) -> None:
        self._stop()

    def _look(self, step: str, tone: Tint) -> None:
        self._step = step
        self.banner.say(step, tone)
        self.reader.look_for(EyeRequest(self._member.id))
        self._watch.start()

    def _stop(self) -> None:
        self._watch.stop()
        self.reader.look_for(None)
        while not self._news.empty():
            self._news.get()

    def _read_news(self) -> None:
        while not self._news.empty():
            news = self._news.get()
            if isinstance(news, EyeSighting):
                self._sighted(news)
            elif isinstance(news, Health):
                self.banner.say(*((self._step, Tint.CALM) if news.ok else (news.detail, Tint.BAD)))
            else:
                rows, columns = news.shape[:2]
                image = QImage(news.data, columns, rows, 3 * columns, QImage.Format.Format_RGB888)
                smooth = Qt.TransformationMode.SmoothTransformation
                self._view.setPixmap(QPixmap.fromImage(image.scaledToHeight(200, smooth)))

    def _sighted(self, seen: EyeSighting) -> None:
        if seen.templates:
            self._stop()
            request = EnrolEye(self._member.id, seen.templates, "\n".join(CONSENT))
            self.desk.calls.run(self, request, self._enrolled, self._failed)
        elif seen.advice:
            advice = "" if seen.advice == "not_an_eye" else f"{_ADVICE[seen.advice]}. "
            self.banner.say(advice + self._step, Tint.CAREFUL if advice else Tint.CALM)
        elif seen.refusal:
            self._step = f"{refusal_words(Refusal(seen.refusal))} Ask them to start again."
            self.banner.say(self._step)
        else:
            self._step = "That is one. Ask them to lean back, and then look in again."
            self.banner.say(self._step, Tint.GOOD)

    def _enrolled(self, _: None) -> None:
        self.finish()
        self.desk.did(_ENROLLED)

    def _failed(self, error: Exception) -> None:
        self.banner.say(explain(error))
