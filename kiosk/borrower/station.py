"""One running kiosk: its devices, its visit, its screens and its backend, joined together."""

from __future__ import annotations

import logging
from collections.abc import Callable
from contextlib import ExitStack, closing
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, cast

from PySide6.QtCore import QCoreApplication, QObject, Qt, QTimer, Signal
from PySide6.QtGui import QImage

from backend_client.backend import RemoteLink, Status
from circulation.errors import LendpointError
from circulation.operations.declaration import Operation
from circulation.operations.self_service import MailReceipt
from devices.health import Health
from devices.scanner import Scan, Scanner, ScannerSettings, open_scanner
from devices.scanner.wedge import WedgeScanner
from devices.sound import Cue, Sound
from devices.speech import open_speech
from kiosk.borrower.cameras import Cameras
from kiosk.borrower.keys import Keys
from kiosk.borrower.paperwork import Paperwork
from kiosk.borrower.visit.machine import Machine
from kiosk.borrower.visit.view import Action, Screen, View
from kiosk.borrower.window.narrator import Narrator
from kiosk.borrower.window.screens import Screens
from kiosk.diagnostics.fleet import FleetMember, Vitals
from kiosk.installation.clock import Clock
from kiosk.installation.logs import log_fault
from kiosk.installation.wiring import Installation
from kiosk.printing.receipts.press import Press
from kiosk.ui.branding import House, read_logo
from kiosk.ui.inputs import Inputs
from kiosk.ui.preferences import Preferences
from kiosk.ui.worker import Worker

if TYPE_CHECKING:
    from kiosk.technician.console import Console
    from kiosk.technician.door import Door

_log = logging.getLogger(__name__)
_TICK_MS = 333


