"""The fullscreen window, which a borrower can neither close nor leave."""

from PySide6.QtCore import QDeadlineTimer, QEventLoop, Qt, QThread, QTimer
from PySide6.QtGui import QCloseEvent, QGuiApplication
from PySide6.QtWidgets import QVBoxLayout, QWidget

_ENFORCE_MS = 500
# Checks in a row that may find the window unseen: a window manager takes a while to show it.
_MOST_CHECKS_UNSEEN = 4


class AppWindow(QWidget):
    """A window that holds one widget."""

    def __init__(self, content: QWidget) -> None:
        super().__init__()
        self.setWindowTitle("Lendpoint")
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.addWidget(content)


class LockedWindow(AppWindow):
    """A fullscreen window that stays on top, keeps the keyboard and cannot be closed."""

    def __init__(self, content: QWidget) -> None:
        super().__init__(content)
        self.setWindowFlags(Qt.WindowType.FramelessWindowHint | Qt.WindowType.WindowStaysOnTopHint)
        self._checks_unseen = 0
        self._enforcing = QTimer(self, interval=_ENFORCE_MS)
        self._enforcing.timeout.connect(self._enforce)

    def lock(self) -> None:
        self._enforce()
        self._enforcing.start()

    def paint_now(self) -> None:
        """Paints the window before the event loop runs. Keys and taps wait for that."""
        deadline = QDeadlineTimer(_ENFORCE_MS)
        while not (self.windowHandle().isExposed() or deadline.hasExpired()):
            QGuiApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)
            QThread.msleep(1)
        QGuiApplication.processEvents(QEventLoop.ProcessEventsFlag.ExcludeUserInputEvents)

    def closeEvent(self, event: QCloseEvent) -> None:
        event.ignore()

    def _enforce(self) -> None:
        # With no window manager, nothing else would size it.
        if self.geometry() != (whole := self.screen().geometry()):
            self.setGeometry(whole)
        if self._checks_unseen >= _MOST_CHECKS_UNSEEN:  # put away by something else, unknown to Qt
            self._checks_unseen = 0
            self.hide()
        if not self.isVisible() or self.isMinimized() or not self.isFullScreen():
            self.setWindowState(Qt.WindowState.WindowFullScreen)
            self.show()
        if QGuiApplication.platformName() == "xcb":
            self._hold_the_keyboard()

    def _hold_the_keyboard(self) -> None:
        """Grabs the keyboard, so that neither Alt+Tab nor a scan reaches anything else."""
        seen = self.windowHandle().isExposed()
        self._checks_unseen = 0 if seen else self._checks_unseen + 1
        if seen:
            self.windowHandle().setKeyboardGrabEnabled(True)
            if not self.isActiveWindow():
                self.raise_()
                self.activateWindow()
