"""A scanner that poses as a keyboard. The window feeds it keys, all on one thread."""

import re
import time

from devices.scanner.base import Scan, Scanner
from devices.scanner.framing import LONGEST_SCAN, Framer, read_label
from devices.scanner.keys import Key, KeyReader, Stroke
from devices.scanner.settings import ScannerSettings

_TIMESTAMPS_WRAP_AT = 2**32
# A person gets no more than three digits in before pausing for longer than a scanner does.
_BY_HAND = re.compile(r"[0-9]{0,3}[\b\r]?")
_TOO_MANY_BY_HAND = 5


class WedgeScanner(Scanner):
    """`press` and `pause` return what a person typed, which is nothing unless `takes_digits`."""

    def __init__(self, settings: ScannerSettings) -> None:
        super().__init__(settings)
        self._reader = KeyReader(settings.layout)
        self._framer = Framer(settings)
        self._host_frame = bytearray()
        self._burst = ""  # the first few keys since the last pause
        self._last_key_ms = 0
        self._ended_at = 0.0

    def press(self, key: Key, *, takes_digits: bool = False) -> str:
        # By the keys' own timestamps, so that a stalled window neither splits nor joins scans.
        silence_ms = (key.at_ms - self._last_key_ms) % _TIMESTAMPS_WRAP_AT
        typed = self.pause(takes_digits=takes_digits) if silence_ms > self.settings.gap_ms else ""
        self._last_key_ms = key.at_ms
        stroke = self._reader.read(key)
        if not stroke.us:
            return typed
        self._ended_at = time.perf_counter()
        # A French typist holds Shift for digits.
        character = stroke.host if "0" <= stroke.host <= "9" else stroke.us
        self._burst = (self._burst + character)[:_TOO_MANY_BY_HAND]
        if takes_digits and character in "\b\r" and _BY_HAND.fullmatch(self._burst):
            return typed + self.pause(takes_digits=True)
        self._frame(stroke)
        return typed

    def pause(self, *, takes_digits: bool = False) -> str:
        """No key has come for `gap_ms`."""
        burst, self._burst = self._burst, ""
        by_hand = takes_digits and _BY_HAND.fullmatch(burst)
        labels = self._framer.flush()
        # One key with no suffix is somebody leaning on the keyboard.
        self._finish([] if by_hand or len(burst) == 1 else labels)
        return burst if by_hand else ""

    def _close(self) -> None:
        self.pause()

    def _frame(self, stroke: Stroke) -> None:
        if len(self._host_frame) < LONGEST_SCAN:
            self._host_frame += stroke.host.encode(errors="replace")
        self._finish(self._framer.feed(stroke.us.encode(errors="replace")))

    def _finish(self, labels: list[str]) -> None:
        for label in labels:
            by_host = read_label(bytes(self._host_frame), self.settings)
            readings = dict.fromkeys([label, by_host or label])
            self._deliver(Scan(tuple(sorted(readings, key=_oddness)), self._ended_at))
        if not self._framer.in_scan:
            self._host_frame.clear()


def _oddness(label: str) -> int:
    """The wrong layout turns digits and letters into punctuation and accents."""
    return -sum(character.isascii() and character.isalnum() for character in label)
