"""Shows which control Enter presses. Arrows and Tab move it through each in turn."""

from PySide6.QtCore import QPoint, QRect, Qt
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from kiosk.technician.drawing.sheet import Sheet
from kiosk.technician.drawing.tiles import Field
from kiosk.ui import art
from kiosk.ui.reading import Control, controls
from kiosk.ui.widgets.buttons import Button, Key
from kiosk.ui.widgets.rows import Rows

#: A control, and in a list the line.
_Stop = tuple[Control, int | None]


class Ring(QWidget):
    def __init__(self, console: QWidget) -> None:
        super().__init__(console)
        self.setAttribute(Qt.WidgetAttribute.WA_TransparentForMouseEvents)
        self.hide()
        #: Never a field, which shows its own caret.
        self.target: Control | None = None
        #: Set while a key is pressing a button, to tell that from a finger.
        self.pressing = False
        self._console = console
        self._sheet: Sheet | None = None

    def follow(self, sheet: Sheet) -> None:
        """Call it after each draw."""
        if sheet is not self._sheet:
            self._sheet, self.target = sheet, None
        if self.target and self.target not in controls(sheet):
            self.target = None
        self._place()

    def step(self, way: int) -> None:
        if stops := self._stops():
            here = self._here(stops)
            self._go_to(*stops[min(way, 0) if here is None else (here + way) % len(stops)])

    def press(self) -> None:
        if self.target:
            self.pressing = True
            try:
                self.target.click()
            finally:
                self.pressing = False

    def put_away(self) -> None:
        if isinstance(self.target, Rows):
            self.target.focus_on(None)
        self.target = None
        self.hide()

    def paintEvent(self, event: QPaintEvent) -> None:
        if isinstance(self.target, Button):
            theme = self.target.theme
            with QPainter(self) as painter:
                art.paint_ring(painter, self.rect(), self.target.radius + theme.px(10), theme)

    def _stops(self) -> list[_Stop]:
        stops: list[_Stop] = []
        for control in controls(self._sheet) if self._sheet else ():
            if isinstance(control, Rows):
                stops += ((control, place) for place in range(len(control.lines)))
            elif not isinstance(control, Key):  # a real keyboard has its own
                stops.append((control, None))
        return stops

    def _here(self, stops: list[_Stop]) -> int | None:
        for number, (control, place) in enumerate(stops):
            if self.target is None and isinstance(control, Field) and control.active:
                return number
            if control is self.target and place == getattr(control, "current", None):
                return number
        return None

    def _go_to(self, control: Control, place: int | None) -> None:
        self.put_away()
        if isinstance(control, Field):
            control.click()
            return
        self.target = control
        if isinstance(control, Rows):
            control.focus_on(place)
        self._place()

    def _place(self) -> None:
        if isinstance(target := self.target, Button):
            out = target.theme.px(10)
            box = QRect(target.mapTo(self._console, QPoint()), target.size())
            self.setGeometry(box.adjusted(-out, -out, out, out))
            self.raise_()
        self.setVisible(isinstance(target, Button))
