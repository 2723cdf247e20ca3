import json
import os
import queue
import subprocess
import sys
import threading
import time
from pathlib import Path

import pytest
from PySide6.QtCore import QEvent, Qt, QTimer
from PySide6.QtGui import QKeyEvent, QKeySequence, QShortcut
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication, QLineEdit, QPushButton, QVBoxLayout, QWidget

from devices.scanner import ScannerSettings, open_scanner
from kiosk.ui.key_filter import KeyFilter
from tests.xvfb import virtual_display

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

BOOK = "30234000517861"
AWKWARD = "]F030234-azyqmAZYQM/"


class Kiosk(QWidget):
    """A window full of things that a stray key could set off."""

    def __init__(self, tell, *, has_wedge=True):
        super().__init__()
        self.button, self.field = QPushButton("&Finish", default=True), QLineEdit()
        layout = QVBoxLayout(self)
        layout.setSizeConstraint(layout.SizeConstraint.SetNoConstraint)  # or offscreen Qt warns
        layout.addWidget(self.button)
        layout.addWidget(self.field)
        self.button.clicked.connect(lambda: tell("clicked"))
        self.field.textChanged.connect(lambda: tell("edited"))
        for keys in ("Ctrl+C", "Return", "3"):
            QShortcut(QKeySequence(keys), self).activated.connect(lambda: tell("shortcut"))
        wedge = open_scanner(ScannerSettings())
        wedge.start(lambda scan: tell(list(scan.labels)), lambda health: None)
        self.keys = KeyFilter(wedge if has_wedge else None, tell, tell)
        self.keys.setParent(self)
        QApplication.instance().installEventFilter(self.keys)
        self.show()
        self.activateWindow()
        assert QTest.qWaitForWindowActive(self)


@pytest.fixture
def heard():
    return []


@pytest.fixture
def kiosk(request, qapp, heard):
    kiosk = Kiosk(heard.append, has_wedge=getattr(request, "param", True))
    yield kiosk
    qapp.removeEventFilter(kiosk.keys)
    kiosk.close()


def press(widget, text):
    named = {"\r": Qt.Key.Key_Return, "\t": Qt.Key.Key_Tab, "\b": Qt.Key.Key_Backspace}
    for character in text:
        QTest.keyClick(widget, named.get(character, character))


@pytest.mark.parametrize("focus", ["button", "field", None])
@pytest.mark.parametrize("suffix", ["\r", "\t"])
def test_a_scan_is_caught_whatever_has_focus_and_presses_nothing(kiosk, heard, focus, suffix):
    target = getattr(kiosk, focus) if focus else kiosk
    target.setFocus()
    if not focus:
        target.clearFocus()
    press(target, f"3 0234 00051 7861{suffix}")
    assert heard == [["3 0234 00051 7861"]]
    assert QApplication.focusWidget() is (target if focus else None)


def test_a_scan_with_no_suffix_ends_on_silence(kiosk, heard, qtbot):
    press(kiosk, BOOK)
    qtbot.waitUntil(lambda: heard == [[BOOK]])


@pytest.mark.parametrize("kiosk", [True, False], ids=["wedge", "no wedge"], indirect=True)
def test_a_person_types_a_pin(kiosk, heard, qtbot):
    kiosk.keys.takes_digits = True
    press(kiosk, "48")
    qtbot.waitUntil(lambda: heard == ["4", "8"])
    press(kiosk, "\b21\r")
    assert heard == list("48\b21\r")


@pytest.mark.parametrize("kiosk", [False], indirect=True)
def test_with_no_wedge_a_scan_is_neither_a_scan_nor_a_pin(kiosk, heard):
    kiosk.keys.takes_digits = True
    press(kiosk.button, f"{BOOK}\r")
    assert heard == []


