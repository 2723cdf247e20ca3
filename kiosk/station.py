"""One running kiosk: its devices, its visit, its screens and its backend, joined together."""

import logging
from collections.abc import Callable
from typing import Any, cast

from PySide6.QtCore import QCoreApplication, QObject, QTimer, Signal

from backend_client.backend import RemoteLink, Status
from circulation.operations.declaration import Operation
from devices.health import Health
from devices.scanner import Scan, open_scanner
from devices.scanner.wedge import WedgeScanner
from devices.sound import Cue, Sound
from kiosk.cameras import Cameras
from kiosk.visit.clock import Clock
from kiosk.visit.machine import Machine
from kiosk.visit.view import Action, Screen, View
from kiosk.window.key_filter import KeyFilter
from kiosk.window.pages.page import Inputs
from kiosk.window.screens import Screens
from kiosk.window.worker import Worker
from kiosk.wiring import Installation

_log = logging.getLogger(__name__)
_TICK_MS = 200
_KEYS: dict[str, str] = {"\b": Action.ERASE, "\r": Action.OK}


class Station(QObject):
    # A driver calls from its own thread, and these carry the news to the UI's.
    _scanned = Signal(Scan)
    _health_changed = Signal(Health)

    def __init__(self, here: Installation, clock: Clock, sound: Sound) -> None:
        super().__init__()
        settings = here.settings
        self.clock = clock
        self.sound = sound
        self.scanner = open_scanner(settings.scanner)
        self.scanner_heard_from = False
        self.machine = Machine(
            self,
            clock.seconds,
            settings.kiosk,
            pin_required=settings.signin.pin,
            eye=settings.eye_mode,
        )
        self.screens = Screens(settings.library.name, Inputs(self.machine.tap, self.machine.touch))
        backend, self.upkeep = here.kiosk_backend(clock)
        self.link = cast(RemoteLink, self.upkeep) if settings.backend.url else None
        self._eye_source = None if self.link else here.eye_source()
        eyes = (
            self._eye_source.call if self._eye_source else cast(RemoteLink, self.link).from_replica
        )
        self.cameras = Cameras(settings, self.machine, self.screens, eyes)
        # What a script holds before a simulated camera is not for `listen`.
        self.cameras.scanned.connect(self._heard if settings.camera.kind == "opencv" else self.take)
        self._on_scan: Callable[[Scan], None] = self.take
        self._worker = Worker(backend)
        self._worker.answered.connect(self._answered)
        self._worker.failed.connect(self._failed)
        self._scanned.connect(self._heard)
        self._health_changed.connect(self.scanner_is)
        wedge = self.scanner if isinstance(self.scanner, WedgeScanner) else None
        self._keys = KeyFilter(wedge, lambda key: self.machine.tap(_KEYS.get(key, key)))
        self._ticking = QTimer(self, interval=_TICK_MS)
        self._ticking.timeout.connect(self.machine.tick)

    def start(self, on_scan: Callable[[Scan], None] | None = None) -> None:
        """A rig gives `on_scan`, to pass each scan to `take` itself."""
        self._on_scan = on_scan or self.take
        _application().installEventFilter(self._keys)
        self.machine.start()
        self.scanner.start(self._scanned.emit, self._health_changed.emit)
        self.cameras.start()
        self.upkeep.start()
        self._ticking.start()

    def stop(self) -> None:
        self._ticking.stop()
        _application().removeEventFilter(self._keys)
        self.scanner.stop()
        self.cameras.stop()
        self._worker.stop()
        if self._eye_source:
            self._eye_source.close()
        self.upkeep.stop()
        self.sound.stop()
        QCoreApplication.removePostedEvents(self)  # news that was on its way

    def take(self, scan: Scan) -> None:
        self.machine.scan(scan.labels)

    def scanner_is(self, health: Health) -> None:
        if not health.ok:
            _log.warning("%s", health.detail)
        self.scanner_heard_from = True
        self.machine.scanner_is(ok=health.ok)

    def ask(self, request: Operation[Any]) -> None:
        self._worker.ask(request)

    def status(self) -> Status:
        return self.link.status if self.link else Status()

    def draw(self, view: View) -> None:
        self._keys.takes_digits = view.screen is Screen.PIN
        self.screens.draw(view)
        self.cameras.follow(view)

    def play(self, cue: Cue) -> None:
        self.sound.play(cue)

    def _heard(self, scan: Scan) -> None:
        self._on_scan(scan)

    def _answered(self, wrapped: tuple[object]) -> None:
        self.machine.answered(wrapped[0])

    def _failed(self, cause: str) -> None:
        self.machine.failed(cause)


def _application() -> QCoreApplication:
    application = QCoreApplication.instance()
    assert application
    return application
