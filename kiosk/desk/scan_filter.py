"""Tells a wedge scanner's keys from a typist's, so that a scan works wherever the focus is."""

from collections.abc import Callable

from PySide6.QtCore import QCoreApplication, QEvent, QObject, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QWindow

from devices.scanner.wedge import WedgeScanner
from kiosk.ui.key_filter import KeyFilter

_KEY_EVENTS = QEvent.Type.KeyPress, QEvent.Type.KeyRelease, QEvent.Type.ShortcutOverride
_ENDS = "\r\n\t\x03\x04"
_FRAMING = frozenset(f"{_ENDS}\x02\x1d")
# A typist's fingers can land three keys at once, but not four.
_SHORTEST_SCAN = 4
_SHORTEST_WITHOUT_SUFFIX = 6
_CATCH_UP_MS = 5


class ScanKeyFilter(QObject):
    """Holds each key back for an instant, and gives a fast burst of keys to the scanner."""

    def __init__(
        self, window: QWindow, wedge: WedgeScanner, key_ms: int, listening: Callable[[], bool]
    ) -> None:
        super().__init__(window)
        self._window, self._wedge, self._key_ms, self._listening = window, wedge, key_ms, listening
        self._to_wedge = KeyFilter(wedge, lambda typed: None)
        self._to_wedge.setParent(self)
        self._held_keys: list[QKeyEvent] = []
        self._text = ""
        self._last_ms = 0
        self._passing_on = False
        # After a stall the gap's timer may fire ahead of keys that came in time.
        self._catch_up = QTimer(self, singleShot=True, interval=_CATCH_UP_MS)
        self._catch_up.timeout.connect(self._release_keys)
        self._gap = QTimer(self, singleShot=True, timerType=Qt.TimerType.PreciseTimer)
        self._gap.timeout.connect(self._catch_up.start)
        window.installEventFilter(self)

    @property
    def holding(self) -> bool:
        return bool(self._held_keys)

    def eventFilter(self, watched: QObject, event: QEvent) -> bool:
        kind = event.type()
        if kind is QEvent.Type.MouseButtonPress:
            self._release_keys()
        if kind not in _KEY_EVENTS or self._passing_on or not isinstance(event, QKeyEvent):
            return False
        if self._held_keys and kind is not QEvent.Type.KeyRelease and not self._continues(event):
            self._release_keys()
        if not (self._held_keys or (kind is not QEvent.Type.KeyRelease and self._begins(event))):
            return False
        event.accept()  # an accepted override stops the shortcut, and the key press follows
        if kind is not QEvent.Type.ShortcutOverride:
            self._held_keys.append(event.clone())
        if kind is QEvent.Type.KeyPress:
            self._text += event.text()
            self._last_ms = event.timestamp()
            self._catch_up.stop()
            self._gap.start(self._longest_gap_ms())
        return True

    def _begins(self, event: QKeyEvent) -> bool:
        text = event.text()
        commands = Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.MetaModifier
        plain = text.strip() and text.isprintable() and not event.modifiers() & commands
        return bool(plain) and not event.isAutoRepeat() and self._listening()

    def _continues(self, event: QKeyEvent) -> bool:
        modifier = Qt.Key.Key_Shift <= event.key() <= Qt.Key.Key_NumLock
        typed = event.text() not in ("", "\b", "\x1b", "\x7f")
        # A typist's Ctrl+S may follow at once. Only a licence holds any control key.
        control = Qt.KeyboardModifier.ControlModifier in event.modifiers()
        command = control and "@" not in self._text and event.text() not in _FRAMING
        in_time = event.timestamp() - self._last_ms <= self._longest_gap_ms()
        return in_time and (modifier or (typed and not command))

    def _longest_gap_ms(self) -> int:
        """Returns how long to wait for a key: longer in a scan, so a stutter does not cut it."""
        under_way = len(self._text) >= _SHORTEST_SCAN and self._text[-1] not in _ENDS
        return max(self._key_ms, self._wedge.settings.gap_ms) if under_way else self._key_ms

    def _release_keys(self) -> None:
        self._gap.stop()
        self._catch_up.stop()
        held, text, self._held_keys, self._text = self._held_keys, self._text, [], ""
        if _is_scan(text):
            for event in held:
                self._to_wedge.eventFilter(self._window, event)
            self._wedge.pause()
            return
        self._passing_on = True
        try:
            for event in held:
                QCoreApplication.sendEvent(self._window, event)
        finally:
            self._passing_on = False


def _is_scan(text: str) -> bool:
    label = text.rstrip(_ENDS)
    if label != text:
        return len(label) >= _SHORTEST_SCAN and any(map(str.isdigit, label))
    like_a_number = " " not in text and sum(map(str.isdigit, text)) * 2 > len(text)
    return len(text) >= _SHORTEST_WITHOUT_SUFFIX and like_a_number
