"""Opens the demo in a window, or plays it where there is no display."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize
from PySide6.QtGui import QCloseEvent
from PySide6.QtWidgets import QWidget

from circulation.clock import real_time
from circulation.errors import LendpointError
from devices.scanner.simulated import SimulatedScanner
from kiosk.borrower.station import Station
from kiosk.borrower.visit.view import Action, Screen
from kiosk.demo import sample
from kiosk.demo.panel import DemoEye, DemoPanel
from kiosk.installation.clock import Clock
from kiosk.installation.wiring import Installation
from kiosk.launcher.diagnostics import DiagnosticsLauncher
from kiosk.launcher.running import serve
from kiosk.rig.bench import Bench
from kiosk.rig.steps import Steps
from kiosk.ui.application import start_qt
from kiosk.ui.lockdown import AppWindow
from kiosk.ui.theme import Theme
from kiosk.ui.widgets.surfaces import row

if TYPE_CHECKING:
    from kiosk.demo.staff_desk import DemoDesk

#: Each screenshot, the steps that lead to it, and their outcome.
_VISIT: tuple[tuple[str, list[str], str], ...] = (
    ("welcome", [], "null"),
    ("pin", [f"scan {sample.MAYA.barcode}"], "ok"),
    ("signed-in", [f"pin {sample.PIN}"], "ok"),
    ("borrowed", [f"scan {book.barcode}" for book in reversed(sample.ON_SHELF[:3])], "ok"),
    ("refused", [f"scan {sample.ISBN.barcode}"], "isbn_not_item"),
    ("returned", ["tap return", f"scan {sample.LENT.barcode}"], "ok"),
    ("summary", ["tap finish"], "null"),
)


def open_demo() -> None:
    logging.basicConfig(level=logging.ERROR)  # Qt's own warnings would only mislead a newcomer
    start_qt()
    with _sample_library() as installation:
        sample.add_staff(installation)
        station = Station(installation, _own_clock())
        window = DemoWindow(station)
        window.show()
        try:
            serve(station)
        finally:
            window.shut_desk()


class DemoWindow(AppWindow):
    """The kiosk's screens with the demo's panel beside them."""

    def __init__(self, station: Station) -> None:
        super().__init__(both := QWidget())
        assert isinstance(station.scanner, SimulatedScanner)
        self._station, self._diagnostics = station, DiagnosticsLauncher(station)
        self._eye = DemoEye(lambda: eye.camera if (eye := station.cameras.eye) else None, self)
        self.desk: DemoDesk | None = None
        self.panel = DemoPanel(station.scanner.scan, self._look, self._open_desk)
        self.panel.tray.watch(station.printing.printer)
        both.setLayout(row(Theme(), (station.screens, 1), self.panel))
        self.setMinimumSize(960, 540)
        self.resize(QSize(1720, 820).boundedTo(self.screen().availableSize() * 0.94))

    def shut_desk(self) -> None:
        if self.desk:
            self.desk.shut()

    def closeEvent(self, event: QCloseEvent) -> None:
        self.shut_desk()

    def _open_desk(self) -> None:
        from kiosk.demo.staff_desk import DemoDesk  # slow to load, and many never open it

        self.desk = self.desk or DemoDesk(self._station, self._diagnostics, self.panel.tray)
        self.desk.open()

    def _look(self, seed: str) -> None:
        machine = self._station.machine
        if machine.view.screen is Screen.SUMMARY:
            machine.tap(Action.DONE)
        if machine.view.screen in (Screen.WELCOME, Screen.CARD):
            machine.tap(Action.EYE)
        self._eye.look(seed)


def play_demo(folder: Path) -> list[Path]:
    start_qt(offscreen=True)
    saved = []
    with (
        _sample_library() as installation,
        (bench := Bench(installation, _own_clock(), (1920, 1080))).running(),
    ):
        steps = Steps(bench)
        for number, (name, lines, outcome) in enumerate(_VISIT, 1):
            saved.append(folder / f"{number}-{name}.png")
            for line in *lines, f"expect outcome {outcome}", f"shot {saved[-1]}":
                if error := steps.answer(line).get("error"):
                    raise LendpointError(f"The demo stopped at {name}. {error}")
    return saved


def _own_clock() -> Clock:
    """Gives a clock that is never doubted, because the sample was made to suit whatever it says."""
    clock = Clock()
    clock.set(clock.now())
    return clock


@contextmanager
def _sample_library() -> Iterator[Installation]:
    with TemporaryDirectory(prefix="lendpoint-demo-") as folder:
        yield sample.make_sample(Path(folder), real_time())
