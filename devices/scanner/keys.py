"""Reads a key press two ways: as on a US keyboard, and by the host's layout.

A scanner presses positions, and takes the host to be American unless it is told otherwise.
"""

from dataclasses import dataclass
from typing import NamedTuple

# Each run of keys: its first XKB key code, then its characters without and with Shift.
_US_ROWS = (
    (10, "1234567890-=", "!@#$%^&*()_+"),
    (24, "qwertyuiop[]", "QWERTYUIOP{}"),
    (38, "asdfghjkl;'`", 'ASDFGHJKL:"~'),
    (51, "\\zxcvbnm,./", "|ZXCVBNM<>?"),
    (65, " ", " "),
    (79, "789-456+1230.", "789-456+1230."),  # the keypad, whatever Num Lock says
)
US_KEYS = {
    (first + offset, shift): character
    for first, plain, shifted in _US_ROWS
    for shift, row in ((False, plain), (True, shifted))
    for offset, character in enumerate(row)
}
_CTRL_KEYS = {chr(0x40 + code): chr(code) for code in range(0x20)} | {"6": "\x1e", "-": "\x1f"}
_LONGEST_ALT_CODE = 4


@dataclass(frozen=True, repr=False)
class KeyPress:
    """A key going down. Alt coming up is passed on too, as a key with no text and no `alt`."""

    text: str = ""
    """What the host's layout made of it."""
    at_ms: int = 0
    """The window system's timestamp."""
    code: int = 0
    """Its XKB key code, as X11 and Wayland both give it, or 0 if unknown."""
    shift: bool = False
    ctrl: bool = False
    alt: bool = False


class KeyStroke(NamedTuple):
    us: str
    host: str


class KeyReader:
    def __init__(self, layout: str) -> None:
        self._layout = layout
        self._alt_code = ""

    def read(self, key: KeyPress) -> KeyStroke:
        """Both readings are empty for a key that types nothing, such as Shift."""
        by_position = US_KEYS.get((key.code, key.shift), key.text)
        if key.alt and by_position.isascii() and by_position.isdigit():
            self._alt_code = (self._alt_code + by_position)[-_LONGEST_ALT_CODE:]
            return KeyStroke("", "")
        us = key.text if self._layout == "host" else by_position
        host = by_position if self._layout == "us" else key.text
        if key.ctrl:
            us = host = _control(us) or _control(host)
        composed, self._alt_code = chr(int(self._alt_code)) if self._alt_code else "", ""
        return KeyStroke(composed + us, composed + host)


def _control(text: str) -> str:
    """What Ctrl makes of a character, unless the host has already done so."""
    return text if text < " " else _CTRL_KEYS.get(text.upper(), "")
