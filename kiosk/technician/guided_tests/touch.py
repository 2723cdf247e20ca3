"""Holds the guided test of the touch screen."""

import math
from collections.abc import Callable, Sequence

from PySide6.QtCore import QPoint, QPointF, QRect, Qt
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent, QPen, QResizeEvent
from PySide6.QtWidgets import QWidget

from kiosk.technician.guided_tests.base import GuidedTest
from kiosk.technician.panel import PanelButton, PanelLayout, PanelView, notice
from kiosk.ui.art import Icon
from kiosk.ui.message import ScreenMessage
from kiosk.ui.theme import Colour, Theme, Tone
from kiosk.ui.widgets.buttons import KeyButton, Weight

_TARGETS = (0, 0), (0.5, 0), (1, 0), (1, 1), (0.5, 1), (0, 1)
#: At 1080p: a target's size, and how far its middle stands from the screen's edge.
_TARGET, _INSET = 112, 76
#: At 1080p: half the smallest button.
_NEAR_ENOUGH = 34
#: How a touch screen can be fitted wrongly, and where it then puts a touch.
_WRONG_MOUNTINGS: dict[str, Callable[[float, float], tuple[float, float]]] = {
    "mirrored left to right": lambda x, y: (1 - x, y),
    "mirrored top to bottom": lambda x, y: (x, 1 - y),
    "upside down": lambda x, y: (1 - x, 1 - y),
    "a quarter turn clockwise": lambda x, y: (1 - y, x),
    "a quarter turn anticlockwise": lambda x, y: (y, 1 - x),
    "with across and down swapped": lambda x, y: (y, x),
}
_FIX = "Set the screen’s LIBINPUT_CALIBRATION_MATRIX in a udev rule."


class TouchTest(GuidedTest):
    """Shows six targets, and judges how far from each the touch lands."""

    name, title, icon = "touch_test", "Touch screen", Icon.TARGET

    def prepare(self) -> None:
        self._marks: list[tuple[QPointF, QPointF]] = []
        self._verdict: ScreenMessage | None = None

    def picture(self, theme: Theme) -> QWidget:
        self._theme, self._surface = theme, TouchSurface(theme, self._touched)
        self._show()
        return self._surface

    def view(self) -> PanelView:
        count = f"Touch target {len(self._marks) + 1} of {len(_TARGETS)}"
        asking = notice(Tone.CALM, count, "Aim for its middle, once.", Icon.TARGET)
        again = (PanelButton("again", "Start again", Icon.RENEW),) if self._marks else ()
        return PanelView(
            self.title, self.icon, self._verdict or asking, PanelLayout.WHOLE, buttons=again
        )

    def tap(self, name: str) -> None:
        if name == "again":
            self.prepare()
            self._show()

    def _touched(self, place: QPointF) -> None:
        self.console.touch()
        if self._verdict is None:
            self._marks.append((QPointF(*_TARGETS[len(self._marks)]), place))
            self._verdict = self._judged() if len(self._marks) == len(_TARGETS) else None
            self._show()
            self.console.draw()

    def _show(self) -> None:
        target = None if self._verdict else QPointF(*_TARGETS[len(self._marks)])
        self._surface.show_test(target, self._marks)

    def _judged(self) -> ScreenMessage:
        worst, near = self._worst(lambda x, y: (x, y)), self._theme.px(_NEAR_ENOUGH)
        if worst <= near:
            advice = f"The furthest was {worst:.0f} pixels from its target."
            return notice(Tone.GOOD, "Touches land where they should", advice)
        for mounting, moved in _WRONG_MOUNTINGS.items():
            if self._worst(moved) <= 4 * near:
                return notice(Tone.BAD, f"Touches land {mounting}", _FIX)
        advice = f"Start again. If it is the same: {_FIX}"
        return notice(Tone.CAREFUL, f"A touch landed {worst:.0f} pixels off", advice)

    def _worst(self, moved: Callable[[float, float], tuple[float, float]]) -> float:
        pixel = self._surface.pixel
        misses = (pixel(QPointF(*moved(aim.x(), aim.y()))) - pixel(hit) for aim, hit in self._marks)
        return max(math.hypot(miss.x(), miss.y()) for miss in misses)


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
