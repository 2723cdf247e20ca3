"""A wedge scanner's key events, from a real X server."""

import subprocess
import time

import pytest

from circulation.operations.copies import GetCopy
from kiosk.diagnostics.scanner_calibration import TEST_CODE
from kiosk.diagnostics.technician_code import set_code
from tests import forked
from tests.end_to_end.rigs import rig_command
from tests.kiosk.technician.hosts import CODE
from tests.library import LENDPOINT, environment
from tests.xvfb import ALT, virtual_display

ESCAPE, TAB, ENTER, F4, F12, UP = 9, 23, 36, 70, 96, 111


@pytest.fixture
def display():
    with virtual_display("1024x768") as display:
        yield display


def on_screen(display):
    return {name: display.environment[name] for name in ("DISPLAY", "QT_QPA_PLATFORM")}


def eventually(check, seconds=30):
    deadline = time.monotonic() + seconds
    while not check():
        assert time.monotonic() < deadline
        time.sleep(0.05)


@pytest.mark.parametrize(("layout", "caps_lock"), [("us", False), ("fr", False), ("de", True)])
def test_a_whole_visit_and_the_guided_test_by_wedge(display, library, layout, caps_lock):
    card = library.member(pin="4821")
    books = library.copy("Digits"), library.copy("Letters", barcode="Lazy-42")
    display.set_layout(layout)
    display.set_caps_lock(caps_lock)
    with rig_command(library.folder, "--show", "--size", "1024x768", env=on_screen(display)) as rig:
        rig("at 2027-03-01T10:00")
        display.scan(card)
        rig("listen", "expect screen pin", "pin 4821")
        for book, suffix in zip(books, ("\r", ""), strict=True):
            display.scan(book, suffix)
            rig("listen", "expect outcome ok", "expect due 2027-03-31")
        rig("tap finish", "expect text 2 borrowed", "tap return")
        for book in books:
            display.scan(book, "\t", gap_ms=5)
            rig("listen", "expect outcome ok")

        set_code(library.folder, CODE)
        rig("key f12", f"pin {CODE}", "tap scanner")
        display.scan(TEST_CODE)
        verdict = "set up correctly" if layout == "us" else "scanner.layout = 'us'"
        rig("listen", f"expect text {verdict}", "expect screen scanner_test")
    assert [library.do(GetCopy(book)).times_lent for book in books] == [1, 1]


def test_run_fills_the_screen_cannot_be_left_and_stops_when_the_system_says(display, library):
    card, book = library.member(pin="4821"), library.copy()
    env = environment(library.folder, sound__kind="off") | on_screen(display)
    with subprocess.Popen([LENDPOINT, "run"], env=env, stderr=subprocess.PIPE) as kiosk:
        try:
            eventually(lambda: display.window_geometry("Lendpoint") == (0, 0, 1024, 768))
            time.sleep(1)
            for keys in [ESCAPE], [ALT, F4], [ALT, TAB]:
                display.press_together(keys)
            display.hide_window("Lendpoint")
            eventually(lambda: display.window_geometry("Lendpoint") == (0, 0, 1024, 768))
            time.sleep(1)

            display.scan(card)
            time.sleep(1)
            display.scan("4821", gap_ms=300)  # as slowly as a person types
            display.scan(book)
            eventually(lambda: library.do(GetCopy(book)).status == "on_loan")
        finally:
            kiosk.terminate()
        assert (kiosk.wait(20), kiosk.stderr.read()) == (0, b"")


def test_with_broken_settings_run_stays_up_and_alone_until_staff_leave(display, tmp_path):
    def shows(text):
        return text in (tmp_path / "logs/lendpoint.log").read_text()

    set_code(tmp_path, CODE)
    env = environment(tmp_path, scanner__baud="fast") | on_screen(display)
    with forked.start([LENDPOINT, "run"], env=env, stderr=subprocess.PIPE) as kiosk:
        try:
            eventually(lambda: display.window_geometry("Lendpoint") == (0, 0, 1024, 768))
            with forked.start([LENDPOINT, "run"], env=env, stderr=subprocess.PIPE) as second:
                assert f"process {kiosk.pid}".encode() in second.stderr.read()
            assert (second.returncode, kiosk.poll()) == (1, None)

            display.press_together([F12])
            display.scan(CODE)
            eventually(lambda: shows("Diagnostics were opened"))
            for key in UP, ENTER, UP, ENTER:  # the last button: Leave the app, then Leave now
                display.press_together([key])
            assert kiosk.wait(30) == 0
        finally:
            kiosk.kill()
        assert kiosk.stderr.read().count(b"scanner.baud") == 1
