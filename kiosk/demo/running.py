"""Opens the demo in a window, or plays it where there is no display."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

from PySide6.QtCore import QObject, QSize, QTimer
from PySide6.QtWidgets import QWidget

from circulation.errors import LendpointError
from devices.camera.simulated import SimulatedCamera
from devices.retina.generated import eye_picture
from devices.scanner.simulated import SimulatedScanner
from devices.sound import open_sound
from kiosk.demo import sample
from kiosk.demo.panel import Panel
from kiosk.rig.bench import Bench
from kiosk.rig.steps import Steps
from kiosk.running import serve
from kiosk.station import Station
from kiosk.visit.clock import Clock
from kiosk.visit.view import Action, Screen
from kiosk.window.application import start_qt
from kiosk.window.lockdown import Frame
from kiosk.window.theme import Theme
from kiosk.window.widgets.surfaces import row
from kiosk.wiring import Installation, real_time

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
    with _sample_library() as here:
        station = Station(here, Clock(), open_sound(here.settings.sound))
        frame = demo_window(station)
        frame.show()
        serve(station)


def demo_window(station: Station) -> Frame:
    assert isinstance(station.scanner, SimulatedScanner)
    both = QWidget()
    both.setLayout(
        row(Theme(), (station.screens, 1), Panel(station.scanner.scan, _Looker(station, both).look))
    )
    frame = Frame(both)
    frame.setMinimumSize(960, 540)
    frame.resize(QSize(1720, 820).boundedTo(frame.screen().availableSize() * 0.94))
    return frame


class _Looker(QObject):
    """Holds a generated eye before the simulated scanner for a moment, a new capture each time."""

    def __init__(self, station: Station, parent: QObject) -> None:
        super().__init__(parent)
        self._station = station
        self._captures = count(2)
        self._leaving = QTimer(self, singleShot=True, interval=1500)
        self._leaving.timeout.connect(self._leave)

    def look(self, seed: str) -> None:
        machine = self._station.machine
        if machine.view.screen is Screen.SUMMARY:
            machine.tap(Action.DONE)
        if machine.view.screen in (Screen.WELCOME, Screen.CARD):
            machine.tap(Action.EYE)
        if camera := self._camera():
            camera.hold(eye_picture(int(seed), next(self._captures)))
            self._leaving.start()

    def _leave(self) -> None:
        if camera := self._camera():
            camera.take_away()

    def _camera(self) -> SimulatedCamera | None:
        reader = self._station.cameras.eye
        return reader.camera if reader and isinstance(reader.camera, SimulatedCamera) else None


def play_demo(folder: Path) -> list[Path]:
    start_qt(offscreen=True)
    saved = []
    with _sample_library() as here, (bench := Bench(here, Clock(), (1920, 1080))).running():
        steps = Steps(bench)
        for number, (name, lines, outcome) in enumerate(_VISIT, 1):
            saved.append(folder / f"{number}-{name}.png")
            for line in *lines, f"expect outcome {outcome}", f"shot {saved[-1]}":
                if error := steps.answer(line).get("error"):
                    raise LendpointError(f"The demo stopped at {name}. {error}")
    return saved


@contextmanager
def _sample_library() -> Iterator[Installation]:
    with TemporaryDirectory(prefix="lendpoint-demo-") as folder:
        yield sample.make_sample(Path(folder), real_time())
