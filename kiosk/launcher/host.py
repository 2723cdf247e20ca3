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
    """The settings are sound, but there is neither a server nor a store."""


class KioskLauncher(QObject):
    """Starts the kiosk, or shows why it cannot start and keeps trying."""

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
        self.failure_screen: StartupFailureScreen | None = None
        self._pages = QStackedLayout(pages := QWidget())
        self.frame = LockedWindow(pages)
        self._worker = Worker("settings")
        self._failed: tuple[Installation, float] | None = None
        self._rereading = QTimer(self, interval=self.reread_ms)
        self._rereading.timeout.connect(self._reread)

    def start(self) -> None:
        with suppress(Exception):  # whatever is wrong is met again below, and shown
            if (installation := Installation.load(self._folder)).seems_set_up:
                self._open_kiosk(installation, at_once=True)
                return
        self._start_or_fail(self._read())
        self.frame.lock()

    def stop(self) -> None:
        self._rereading.stop()
        self._worker.cancel_all()
        for part in self.station, self.failure_screen:
            if part:
                part.stop()
        self.station = self.diagnostics = self.failure_screen = None

    def survive(self, error: BaseException) -> None:
        """Handles a bug in a slot, which must not end the process."""
        if self.station:
            self.station.survive(error)
        else:
            log_fault(error)

    def _read(self) -> Installation | Exception:
        try:
            importlib.invalidate_caches()  # a driver may have been installed since
            installation = Installation.load(self._folder)
            try:
                installation.must_have_library()
            except StoreError as error:
                return _NoLibraryError(error)
        except Exception as error:
            return error
        return installation

    def _reread(self) -> None:
        if self.failure_screen and not self._worker.busy:
            self._worker.run(self._read, self._read_again, own_thread=True)

    def _read_again(self, read: Installation | Exception) -> None:
        """Acts on settings that were read again. Only a working kiosk displaces the wizard."""
        failure_screen = self.failure_screen
        if not failure_screen or failure_screen.is_writing:
            return
        if failure_screen.is_setting_up and isinstance(read, Exception):
            return
        failed, at = self._failed or (None, 0)
        if read != failed or time.monotonic() - at >= self.retry_seconds:
            self._start_or_fail(read)

    def _set_up(self) -> None:
        if self.failure_screen:
            self.failure_screen.shut_console()
        self._worker.cancel_all()  # what was read before is out of date
        self._start_or_fail(self._read())

    def _start_or_fail(self, read: Installation | Exception) -> None:
        if isinstance(read, Exception):
            self._failed = None
            self._show_failure(read)
            return
        try:
            self._open_kiosk(read)
        except Exception as error:
            self._failed = read, time.monotonic()
            if self.failure_screen and self.failure_screen.is_setting_up:
                self.failure_screen.shut_console()
            self._show_failure(error)

    def _open_kiosk(self, installation: Installation, *, at_once: bool = False) -> None:
        """Starts the kiosk. `at_once` paints the welcome screen before the slow backend loads."""
        if self.failure_screen:
            self.failure_screen.forget_language()
        with ExitStack() as undo:
            station = Station(installation, Clock())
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
        if self.failure_screen:
            self.failure_screen.stop()
        self.station, self.diagnostics, self.failure_screen = station, diagnostics, None
        station.leaving.connect(self.leaving)
        self._show(station.screens)

    def _show_failure(self, error: Exception) -> None:
        from kiosk.technician.startup_failure import StartupFailureScreen

        is_new, cause = self.failure_screen is None, cause_of(error)
        lacks_library = isinstance(error, _NoLibraryError)
        failure_screen = self.failure_screen = self.failure_screen or StartupFailureScreen(
            self._folder, time.monotonic, set_up=self._set_up, leave=self.leaving.emit
        )
        if is_new:
            self._show(failure_screen.screens)
            self._rereading.start()
        if is_new and lacks_library and not os.path.lexists(self._folder / FILE_NAME):
            failure_screen.open_wizard()
        elif cause != failure_screen.cause:
            _log.error("Cannot start: %s", cause)
            with suppress(OSError):
                sys.stderr.write(f"{cause}\n")
            failure_screen.show_cause(cause, lacks_library=lacks_library)

    def _show(self, screens: QWidget) -> None:
        self._pages.setCurrentIndex(self._pages.addWidget(screens))