class Station(QObject):
    #: Staff have asked for the diagnostics screen.
    staff_called = Signal()
    #: Staff have chosen to leave the app.
    leaving = Signal()
    # A driver calls from its own thread, and these carry the news to the UI's.
    _scanned = Signal(Scan)
    _health_changed = Signal(Health)

    def __init__(self, here: Installation, clock: Clock, sound: Sound) -> None:
        super().__init__()
        self.here, self.clock, self.sound = here, clock, sound
        self.door: Door | None = None
        #: A rig's, which scans beside the configured one.
        self.second_scanner: Scanner | None = None
        self.scanner_health = Health(False, "The scanner is not started.")
        with ExitStack() as undo:  # a start that fails is tried again, and must leave no thread
            undo.callback(self.deleteLater)
            self._running = undo.enter_context(ExitStack())
            self._running.callback(sound.stop)
            self._make_screens(here, clock, undo)
            undo.pop_all()

    def _make_screens(self, here: Installation, clock: Clock, undo: ExitStack) -> None:
        settings, house = here.settings, _house(here)
        self.speech = open_speech(settings.speech)
        self._running.callback(self.speech.stop)
        self.scanner = open_scanner(settings.scanner)
        self.scanner_heard_from = False
        self.machine = Machine(
            self,
            clock.seconds,
            settings.kiosk,
            pin_required=settings.signin.pin,
            eye=settings.eye_mode,
        )
        self._inputs = inputs = Inputs(self._tap, self.machine.touch, self.staff_called.emit)
        self.screens = Screens(house, inputs, Preferences(settings.kiosk.language))
        undo.callback(self.screens.deleteLater)
        self._narrator = Narrator(self.screens, self.speech)
        self.press: Press = Press(settings, here.templates_folder, settings.kiosk.language)
        self._running.callback(self.press.stop)
        self.paperwork = Paperwork(
            self.press, settings.receipts, clock.now, lambda: self.machine.view
        )
        self._on_scan: Callable[[Scan], None] = self.take
        self._scanned.connect(self._heard)
        # Queued, since a driver may report from `start`, before there is a backend.
        self._health_changed.connect(self.scanner_is, Qt.ConnectionType.QueuedConnection)
        self.staff_called.connect(self._open_door)
        self.keys = self._keys()
        self._ticking = QTimer(self, interval=_TICK_MS)
        self._ticking.timeout.connect(self.machine.tick)

    @property
    def wedge(self) -> WedgeScanner | None:
        return self.scanner if isinstance(self.scanner, WedgeScanner) else None

    @property
    def scanners(self) -> list[Scanner]:
        return [each for each in (self.scanner, self.second_scanner) if each]

    @property
    def console(self) -> Console | None:
        """While staff have it open over the screens."""
        return self.door.console if self.door else None

    def start(self, on_scan: Callable[[Scan], None] | None = None) -> None:
        """Scans wait their turn from here on, while the backend loads.

        A rig gives `on_scan`, to pass each scan to `take` itself.
        """
        self._on_scan = on_scan or self.take
        with ExitStack() as undo:
            undo.callback(self.stop)
            self.take_keys(True)
            self.scanner.start(self._scanned.emit, self._health_changed.emit)
            self._open_backend(self.here)
            self.press.status_changed.connect(self.machine.tick)
            self.machine.start()
            for part in self.cameras, self.upkeep, self.pulse, self._ticking:
                part.start()
            undo.pop_all()

    def stop(self) -> None:
        self._ticking.stop()
        if self.door:
            self.door.stop()
        self.take_keys(False)
        self.scanner.stop()
        self._running.close()
        QCoreApplication.removePostedEvents(self)  # news that was on its way

    def take_keys(self, taking: bool) -> None:
        """While it does, no other window of this process gets any."""
        application = QCoreApplication.instance()
        assert application
        (application.installEventFilter if taking else application.removeEventFilter)(
            self.keys.filter
        )

    def use_scanner(self, settings: ScannerSettings) -> None:
        """In place of the one that it has. Only while it does not take keys."""
        scanner = open_scanner(settings)
        self.scanner.stop()
        self.scanner = scanner
        self.keys.deleteLater()
        self.keys = self._keys()
        scanner.start(self._scanned.emit, self._health_changed.emit)

    def survive(self, error: BaseException) -> None:
        """A bug in a slot leaves the visit in doubt, so it is treated like any other outage."""
        self.machine.go_out_of_service(log_fault(error))
        if self.door:
            self.door.shut()

    def take(self, scan: Scan) -> None:
        if self.console:
            self.console.panel.scanned()
            return
        self._narrator.interrupt()
        self.machine.scan(scan.labels)

    def scanner_is(self, health: Health) -> None:
        if not health.ok:
            _log.warning("%s", health.detail)
        self.scanner_heard_from, self.scanner_health = True, health
        self.machine.scanner_is(ok=health.ok)

    def ask(self, request: Operation[Any]) -> None:
        self._worker.run(partial(self._backend.call, request), self._answered, self._failed)

    def offers(self, operation: type[Operation[Any]]) -> bool:
        wanted = operation is not MailReceipt or self.here.settings.receipts.email
        return wanted and self._backend.offers(operation)

    def status(self) -> Status:
        return replace(self.link.status if self.link else Status(), paused=self.pulse.paused)

    def draw(self, view: View) -> None:
        self.keys.filter.takes_digits = view.screen is Screen.PIN
        self.screens.draw(view)
        self._narrator.follow(view)
        self.cameras.follow(view)

    def play(self, cue: Cue) -> None:
        self.sound.play(cue)

    def _open_backend(self, here: Installation) -> None:
        settings, running = here.settings, self._running
        here.must_have_library()
        self._backend, self.upkeep = here.kiosk_backend(self.clock)
        running.callback(self.upkeep.stop)
        self._worker, self._last_failure = Worker("backend"), ""
        running.callback(self._close_backend)
        self.link = cast(RemoteLink, self.upkeep) if settings.backend.url else None
        self.pulse = FleetMember(here, self._vitals, self.link)
        running.callback(self.pulse.stop)
        if self.link:
            eyes = self.link.from_replica
        else:
            eyes = running.enter_context(closing(here.local_kiosk())).call
        self.cameras = Cameras(settings, self.machine, self.screens, eyes)
        running.callback(self.cameras.stop)
        # What a script holds before a simulated camera is not for `listen`.
        self.cameras.scanned.connect(self._heard if settings.camera.kind == "opencv" else self.take)

    def _keys(self) -> Keys:
        has_voice = self.here.settings.speech.kind != "off"
        parts = self.machine, self.screens, self._narrator, self._inputs
        return Keys(self.wedge, *parts, has_voice=has_voice)

    def _open_door(self) -> None:
        from kiosk.technician.door import Door

        self._narrator.interrupt()
        self.door = self.door or Door(self)
        self.door.open()

    def _tap(self, name: str) -> None:
        if name != Action.MORE and not self.screens.steering.pressing:
            self.screens.steering.put_away()
            self._narrator.interrupt()
        self.machine.tap(name)

    def _vitals(self) -> Vitals:
        """On the heartbeat's thread, so it only reads."""
        scanner = self.scanner_health if self.scanner_heard_from else self.scanner.health
        devices = {"scanner": scanner, "sound": self.sound.health}
        devices |= {"speech": self.speech.health} | self.cameras.health
        if self.press.configured:
            devices["printer"] = self.press.status.health
        if (outage := self.machine.view.outage) and outage.cause:
            devices["kiosk"] = Health(False, outage.cause)
        return Vitals(devices, self.press.status.paper)

    def _heard(self, scan: Scan) -> None:
        self._on_scan(scan)

    def _close_backend(self) -> None:
        """Lets a call in progress finish, unless it hangs."""
        self._worker.submit(self._backend.close)
        self._worker.stop()
        self._worker.wait(10)

    def _answered(self, answer: object) -> None:
        self._last_failure = ""
        self.machine.answered(answer)

    def _failed(self, error: Exception) -> None:
        if not isinstance(error, LendpointError):
            self.machine.failed(log_fault(error))
            return
        if str(error) != self._last_failure:  # it is met again at every retry
            _log.error("Out of service: %s", error)
        self._last_failure = str(error)
        self.machine.failed(str(error))


def _house(here: Installation) -> House:
    library, kiosk = here.settings.library, here.settings.kiosk
    return House(
        library.name,
        read_logo(here.path(library.logo)) if library.logo else QImage(),
        library.accent,
        tuple(dict.fromkeys((kiosk.language, *kiosk.languages))),
        library.zone,
        has_voice=here.settings.speech.kind != "off",
    )
