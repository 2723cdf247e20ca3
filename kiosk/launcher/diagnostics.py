"""Opens diagnostics over a running kiosk, and gives the kiosk back afterwards."""

from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING

from PySide6.QtCore import QObject

from circulation.operations.signing_in import SignOn
from kiosk.borrower.station import Station
from kiosk.borrower.visit.view import Screen
from kiosk.ui.worker import Worker

if TYPE_CHECKING:
    from kiosk.diagnostics.technician_code import TechnicianCode
    from kiosk.technician.access import StaffSession
    from kiosk.technician.console import TechnicianConsole

_SIGN_OFF_SECONDS = 3


class DiagnosticsLauncher(QObject):
    """Opens the technician's console when staff call for it. It lives as long as its station."""

    def __init__(self, station: Station) -> None:
        super().__init__(station)
        self.console: TechnicianConsole | None = None
        self._station = station
        self._code: TechnicianCode | None = None
        self._worker = Worker("technician")
        station.staff_called.connect(self.open)
        station.crashed.connect(self.shut)
        station.stopping.connect(self._stop)

    @property
    def busy(self) -> bool:
        """Whether a test's outcome, or a sign-off, is still to come."""
        return self.console.panel.busy if self.console else self._worker.busy

    def open(self) -> None:
        # These are imported late, so that the welcome screen does not wait for them.
        from kiosk.diagnostics.technician_code import TechnicianCode
        from kiosk.technician.access import CodePanel, ConsoleAccess, StaffSession
        from kiosk.technician.console import TechnicianConsole
        from kiosk.technician.overview import OverviewPanel

        if self.console:
            return
        station, installation = self._station, self._station.installation
        self._code = self._code or TechnicianCode(installation.folder)
        station.take_keys(False)
        staff = StaffSession(installation, station.clock.chosen)
        accent = installation.settings.library.accent
        self.console = console = TechnicianConsole(
            station.screens, self._worker, station.clock.seconds, accent
        )
        console.closed.connect(partial(self._closed, staff))
        station.divert_scans = lambda: console.panel.scanned()
        # There is no visit to end then, and ending one would put the kiosk back in service.
        if station.machine.view.screen is not Screen.OUT_OF_SERVICE:
            station.machine.end_visit()
        station.cameras.keep_running(True)
        access = ConsoleAccess(
            self._code, partial(OverviewPanel, station), staff, partial(station.offers, SignOn)
        )
        console.open(CodePanel(access), station.wedge)

    def shut(self) -> None:
        if self.console:
            self.console.shut()

    def _stop(self) -> None:
        self.shut()
        self._worker.stop()
        self._worker.wait(_SIGN_OFF_SECONDS)

    def _closed(self, staff: StaffSession) -> None:
        self.console = self._station.divert_scans = None
        self._worker.run(staff.end, own_thread=True)
        self._station.cameras.keep_running(False)
        self._station.machine.try_again()  # they may have mended what put it out of service
        self._station.take_keys(True)
