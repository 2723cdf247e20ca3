"""Works a screen by keyboard: finds its controls in order, and rings the one in focus."""

from collections.abc import Iterator

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget
from shiboken6 import isValid

from kiosk.ui import art
from kiosk.ui.widgets.buttons import TouchButton
from kiosk.ui.widgets.rows import LineList
from kiosk.ui.widgets.text import FittedText

Control = TouchButton | LineList


def shown(widget: QWidget) -> Iterator[QWidget]:
    """Yields the widget and those inside it that are visible, in reading order."""
    if widget.isVisible():
        yield widget
        if not isinstance(widget, FittedText | TouchButton | LineList):
            for child in widget.children():
                if isinstance(child, QWidget):
                    yield from shown(child)


def controls(*parts: QWidget) -> list[Control]:
    """Lists the buttons and lists that can be used now, in reading order."""
    return [
        widget
        for part in parts
        for widget in shown(part)
        if isinstance(widget, TouchButton | LineList) and widget.isEnabled()
    ]


class FocusRing(QWidget):
    """Marks the control that Enter presses. A subclass says where each key moves it."""

    def __init__(self, parent: QWidget) -> None:
        super().__init__(parent)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()
        self.target: Control | None = None
        #: True while a key is pressing the target, to tell that from a finger.
        self.pressing = False

    def move_to(self, target: Control | None, line: int | None = None) -> None:
        """Rings a button. A list marks its own line instead, or keeps its line if none is given."""
        before, self.target = self.target, target
        if isinstance(before, LineList) and before is not target and isValid(before):
            before.focus_on(None)
        if isinstance(target, LineList) and line is not None:
            target.focus_on(line)
        if isinstance(target, TouchButton):
            out = target.theme.px(10)
            self.setGeometry(self.box_of(target).adjusted(-out, -out, out, out))
            self.raise_()
        self.setVisible(isinstance(target, TouchButton) and not self.is_secret(target))

    def put_away(self) -> None:
        self.move_to(None)

    def press(self, control: Control | None = None) -> None:
        """Presses the target, or another control, as a key does."""
        if control := control or self.target:
            self.pressing = True
            try:
                control.click()
            finally:
                self.pressing = False

    def is_secret(self, button: TouchButton) -> bool:
        """Says whether an onlooker must not see that this button has the focus."""
        return False

    def box_of(self, control: Control) -> QRect:
        parent = self.parentWidget()
        assert parent
        return QRect(control.mapTo(parent, QPoint()), control.size())

    def paintEvent(self, event: QPaintEvent) -> None:
        if isinstance(self.target, TouchButton):
            theme = self.target.theme
            with QPainter(self) as painter:
                art.paint_ring(painter, self.rect(), self.target.radius + theme.px(10), theme)
