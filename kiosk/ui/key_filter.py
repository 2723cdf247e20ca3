"""Takes every key in the application for the scanner, so that no widget ever sees one."""

from collections.abc import Callable

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QInputMethodQueryEvent, QKeyEvent, QShortcutEvent

from devices.scanner.base import ScannerSettings
from devices.scanner.wedge import KeyPress, WedgeScanner

# These are recognised by class, since every event passes here and asking its type is slow.
# A query left unanswered keeps input methods off. They would take dead keys before we do.
_SWALLOWED = frozenset({QKeyEvent, QShortcutEvent, QInputMethodQueryEvent})
_CATCH_UP_MS = 5
#: Some scanners end a label with Enter or an arrow, and a slow one takes this long to.
_SUFFIX_MS = 400
_TIMESTAMPS_WRAP_AT = 2**32
NAVIGATION_KEYS: dict[int, str] = {
    Qt.Key.Key_Up: "up",
    Qt.Key.Key_Down: "down",
    Qt.Key.Key_Left: "left",
    Qt.Key.Key_Right: "right",
    Qt.Key.Key_Return: "enter",
    Qt.Key.Key_Enter: "enter",
    Qt.Key.Key_Escape: "escape",
}
_COMMANDS = NAVIGATION_KEYS | {Qt.Key.Key_F1: "f1", Qt.Key.Key_F2: "f2", Qt.Key.Key_F12: "f12"}


def take_keys(key_filter: QObject, taking: bool) -> None:
    """Starts or stops sending the whole application's events through a filter."""
    application = QCoreApplication.instance()
    assert application
    (application.installEventFilter if taking else application.removeEventFilter)(key_filter)


class KeyFilter(QObject):
    """Sorts each key into a scan, a PIN's digit or a command. Install it on the application.

    While `takes_digits` is set, what a person types goes to `on_keys` a character at a time:
    a digit, "\\b" for Backspace or "\\r" for Enter. An arrow, Enter, Escape or function key that
    is no part of a scan goes to `on_command` by name; Enter only while `takes_enter` is set.
    """

    def __init__(
        self,
        wedge: WedgeScanner | None,
        on_keys: Callable[[str], None],
        on_command: Callable[[str], None] | None = None,
    ) -> None:
        super().__init__()
        self.takes_enter: Callable[[], bool] = lambda: False
        self._on_command = on_command
        self._scanned_at: int | None = None
        # A command that is held back, since it may yet turn out to be a scanner's prefix.
        self._held = ""
        self.takes_digits = False
        # With no wedge, one that is never started tells typing from scanning, and drops the scans.
        self._wedge = wedge or WedgeScanner(ScannerSettings())
        self._on_keys = on_keys
        # After a stall the gap's timer may fire ahead of keys that came in time. They get one
        # more turn of the event loop to show up.
        self._catch_up = self._timer(_CATCH_UP_MS, self._pause)
        self._gap = self._timer(self._wedge.settings.gap_ms, self._catch_up.start)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        if type(event) not in _SWALLOWED:
            return False
        if isinstance(event, QKeyEvent):
            kind = event.type()
            # Repeats count: Qt takes a fast scanner's "00" for a key held down.
            if kind == QEvent.Type.KeyPress and not self._is_a_command(event):
                self._press(_key(event))
            elif kind == QEvent.Type.KeyRelease and event.key() == Qt.Key.Key_Alt:
                self._press(KeyPress(at_ms=event.timestamp()))
        event.accept()  # an accepted override stops the shortcut, and the key press follows
        return True

    def flush(self) -> None:
        """Passes on what it holds, as if the pause that it waits for had gone by."""
        self._gap.stop()
        self._pause()

    def _is_a_command(self, event: QKeyEvent) -> bool:
        command, at = _COMMANDS.get(event.key(), ""), event.timestamp()
        quiet_ms = max(_SUFFIX_MS, self._wedge.settings.gap_ms)
        in_a_scan = (
            self._scanned_at is not None
            and (at - self._scanned_at) % _TIMESTAMPS_WRAP_AT <= quiet_ms
        )
        if not (self._on_command and command) or in_a_scan:
            if event.text():
                self._scanned_at, self._held = at, ""
            return False
        self._release()
        if command == "enter" and not self.takes_enter():
            return False
        if event.isAutoRepeat() and command in ("enter", "escape"):
            return True  # a key held down would go through screen after screen
        self._held = command
        if command in ("enter", "escape"):
            self._gap.start()
        else:
            self._release()
        return True

    def _release(self) -> None:
        held, self._held = self._held, ""
        if held and self._on_command:
            self._on_command(held)

    def _press(self, key: KeyPress) -> None:
        self._catch_up.stop()
        self._gap.start()
        self._pass_on(self._wedge.press(key, takes_digits=self.takes_digits))

    def _pause(self) -> None:
        self._release()
        self._pass_on(self._wedge.pause(takes_digits=self.takes_digits))

    def _pass_on(self, typed: str) -> None:
        for character in typed:
            self._on_keys(character)

    def _timer(self, interval_ms: int, on_timeout: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=interval_ms)
        timer.setTimerType(Qt.TimerType.PreciseTimer)
        timer.timeout.connect(on_timeout)
        return timer


def _key(event: QKeyEvent) -> KeyPress:
    held = event.modifiers()
    return KeyPress(
        text=event.text(),
        at_ms=event.timestamp(),
        code=event.nativeScanCode(),
        shift=Qt.KeyboardModifier.ShiftModifier in held,
        ctrl=Qt.KeyboardModifier.ControlModifier in held,
        alt=Qt.KeyboardModifier.AltModifier in held,
    )
