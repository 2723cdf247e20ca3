import subprocess
from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage
from PySide6.QtTest import QTest

from devices.sound import SoundSettings, open_sound
from kiosk.demo import sample
from kiosk.demo.running import demo_window
from kiosk.rig.looking import all_text, buttons
from kiosk.station import Station
from kiosk.visit.clock import Clock
from kiosk.wiring import real_time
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


@pytest.mark.parametrize(
    "signing_in", [(sample.MAYA.name, *sample.PIN, "ok"), [sample.MAYAS_EYE.name]]
)
def test_a_newcomer_borrows_a_book_in_a_few_clicks(qtbot, tmp_path, signing_in):
    here = sample.make_sample(tmp_path, real_time())
    station = Station(here, Clock(), open_sound(SoundSettings(kind="off")))
    frame = demo_window(station)
    frame.show()
    station.start()
    try:
        for name in signing_in:
            qtbot.waitUntil(lambda: station.machine.idle)
            QTest.mouseClick(buttons(frame)[name], Qt.MouseButton.LeftButton)
        qtbot.waitUntil(lambda: sample.MAYA.name in all_text(station.screens), timeout=20_000)
        QTest.mouseClick(buttons(frame)[sample.ON_SHELF[0].name], Qt.MouseButton.LeftButton)
        qtbot.waitUntil(lambda: "Borrowed" in all_text(station.screens))
    finally:
        station.stop()
    assert frame.close()
