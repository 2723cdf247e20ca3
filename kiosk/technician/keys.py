"""A real keyboard at the console. Outside forms, what is typed goes to a wedge scanner."""

from __future__ import annotations

from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt
from PySide6.QtGui import QGuiApplication, QKeyEvent, QKeySequence

from devices.scanner.wedge import WedgeScanner
from kiosk.borrower.visit.view import Action
from kiosk.technician.forms import ENTER, FormPanel, KeypadPanel
from kiosk.ui.key_filter import KeyFilter

if TYPE_CHECKING:
    from kiosk.technician.console import TechnicianConsole

_LONGEST_PASTE = 300
#: A Tab that follows other keys sooner than this is a scanner's suffix.
_SUFFIX_MS = 400
_COMMANDS: dict[int, str] = {
    Qt.Key.Key_Up: "up",
    Qt.Key.Key_Down: "down",
    Qt.Key.Key_Left: "left",
    Qt.Key.Key_Right: "right",
    Qt.Key.Key_Backtab: "left",
    Qt.Key.Key_Tab: "right",
    Qt.Key.Key_Return: "enter",
    Qt.Key.Key_Enter: "enter",
    Qt.Key.Key_Escape: "escape",
}


class ConsoleKeys(QObject):
    def __init__(self, console: TechnicianConsole) -> None:
        super().__init__(console)
        self._console = console
        self._wedge: WedgeScanner | None = None
        self._typed_at = -_SUFFIX_MS - 1

    def take(self, wedge: WedgeScanner | None) -> None:
        """Again, if the scanner is changed."""
        self._wedge = wedge
        self.filter = KeyFilter(wedge, lambda _: None, self._command)
        self.filter.setParent(self)
        self.filter.takes_enter = lambda: True
        _application().installEventFilter(self)

    def give_back(self) -> None:
        _application().removeEventFilter(self)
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
        if not (console.is_open and (sheet := console.sheet)):
            return
        console.touch()
        board = sheet.board
        if name == "escape":
            if board.way_out:
                console.tap(board.way_out.name)
        elif name in ("up", "down", "left", "right"):
            console.ring.step(1 if name in ("down", "right") else -1)
        elif name != "enter":
            return
        elif console.ring.target:
            console.ring.press()
        elif board.entries:
            console.tap(ENTER)
        elif main := next((act for act in board.acts if act.main), None):
            console.tap(main.name)


def _application() -> QCoreApplication:
    application = QCoreApplication.instance()
    assert application
    return application
