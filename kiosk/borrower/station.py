"""One running kiosk: its devices, its visit, its screens and its backend, joined together."""

from __future__ import annotations

import logging
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from typing import Any

from PySide6.QtCore import QCoreApplication, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QImage

from backend_client.backend import BackendStatus
from circulation.errors import LendpointError
from circulation.operations import fleet
from circulation.operations.declaration import Operation
from circulation.operations.self_service import MailReceipt
from circulation.refusals import Code, Refusal
from devices.health import Health
from devices.printer import Paper
from devices.printer.kind import PRINTER
from devices.scanner import Scan, Scanner, ScannerSettings
from devices.scanner.kind import SCANNER
from devices.scanner.wedge import WedgeScanner
from devices.sound import Cue
from devices.sound.kind import SOUND
from devices.speech.kind import SPEECH
from kiosk.borrower.attached_devices import AttachedDevices
from kiosk.borrower.cameras import Cameras
from kiosk.borrower.keys import KeyCommands
from kiosk.borrower.paperwork import Paperwork
from kiosk.borrower.visit.flow import CaptureEye, CommandListener, DeviceCommand, PrintReceipt
from kiosk.borrower.visit.machine import VisitMachine
from kiosk.borrower.visit.view import Action, Screen, View
from kiosk.borrower.window.narrator import Narrator
from kiosk.borrower.window.screens import Screens
from kiosk.installation.clock import Clock
from kiosk.installation.fleet import KioskHealth, KioskHeartbeat
from kiosk.installation.logs import log_fault
from kiosk.installation.wiring import Installation
from kiosk.printing.receipts.service import PrintService
from kiosk.ui.branding import Branding, read_logo
from kiosk.ui.inputs import Inputs
from kiosk.ui.key_filter import take_keys
from kiosk.ui.preferences import Preferences
from kiosk.ui.worker import Worker

_log = logging.getLogger(__name__)
_TICK_MS = 333


