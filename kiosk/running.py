"""Runs a kiosk until the system asks it to stop."""

import signal
import sys

from PySide6.QtWidgets import QApplication

from devices.sound import open_sound
from kiosk.logs import keep_log, log_fault
from kiosk.station import Station
from kiosk.visit.clock import Clock
from kiosk.window.application import start_qt
from kiosk.window.lockdown import LockedFrame
from kiosk.wiring import Installation


def run_kiosk(here: Installation) -> None:
    here.must_have_library()
    keep_log(here.folder)
    start_qt()
    station = Station(here, Clock(), open_sound(here.settings.sound))
    frame = LockedFrame(station.screens)
    frame.lock()
    serve(station)


def serve(station: Station) -> None:
    for number in signal.SIGINT, signal.SIGTERM:
        # Not `quit`, which asks the windows first, and the locked one says no.
        signal.signal(number, lambda *_: QApplication.exit(0))
    survive_bugs(station)
    station.start()
    try:
        QApplication.exec()
    finally:
        station.stop()


def survive_bugs(station: Station) -> None:
    """A bug in a slot leaves the visit in doubt, so it is treated like any other outage."""
    sys.excepthook = lambda _, error, __: station.machine.go_out_of_service(log_fault(error))
