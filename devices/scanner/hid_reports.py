"""Turns HID POS reports into labels.

A scanner's report descriptor says where a report holds its data. Without a descriptor that says
so, the place is chosen from the three that are known to be in use.
"""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace

from devices.scanner.base import ScannerSettings
from devices.scanner.framing import Framer

REPORT_SIZE = 64
NEWLAND_VENDOR = 0x1EAB

_LARGEST_REPORT = 16_384  # Linux's own limit
_AIM = re.compile(rb"\][A-Za-z][0-9A-Za-z]")

# A usage is its page in the upper 16 bits, and its number in the lower.
_BARCODE_PAGE = 0x8C
_BYTE_COUNT = 0x01_003B
_IDENTIFIER = 0x8C_00FB, 0x8C_00FC, 0x8C_00FD
_DECODED_DATA, _CONTINUED = 0x8C_00FE, 0x8C_00FF

# The tags of a descriptor's items.
_USAGE_PAGE, _BITS, _REPORT_ID, _COUNT, _PUSH, _POP = 0x04, 0x74, 0x84, 0x94, 0xA4, 0xB4
_USAGE, _USAGE_MINIMUM, _USAGE_MAXIMUM = 0x08, 0x18, 0x28
_INPUT, _LONG_ITEM = 0x80, 0xFE


@dataclass(frozen=True)
class ReportLayout:
    """The place of each part of a scan's report, counted from its first byte."""

    #: 0 where the device does not number its reports.
    report_id: int
    size: int
    data: range
    #: The number of data bytes in this report. Without it, the data is padded with zeros.
    length: range = range(0)
    #: The three characters of the AIM identifier.
    identifier: tuple[int, ...] = ()
    #: The bit that says another report follows. Without it, one may follow any full report.
    continued_bit: int | None = None


_HONEYWELL = ReportLayout(2, REPORT_SIZE, range(5, 61), range(1, 2), (2, 3, 4), 63 * 8)
_ONE_BYTE_LATER = replace(_HONEYWELL, data=range(6, 62), identifier=(3, 4, 5))
_NEWLAND = ReportLayout(2, REPORT_SIZE, range(2, 58), range(1, 2))