class Station(QObject):
    """Joins the devices, the visit, the screens and the backend of one kiosk."""

    #: Staff have asked for the diagnostics screen.
    staff_called = Signal()
    #: Staff have chosen to leave the app.
    leaving = Signal()
    #: The kiosk is about to stop.
    stopping = Signal()
    #: A bug has put the kiosk out of service.
    crashed = Signal()
    # A driver calls from its own thread, and these signals bring the call to the UI's.
    _scanned = Signal(Scan)
    _health_changed = Signal(Health)

    def __init__(self, installation: Installation, clock: Clock) -> None:
        super().__init__()
        self.installation, self.clock = installation, clock
        self.devices = AttachedDevices(installation.settings)
        #: While it is set, scans go here and not to the visit.
        self.divert_scans: Callable[[], None] | None = None
        #: A rig's simulator, which scans beside the configured scanner.
        self.second_scanner: Scanner | None = None
        with ExitStack() as undo:  # a start that fails is tried again, and must leave no thread
            undo.callback(self.deleteLater)
            self._running = undo.enter_context(ExitStack())
            self._make_screens(installation, clock, undo)
            undo.pop_all()

    def _make_screens(self, installation: Installation, clock: Clock, undo: ExitStack) -> None:
        settings, branding = installation.settings, _branding(installation)
        self.sound = self.devices.claim(SOUND).driver
        self._running.callback(self.sound.stop)
        voice = self.devices.claim(SPEECH)
        self._running.callback(voice.driver.stop)
        self.scanner = self.devices.claim(SCANNER).driver
        self.machine = VisitMachine(
            self,
            clock.seconds,
            settings.kiosk,
            pin_required=settings.signin.pin,
            eye=settings.eye_mode,
        )
        self._inputs = inputs = Inputs(self._tap, self.machine.touch, self.staff_called.emit)
        self.screens = Screens(branding, inputs, Preferences(settings.kiosk.language))
        undo.callback(self.screens.deleteLater)
        self._narrator = Narrator(self.screens, voice.driver)
        self.printing: PrintService = PrintService(
            settings, installation.templates_folder, settings.kiosk.language
        )
        self._running.callback(self.printing.stop)
        if self.printing.configured:
            self.devices.claim(PRINTER).use(settings.printer, self.printing.printer)
        self.paperwork = Paperwork(
            self.printing, settings.receipts, clock.now, lambda: self.machine.view
        )
        self._on_scan: Callable[[Scan], None] = self.take
        self._scanned.connect(self._heard)
        # Queued, since a driver may report from `start`, before there is a backend.
        self._health_changed.connect(self.scanner_is, Qt.ConnectionType.QueuedConnection)
        self.staff_called.connect(self._narrator.interrupt)
        self.keys = self._keys()
        self._ticking = QTimer(self, interval=_TICK_MS)
        self._ticking.timeout.connect(self.machine.tick)

    @property
    def wedge(self) -> WedgeScanner | None:
        return self.scanner if isinstance(self.scanner, WedgeScanner) else None

    @property
    def scanners(self) -> list[Scanner]:
        return [each for each in (self.scanner, self.second_scanner) if each]

    def start(self, on_scan: Callable[[Scan], None] | None = None) -> None:
        """Starts the devices and the backend. Scans that come while the backend loads are queued.

        A rig gives `on_scan`, to pass each scan to `take` itself.
        """
        self._on_scan = on_scan or self.take
        with ExitStack() as undo:
            undo.callback(self.stop)
            self.take_keys(True)
            self.scanner.start(self._scanned.emit, self._health_changed.emit)
            self._open_backend(self.installation)
            self._running.callback(self.devices.stop)
            self.devices.start()
            self.printing.status_changed.connect(self.machine.tick)
            self.machine.start()
            for part in self.cameras, self.upkeep, self.heartbeat, self._ticking:
                part.start()
            undo.pop_all()

    def stop(self) -> None:
        self._ticking.stop()
        self.stopping.emit()
        self.take_keys(False)
        self.scanner.stop()
        self._running.close()
        QCoreApplication.removePostedEvents(self)  # signals that were on their way

    def take_keys(self, taking: bool) -> None:
        """Takes or gives back the keyboard. While it is taken, no other window gets keys."""
        take_keys(self.keys.filter, taking)

    def use_scanner(self, settings: ScannerSettings) -> None:
        """Replaces the scanner. Call it only while the keyboard is given back."""
        scanner = self.devices.of(SCANNER).use(settings)
        self.scanner.stop()
        self.scanner = scanner
        self.keys.deleteLater()
        self.keys = self._keys()
        scanner.start(self._scanned.emit, self._health_changed.emit)

    def survive(self, error: BaseException) -> None:
        """Goes out of service after a bug in a slot, which leaves the visit in doubt."""
        self.machine.go_out_of_service(log_fault(error))
        self.crashed.emit()

    def take(self, scan: Scan) -> None:
        if self.divert_scans:
            self.divert_scans()
            return
        self._narrator.interrupt()
        self.machine.scan(scan.labels)

    def scanner_is(self, health: Health) -> None:
        self.devices.of(SCANNER).report(health)
        self.machine.show_devices(scanner_ok=health.ok)

    def ask(self, request: Operation[Any]) -> None:
        self._worker.run(partial(self._backend.call, request), self._answered, self._failed)

    def start_command(
        self, command: DeviceCommand, listener: CommandListener
    ) -> Callable[[], None]:
        """Starts the device that a visit's command is for, and gives what stops it."""
        match command:
            case CaptureEye():
                return self.cameras.capture_eye(command, listener)
            case PrintReceipt():
                self.paperwork.print_receipt(command.card, command.results, listener.result)
                return lambda: None  # they may tap Done, and still take the receipt
        raise TypeError(f"No device carries out {type(command).__name__}.")

    def offers(self, operation: type[Operation[Any]]) -> bool:
        wanted = operation is not MailReceipt or self.installation.settings.receipts.email
        return wanted and self._backend.offers(operation)

    def status(self) -> BackendStatus:
        return replace(self._backend_status(), paused=self.heartbeat.paused)

    def draw(self, view: View) -> None:
        self.keys.filter.takes_digits = view.screen is Screen.PIN
        self.screens.draw(view)
        self._narrator.follow(view)
        self.cameras.follow(view)

    def play(self, cue: Cue) -> None:
        self.sound.play(cue)

    def _open_backend(self, installation: Installation) -> None:
        settings, running = installation.settings, self._running
        installation.must_have_library()
        opened = installation.connection.open_kiosk(self.clock)
        self._backend, self.upkeep, self.sync_service, self._backend_status = opened
        running.callback(self.upkeep.stop)
        self._worker, self._last_failure = Worker("backend"), ""
        running.callback(self._close_backend)
        self.heartbeat = KioskHeartbeat(installation, self._device_health, self.sync_service)
        running.callback(self.heartbeat.stop)
        if self.sync_service:
            eyes = self.sync_service.read_locally
        else:
            eyes = running.enter_context(closing(installation.local_kiosk())).call
        self.cameras = Cameras(settings, self.devices, self.machine, self.screens, eyes)
        running.callback(self.cameras.stop)
        # A rig's `listen` gets only a real camera's scans. A simulated one's go to the visit.
        self.cameras.scanned.connect(self._heard if settings.camera.kind == "opencv" else self.take)

    def _keys(self) -> KeyCommands:
        return KeyCommands(self.wedge, self.machine, self.screens, self._narrator, self._inputs)

    def _tap(self, name: str) -> None:
        if name != Action.MORE and not self.screens.navigator.pressing:
            self.screens.navigator.put_away()
            self._narrator.interrupt()
        self.machine.tap(name)

    def _device_health(self) -> KioskHealth:
        """Collects the devices' health. It runs on the heartbeat's thread, so it only reads."""
        devices = self.devices.health()
        if self._backend_status().wrong_clock:
            devices["clock"] = Health(False, "The clock is doubted. Run `lendpoint doctor`.")
        if (outage := self.machine.view.outage) and outage.cause:
            devices["kiosk"] = Health(False, outage.cause)
        paper = self.printing.status.paper
        return KioskHealth(devices, fleet.Paper.OK if paper is Paper.FINE else fleet.Paper(paper))

    def _heard(self, scan: Scan) -> None:
        self._on_scan(scan)

    def _close_backend(self) -> None:
        """Lets a call in progress finish, unless it hangs."""
        self._worker.submit(self._backend.close)
        self._worker.stop()
        self._worker.wait(10)

    def _answered(self, answer: object) -> None:
        self._last_failure = ""
        if isinstance(answer, Refusal) and answer.code is Code.WRONG_CLOCK:
            self.upkeep.wake()  # so that the next borrower is told before they sign in
        self.machine.answered(answer)

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, LendpointError):
            self.machine.failed(log_fault(error))
            return
        if str(error) != self._last_failure:  # it is met again at every retry
            _log.error("Out of service: %s", error)
        self._last_failure = str(error)
        self.machine.failed(str(error))


def _branding(installation: Installation) -> Branding:
    library, kiosk = installation.settings.library, installation.settings.kiosk
    return Branding(
        library.name,
        read_logo(installation.path(library.logo)) if library.logo else QImage(),
        library.accent,
        kiosk.offered_languages,
        library.zone,
        has_voice=installation.settings.of(SPEECH).kind != "off",
    )
