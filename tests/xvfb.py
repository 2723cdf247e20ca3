"""A private X server with a keyboard that presses key positions, as a wedge scanner does.

Qt picks its platform once in a process, so the application under test runs in a child that is
given `display.environment`.
"""

import os
import re
import shutil
import subprocess
from contextlib import contextmanager

import pytest

SHIFT, CTRL, ALT, CAPS_LOCK = 50, 37, 64, 66
# Written out apart from the product's table, so that a slip in one shows against the other.
_PLAIN = "1234567890-=\b\tqwertyuiop[]\r\0asdfghjkl;'`\0\\zxcvbnm,./\0\0\0 "
_SHIFTED = '!@#$%^&*()_+\0\0QWERTYUIOP{}\0\0ASDFGHJKL:"~\0|ZXCVBNM<>?'
_FIRST_CODE = 10
_KEYPAD = dict(zip("0123456789", (90, 87, 88, 89, 83, 84, 85, 79, 80, 81), strict=True))


def us_key(character):
    """The modifier that a US scanner holds for this character, if any, and the key's code."""
    if character != "\0" and character in _PLAIN:
        return None, _FIRST_CODE + _PLAIN.index(character)
    if character < " ":
        return CTRL, us_key(chr(ord(character) + 0x40).lower())[1]
    return SHIFT, _FIRST_CODE + _SHIFTED.index(character)


class Display:
    def __init__(self, name):
        self.environment = {**os.environ, "DISPLAY": name, "QT_QPA_PLATFORM": "xcb"}
        self._caps_lock = False

    def set_layout(self, layout):
        self.set_caps_lock(False)
        # The keyboard behind xdotool has its own map, and takes this one only once it has typed.
        self._xdotool("key", SHIFT)
        self._run("setxkbmap", layout)

    def set_caps_lock(self, on):
        if on != self._caps_lock:
            self._xdotool("key", CAPS_LOCK)
            self._caps_lock = on

    def scan(self, text, suffix="\r", gap_ms=0):
        """Presses the US positions of the text, control characters as Ctrl combinations."""
        steps = []
        for modifier, code in map(us_key, text + suffix):
            steps += [*_holding(modifier, [code]), "sleep", gap_ms / 1000]
        self._xdotool(*steps)

    def scan_on_keypad(self, text):
        """Holds Alt and types each character's decimal code on the keypad."""
        steps = []
        for character in text:
            steps += _holding(ALT, [_KEYPAD[digit] for digit in f"{ord(character):03}"])
        self._xdotool(*steps)

    def press_together(self, codes):
        self._xdotool("keydown", *codes, "keyup", *reversed(codes))

    def window_geometry(self, title):
        """Left, top, width and height, or None while no such window shows."""
        command = ["xdotool", "search", "--onlyvisible", "--name", title, "getwindowgeometry"]
        said = subprocess.run(command, env=self.environment, capture_output=True, text=True).stdout
        found = re.search(r"Position: (\d+),(\d+).*Geometry: (\d+)x(\d+)", said, re.DOTALL)
        return found and tuple(map(int, found.groups()))

    def hide_window(self, title):
        self._xdotool("search", "--onlyvisible", "--name", title, "windowunmap")

    def _xdotool(self, *steps):
        self._run("xdotool", *map(str, steps))

    def _run(self, *command):
        subprocess.run(command, env=self.environment, check=True, timeout=30)


def _holding(modifier, codes):
    keys = ["key", "--delay", 0, *codes]
    if modifier is None:
        return keys
    return ["keydown", "--delay", 0, modifier, *keys, "keyup", "--delay", 0, modifier]


@contextmanager
def virtual_display(size="1920x1080", *options):
    """Starts Xvfb on a free display. With no window manager, keys go to the window under the
    pointer, which is put at the top left."""
    for program in ("Xvfb", "xdotool", "setxkbmap"):
        if not shutil.which(program):
            pytest.skip(f"{program} is not installed")
    # Without -noreset the server forgets its layout whenever its last client leaves.
    command = f"Xvfb -displayfd 1 -noreset -nolisten tcp -screen 0 {size}x24".split()
    command += options
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as server:
        try:
            display = Display(f":{int(server.stdout.readline())}")
            display._xdotool("mousemove", 10, 10)
            yield display
        finally:
            server.terminate()