@pytest.mark.parametrize(
    ("prefix", "suffix"), [("", "\r"), ("\r", "\r"), ("\x1b", "\r"), ("", "\r↓"), ("", "\r\r")]
)
def test_a_scanners_enter_escape_and_arrow_steer_nothing_and_a_persons_do(
    kiosk, heard, prefix, suffix
):
    def press_at(ms, text):
        for step, each in enumerate(text):
            key = {"\r": Qt.Key.Key_Return, "\x1b": Qt.Key.Key_Escape, "↓": Qt.Key.Key_Down}
            kind, held = QEvent.Type.KeyPress, Qt.KeyboardModifier.NoModifier
            event = QKeyEvent(kind, key.get(each, ord(each)), held, each.strip("↓"))
            event.setTimestamp(ms + 5 * step)
            QApplication.sendEvent(kiosk, event)
        kiosk.keys.flush()

    kiosk.keys.takes_enter = lambda: True
    press_at(1000, f"{prefix}{BOOK}{suffix}")
    assert heard == [[BOOK]]
    for ms, key in (2000, "↓"), (2150, "\r"), (2300, "\x1b"):
        press_at(ms, key)
    assert heard[1:] == ["down", "enter", "escape"]


def test_the_mouse_still_works(kiosk, heard):
    QTest.mouseClick(kiosk.button, Qt.MouseButton.LeftButton)
    assert heard == ["clicked"]


def serve():
    """The same window, as a child process on an X server. It prints whatever happens to it."""
    app = QApplication([])

    def tell(news):
        sys.stdout.write(json.dumps(news) + "\n")
        sys.stdout.flush()
        if news == ["STALL"]:
            QTimer.singleShot(100, lambda: time.sleep(0.6))

    kiosk = Kiosk(tell)
    kiosk.field.setFocus()
    tell("ready")
    app.exec()


@pytest.fixture(scope="module")
def x_server():
    with virtual_display("640x480") as display:
        yield display


@pytest.fixture(scope="module")
def next_heard(x_server):
    lines = queue.SimpleQueue()
    with subprocess.Popen(
        [sys.executable, "-c", f"from {__name__} import serve; serve()"],
        cwd=Path(__file__).parents[4],
        env=x_server.environment,
        stdout=subprocess.PIPE,
    ) as child:
        threading.Thread(target=lambda: list(map(lines.put, child.stdout)), daemon=True).start()
        try:
            assert json.loads(lines.get(timeout=60)) == "ready"
            yield lambda: json.loads(lines.get(timeout=10))
        finally:
            child.kill()


@pytest.fixture
def display(x_server):
    x_server.set_layout("us")
    return x_server


@pytest.mark.parametrize(
    ("layout", "caps_lock", "by_host"),
    [
        ("fr", False, '$Fà"àé"\')qwya,QWYA?!'),
        ("de", False, "+F030234ßayzqmAYZQM-"),
        ("us", True, "]f030234-AZYQMazyqm/"),
    ],
)
def test_real_keys_read_right_on_any_host(display, next_heard, layout, caps_lock, by_host):
    display.set_layout(layout)
    display.set_caps_lock(caps_lock)
    display.scan(AWKWARD)
    assert next_heard() == [AWKWARD, by_host]


@pytest.mark.parametrize("layout", ["us", "fr", "de"])
def test_every_real_key_is_read_once_dead_keys_too(display, next_heard, layout):
    printable = "".join(map(chr, range(0x20, 0x7F)))
    display.set_layout(layout)
    display.scan(printable)
    assert printable in next_heard()


def test_real_keys_repeated_within_a_millisecond_all_count(display, next_heard):
    display.scan("30000000000001\r30000000000002")
    assert [next_heard(), next_heard()] == [["30000000000001"], ["30000000000002"]]


def test_real_ctrl_keys_are_stx_and_etx(display, next_heard):
    display.set_layout("fr")
    display.scan(f"\x02{BOOK}\x03\x02\x11123\x12\x03", suffix="")
    assert [next_heard()[0], next_heard()[0]] == [BOOK, "A123B"]


def test_real_alt_keypad_codes_are_characters(display, next_heard):
    display.set_layout("fr")
    display.scan_on_keypad("]A0Zy-1\r")
    assert next_heard() == ["]A0Zy-1"]


def test_a_stalled_window_does_not_split_a_scan(display, next_heard):
    display.scan(f"STALL\r{BOOK}", suffix="", gap_ms=20)
    assert [next_heard(), next_heard()] == [["STALL"], [BOOK]]


def test_a_stalled_window_does_not_join_two_scans(display, next_heard):
    display.scan("STALL")
    display.scan("1111", suffix="", gap_ms=20)
    time.sleep(0.3)
    display.scan("2222", suffix="")
    assert [next_heard() for _ in range(3)] == [["STALL"], ["1111"], ["2222"]]
