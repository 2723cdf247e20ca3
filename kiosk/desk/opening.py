"""Opens the desk: by itself, or beside a kiosk in the same application."""

import signal
import sys

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from circulation.clock import real_time
from kiosk.desk.window import DeskWindow
from kiosk.installation.logs import keep_log, log_fault
from kiosk.installation.wiring import Installation, Now
from kiosk.ui.application import start_qt

_LAST_CALLS_SECONDS = 10


def open_desk(here: Installation, now: Now = real_time, *, hint: str = "") -> DeskWindow:
    """Shows it and returns. Closing it signs off. `hint` goes under the sign-on form."""
    window = DeskWindow(here, now, hint)
    window.start()
    return window


def run_desk(here: Installation) -> None:
    here.connection.must_suit_a_desk()
    here.must_have_library()
    keep_log(here.folder)
    start_qt()
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: QTimer.singleShot(0, lambda: QApplication.exit(0)))
    window = open_desk(here)
    # Python hears of a signal only while it runs.
    pulse = QTimer(window, interval=500)
    pulse.timeout.connect(lambda: None)
    pulse.start()
    sys.excepthook = lambda _, error, __: window.tell_of_fault(log_fault(error))
    try:
        QApplication.exec()
    finally:
        window.shut()
        window.calls.wait(_LAST_CALLS_SECONDS)
