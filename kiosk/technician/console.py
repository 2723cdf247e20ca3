"""Covers the kiosk's screens with one panel at a time."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import (
    QColor,
    QGuiApplication,
    QKeyEvent,
    QKeySequence,
    QMouseEvent,
    QPainter,
    QPaintEvent,
)
from PySide6.QtWidgets import QWidget

from devices.scanner.wedge import WedgeScanner
from kiosk.borrower.visit.view import Action
from kiosk.technician.forms import ENTER, FormPanel, KeypadPanel
from kiosk.technician.panel import BACK, ConsolePanel
from kiosk.technician.widgets import FieldButton, PanelWidget
from kiosk.ui.focus import Control, FocusRing, controls
from kiosk.ui.inputs import Inputs
from kiosk.ui.key_filter import NAVIGATION_KEYS, KeyFilter, take_keys
from kiosk.ui.theme import Colour, Theme
from kiosk.ui.widgets.buttons import KeyButton
from kiosk.ui.widgets.rows import LineList
from kiosk.ui.worker import Worker, cause_of

_Result = TypeVar("_Result")
_TICK_MS = 50
_WARNING_SECONDS = 20

_LONGEST_PASTE = 300
#: A Tab that follows other keys sooner than this is a scanner's suffix.
_SUFFIX_MS = 400
_COMMANDS = NAVIGATION_KEYS | {Qt.Key.Key_Backtab: "left", Qt.Key.Key_Tab: "right"}

#: A control, and in a list the line.
_Stop = tuple[Control, int | None]


class TechnicianConsole(QWidget):
    """Shows a stack of panels. It takes every key while it is open, and is deleted when shut."""

    closed = Signal()

    def __init__(
        self, covered: QWidget, worker: Worker, seconds: Callable[[], float], accent: str = ""
    ) -> None:
        # It is a sibling of what it covers. As a child, it would be hidden by each new scene.
        super().__init__(covered.parentWidget() or covered)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self._worker = worker
        #: The words under each title.
        self.caption = ""
        #: The wizard's step, and how many it has.
        self.progress = 0, 0
        #: It shuts after this many seconds with no tap or key.
        self.idle_seconds = math.inf
        self.widget: PanelWidget | None = None
        self.ring = ConsoleFocusRing(self)
        self.keys = ConsoleKeys(self)
        self._covered, self._seconds, self._accent = covered, seconds, accent
        self._inputs = Inputs(self.tap, self.touch)
        self._panels: list[ConsolePanel] = []
        self._active_at = seconds()
        self._ticking = QTimer(self, interval=_TICK_MS)
        self._ticking.timeout.connect(self.tick)

    @property
    def panel(self) -> ConsolePanel:
        return self._panels[-1]

    @property
    def is_open(self) -> bool:
        return bool(self._panels)

    def open(self, first: ConsolePanel, wedge: WedgeScanner | None = None) -> None:
        self._covered.installEventFilter(self)
        self._ticking.start()
        self._fit()
        self.show()
        self.raise_()
        self.go(first)
        self.use_wedge(wedge)

    def use_wedge(self, wedge: WedgeScanner | None) -> None:
        """Sends what is typed outside forms to this scanner."""
        self.keys.take(wedge)

    def go(self, panel: ConsolePanel) -> None:
        """Shows a panel, from which Back leads to the one that is there now."""
        self._turn_to([*self._panels, panel])

    def swap(self, panel: ConsolePanel) -> None:
        self._turn_to([*self._panels[:-1], panel])

    def back(self) -> None:
        self._turn_to(self._panels[:-1])

    def shut(self) -> None:
        if self.is_open:
            self._turn_to([])

    def touch(self) -> None:
        self._active_at = self._seconds()

    def tap(self, name: str) -> None:
        if not self.is_open or name == Action.MORE:
            return
        self.touch()
        panel = self.panel
        if not self.ring.pressing:
            self.ring.put_away()
        if name in (BACK.name, Action.CANCEL, Action.CLOSE):
            self.back()
        elif panel.waiting is None:
            panel.said = None
            panel.tap(name)
        self.draw()

    def run(
        self,
        job: Callable[[], _Result],
        done: Callable[[_Result], None],
        failed: Callable[[str], None] = lambda _: None,
    ) -> None:
        """Runs a job on a thread of its own, so that one that hangs holds up no other."""
        self._worker.run(job, done, lambda error: failed(cause_of(error)), own_thread=True)

    def tick(self) -> None:
        if self._seconds() - self._active_at >= self.idle_seconds:
            self.shut()
        if self.is_open:
            self.panel.tick()
            self.draw()

    def draw(self) -> None:
        if not self.is_open:
            return
        panel, widget = self.panel, self.widget
        view = panel.view()
        view = replace(view, notice=panel.waiting or panel.said or view.notice)
        theme = Theme.for_size(self.width(), self.height(), accent=self._accent)
        wanted = panel, theme, view.shape
        if widget is None or (widget.panel, widget.theme, widget.view.shape) != wanted:
            if widget:
                widget.hide()
                widget.deleteLater()
            self.widget = widget = PanelWidget(self, theme, self._inputs, panel, view)
        left = self.idle_seconds - (self._seconds() - self._active_at)
        warning = f"Closes in {math.ceil(left)} s" if left <= _WARNING_SECONDS else ""
        widget.resize(self.size())
        widget.show()
        widget.draw(view, self.caption, warning, self.progress)
        self.ring.follow(widget)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if event.type() in (QEvent.Type.Move, QEvent.Type.Resize):
            self._fit()
            self.draw()
        return False

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self.touch()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.fillRect(event.rect(), QColor(Colour.PAPER))

    def _fit(self) -> None:
        covered = self._covered
        self.setGeometry(covered.rect() if self.parent() is covered else covered.geometry())

    def _turn_to(self, panels: list[ConsolePanel]) -> None:
        if self.is_open:
            self.panel.said = self.panel.waiting = None
            self.panel.leave()
        self._panels = panels
        if panels:
            self.touch()
            self.panel.console = self
            self.panel.enter()
            self.draw()
            return
        self._ticking.stop()
        self._covered.removeEventFilter(self)
        self.keys.give_back()
        self.hide()
        self.deleteLater()
        self.closed.emit()


class ConsoleKeys(QObject):
    """Handles a real keyboard. Outside forms, what is typed goes to a wedge scanner."""

    def __init__(self, console: TechnicianConsole) -> None:
        super().__init__(console)
        self._console = console
        self._wedge: WedgeScanner | None = None
        self._typed_at = -_SUFFIX_MS - 1

    def take(self, wedge: WedgeScanner | None) -> None:
        """Takes the keyboard. Call it again if the scanner is changed."""
        self._wedge = wedge
        self.filter = KeyFilter(wedge, lambda _: None, self._command)
        self.filter.setParent(self)
        self.filter.takes_enter = lambda: True
        take_keys(self, True)

    def give_back(self) -> None:
        take_keys(self, False)
        if self._wedge:  # or the rest of a scan would reach the visit
            self._wedge.pause()

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if not (isinstance(event, QKeyEvent) and event.type() == QEvent.Type.KeyPress):
            return self.filter.eventFilter(watched, event)
        is_typing = isinstance(self._console.panel, FormPanel | KeypadPanel)
        is_tab = event.key() in (Qt.Key.Key_Tab, Qt.Key.Key_Backtab)
        if is_typing or (is_tab and not 0 <= event.timestamp() - self._typed_at <= _SUFFIX_MS):
            self._type(event)
            return True
        if event.text() and event.text().isprintable():
            self._typed_at = event.timestamp()
        return self.filter.eventFilter(watched, event)

    def _type(self, event: QKeyEvent) -> None:
        tap, text = self._console.tap, event.text()
        if command := _COMMANDS.get(event.key()):
            # Held down, these two would go through screen after screen.
            if not (event.isAutoRepeat() and command in ("enter", "escape")):
                self._command(command)
        elif event.key() == Qt.Key.Key_Backspace:
            tap(Action.ERASE)
        else:
            if event.matches(QKeySequence.StandardKey.Paste):
                text = QGuiApplication.clipboard().text().strip()[:_LONGEST_PASTE]
            for letter in filter(str.isprintable, text):
                tap(Action.KEY.of(letter))

    def _command(self, name: str) -> None:
        console = self._console
        if not (console.is_open and (widget := console.widget)):
            return
        console.touch()
        view = widget.view
        if name == "escape":
            if view.back_button:
                console.tap(view.back_button.name)
        elif name in ("up", "down", "left", "right"):
            console.ring.step(1 if name in ("down", "right") else -1)
        elif name != "enter":
            return
        elif console.ring.target:
            console.ring.press()
        elif view.entries:
            console.tap(ENTER)
        elif main := next((button for button in view.buttons if button.main), None):
            console.tap(main.name)


class ConsoleFocusRing(FocusRing):
    """Moves the focus ring through the console's controls in turn. A field shows its own caret."""

    def __init__(self, console: QWidget) -> None:
        super().__init__(console)
        self._widget: PanelWidget | None = None

    def follow(self, widget: PanelWidget) -> None:
        """Keeps the ring on its control. Call it after each draw."""
        if widget is not self._widget:
            self._widget, self.target = widget, None
        if self.target and self.target not in controls(widget):
            self.target = None
        self.move_to(self.target)

    def step(self, way: int) -> None:
        if stops := self._stops():
            at = self._current(stops)
            self._go_to(*stops[min(way, 0) if at is None else (at + way) % len(stops)])

    def _stops(self) -> list[_Stop]:
        stops: list[_Stop] = []
        for control in controls(self._widget) if self._widget else ():
            if isinstance(control, LineList):
                stops += ((control, place) for place in range(len(control.lines)))
            elif not isinstance(control, KeyButton):  # a real keyboard has its own
                stops.append((control, None))
        return stops

    def _current(self, stops: list[_Stop]) -> int | None:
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