class ReportDecoder:
    """Collects the data of successive reports into labels."""

    def __init__(self, settings: ScannerSettings, layout: ReportLayout | None = None) -> None:
        """Without a layout, the first report of each scan shows which of the known ones it has."""
        self._framer = Framer(settings)
        self._layout = layout
        self._unfinished: ReportLayout | None = None
        self._aim = ""

    def feed(self, data: bytes) -> list[str]:
        """Returns the labels that this one report completes."""
        if (contents := self._read(data)) is None:
            return []
        labels = self._identified(self._framer.feed(contents))
        return labels if self._unfinished else labels + self.flush()

    def contents(self, data: bytes) -> bytes:
        return self._read(data) or b""

    def flush(self) -> list[str]:
        labels = self._identified(self._framer.flush())
        self._aim, self._unfinished = "", None
        return labels

    def _read(self, report: bytes) -> bytes | None:
        """Returns the scanned data in a report, or None if it is a report of another kind."""
        layout = self._layout or self._unfinished or _likely_layout(report)
        if len(report) < layout.size or layout.report_id not in (0, report[0]):
            return None
        if _AIM.fullmatch(identifier := bytes(report[at] for at in layout.identifier)):
            self._aim = identifier.decode()
        data = report[layout.data.start : layout.data.stop]
        if layout.length:
            data = data[: int.from_bytes(bytes(report[at] for at in layout.length), "little")]
        else:
            data = data.rstrip(b"\0")
        if (bit := layout.continued_bit) is None:
            continued = len(data) == len(layout.data)
        else:
            continued = bool(report[bit // 8] >> bit % 8 & 1)
        self._unfinished = layout if continued else None
        return data

    def _identified(self, labels: list[str]) -> list[str]:
        # The normaliser learns from the identifier whether a check character was sent.
        return [self._aim + label.removeprefix(self._aim) for label in labels]


def is_barcode_scanner(descriptor: bytes) -> bool:
    return any(tag == _USAGE_PAGE and value == _BARCODE_PAGE for tag, value in _items(descriptor))


def report_layout(descriptor: bytes, vendor: int | None) -> ReportLayout | None:
    """Returns the layout of a scanner's reports, or None if each scan must show its own."""
    layout = _described_layout(descriptor)
    if layout == _HONEYWELL:
        # A scanner may have copied this descriptor and not its layout. Its reports then show it.
        return None
    if layout is None or (layout.report_id, layout.data) == (2, range(1, REPORT_SIZE)):
        # To call the whole report data is to say nothing of the length byte at its start.
        return _NEWLAND if vendor == NEWLAND_VENDOR else None
    return layout


def _likely_layout(report: bytes) -> ReportLayout:
    """Tells the known layouts apart by where the identifier is, and where the padding starts."""
    if len(report) < REPORT_SIZE:
        return _HONEYWELL
    end = _NEWLAND.data.start + min(report[1], len(_NEWLAND.data))
    if report[2] and not any(report[end : end + 3]):
        return _NEWLAND  # in the other layouts these three bytes would be data
    if _AIM.match(report, 2):
        return _HONEYWELL
    if _AIM.match(report, 3) or not any(report[2:6]):
        return _ONE_BYTE_LATER
    fills_newland = all(report[2:5]) and not any(report[end : _NEWLAND.data.stop])
    return _NEWLAND if fills_newland else _HONEYWELL


def _described_layout(descriptor: bytes) -> ReportLayout | None:
    reports: dict[int, dict[int, range]] = {}
    sizes: dict[int, int] = {}
    for report_id, usage, bits in _input_fields(descriptor):
        fields = reports.setdefault(report_id, {})
        known = fields.setdefault(usage, bits)
        if known.stop == bits.start:
            fields[usage] = range(known.start, bits.stop)
        sizes[report_id] = (bits.stop + 7) // 8
    for report_id, fields in reports.items():
        whole = {
            usage: range(bits.start // 8, bits.stop // 8)
            for usage, bits in fields.items()
            if bits and bits.start % 8 == bits.stop % 8 == 0
        }
        if _DECODED_DATA in whole and sizes[report_id] <= _LARGEST_REPORT:
            return ReportLayout(
                report_id,
                sizes[report_id],
                whole[_DECODED_DATA],
                whole.get(_BYTE_COUNT, range(0)),
                tuple(at for usage in _IDENTIFIER for at in whole.get(usage, ())),
                fields[_CONTINUED].start if fields.get(_CONTINUED) else None,
            )
    return None


def _input_fields(descriptor: bytes) -> Iterator[tuple[int, int, range]]:
    """Yields the report id, the usage and the bits of each field that the device sends."""
    state: Counter[int] = Counter()
    pushed: list[Counter[int]] = []
    used: Counter[int] = Counter()
    usages: list[int] = []
    for tag, value in _items(descriptor):
        if tag in (_USAGE_PAGE, _BITS, _REPORT_ID, _COUNT):
            state[tag] = value
        elif tag == _PUSH:
            pushed.append(state.copy())
        elif tag == _POP and pushed:
            state = pushed.pop()
        elif tag in (_USAGE, _USAGE_MINIMUM):
            usages.append(value)
        elif tag == _USAGE_MAXIMUM and usages:
            usages += range(usages[-1] + 1, value + 1)[:256]
        elif tag & 0x0C == 0:  # a main item, which uses up the usages before it
            if tag == _INPUT:
                report_id, bits, count = state[_REPORT_ID], state[_BITS], state[_COUNT]
                start = used[report_id] + (8 if report_id else 0)
                used[report_id] += bits * count
                named = usages[:count] or [0]
                for index, usage in enumerate(named, 1):
                    last = count if index == len(named) else index  # the last usage repeats
                    paged = usage if usage >> 16 else state[_USAGE_PAGE] << 16 | usage
                    yield report_id, paged, range(start + (index - 1) * bits, start + last * bits)
            usages = []


def _items(descriptor: bytes) -> Iterator[tuple[int, int]]:
    """Yields each item's tag and value. An item is a byte of tag and size, then the value."""
    at = 0
    while at < len(descriptor):
        if descriptor[at] == _LONG_ITEM:
            at += 3 + int.from_bytes(descriptor[at + 1 : at + 2])
            continue
        tag, size = descriptor[at] & 0xFC, (0, 1, 2, 4)[descriptor[at] & 0x03]
        yield tag, int.from_bytes(descriptor[at + 1 : at + 1 + size], "little")
        at += 1 + size
