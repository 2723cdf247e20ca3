"""The scanner's guided test, with a serial scanner on a pseudo-terminal."""

import os
import termios
from random import Random

import pytest
import zxingcpp
from PIL import ImageQt

from kiosk.diagnostics.scanner_calibration import TEST_CODE
from kiosk.diagnostics.technician_code import set_code
from kiosk.installation.settings import load_settings
from tests.kiosk.diagnostics.uarts import receive
from tests.kiosk.technician.hosts import CODE, hosting


@pytest.fixture
def at(qtbot, library, cable, monkeypatch):
    """In the scanner's test."""
    monkeypatch.setattr("kiosk.diagnostics.scanner_calibration._QUIET_SECONDS", 0)
    (library.folder / "lendpoint.toml").write_text(
        f"[scanner] # by the door\nkind = 'serial'\nport = '{cable.path}'\n[sound]\nkind = 'off'\n"
    )
    set_code(library.folder, CODE)
    with hosting(library.folder) as at:
        yield at.come_in().tap("scanner")


def speed(cable):
    port = os.open(cable.path, os.O_RDONLY | os.O_NOCTTY)
    code = termios.tcgetattr(port)[4]
    os.close(port)
    return next(each for each in (9600, 19_200, 38_400) if getattr(termios, f"B{each}") == code)


def scan(at, cable, text, baud, expected):
    """As the port would read it, at whatever speed the kiosk has opened it."""
    at.until(lambda: at.host.station.scanner.health.ok)
    chunks = receive(f"{text}\r".encode(), (baud, "8N1"), (speed(cable), "8N1"), Random(1))
    cable.send(b"".join(chunk.raw for chunk in chunks))
    at.until(lambda: expected in at.text).settle()


def test_the_speed_and_the_suffix_are_worked_out_saved_and_used(at, cable, library):
    on_screen = zxingcpp.read_barcodes(ImageQt.fromqpixmap(at.host.frame.grab()))
    assert [code.text for code in on_screen] == [TEST_CODE]

    scan(at, cable, f"{TEST_CODE}#", 19_200, "Try 19200 baud, 8N1")
    assert "Save" not in at.text
    scan(at.tap("try"), cable, f"{TEST_CODE}#", 19_200, 'adds the suffix "#"')
    assert "4C 70 2D 5A" in at.text
    assert "Ends with <CR>" in at.text
    scan(at.tap("save"), cable, f"{TEST_CODE}#", 19_200, "set up correctly")

    saved = load_settings(library.folder).scanner
    assert (saved.baud, saved.suffix) == (19_200, "#")
    assert "# by the door" in (library.folder / "lendpoint.toml").read_text()
    scan(at.tap("back", "close"), cable, f"{library.member(pin='4821')}#", 19_200, "your PIN")


def test_a_guess_that_is_not_saved_is_undone_and_an_unplug_shows(at, cable, library):
    scan(at, cable, TEST_CODE, 19_200, "The speed is wrong")
    at.tap("try").until(lambda: speed(cable) == 19_200)
    at.tap("back").until(lambda: speed(cable) == 9600)
    assert load_settings(library.folder).scanner.baud == 9600

    scan(at.tap("scanner"), cable, "]F0A30234000517861B", 9600, "Label\n30234000517861\n")
    cable.unplug()
    at.until(lambda: f"{cable.path} is unplugged" in at.text)
    cable.plug()
    at.tap("back").until(lambda: f"Ready: serial at {cable.path}" in at.text)
