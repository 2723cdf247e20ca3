"""Runs a kiosk for a rig, sends it input, and waits until each outcome is final."""

import time
from collections import deque
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from typing import TYPE_CHECKING

from PySide6.QtCore import QCoreApplication, QEvent, QEventLoop, Qt
from PySide6.QtGui import QKeyEvent
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QWidget

from backend_client.heartbeat import HeartbeatSender
from circulation.errors import LendpointError
from devices.camera import CameraSettings
from devices.camera.kind import CAMERA
from devices.kind import Simulator
from devices.printer.simulated import SimulatedPrinter
from devices.scanner import Scan, ScannerSettings
from devices.scanner.kind import SCANNER
from devices.scanner.simulated import SimulatedScanner
from devices.speech.kind import SPEECH
from devices.speech.simulated import SimulatedSpeech
from kiosk.borrower.station import Station
from kiosk.borrower.visit.flow import InputOutcome
from kiosk.installation.clock import Clock
from kiosk.installation.device_kinds import device_kinds
from kiosk.installation.wiring import Installation
from kiosk.launcher.diagnostics import DiagnosticsLauncher
from kiosk.rig import screen_reading
from kiosk.ui.focus import Control
from kiosk.ui.lockdown import AppWindow

if TYPE_CHECKING:
    from kiosk.technician.console import TechnicianConsole

#: Scans from the configured scanner that no `listen` has asked for. More replace the oldest.
MOST_UNHEARD = 1000
_BETWEEN_KEYS_MS = 3000
_TEXT = {Qt.Key.Key_Return: "\r", Qt.Key.Key_Escape: "\x1b"}


class StepError(LendpointError):
    """A step cannot be carried out, or what it expected is not so."""


@dataclass(frozen=True)
class StepResult:
    """The state of the kiosk after one step."""

    screen: str
    outcome: str | None
    due: date | None
    offline: bool
    text: str
    ms: float | None
    sound: str | None
    focus: str | None
    spoken: str
    printed: str


