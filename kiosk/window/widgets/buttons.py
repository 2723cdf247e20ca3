"""Large buttons, made for a finger."""

from collections.abc import Callable
from enum import Enum

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFontMetrics, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy

from kiosk.window import art
from kiosk.window.art import Icon
from kiosk.window.theme import RADIUS, TARGET, Colour, Theme, Type

OnTap = Callable[[str], None]


class Weight(Enum):
    """Ground, ground while pressed, edge and ink."""

    MAIN = Colour.ACCENT, Colour.ACCENT_DEEP, Colour.ACCENT, Colour.WHITE
    OTHER = Colour.WHITE, Colour.ACCENT_WASH, Colour.ACCENT_LIGHT, Colour.ACCENT
    KEY = Colour.WHITE, Colour.ACCENT_LIGHT, Colour.LINE, Colour.INK


class Button(QAbstractButton):
    _type = Type.BUTTON
    _radius = TARGET // 2

    def __init__(
        self,
        theme: Theme,
        name: str,
        text: str,
        on_tap: OnTap,
        weight: Weight = Weight.OTHER,
        icon: Icon | None = None,
    ) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setText(text)
        self.setFont(theme.font(self._type))
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Minimum, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: on_tap(name))
        self._theme = theme
        self._weight = weight
        self._icon = icon

    def sizeHint(self) -> QSize:
        return QSize(self._face_width() + self._theme.px(88), self._theme.px(TARGET))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """The second of two quick taps would land on the next screen's button, so it is dropped."""

    def paintEvent(self, event: QPaintEvent) -> None:
        ground, pressed, edge, ink = self._weight.value
        radius, rim = self._theme.px(self._radius), self._theme.px(3)
        inside = self.rect().adjusted(rim, rim, -rim, -rim)
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), edge, radius)
            art.paint_card(painter, inside, pressed if self.isDown() else ground, radius - rim)
            painter.setPen(QColor(ink))
            self._paint_face(painter, ink)

    def _face_width(self) -> int:
        icon = self._theme.px(60) if self._icon else 0
        return icon + self.fontMetrics().horizontalAdvance(self.text())

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        left, px = (self.width() - self._face_width()) // 2, self._theme.px
        if self._icon:
            box = QRect(left, (self.height() - px(44)) // 2, px(44), px(44))
            art.paint_icon(painter, self._icon, ink, box, 2.6 if self._icon is Icon.TICK else 2)
            left += px(60)
        painter.drawText(left, (self.height() + self.fontMetrics().capHeight()) // 2, self.text())


class Tile(Button):
    """One of a screen's main choices, with a line that says what it takes."""

    _type = Type.TITLE
    _radius = RADIUS

    def __init__(
        self,
        theme: Theme,
        name: str,
        text: str,
        note: str,
        on_tap: OnTap,
        weight: Weight,
        icon: Icon,
    ) -> None:
        super().__init__(theme, name, text, on_tap, weight, icon)
        self.setAccessibleDescription(note)
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Fixed)

    def sizeHint(self) -> QSize:
        note = QFontMetrics(self._theme.font(Type.SMALL)).horizontalAdvance(
            self.accessibleDescription()
        )
        words = max(note, self.fontMetrics().horizontalAdvance(self.text()))
        return QSize(words + self._theme.px(72), self._theme.px(284))

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        px = self._theme.px
        painter.drawText(px(36), px(200), self.text())
        painter.setFont(self._theme.font(Type.SMALL))
        painter.drawText(px(36), px(244), self.accessibleDescription())
        assert self._icon
        disc = Colour.WHITE if self._weight is Weight.MAIN else Colour.ACCENT_WASH
        box = QRect(px(36), px(36), px(96), px(96))
        art.paint_badge(painter, self._icon, Colour.ACCENT, disc, box)


class Key(Button):
    """A key of the PIN pad. One with an icon shows only that."""

    _type = Type.HEADING
    _radius = 32

    def sizeHint(self) -> QSize:
        return QSize(self._theme.px(190), self._theme.px(164))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)  # a PIN may repeat a digit

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        if self._icon is None:
            super()._paint_face(painter, ink)
            return
        box = QRect(0, 0, self._theme.px(72), self._theme.px(72))
        box.moveCenter(self.rect().center())
        art.paint_icon(painter, self._icon, ink, box, 1.8)
