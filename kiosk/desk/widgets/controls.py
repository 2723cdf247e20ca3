"""Buttons, drop-down lists and switches."""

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
from kiosk.desk.widgets.glyphs import Drawn, Glyph, icon, paint_glyph
from kiosk.desk.widgets.look import EDGE, font
from kiosk.desk.widgets.text import paint_text
from kiosk.ui.art import paint_card
from kiosk.ui.theme import Colour

ENTER = Qt.Key.Key_Return, Qt.Key.Key_Enter
Choices = Iterable[tuple[Any, str]]


class Button(QPushButton):
    def __init__(
        self, text: str, pressed: Callable[[], object], role: str = "", glyph: Drawn | None = None
    ) -> None:
        super().__init__(text.replace("&", "&&"))
        self.setProperty("role", role)
        self.setCursor(Qt.CursorShape.PointingHandCursor)
        self.setFocusPolicy(Qt.FocusPolicy.TabFocus)
        if glyph:
            on_dark = role in ("primary", "on_dark")
            self.setIcon(icon(glyph, Colour.WHITE if on_dark else Colour.ACCENT))
            self.setIconSize(QSize(22, 18))
        self.clicked.connect(lambda: pressed())

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.click()
        else:
            super().keyPressEvent(event)


class PaintedButton(QAbstractButton):
    """For a button that draws itself."""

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
    """A box to type in, with a sign of what it takes."""

    def __init__(self, prompt: str, glyph: Drawn, *, large: bool = False) -> None:
        super().__init__(placeholderText=prompt, maxLength=LONGEST_LINE)
        self._glyph, self._left, self._side = (glyph, 14, 20) if large else (glyph, 9, 16)
        self.setAccessibleName(prompt)
        self.setProperty("role", "large" if large else "")
        self.setTextMargins(self._left + self._side - 4, 0, 0, 0)

    def paintEvent(self, event: QPaintEvent) -> None:
        super().paintEvent(event)
        with QPainter(self) as painter:
            box = QRect(self._left, (self.height() - self._side) // 2, self._side, self._side)
            paint_glyph(painter, self._glyph, Colour.ACCENT, box)


class DropDown(QComboBox):
    """Each choice is a value and its words."""

    def __init__(self, choices: Choices = ()) -> None:
        super().__init__()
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
        """A value that is not on offer is added, so that it is never lost."""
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
            paint_glyph(painter, Glyph.DOWN, Colour.SOFT_INK, box)


class Toggle(QCheckBox):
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
    """Works while `owner` is on screen and no dialog covers it."""
    shortcut = QShortcut(QKeySequence(keys), owner)
    shortcut.setAutoRepeat(False)
    shortcut.activated.connect(lambda: pressed())