class Bench:
    """A kiosk in a window of its own, with simulated devices."""

    def __init__(self, installation: Installation, clock: Clock, size: tuple[int, int]) -> None:
        simulated = {
            kind.name: installation.settings.of(kind).model_copy(update={"kind": "simulated"})
            for kind in device_kinds()
            if kind.simulated_by_default
            and "kind" not in installation.settings.of(kind).model_fields_set
        }
        self.installation = installation = replace(
            installation, settings=installation.settings.model_copy(update=simulated)
        )
        self.station = Station(installation, clock)
        self.diagnostics = DiagnosticsLauncher(self.station)
        self.frame = AppWindow(self.station.screens)
        self.frame.resize(*size)
        self.simulator = SimulatedScanner(ScannerSettings(kind="simulated"))
        self.station.second_scanner = self.simulator
        self.has_left = False
        self.station.leaving.connect(lambda: setattr(self, "has_left", True))
        self._key_ms = 0
        self._outputs = OutputRecorder(self.station)
        self._arrived: deque[Scan] = deque(maxlen=MOST_UNHEARD)
        self._unheard: deque[StepResult] = deque(maxlen=MOST_UNHEARD)

    @property
    def console(self) -> "TechnicianConsole | None":
        """The technician's console, while it is open over the screens."""
        return self.diagnostics.console

    @property
    def front(self) -> QWidget:
        """The part that a finger can reach."""
        return self.console or self.station.screens.front

    @contextmanager
    def running(self) -> Iterator[None]:
        station = self.station
        self.frame.show()
        self.frame.activateWindow()
        station.start(self._arrived.append)
        try:
            self.simulator.start(station.take, station.scanner_is)
            scanner = station.devices.of(SCANNER)
            scanner.reported = None
            # Opening a port discards what came before, so no step runs until it has been tried.
            wait_until(lambda: scanner.reported is not None)
            if isinstance(station.printing.printer, SimulatedPrinter):
                wait_until(lambda: station.printing.ready, 5)
            self._wait_for_upkeep(station.heartbeat)
            QTest.qWaitForWindowExposed(self.frame)
            self.settle()
            yield
        finally:
            self.simulator.stop()
            station.stop()
            self.frame.hide()
            self.frame.deleteLater()
            self.delete_released()

    def act(self, action: Callable[[], object], since: float | None = None) -> StepResult:
        """Does something, and reads the screen once the outcome is final and painted."""
        machine = self.station.machine
        self.settle()
        machine.outcome = InputOutcome()
        self._outputs.begin()
        since = since or time.perf_counter()
        action()
        self.settle()
        outcome, ms = machine.outcome, (time.perf_counter() - since) * 1000
        wait_until(lambda: not self.station.printing.busy)
        if self.station.sync_service:  # a visit that began offline is sent as it goes
            self._wait_for_upkeep()
        return self.look(outcome, ms)

    def look(self, outcome: InputOutcome | None = None, ms: float | None = None) -> StepResult:
        self.settle()
        outcome = outcome or InputOutcome()
        console = self.console
        text = "\n".join(filter(None, screen_reading.all_text(console or self.station.screens)))
        screen = console.panel.name if console else self.station.machine.view.screen
        return StepResult(
            screen="left" if self.has_left else screen,
            outcome=outcome.code,
            due=outcome.due,
            offline=self.station.machine.view.offline is not None,
            text=text.replace("\N{NO-BREAK SPACE}", " "),
            ms=None if ms is None else round(ms, 2),
            sound=outcome.cue,
            focus=screen_reading.focused(
                (console.ring if console else self.station.screens.navigator).target
            ),
            spoken=self._outputs.spoken(),
            printed=self._outputs.printed(),
        )

    def settle(self) -> None:
        wait_until(lambda: self.station.machine.idle)
        while self.console or self.diagnostics.busy:  # a test's result is awaited, and then drawn
            was_busy = self.diagnostics.busy  # it may end between the drawing and the asking
            if self.console:
                self.console.tick()
            if not (was_busy or self.diagnostics.busy) and self.station.machine.idle:
                break
            process_events()
        wait_until(lambda: self.station.machine.idle)
        QCoreApplication.sendPostedEvents()  # the request to paint is among them

    def simulator_of(self, name: str) -> Simulator:
        """Returns the simulator of a kind of device, or raises StepError if it is a real one."""
        device = self.station.devices.by_name[name]
        if device.kind is SCANNER:
            return self.simulator
        if device.kind is CAMERA and not device.in_use:
            self.station.cameras.attach_barcodes(CameraSettings(kind="simulated"))
        if not (device.in_use and isinstance(device.driver, Simulator)):
            raise StepError(f"{name}.kind is {device.settings.kind}, which no script can reach.")
        return device.driver

    def click(self, control: Control, name: str = "") -> None:
        """Clicks through the window, so that it lands on whatever is really there."""
        spot = screen_reading.spot(control, name, self.frame)
        QTest.mouseClick(self.frame.windowHandle(), Qt.MouseButton.LeftButton, pos=spot)

    def press(self, key: Qt.Key) -> None:
        """Presses a key after a pause, which is how the kiosk tells a person from a scanner."""
        self._key_ms += _BETWEEN_KEYS_MS
        event = QKeyEvent(
            QEvent.Type.KeyPress, key, Qt.KeyboardModifier.NoModifier, _TEXT.get(key, "")
        )
        event.setTimestamp(self._key_ms)
        QCoreApplication.sendEvent(self.frame, event)
        (self.console or self.station).keys.filter.flush()

    def change_environment(self, change: Callable[[], None]) -> StepResult:
        """Moves the clock or the network, and lets the kiosk do what follows from that."""

        def move() -> None:
            change()
            self.station.upkeep.wake()
            self.send_heartbeat()
            if self.station.heartbeat.paused:  # which waits for a visit that has just timed out
                self.settle()
                self.station.machine.tick()

        return self.act(move)

    def check_clock(self) -> None:
        """Waits until the kiosk knows whether the machine's clock is believed now."""
        self.station.upkeep.wake()
        self._wait_for_upkeep()

    def send_heartbeat(self) -> None:
        self.station.heartbeat.wake()
        self._wait_for_upkeep(self.station.heartbeat)

    def delete_released(self) -> None:
        """Deletes what has been let go of, as an event loop would."""
        QCoreApplication.sendPostedEvents(None, QEvent.Type.DeferredDelete)

    def idle_until(self, ready: Callable[[], bool]) -> None:
        """Waits while the kiosk takes its scanner's scans, and keeps each outcome for `listen`."""
        while wait_until(lambda: ready() or bool(self._arrived)) and not ready():
            self._take_next()

    def listen(self, seconds: float) -> StepResult | None:
        if not self._unheard and wait_until(lambda: bool(self._arrived), seconds):
            self._take_next()
        return self._unheard.popleft() if self._unheard else None

    def _wait_for_upkeep(self, *others: HeartbeatSender) -> None:
        while not (self.station.upkeep.settled and all(each.settled for each in others)):
            process_events()
        self.station.machine.tick()

    def _take_next(self) -> None:
        scan = self._arrived.popleft()
        self._unheard.append(self.act(lambda: self.station.take(scan), scan.ended_at))


def process_events() -> None:
    """Lets Qt run for a moment, while waiting for a thread that posts no event."""
    QCoreApplication.processEvents()
    time.sleep(0.001)


def wait_until(done: Callable[[], bool], seconds: float = float("inf")) -> bool:
    """Keeps the kiosk running meanwhile. Its tick ends each wait for events soon enough."""
    deadline = time.monotonic() + seconds
    while not done():
        if time.monotonic() >= deadline:
            return False
        QCoreApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)
    return True


class OutputRecorder:
    """Collects what the simulated voice and printer gave out during one step."""

    def __init__(self, station: Station) -> None:
        self._speech, self._printer = station.devices.of(SPEECH).driver, station.printing.printer
        self._last_printed: object = None

    def begin(self) -> None:
        if isinstance(self._speech, SimulatedSpeech):
            self._speech.hush()
            self._speech.forget()
        if isinstance(self._printer, SimulatedPrinter) and self._printer.printed:
            self._last_printed = self._printer.printed[-1]

    def spoken(self) -> str:
        """Returns the last utterance, since each cuts off the one before."""
        said = self._speech.said if isinstance(self._speech, SimulatedSpeech) else []
        return said[-1].text.replace("\N{NO-BREAK SPACE}", " ") if said else ""

    def printed(self) -> str:
        texts = []
        if isinstance(self._printer, SimulatedPrinter):
            for printout in reversed(self._printer.printed):
                if printout is self._last_printed:
                    break
                texts.append(printout.text)
        return "\n".join(reversed(texts))
