"""Runs a kiosk until the system asks it to stop, or staff leave the app."""

import gc
import signal
import sys
from pathlib import Path

from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

from kiosk.borrower.station import Station
from kiosk.installation.instance import sole_use
from kiosk.installation.logs import keep_log
from kiosk.installation.wiring import Installation
from kiosk.launcher.host import KioskLauncher
from kiosk.launcher.watchdog import Watchdog
from kiosk.ui.application import has_display, start_qt

# Python sees a signal only when it next runs, so this is also how soon one is obeyed.
_WATCHDOG_MS = 250


def run_in(folder: Path) -> None:
    """Runs the kiosk in a folder that holds sound settings, wrong settings, or nothing."""
    if not has_display():  # no screen could name the cause, so it is an error
        Installation.load(folder).must_have_library()
    with sole_use(folder):
        keep_log(folder)
        watching, watchdog = QTimer(start_qt(), interval=_WATCHDOG_MS), Watchdog()
        watching.timeout.connect(watchdog.tick)
        watching.start()
        launcher = KioskLauncher(folder)
        launcher.leaving.connect(_stop)
        _stop_at_a_signal()
        sys.excepthook = lambda _, error, __: launcher.survive(error)
        try:
            launcher.start()
            gc.freeze()  # or a full collection would now and then hold up a scan
            QApplication.exec()
        finally:
            launcher.stop()


def serve(station: Station) -> None:
    _stop_at_a_signal()
    station.leaving.connect(_stop)
    survive_bugs(station)
    station.start()
    try:
        QApplication.exec()
    finally:
        station.stop()


def survive_bugs(station: Station) -> None:
    sys.excepthook = lambda _, error, __: station.survive(error)


def _stop_at_a_signal() -> None:
    stopping = QTimer(QApplication.instance())  # it repeats, since the loop may not run yet
    stopping.timeout.connect(_stop)
    for number in signal.SIGINT, signal.SIGTERM:
        signal.signal(number, lambda *_: stopping.start())


def _stop() -> None:
    QApplication.exit(0)  # not `quit`, which asks the windows first, and the locked one says no
