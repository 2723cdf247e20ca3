"""Provides forms, which mark a wrong field, say why, and keep what was typed."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from PySide6.QtCore import Qt, QTimer
from PySide6.QtGui import QKeyEvent
from PySide6.QtWidgets import QGridLayout, QProgressBar

from backend_client.backend import RefusedError
from circulation.operations.declaration import Operation
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal
from kiosk.desk.calls import AskLibrary, LongJob, StoppedError, refusal_in
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import FormField
from kiosk.desk.reasons import explain, refusal_words
from kiosk.desk.widgets.controls import ENTER, DeskButton, on_key
from kiosk.desk.widgets.dialog import Dialog, ask_first
from kiosk.desk.widgets.layout import scrolling
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.text import LineLabel, WrappedLabel

Values = dict[str, Any]
#: A string is the heading of a section.
Fields = Sequence[FormField | str]
_WIDTHS = {1: 480, 2: 640, 3: 860, 4: 1060}
_STEPS = 1000


def field_error(field: str, why: str) -> RefusedError:
    """Makes the error that a form's job raises to mark one field."""
    return RefusedError(Refusal(Code.INVALID, why, field=field))


def must_be_valid(request: Operation[Any]) -> None:
    """Checks a request's fields, so that a job can refuse before its first step."""
    kind: type = type(request)
    if isinstance(refusal := wire(kind).checked(request), Refusal):
        raise RefusedError(refusal)


class Form(Dialog):
    """Shows fields in a dialog, and submits their values to the library."""

    def __init__(
        self,
        desk: Desk,
        title: str,
        fields: Fields,
        submit: Callable[[AskLibrary, Values], Any],
        done: str | Callable[[Any], object],
        *,
        start: Mapping[str, Any] | None = None,
        verb: str = "Save",
        about: str = "",
        across: int = 1,
    ) -> None:
        """Takes `submit`, for the worker thread, and `done`: a message, or a callback."""
        super().__init__(desk, title, _WIDTHS[across])
        self.fields = {each.name: each for each in fields if isinstance(each, FormField)}
        self._submit, self._done = submit, done
        self._sending = False
        self._remedy: DeskButton | None = None
        self._grid = _laid_out(fields, across)
        self._area = scrolling(self._grid)
        if about:
            self.body.addWidget(WrappedLabel(about, "soft"))
        self.body.addWidget(self._area, 1)
        self.send = self.add_button(verb, self.submit)
        for field in self.fields.values():
            field.attach(desk)
        if inner := self._area.widget():
            inner.installEventFilter(self)  # so that it grows to fit a complaint
        self._began = {name: field.typed() for name, field in self.fields.items()}
        self.fill(start or {})
        self.first_focus = next(iter(self.fields.values()))
        for keys in "Ctrl+S", "Ctrl+Return":
            on_key(self, keys, self.submit)

    @property
    def changed(self) -> set[str]:
        return {name for name, field in self.fields.items() if field.typed() != self._began[name]}

    @property
    def unsaved(self) -> bool:
        return bool(self.changed)

    def fill(self, values: Mapping[str, Any]) -> None:
        for name in self.fields.keys() & values.keys():
            self.fields[name].write(values[name])
            self._began[name] = self.fields[name].typed()

    def submit(self) -> None:
        if self._sending:
            return
        self.say("")
        values: Values = {}
        for name, field in self.fields.items():
            field.complain("")
            try:
                values[name] = field.read()
            except ValueError as error:
                field.complain(str(error))
        if marked := [field for field in self.fields.values() if field.wrong]:
            self._point_at(marked[0])
        else:
            self._set_sending(True)
            self.start(values)

    def start(self, values: Values) -> None:
        submit = self._submit
        self.desk.calls.run(self, lambda ask: submit(ask, values), self.succeeded, self.failed)

    def succeeded(self, answer: object) -> None:
        self.finish()
        if isinstance(self._done, str):
            self.desk.did(self._done)
        else:
            self._done(answer)

    def failed(self, error: Exception) -> None:
        self._set_sending(False)
        if refusal := refusal_in(error):
            self.refused(refusal)
        else:
            self.say(f"{explain(error)} What you typed is kept.")

    def refused(self, refusal: Refusal) -> None:
        path = refusal.field.split(".")
        named = [self.fields[part] for part in reversed(path) if part in self.fields]
        if named:
            line = f"Line {path[-1]}: " if path[-1].isdigit() else ""
            named[0].complain(line + refusal_words(refusal))
            self._point_at(named[0])
        else:
            self.say(refusal_words(refusal))

    def say(
        self,
        text: str,
        tone: Tint = Tint.BAD,
        remedy: tuple[str, Callable[[], object]] | None = None,
    ) -> None:
        """Shows a message above the fields. `remedy` adds a button beside it."""
        if self._remedy:
            self._remedy.hide()
            self._remedy.deleteLater()
        self._remedy = DeskButton(*remedy) if remedy else None
        self.banner.say(text, tone)
        if self._remedy:
            self.banner.line.addWidget(self._remedy)
            self._remedy.show()  # now, so that the dialog is fitted with it

    def take_scan(self, label: str) -> None:
        """Gives a scan to the focused field if it takes scans, or else to the first that does."""
        focused = self.focusWidget()
        fields = sorted(
            self.fields.values(), key=lambda each: not (focused and each.isAncestorOf(focused))
        )
        if not any(field.take_scan(label) for field in fields):
            self.desk.tell("Nothing in this form takes a scan.", Tint.CAREFUL)

    def dismiss(self) -> None:
        if self._sending:
            return
        if self.unsaved:
            lost = "What you typed in this form has not been saved."
            ask_first(self.desk, "Discard your changes?", lost, "Discard", self.finish)
        else:
            self.finish()

    def wanted_height(self, width: int) -> int:
        inner = width - 48
        wraps = self._grid.hasHeightForWidth()
        fields = self._grid.heightForWidth(inner) if wraps else self._grid.sizeHint().height()
        return super().wanted_height(width) - self._area.sizeHint().height() + fields + 2

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER and event.modifiers() != Qt.KeyboardModifier.ShiftModifier:
            self.submit()
        else:
            super().keyPressEvent(event)

    def _set_sending(self, sending: bool) -> None:
        self._sending = sending
        self.setCursor(Qt.CursorShape.BusyCursor if sending else Qt.CursorShape.ArrowCursor)

    def _point_at(self, field: FormField) -> None:
        field.setFocus()
        self._area.ensureWidgetVisible(field)


