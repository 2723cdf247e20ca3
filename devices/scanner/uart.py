"""Models what a serial port makes of bytes sent at another speed, or in another format."""

import math
from typing import NamedTuple


class SerialLine(NamedTuple):
    """The speed and format of a serial line."""

    baud: int
    #: Such as 8N1.
    format: str

    @property
    def bits(self) -> int:
        """The bits in one character, with its start and stop."""
        return 1 + int(self.format[0]) + (self.format[1] != "N") + int(self.format[2])


def misread(
    data: bytes, sent: SerialLine, read: SerialLine, *, idle: int = 0, eager: bool = False
) -> bytes:
    """Returns what a port that is set to `read` makes of bytes that were sent as `sent`.

    `idle` is the sender's pause between characters, in bits.

    After a missing stop bit, some ports wait for the line to rise. An `eager` one takes it for the
    next start bit, as a 16550 does. Either way the byte is passed on, as pyserial sets the port.
    """
    levels = _levels(data, sent, idle)
    step, size = sent.baud / read.baud, int(read.format[0])
    stop_at = 1.5 + size + (read.format[1] != "N")

    def level(at: float) -> int:
        return levels[int(at)] if at < len(levels) else 1

    got, start = bytearray(), _next_fall(levels, 0)
    while start is not None:
        at = start + step / 2
        if not level(at):  # else it was too short for a start bit
            byte = sum(level(start + (1.5 + bit) * step) << bit for bit in range(size))
            got.append(byte)
            at = start + stop_at * step
            if eager and byte and not level(at):  # with no bit set it is a break, and all wait
                start = at - step / 2
                continue
        start = _next_fall(levels, at)
    return bytes(got)


def _levels(data: bytes, line: SerialLine, idle: int) -> bytes:
    size, parity, stops = tuple(line.format)
    levels = bytearray(b"\1")
    for byte in data:
        bits = [byte >> bit & 1 for bit in range(int(size))]
        check = [] if parity == "N" else [(sum(bits) + (parity == "O")) % 2]
        levels += bytes([0, *bits, *check, *[1] * (int(stops) + idle)])
    return bytes(levels)


def _next_fall(levels: bytes, after: float) -> float | None:
    found = levels.find(b"\1\0", math.floor(after))
    return None if found < 0 else found + 1
