"""Cuts a scanner's stream of bytes into labels. It has no clock: drivers tell it of silence."""

import re

from devices.scanner.base import ScannerSettings

# In bytes. A PDF417 driving licence takes about half of it.
LONGEST_SCAN = 4096

_STX, _ETX = 0x02, 0x03
_DELIMITERS = b"\x02\x03\x04\t\n\r"
_DC1_TO_DC4 = b"\x11\x12\x13\x14"
_AIM = r"(?:\][A-Za-z][0-9A-Za-z])?"
_CODABAR = re.compile(_AIM + r"[\x11-\x14][0-9$:/.+ -]+[\x11-\x14]")
_CODABAR_ENDS = str.maketrans(_DC1_TO_DC4.decode(), "ABCD")
# A driving licence opens with @ on a line of its own, and its separators are data.
_LICENCE = re.compile(_AIM + r"@[\r\n]")
_CONTROLS = re.compile(r"[\x00-\x1f\x7f]")
_PLAIN_LABEL = re.compile(r"[ -~]{4,}")


class Framer:
    """Collects bytes until a suffix, a set length or a silence ends the label."""

    def __init__(self, settings: ScannerSettings) -> None:
        self._settings = settings
        self._frame = bytearray()
        self._in_licence = False
        self._in_noise = False
        self._xor_since_stx: int | None = None

    @property
    def in_scan(self) -> bool:
        return bool(self._frame)

    def feed(self, data: bytes) -> list[str]:
        """Returns the labels that these bytes complete."""
        return [label for byte in data if (label := self._take(byte))]

    def flush(self) -> list[str]:
        """Returns the label that was waiting for a suffix, if any. Call it after a silence."""
        label = self._end()
        self._in_noise = False
        self._xor_since_stx = None
        return [label] if label else []

    def _take(self, byte: int) -> str:
        if byte in b"\r\n" and not self._in_licence:
            opening = (self._frame + bytes([byte])).removeprefix(self._settings.prefix.encode())
            self._in_licence = bool(_LICENCE.fullmatch(opening.decode(errors="replace")))
        label = ""
        if byte in ((_STX, _ETX) if self._in_licence else _DELIMITERS):
            label = self._end()
        elif len(self._frame) < LONGEST_SCAN and not self._is_stray(byte):
            self._frame.append(byte)
            if len(self._frame) == self._settings.length and not self._in_licence:
                label = self._end()
        if byte == _STX:
            self._xor_since_stx = 0
        elif self._xor_since_stx is not None:
            self._xor_since_stx ^= byte
        return label

    def _is_stray(self, byte: int) -> bool:
        return (byte < 0x20 or byte == 0x7F) and byte not in _DC1_TO_DC4 and not self._in_licence

    def _end(self) -> str:
        frame = bytes(self._frame)
        self._frame.clear()
        self._in_licence = False
        # Denso's check byte follows the terminator, and brings the XOR since STX to zero.
        if len(frame) == 1 and self._xor_since_stx == 0:
            return ""
        label = read_label(frame, self._settings)
        # Noise holds delimiters by chance. Its first piece stands for all of it.
        if self._in_noise and not _PLAIN_LABEL.fullmatch(label):
            return ""
        if label:
            self._in_noise = "\N{REPLACEMENT CHARACTER}" in label
        return label


def read_label(frame: bytes, settings: ScannerSettings) -> str:
    """Returns the text of one frame, without what the scanner added to it."""
    text = frame.decode(errors="replace").strip(_DELIMITERS.decode())
    text = text.removeprefix(settings.prefix).removesuffix(settings.suffix)
    if _LICENCE.match(text):
        return text
    if _CODABAR.fullmatch(text):
        return text.translate(_CODABAR_ENDS)
    return _CONTROLS.sub("", text)
