"""Guesses a serial scanner's speed from the test code as it came at the wrong one.

Each speed and format is played through a model of the port, and the nearest wins. That is a
guess: ports differ in what they do with broken characters, and a scanner many times faster than
the port leaves only a byte or two.
"""

import math
from difflib import SequenceMatcher
from itertools import product

from devices.scanner.uart import SerialLine, misread
from kiosk.diagnostics.scanning.tap import ScanTrace
from kiosk.diagnostics.scanning.trial_code import TEST_CODE

#: The commonest first, which settles ties.
BAUDS = 9600, 115_200, 38_400, 19_200, 57_600, 4800, 2400, 1200
_FORMATS = "8N1", "7E1", "7O1", "8E1", "8O1"
_SUFFIXES = b"\r", b"\r\n", b""
_IDLE_BITS = 0, 1, 4
#: The test code cannot come to more, however it is misread.
_LONGEST = 200
# USB adapters hold bytes back for up to 16 ms, so a shorter burst has no length worth having.
_TIMED_FROM_MS = 40


def likely_lines(trace: ScanTrace) -> list[SerialLine]:
    """One for each speed, the likeliest first, and never the one that the port has now."""
    now = SerialLine(trace.settings.baud, trace.settings.line)
    matcher = SequenceMatcher(None, b"", got := trace.data[:_LONGEST], autojunk=False)
    best: dict[int, tuple[float, SerialLine]] = {}
    for line in (SerialLine(*each) for each in product(BAUDS, _FORMATS)):
        if line != now:
            # A rare format has to explain clearly more than 8N1 does.
            score = _likeness(matcher, len(got), line, now) - 0.08 * (line.format != "8N1")
            score -= _mistimed(trace, line) + 0.005 * BAUDS.index(line.baud)
            if line.baud not in best or score > best[line.baud][0]:
                best[line.baud] = score, line
    return [line for _, line in sorted(best.values(), key=lambda each: -each[0])]


def _likeness(
    matcher: "SequenceMatcher[int]", got: int, sent: SerialLine, read: SerialLine
) -> float:
    ways = product(_SUFFIXES, _IDLE_BITS, (False, True))
    best = 0.0
    for expected in {
        misread(TEST_CODE.encode() + suffix, sent, read, idle=idle, eager=eager)
        for suffix, idle, eager in ways
    }:
        matcher.set_seq1(expected)
        # Where no byte is as foreseen, their number still says something.
        length = 0.3 * min(len(expected), got) / max(len(expected), got, 1)
        if length + 0.7 * matcher.quick_ratio() > best:
            best = max(best, length + 0.7 * matcher.ratio())
    return best


def _mistimed(trace: ScanTrace, line: SerialLine) -> float:
    """All speeds far below the port's give the same zeros, but they take different times."""
    if trace.ms < _TIMED_FROM_MS:
        return 0
    expected_ms = (len(TEST_CODE) + 1) * line.bits / line.baud * 1000
    return min(0.1, 0.1 * abs(math.log2(trace.ms / expected_ms)))
