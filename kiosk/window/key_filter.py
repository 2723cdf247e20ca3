"""Takes every key in the application for the scanner, so that no widget ever sees one."""

from collections.abc import Callable

from PySide6.QtCore import QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent

from devices.scanner.keys import Key
from devices.scanner.settings import ScannerSettings
from devices.scanner.wedge import WedgeScanner

_SWALLOWED = frozenset(
    {
        QEvent.Type.KeyPress,
        QEvent.Type.KeyRelease,
        QEvent.Type.Shortcut,
        QEvent.Type.ShortcutOverride,
        # Left unanswered, it keeps input methods off. They would take dead keys before we do.
        QEvent.Type.InputMethodQuery,
    }
)
_CATCH_UP_MS = 5


class KeyFilter(QObject):
    """Install it on the application.

    While `takes_digits` is set, what a person types goes to `on_keys` a character at a time:
    a digit, "\\b" for Backspace or "\\r" for Enter.
    """

    def __init__(self, wedge: WedgeScanner | None, on_keys: Callable[[str], None]) -> None:
        super().__init__()
        self.takes_digits = False
        # One that is never started tells typing from scanning all the same, and drops the scans.
        self._wedge = wedge or WedgeScanner(ScannerSettings())
        self._on_keys = on_keys
        # After a stall the gap's timer may fire ahead of keys that came in time. They get one
        # more turn of the event loop to show up.
        self._catch_up = self._timer(_CATCH_UP_MS, self._pause)
        self._gap = self._timer(self._wedge.settings.gap_ms, self._catch_up.start)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind not in _SWALLOWED:
            return False
        if isinstance(event, QKeyEvent):
            # Repeats count: Qt takes a fast scanner's "00" for a key held down.
            if kind == QEvent.Type.KeyPress:
                self._press(_key(event))
            elif kind == QEvent.Type.KeyRelease and event.key() == Qt.Key.Key_Alt:
                self._press(Key(at_ms=event.timestamp()))
        event.accept()  # an accepted override stops the shortcut, and the key press follows
        return True

    def _press(self, key: Key) -> None:
        self._catch_up.stop()
        self._gap.start()
        self._pass_on(self._wedge.press(key, takes_digits=self.takes_digits))

    def _pause(self) -> None:
        self._pass_on(self._wedge.pause(takes_digits=self.takes_digits))

    def _pass_on(self, typed: str) -> None:
        for character in typed:
            self._on_keys(character)

    def _timer(self, interval_ms: int, on_timeout: Callable[[], None]) -> QTimer:
        timer = QTimer(self, singleShot=True, interval=interval_ms)
        timer.setTimerType(Qt.TimerType.PreciseTimer)
        timer.timeout.connect(on_timeout)
        return timer


def _key(event: QKeyEvent) -> Key:
    held = event.modifiers()
    return Key(
        text=event.text(),
        at_ms=event.timestamp(),
        code=event.nativeScanCode(),
        shift=Qt.KeyboardModifier.ShiftModifier in held,
        ctrl=Qt.KeyboardModifier.ControlModifier in held,
        alt=Qt.KeyboardModifier.AltModifier in held,
    )
