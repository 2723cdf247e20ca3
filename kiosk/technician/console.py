"""Covers the kiosk's screens with one panel at a time."""

import math
from collections.abc import Callable
from dataclasses import replace
from typing import TypeVar

from PySide6.QtCore import QEvent, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QColor, QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from devices.scanner.wedge import WedgeScanner
from kiosk.borrower.visit.view import Action
from kiosk.technician.board import BACK
from kiosk.technician.drawing.sheet import PanelWidget
from kiosk.technician.keys import ConsoleKeys
from kiosk.technician.panel import ConsolePanel
from kiosk.technician.ring import ConsoleFocusRing
from kiosk.ui.inputs import Inputs
from kiosk.ui.theme import Colour, Theme
from kiosk.ui.worker import Worker, cause_of

_Result = TypeVar("_Result")
_TICK_MS = 50
_WARNING_SECONDS = 20


class TechnicianConsole(QWidget):
    """From `open` until it is shut, every key is its own. It is then deleted."""

    closed = Signal()

    def __init__(
        self, covered: QWidget, worker: Worker, seconds: Callable[[], float], accent: str = ""
    ) -> None:
        # Beside it and not in it, where a new scene would come up on top.
        super().__init__(covered.parentWidget() or covered)
        self.setAttribute(Qt.WidgetAttribute.WA_OpaquePaintEvent)
        self.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
        self._worker = worker
        #: Under each title.
        self.caption = ""
        #: The wizard's step, and how many it has.
        self.progress = 0, 0
        #: It shuts after this many seconds with no tap or key.
        self.patience = math.inf
        self.sheet: PanelWidget | None = None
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
        self.keys.take(wedge)

    def go(self, panel: ConsolePanel) -> None:
        """Back then leads to the one that is there now."""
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
        if self._seconds() - self._active_at >= self.patience:
            self.shut()
        if self.is_open:
            self.panel.tick()
            self.draw()

    def draw(self) -> None:
        if not self.is_open:
            return
        panel, sheet = self.panel, self.sheet
        board = panel.board()
        board = replace(board, notice=panel.waiting or panel.said or board.notice)
        theme = Theme.for_size(self.width(), self.height(), accent=self._accent)
        wanted = panel, theme, board.shape
        if sheet is None or (sheet.panel, sheet.theme, sheet.board.shape) != wanted:
            if sheet:
                sheet.hide()
                sheet.deleteLater()
            self.sheet = sheet = PanelWidget(self, theme, self._inputs, panel, board)
        left = self.patience - (self._seconds() - self._active_at)
        warning = f"Closes in {math.ceil(left)} s" if left <= _WARNING_SECONDS else ""
        sheet.resize(self.size())
        sheet.show()
        sheet.draw(board, self.caption, warning, self.progress)
        self.ring.follow(sheet)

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
