"""Draws the scanner's test code, a camera's view, the touch test and the wizard's progress."""

from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, QPointF, QRect, QSize, Qt
from PySide6.QtGui import QColor, QImage, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QSizePolicy, QWidget

from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.theme import RADIUS, Colour, Theme, Type
from kiosk.ui.widgets.buttons import KeyButton, Weight
from kiosk.ui.widgets.preview import Preview
from kiosk.ui.widgets.text import fit

_TARGET = 112
#: How far a target's middle stands from the screen's edge.
_INSET = 76


class BarcodeView(QWidget):
    """Draws a barcode that a scanner can read from the screen."""

    def __init__(self, theme: Theme, text: str) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._theme, self._text = theme, text
        self._bars: Sequence[bool] = ()

    def show_bars(self, bars: Sequence[bool]) -> None:
        if bars is not self._bars:
            self._bars = bars
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        px, bars = self._theme.px, self._bars
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), Colour.WHITE, px(32))
            if not bars:
                return
            # Whole pixels, or a scanner would misjudge the bars' widths.
            module = max(1, min(self.width() // len(bars), px(4)))
            height = min(px(220), self.height() // 2)
            left = (self.width() - module * len(bars)) // 2
            top = (self.height() - height - px(56)) // 2
            painter.setRenderHint(QPainter.RenderHint.Antialiasing, False)
            for place in (place for place, black in enumerate(bars) if black):
                painter.fillRect(left + place * module, top, module, height, Qt.GlobalColor.black)
            below = QRect(0, top + height, self.width(), px(64))
            fit(self._theme, Type.STRONG, self._text, self.width(), 1).paint(
                painter, below, Colour.INK, 0.5
            )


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


class StepProgress(QWidget):
    """Draws a bar for each of the wizard's steps. With none, it takes no room."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme, self._step, self._steps = theme, 0, 0
        self._pitch = theme.px(44 if theme.portrait else 72)

    def show_step(self, step: int, steps: int) -> None:
        self._step, self._steps = step, steps
        self.setFixedWidth(steps * self._pitch)
        self.setVisible(bool(steps))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        px = self._theme.px
        bar = QRect(px(10), self.height() // 2 - px(7), self._pitch - px(10), px(14))
        with QPainter(self) as painter:
            for place in range(self._steps):
                colour = self._theme.colour(Colour.ACCENT if place < self._step else Colour.LINE)
                art.paint_card(painter, bar.translated(place * self._pitch, 0), colour, px(7))


class TouchSurface(QWidget):
    """Draws the touch test's targets, and reports each touch.

    Places are given from 0 to 1 each way, as from one corner's target to the other's.
    """

    def __init__(self, theme: Theme, on_touch: Callable[[QPointF], None]) -> None:
        super().__init__()
        self._theme, self._on_touch = theme, on_touch
        self._target: QPointF | None = None
        self._marks: Sequence[tuple[QPointF, QPointF]] = ()
        # It is only looked at: a touch counts wherever it lands.
        self._spot = KeyButton(theme, "target", "Target", lambda _: None, Weight.MAIN, Icon.TARGET)
        self._spot.setParent(self)
        self._spot.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self._spot.resize(theme.px(_TARGET), theme.px(_TARGET))

    def show_test(self, target: QPointF | None, marks: Sequence[tuple[QPointF, QPointF]]) -> None:
        """Shows the next target, and each earlier one with where the touch for it landed."""
        self._target, self._marks = target, marks
        self._spot.setVisible(target is not None)
        if target is not None:
            self._spot.move(self.pixel(target) - self._spot.rect().center())
        self.update()

    def pixel(self, place: QPointF) -> QPoint:
        box = self._span()
        return box.topLeft() + QPointF(place.x() * box.width(), place.y() * box.height()).toPoint()

    def mousePressEvent(self, event: QMouseEvent) -> None:
        box = self._span()
        at = event.position() - box.topLeft().toPointF()
        self._on_touch(QPointF(at.x() / box.width(), at.y() / box.height()))

    def resizeEvent(self, event: QResizeEvent) -> None:
        self.show_test(self._target, self._marks)

    def paintEvent(self, event: QPaintEvent) -> None:
        px, colour = self._theme.px, self._theme.colour
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            for target, landed in ((self.pixel(a), self.pixel(b)) for a, b in self._marks):
                painter.setPen(QPen(QColor(colour(Colour.ACCENT_LIGHT)), px(4)))
                painter.setBrush(QColor(Colour.WHITE))
                painter.drawEllipse(target, px(44), px(44))
                painter.drawLine(target, landed)
                painter.setPen(Qt.PenStyle.NoPen)
                painter.setBrush(QColor(colour(Colour.ACCENT)))
                painter.drawEllipse(landed, px(12), px(12))

    def _span(self) -> QRect:
        inset = self._theme.px(_INSET)
        return self.rect().adjusted(inset, inset, -inset, -inset)