def _laid_out(fields: Fields, across: int) -> QGridLayout:
    grid = QGridLayout()
    grid.setContentsMargins(0, 0, 0, 0)
    grid.setHorizontalSpacing(14)
    grid.setVerticalSpacing(10)
    line = place = 0
    for each in fields:
        span = across if isinstance(each, str) else min(each.span, across)
        if place + span > across:
            line, place = line + 1, 0
        grid.addWidget(
            LineLabel(each, "section") if isinstance(each, str) else each, line, place, 1, span
        )
        place += span
    for place in range(across):
        grid.setColumnStretch(place, 1)
    return grid


class LongForm(Form):
    """Runs a form's job for minutes if need be, shows its progress, and can stop it."""

    stopped_words = "Stopped."

    def __init__(
        self,
        desk: Desk,
        title: str,
        fields: Fields,
        submit: Callable[[AskLibrary, Values], Any],
        done: str | Callable[[Any], object],
        *,
        start: Mapping[str, Any] | None = None,
        verb: str = "Save",
        about: str = "",
        across: int = 1,
    ) -> None:
        super().__init__(
            desk, title, fields, submit, done, start=start, verb=verb, about=about, across=across
        )
        self._ticket: LongJob | None = None
        self._share: float | None = None
        self._bar = QProgressBar(textVisible=False)
        self._bar.hide()
        self.body.addWidget(self._bar)
        self._watch = QTimer(self, interval=100)
        self._watch.timeout.connect(self._show_progress)

    @property
    def unsaved(self) -> bool:
        return False  # its fields are only options, so closing it loses nothing

    def progress(self, share: float) -> None:
        """Records how far the job is. The job's own thread calls it."""
        self._share = share

    def start(self, values: Values) -> None:
        submit, self._share = self._submit, None
        job = self.desk.calls.run_long(
            self, lambda ask: submit(ask, values), self._ended, self.failed
        )
        self._running(job)

    def failed(self, error: Exception) -> None:
        self._running(None)
        super().failed(error)
        if isinstance(error, StoppedError):
            self.say(self.stopped_words, Tint.CAREFUL)

    def dismiss(self) -> None:
        if self._ticket:
            self._ticket.stopping.set()
        else:
            super().dismiss()

    def _ended(self, answer: object) -> None:
        self._running(None)
        self._set_sending(False)
        self.succeeded(answer)

    def _running(self, ticket: LongJob | None) -> None:
        self._ticket = ticket
        self.leave.setText("Stop" if ticket else "Cancel")
        if ticket:
            self.leave.setFocus()
        for each in self.send, *self.fields.values():
            each.setEnabled(ticket is None)
        if ticket:
            self._watch.start()
        else:
            self._watch.stop()
            self._bar.hide()

    def _show_progress(self) -> None:
        self._bar.setMaximum(0 if self._share is None else _STEPS)
        self._bar.setValue(round((self._share or 0) * _STEPS))
        self._bar.show()
