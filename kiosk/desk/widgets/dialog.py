"""Shows dialogs inside the window, so that the lock hides them and keeps them."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, Qt, Signal
from PySide6.QtGui import QColor, QKeyEvent, QPainter, QPaintEvent, QResizeEvent
from PySide6.QtWidgets import QWidget

from kiosk.desk.calls import Answer, Job
from kiosk.desk.context import Desk
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.controls import DeskButton
from kiosk.desk.widgets.layout import card, column, row
from kiosk.desk.widgets.style import MARGIN, Tint
from kiosk.desk.widgets.text import WrappedLabel
from kiosk.ui.theme import Colour


class Dialog(QWidget):
    """Shows a card with a title and buttons over the shaded page."""

    closed = Signal()

    def __init__(self, desk: Desk, title: str, width: int = 480, leave: str = "Cancel") -> None:
        super().__init__()
        self.desk, self.title, self._width = desk, title, width
        self.banner = Banner()
        self.body = column()
        self.leave = DeskButton(leave, self.dismiss)
        self.buttons = row(None, self.leave, gap=8)
        self.buttons.setContentsMargins(0, 6, 0, 0)
        self.card = card(
            column(
                WrappedLabel(title, "title"), self.banner, (self.body, 1), self.buttons, margin=24
            )
        )
        self.card.setParent(self)
        self.card.installEventFilter(self)
        self.first_focus: QWidget = self.leave

    @property
    def unsaved(self) -> bool:
        return False

    def add_button(
        self, text: str, pressed: Callable[[], object], role: str = "primary"
    ) -> DeskButton:
        button = DeskButton(text, pressed, role)
        self.buttons.addWidget(button)
        return button

    def take_scan(self, label: str) -> None:
        self.desk.tell("Close this first, and then scan again.", Tint.CAREFUL)

    def dismiss(self) -> None:
        """Answers Esc and the Cancel button. A form asks before it discards anything."""
        self.finish()

    def finish(self) -> None:
        self.hide()
        self.closed.emit()
        self.deleteLater()

    def wanted_height(self, width: int) -> int:
        hint = self.card.heightForWidth(width)
        return hint if hint > 0 else self.card.sizeHint().height()

    def fit(self) -> None:
        width = min(self._width, self.width() - 2 * MARGIN)
        height = min(self.wanted_height(width), self.height() - 2 * 12)
        top = (self.height() - height) * 2 // 5
        self.card.setGeometry((self.width() - width) // 2, top, width, height)

    def eventFilter(self, watched: object, event: QEvent) -> bool:
        if event.type() is QEvent.Type.LayoutRequest:
            self.fit()
        return False

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.fit()

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.dismiss()

    def paintEvent(self, event: QPaintEvent) -> None:
        shade = QColor(Colour.INK)
        shade.setAlpha(130)
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), shade)


def ask_first(desk: Desk, question: str, more: str, verb: str, yes: Callable[[], object]) -> None:
    """Asks a question, and calls `yes` if the answer is yes."""
    dialog = Dialog(desk, question, leave="Go back")
    dialog.body.addWidget(WrappedLabel(more, "soft"))

    def agreed() -> None:
        dialog.finish()
        yes()

    dialog.add_button(verb, agreed, "grave")
    desk.open(dialog)


def confirm(
    desk: Desk,
    question: str,
    more: str,
    verb: str,
    job: Job[Answer],
    done: str | Callable[[Answer], object],
    *,
    role: str = "grave",
) -> None:
    """Asks before something that cannot be undone. If it is refused, says what is in the way."""
    dialog = Dialog(desk, question, leave="Go back")
    consequence = WrappedLabel(more, "soft")
    dialog.body.addWidget(consequence)

    def agreed() -> None:
        button.setEnabled(False)
        desk.calls.run(desk, job, carried_out, failed)

    def carried_out(answer: Answer) -> None:
        if still_open:
            dialog.finish()
        if isinstance(done, str):
            desk.did(done)
        else:
            done(answer)

    def failed(error: Exception) -> None:
        if not still_open:
            desk.complain(error)
            return
        dialog.banner.say(explain(error))
        button.setEnabled(True)
        dialog.leave.setFocus()

    still_open = [dialog]
    dialog.closed.connect(still_open.clear)
    button = dialog.add_button(verb, agreed, role)
    desk.open(dialog)


def forbid(desk: Desk, what: str, why: str) -> None:
    """Explains why something cannot be done, in place of asking to confirm it."""
    dialog = Dialog(desk, what, leave="Close")
    dialog.banner.say(why, Tint.CAREFUL)
    desk.open(dialog)
