"""A form whose work may take minutes. It shows how far it is, and can be stopped."""

from collections.abc import Callable, Mapping
from typing import Any

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QProgressBar

from kiosk.desk.calls import Ask, StoppedError, Ticket
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.form import Fields, Form, Values
from kiosk.desk.widgets.look import Tone

_STEPS = 1000


class LongForm(Form):
    stopped_words = "Stopped."

    def __init__(
        self,
        desk: Desk,
        title: str,
        fields: Fields,
        submit: Callable[[Ask, Values], Any],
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
        self._ticket: Ticket | None = None
        self._share: float | None = None
        self._bar = QProgressBar(textVisible=False)
        self._bar.hide()
        self.body.addWidget(self._bar)
        self._watch = QTimer(self, interval=100)
        self._watch.timeout.connect(self._show_progress)

    @property
    def unsaved(self) -> bool:
        return False  # its fields are choices, and no record's words

    def progress(self, share: float) -> None:
        """For the job's thread."""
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
            self.say(self.stopped_words, Tone.CAREFUL)

    def dismiss(self) -> None:
        if self._ticket:
            self._ticket.stopping.set()
        else:
            super().dismiss()

    def _ended(self, answer: object) -> None:
        self._running(None)
        self._set_sending(False)
        self.succeeded(answer)

    def _running(self, ticket: Ticket | None) -> None:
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
