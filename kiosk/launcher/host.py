"""Keeps the locked window filled: with the kiosk, or with the reason why there is none."""

from __future__ import annotations

import importlib
import logging
import os
import sys
import time
from contextlib import ExitStack, suppress
from pathlib import Path
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject, QTimer, Signal
from PySide6.QtWidgets import QStackedLayout, QWidget

from circulation.errors import StoreError
from kiosk.borrower.station import Station
from kiosk.installation.clock import Clock
from kiosk.installation.logs import log_fault
from kiosk.installation.settings import FILE_NAME
from kiosk.installation.wiring import Installation
from kiosk.launcher.diagnostics import DiagnosticsLauncher
from kiosk.ui.lockdown import LockedWindow
from kiosk.ui.worker import Worker, cause_of

if TYPE_CHECKING:
    from kiosk.technician.startup_failure import StartupFailureScreen

_log = logging.getLogger(__name__)


class _NoLibraryError(StoreError):
    """The settings are sound, and there is neither a server nor a store."""


class KioskLauncher(QObject):
    #: Staff have chosen to leave the app.
    leaving = Signal()
    #: How often settings that would not do are read again.
    reread_ms = 1000
    #: Sound settings whose kiosk would not start are tried again this often, or when they change.
    retry_seconds = 30.0

    def __init__(self, folder: Path) -> None:
        super().__init__()
        self._folder = folder
        self.station: Station | None = None
        self.diagnostics: DiagnosticsLauncher | None = None
        self.standstill: StartupFailureScreen | None = None
        self._room = QStackedLayout(room := QWidget())
        self.frame = LockedWindow(room)
        self._worker = Worker("settings")
        self._failed: tuple[Installation, float] | None = None
        self._rereading = QTimer(self, interval=self.reread_ms)
        self._rereading.timeout.connect(self._reread)

    def start(self) -> None:
        with suppress(Exception):  # whatever is wrong is met again below, and shown
            if (here := Installation.load(self._folder)).seems_set_up:
                self._open_kiosk(here, at_once=True)
                return
        self._go_by(self._read())
        self.frame.lock()

    def stop(self) -> None:
        self._rereading.stop()
        self._worker.cancel_all()
        for part in self.station, self.standstill:
            if part:
                part.stop()
        self.station = self.diagnostics = self.standstill = None

    def survive(self, error: BaseException) -> None:
        """A bug in a slot must not end the process."""
        if self.station:
            self.station.survive(error)
        else:
            log_fault(error)

    def _read(self) -> Installation | Exception:
        try:
            importlib.invalidate_caches()  # a driver may have been installed since
            here = Installation.load(self._folder)
            try:
                here.must_have_library()
            except StoreError as error:
                return _NoLibraryError(error)
        except Exception as error:
            return error
        return here

    def _reread(self) -> None:
        if self.standstill and not self._worker.busy:
            self._worker.run(self._read, self._read_again, own_thread=True)

    def _read_again(self, read: Installation | Exception) -> None:
        """The wizard gives way only to a kiosk that has been set up from a terminal meanwhile."""
        standstill = self.standstill
        if not standstill or standstill.is_writing:
            return
        if standstill.is_setting_up and isinstance(read, Exception):
            return
        failed, at = self._failed or (None, 0)
        if read != failed or time.monotonic() - at >= self.retry_seconds:
            self._go_by(read)

    def _set_up(self) -> None:
        if self.standstill:
            self.standstill.shut_console()
        self._worker.cancel_all()  # what was read before is out of date
        self._go_by(self._read())

    def _go_by(self, read: Installation | Exception) -> None:
        if isinstance(read, Exception):
            self._failed = None
            self._stand_still(read)
            return
        try:
            self._open_kiosk(read)
        except Exception as error:
            self._failed = read, time.monotonic()
            if self.standstill and self.standstill.is_setting_up:
                self.standstill.shut_console()
            self._stand_still(error)

    def _open_kiosk(self, here: Installation, *, at_once: bool = False) -> None:
        """`at_once` paints the welcome screen before the backend, which is slow to load."""
        if self.standstill:
            self.standstill.forget_language()
        with ExitStack() as undo:
            station = Station(here, Clock())
            diagnostics = DiagnosticsLauncher(station)
            undo.callback(station.deleteLater)
            undo.callback(station.screens.deleteLater)
            undo.callback(station.stop)
            if at_once:
                self._show(station.screens)
                self.frame.lock()
                self.frame.paint_now()
            station.start()
            undo.pop_all()
        self._rereading.stop()
        if self.standstill:
            self.standstill.stop()
        self.station, self.diagnostics, self.standstill = station, diagnostics, None
        station.leaving.connect(self.leaving)
        self._show(station.screens)

    def _stand_still(self, error: Exception) -> None:
        from kiosk.technician.startup_failure import StartupFailureScreen

        is_new, cause = self.standstill is None, cause_of(error)
        lacks_library = isinstance(error, _NoLibraryError)
        standstill = self.standstill = self.standstill or StartupFailureScreen(
            self._folder, time.monotonic, set_up=self._set_up, leave=self.leaving.emit
        )
        if is_new:
            self._show(standstill.screens)
            self._rereading.start()
        if is_new and lacks_library and not os.path.lexists(self._folder / FILE_NAME):
            standstill.open_wizard()
        elif cause != standstill.cause:
            _log.error("Cannot start: %s", cause)
            with suppress(OSError):
                sys.stderr.write(f"{cause}\n")
            standstill.show_cause(cause, lacks_library=lacks_library)

    def _show(self, screens: QWidget) -> None:
        self._room.setCurrentIndex(self._room.addWidget(screens))
