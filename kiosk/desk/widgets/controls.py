"""Provides buttons, drop-down lists, switches and keyboard shortcuts."""

from collections.abc import Callable, Iterable
from typing import Any

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import (
    QColor,
    QKeyEvent,
    QKeySequence,
    QPainter,
    QPaintEvent,
    QPen,
    QShortcut,
    QWheelEvent,
)
from PySide6.QtWidgets import (
    QAbstractButton,
    QCheckBox,
    QComboBox,
    QLineEdit,
    QPushButton,
    QStyledItemDelegate,
    QWidget,
)

from circulation.operations.fields import LONGEST_LINE
from kiosk.desk.widgets.style import EDGE, font, paint_small_icon, qt_icon
from kiosk.desk.widgets.text import paint_text
from kiosk.ui.art import Icon, paint_card
from kiosk.ui.theme import Colour

ENTER = Qt.Key.Key_Return, Qt.Key.Key_Enter
Choices = Iterable[tuple[Any, str]]


class DeskButton(QPushButton):
    """Is a button that Enter also presses. Its `role` chooses its style."""

    def __init__(
        self, text: str, pressed: Callable[[], object], role: str = "", icon: Icon | None = None
    ) -> None:
        super().__init__(text.replace("&", "&&"))
        self.setProperty("role", role)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        if icon:
            on_dark = role in ("primary", "on_dark")
            self.setIcon(qt_icon(icon, Colour.WHITE if on_dark else Colour.ACCENT))
            self.setIconSize(QSize(22, 18))
        self.clicked.connect(lambda: pressed())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.click()
        else:
            super().keyPressEvent(event)


class PaintedButton(QAbstractButton):
    """Is the base of buttons that paint themselves."""

    def __init__(self, text: str, pressed: Callable[[], object], height: int) -> None:
        super().__init__()
        self.setText(text)
        self.setFixedHeight(height)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        self.setAttribute(Qt.WidgetAttribute.WA_Hover)
        self.clicked.connect(lambda: pressed())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.click()
        else:
            super().keyPressEvent(event)


class IconBox(QLineEdit):
    """Takes a line of typing, and shows an icon of what it takes."""

    def __init__(self, prompt: str, icon: Icon, *, large: bool = False) -> None:
        super().__init__(placeholderText=prompt, maxLength=LONGEST_LINE)
        self._icon, self._left, self._side = (icon, 14, 20) if large else (icon, 9, 16)
        self.setAccessibleName(prompt)
        self.setProperty("role", "large" if large else "")
        self.setTextMargins(self._left + self._side - 4, 0, 0, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            box = QRect(self._left, (self.height() - self._side) // 2, self._side, self._side)
            paint_small_icon(painter, self._icon, Colour.ACCENT, box)


class DropDown(QComboBox):
    """Offers a list of choices, each a value and its words."""

    def __init__(self, choices: Choices = (), name: str = "", width: int = 0) -> None:
        super().__init__()
        self.setAccessibleName(name)
        if width:
            self.setFixedWidth(width)
        self.setItemDelegate(QStyledItemDelegate(self))  # the one that the style reaches
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setMaxVisibleItems(14)
        self._values: list[Any] = []
        self.offer(choices)

    @property
    def value(self) -> Any:
        return self._values[self.currentIndex()]

    def offer(self, choices: Choices) -> None:
        listed = list(choices)
        self._values = [value for value, _ in listed]
        self.clear()
        self.addItems([words for _, words in listed])

    def choose(self, value: object, words: str = "") -> None:
        """Selects a value. One that is not on offer is added, so that it is never lost."""
        if value not in self._values:
            self._values.append(value)
            self.addItem(words or str(value))
        self.setCurrentIndex(self._values.index(value))

    def wheelEvent(self, event: QWheelEvent) -> None:
        event.ignore()  # scrolling a form must not change it

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            box = QRect(self.width() - 26, (self.height() - 18) // 2, 18, 18)
            paint_small_icon(painter, Icon.DOWN, Colour.SOFT_INK, box)


class Toggle(QCheckBox):
    """Draws a check box as a switch."""

    def sizeHint(self) -> QSize:
        return QSize(52 + self.fontMetrics().horizontalAdvance(self.text()), 34)

    def minimumSizeHint(self) -> QSize:
        return QSize(60, 34)

    def hitButton(self, pos: QPoint) -> bool:
        return QRect(QPoint(), self.sizeHint()).contains(pos)

    def paintEvent(self, event: QPaintEvent) -> None:
        track = QRect(3, (self.height() - 20) // 2, 36, 20)
        knob = QRect(track.left() + (19 if self.isChecked() else 3), track.top() + 3, 14, 14)
        with QPainter(self) as painter:
            paint_card(painter, track, Colour.ACCENT if self.isChecked() else EDGE, 10)
            paint_card(painter, knob, Colour.WHITE, 7)
            if self.hasFocus():
                paint_focus(painter, track.adjusted(-3, -3, 3, 3), 12, Colour.INK)
            painter.setFont(font())
            paint_text(painter, self.text(), Colour.INK, self.rect().adjusted(48, 0, 0, 0))


def paint_focus(painter: QPainter, box: QRect, radius: int, colour: str) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(QPen(QColor(colour), 2))
    painter.setBrush(Qt.BrushStyle.NoBrush)
    painter.drawRoundedRect(box.adjusted(1, 1, -1, -1), radius, radius)


def on_key(owner: QWidget, keys: str, pressed: Callable[[], object]) -> None:
    """Adds a shortcut that works while `owner` is on screen and no dialog covers it."""
    shortcut = QShortcut(QKeySequence(keys), owner)
    shortcut.setAutoRepeat(False)
    shortcut.activated.connect(lambda: pressed())
