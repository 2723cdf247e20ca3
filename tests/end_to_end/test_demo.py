import shutil
import subprocess
from dataclasses import replace
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QAction, QImage
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QAbstractButton

from circulation.clock import real_time
from devices.sound import SoundSettings
from kiosk.borrower.station import Station
from kiosk.demo import sample
from kiosk.demo.running import DemoWindow
from kiosk.installation.clock import Clock
from kiosk.installation.wiring import Installation
from kiosk.rig.screen_reading import all_text, buttons
from tests.kiosk.desk.clerk import Clerk
from tests.library import LENDPOINT, environment


def with_no_display(folder, *arguments):
    env = environment(folder, scanner__kind="wedge")
    for name in "DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM":
        env.pop(name, None)
    return subprocess.run([LENDPOINT, *arguments], env=env, capture_output=True, text=True)


def test_with_no_display_the_demo_saves_screenshots_and_leaves_the_library_alone(library):
    library.close()
    before = (library.folder / "library.db").read_bytes()

    ran = with_no_display(library.folder, "demo")

    assert (ran.returncode, ran.stderr) == (0, "")
    shots = [Path(line.strip()) for line in ran.stdout.splitlines()[1:]]
    assert len({shot.read_bytes() for shot in shots}) == 7
    assert all(QImage(str(shot)).width() == 1920 for shot in shots)
    assert (library.folder / "library.db").read_bytes() == before


def test_with_no_display_run_says_so(library):
    ran = with_no_display(library.folder, "run")
    assert (ran.returncode, ran.stderr.startswith("There is no display")) == (1, True)


class Newcomer:
    def __init__(self, qtbot, station):
        self._qtbot, self.station = qtbot, station
        self.window = DemoWindow(station)
        self.window.show()

    def until(self, true):
        self._qtbot.waitUntil(lambda: bool(true()), timeout=60_000)

    def sees(self, words):
        self.until(lambda: words in all_text(self.station.screens))

    def click(self, *names):
        for name in names:
            self.until(lambda: self.station.machine.idle)
            on_panel = self.window.panel.findChild(QAbstractButton, name)
            button = on_panel or buttons(self.station.screens)[name]
            assert button.isVisible(), name
            QTest.mouseClick(button, Qt.MouseButton.LeftButton)


@pytest.fixture(scope="module")
def _sample(tmp_path_factory):
    here = sample.make_sample(tmp_path_factory.mktemp("demo"), real_time())
    sample.add_staff(here)
    return here


@pytest.fixture
def newcomer(qtbot, _sample, tmp_path):
    here = Installation(shutil.copytree(_sample.folder, tmp_path / "demo"), _sample.settings)
    silent = {"sound": SoundSettings(kind="off")}
    station = Station(replace(here, settings=here.settings.model_copy(update=silent)), Clock())
    newcomer = Newcomer(qtbot, station)
    station.start()
    yield newcomer
    closed = newcomer.window.close()
    station.stop()
    newcomer.window.deleteLater()
    assert closed


@pytest.mark.parametrize(
    "signing_in", [(sample.MAYA.name, *sample.PIN, "ok"), [sample.MAYAS_EYE.name]]
)
def test_a_newcomer_borrows_a_book_in_a_few_clicks_and_sees_its_receipt(newcomer, signing_in):
    book, tray = sample.ON_SHELF[2].name, newcomer.window.panel.tray
    newcomer.click(*signing_in)
    newcomer.sees(sample.MAYA.name)
    newcomer.click(book)
    newcomer.sees("Borrowed")
    assert not tray.isVisible()
    newcomer.click("finish", "print")
    newcomer.until(tray.isVisible)
    assert book in tray.paper.accessibleName()
    assert tray.paper.pixmap().height() > 100
    newcomer.click("The last receipt")
    assert not tray.isVisible()


def test_the_desk_works_beside_the_kiosk_and_the_one_in_front_has_the_keys(newcomer):
    def use(thing):
        (action,) = [a for a in clerk.window.findChildren(QAction) if a.text() == thing.name]
        action.trigger()

    newcomer.click(sample.PRIYA.name, "Open the staff desk")
    clerk = Clerk(newcomer.window.desk.window)
    assert sample.PASSWORD in clerk.text
    clerk.type(f"{sample.LOGIN}\t{sample.PASSWORD}\r")
    clerk.key("F3")
    use(sample.MAYA)
    use(sample.ON_SHELF[0])
    clerk.until(lambda: clerk.verdict.startswith(f"Lent / {sample.ON_SHELF[0].name}"))

    newcomer.window.activateWindow()
    assert QTest.qWaitForWindowActive(newcomer.window)
    for key in sample.PIN:
        digits = newcomer.station.machine.inputs
        QTest.keyClick(newcomer.window.windowHandle(), key)
        newcomer.until(lambda before=digits: newcomer.station.machine.inputs > before)
    newcomer.click("ok")
    newcomer.sees(sample.PRIYA.name)

    clerk.to_front()
    clerk.search(sample.TOMAS.name)
    clerk.more("Enrol an eye")
    clerk.save({"They have heard this, and they agree": True}, "Enrol")
    use(sample.OTHER_EYE)
    clerk.until(lambda: "That is one." in clerk.text)
    assert newcomer.window.close()
    assert newcomer.window.desk.window is None
