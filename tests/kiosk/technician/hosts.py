"""A technician at the window that `lendpoint run` shows, in this process."""

from contextlib import contextmanager
from unittest.mock import patch

from PySide6.QtCore import QCoreApplication, QEvent, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest

from kiosk.launcher.host import KioskLauncher
from kiosk.rig import screen_reading
from kiosk.rig.bench import wait_until
from kiosk.ui.lockdown import AppWindow

CODE = "270519"
_PATIENCE = 60


class Technician:
    def __init__(self, host):
        self.host = host

    @property
    def console(self):
        return (self.host.diagnostics or self.host.failure_screen).console

    @property
    def front(self):
        return self.console or (self.host.station or self.host.failure_screen).screens.front

    @property
    def screen(self):
        if self.console:
            return self.console.panel.name
        return (self.host.station or self.host.failure_screen).screens.view.screen

    @property
    def text(self):
        return "\n".join(filter(None, screen_reading.all_text(self.front)))

    def until(self, true):
        def is_so():
            if self.console:
                self.console.tick()
            return true()

        assert wait_until(is_so, _PATIENCE), (self.screen, self.text)
        return self

    def tap(self, *names):
        frame = self.host.frame
        for name in names:
            spot = screen_reading.spot(screen_reading.buttons(self.front)[name], name, frame)
            QTest.mouseClick(frame.windowHandle(), Qt.MouseButton.LeftButton, pos=spot)
            self.settle()
        return self

    def type(self, text):
        """On a real keyboard."""
        keys = {"\r": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab, "\b": Qt.Key.Key_Backspace}
        for letter in text:
            self.press(keys.get(letter, Qt.Key.Key_unknown), letter)
        return self

    def press(self, key, text=""):
        event = QKeyEvent(QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, text)
        QCoreApplication.sendEvent(self.host.frame, event)
        return self.settle()

    def come_in(self, code=CODE):
        return self.press(Qt.Key.Key_F12).tap(*code, "ok")

    def settle(self):
        def is_settled():
            station = self.host.station
            return not (self.console and self.console.panel.busy) and (
                not station or station.machine.idle
            )

        self.until(is_settled)
        QCoreApplication.sendPostedEvents()
        return self


@contextmanager
def hosting(folder, size=(1024, 768), devices=list):
    """`devices` gives what is plugged in. The window is not locked, so that it takes any size."""
    with (
        patch("kiosk.launcher.host.LockedWindow", AppWindow),
        patch("kiosk.technician.wizard.steps.find_devices", devices),
        patch.object(KioskLauncher, "reread_ms", 50),
    ):
        host = KioskLauncher(folder)
        host.frame.lock = host.frame.show
        host.frame.resize(*size)
        try:
            host.start()
            QTest.qWaitForWindowExposed(host.frame)
            yield Technician(host).settle()
        finally:
            host.stop()
            host.frame.hide()
            host.frame.deleteLater()
            QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)
