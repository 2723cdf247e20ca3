"""Shows which control Enter presses. Arrows and Tab move it through each in turn."""

from PySide6.QtWidgets import QWidget

from kiosk.technician.drawing.sheet import PanelWidget
from kiosk.technician.drawing.tiles import FieldButton
from kiosk.ui.reading import Control, FocusRing, controls
from kiosk.ui.widgets.buttons import Key
from kiosk.ui.widgets.rows import Rows

#: A control, and in a list the line.
_Stop = tuple[Control, int | None]


class ConsoleFocusRing(FocusRing):
    """Moves the focus ring through the console's controls in turn. A field shows its own caret."""

    def __init__(self, console: QWidget) -> None:
        super().__init__(console)
        self._sheet: PanelWidget | None = None

    def follow(self, sheet: PanelWidget) -> None:
        """Call it after each draw."""
        if sheet is not self._sheet:
            self._sheet, self.target = sheet, None
        if self.target and self.target not in controls(sheet):
            self.target = None
        self.move_to(self.target)

    def step(self, way: int) -> None:
        if stops := self._stops():
            here = self._here(stops)
            self._go_to(*stops[min(way, 0) if here is None else (here + way) % len(stops)])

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
            if self.target is None and isinstance(control, FieldButton) and control.active:
                return number
            if control is self.target and place == getattr(control, "current", None):
                return number
        return None

    def _go_to(self, control: Control, place: int | None) -> None:
        if isinstance(control, FieldButton):
            self.put_away()
            control.click()
        else:
            self.move_to(control, place)
