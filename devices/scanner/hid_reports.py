"""Turns HID POS reports into labels.

A report is 64 bytes: its id, the length of its data, an AIM identifier, up to 56 bytes of data,
and in the last byte a flag that says another report follows.
"""

import re

from devices.scanner.framing import Framer
from devices.scanner.settings import ScannerSettings

REPORT_SIZE = 64

_SCANNED_DATA = 0x02
_MOST_DATA = 56
_AIM = re.compile(rb"\][A-Za-z][0-9A-Za-z]")


class ReportDecoder:
    def __init__(self, settings: ScannerSettings) -> None:
        self._framer = Framer(settings)
        self._aim = ""
        self._data_at = 5

    def feed(self, data: bytes) -> list[str]:
        """The labels that this one report completes."""
        if not _is_a_scan(data):
            return []
        contents = self.contents(data)
        labels = self._identified(self._framer.feed(contents))
        return labels if data[-1] & 1 else labels + self.flush()

    def contents(self, data: bytes) -> bytes:
        if not _is_a_scan(data):
            return b""
        # Some scanners put the identifier, and so the data, one byte later.
        if aim := _AIM.match(data, 2) or _AIM.match(data, 3):
            self._aim, self._data_at = aim[0].decode(), aim.end()
        return data[self._data_at : self._data_at + min(data[1], _MOST_DATA)]

    def flush(self) -> list[str]:
        labels = self._identified(self._framer.flush())
        self._aim = ""
        return labels

    def _identified(self, labels: list[str]) -> list[str]:
        # The normaliser learns from the identifier whether a check character was sent.
        return [self._aim + label.removeprefix(self._aim) for label in labels]


def _is_a_scan(report: bytes) -> bool:
    return len(report) == REPORT_SIZE and report[0] == _SCANNED_DATA
