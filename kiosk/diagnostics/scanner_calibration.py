"""Works out a scanner's settings from one scan of a known test code.

What the scanner sends is shown to the technician, and never logged.
"""

import math
import re
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from difflib import SequenceMatcher
from enum import StrEnum, auto
from io import BytesIO
from itertools import pairwise, product

from pydantic import ValidationError

from circulation.text.labels import normalise
from devices.scanner.base import Chunk, Scanner, ScannerSettings
from devices.scanner.framing import LONGEST_SCAN, Framer
from devices.scanner.uart import SerialLine, misread

#: No two common keyboard layouts type it alike, and its bits vary enough to tell speeds apart.
TEST_CODE = "Lp-Zy/Qam1907"
_QUIET_MODULES = 12

# Scanners can be set to pause half a second between characters, and that must be seen whole.
_QUIET_SECONDS = 0.6
_NAMES = {2: "STX", 3: "ETX", 4: "EOT", 9: "TAB", 10: "LF", 13: "CR", 29: "GS", 30: "RS"}
_ENDINGS = b"\x03\x04\t\n\r"

_CODE = TEST_CODE.encode()
# The US keys in the places where a scanner that is set for another country presses.
_FOREIGN = {b"Lp/Yz&Qam1907": "German", b"Lp6Wy>Aq;!()&": "French"}
_AROUND = re.compile(
    rb"([^\x02-\x04\t\n\r]*?)(?:\][A-Za-z][0-9A-Za-z])?%s([^\x02-\x04\t\n\r]*)" % re.escape(_CODE)
)
_PLAIN = re.compile(rb"\x02?[ -~]{4,}[\x03\x04\t\n\r]*")
_RESET = "Scan the factory reset code in its manual, and try again."

#: The commonest first, which settles ties.
BAUDS = 9600, 115_200, 38_400, 19_200, 57_600, 4800, 2400, 1200
_FORMATS = "8N1", "7E1", "7O1", "8E1", "8O1"
_SUFFIXES = b"\r", b"\r\n", b""
_IDLE_BITS = 0, 1, 4
#: The test code cannot come to more, however it is misread.
_LONGEST = 200
# USB adapters hold bytes back for up to 16 ms, so a shorter burst has no length worth having.
_TIMED_FROM_MS = 40


def code_bars() -> list[bool]:
    """Draws the test code in Code 128, a module at a time, with quiet zones. True is black."""
    import numpy as np
    import zxingcpp

    code = zxingcpp.create_barcode(TEST_CODE, zxingcpp.BarcodeFormat.Code128)
    drawn = np.asarray(zxingcpp.write_barcode_to_image(code, scale=1, add_quiet_zones=False))
    margin = [False] * _QUIET_MODULES
    return [*margin, *(bool(grey < 128) for grey in drawn[len(drawn) // 2]), *margin]


def code_png(module: int = 4) -> bytes:
    """Draws the test code with `module` pixels to the narrowest bar. Scale it by whole numbers."""
    from PIL import Image

    row = bytes(0 if black else 255 for black in code_bars())
    size = len(row) * module, 50 * module
    picture = Image.frombytes("L", (len(row), 1), row).resize(size, Image.Resampling.NEAREST)
    file = BytesIO()
    picture.save(file, "PNG", dpi=(75 * module, 75 * module))  # bars of a third of a millimetre
    return file.getvalue()


@dataclass(frozen=True, repr=False)
class ScanTrace:
    """One burst from a scanner."""

    chunks: tuple[Chunk, ...]
    settings: ScannerSettings

    @property
    def raw(self) -> bytes:
        return b"".join(chunk.raw for chunk in self.chunks)

    @property
    def data(self) -> bytes:
        return b"".join(chunk.data for chunk in self.chunks)

    @property
    def by_host(self) -> bytes | None:
        """The keys as the host's layout read them. Only a wedge has this second reading."""
        keys = [chunk.by_host for chunk in self.chunks if chunk.by_host is not None]
        return b"".join(keys) if keys else None

    @property
    def hex(self) -> str:
        return self.raw.hex(" ").upper()

    @property
    def text(self) -> str:
        return with_named_controls(self.data)

    @property
    def ms(self) -> float:
        """The time from the first read to the last. USB delivers many bytes in one."""
        return sum(self.gaps_ms)

    @property
    def gaps_ms(self) -> list[float]:
        return [max(0, after.at - before.at) * 1000 for before, after in pairwise(self.chunks)]

    @property
    def framing(self) -> str:
        data = self.data
        # One more byte may follow the ending: a check byte.
        body = data[:-1] if data[:1] == b"\x02" and data[-2:-1] in _ENDINGS else data
        body = data if data[-1:] in _ENDINGS else body
        ending = with_named_controls(body[len(body.rstrip(_ENDINGS)) :][:4])
        starts = "Starts with <STX>. " if data[:1] == b"\x02" else ""
        return starts + (f"Ends with {ending}." if ending else "No suffix: a pause ends it.")

    @property
    def labels(self) -> list[str]:
        """The labels as the settings frame them. More than one means that a scan was cut up."""
        return self.framed(self.settings)

    @property
    def barcodes(self) -> list[str]:
        """The labels as the library would look them up."""
        return [normalise(label) for label in self.labels]

    def framed(self, settings: ScannerSettings) -> list[str]:
        framer, labels = Framer(settings), []
        for chunk, gap_ms in zip(self.chunks, [0.0, *self.gaps_ms], strict=True):
            if gap_ms > settings.gap_ms:
                labels += framer.flush()
            by_host = chunk.by_host if settings.layout == "host" else None
            labels += framer.feed(chunk.data if by_host is None else by_host)
        return labels + framer.flush()


class ScannerTap:
    """Listens in on a scanner within a `with` block. The scanner goes on delivering scans."""

    def __init__(self, scanner: Scanner, clock: Callable[[], float] = time.monotonic) -> None:
        self._scanner, self._clock = scanner, clock
        self._lock = threading.Lock()
        self._chunks: list[Chunk] = []
        self._size, self._heard_at = 0, 0.0

    def __enter__(self) -> "ScannerTap":
        self._scanner.tap(self._hear)
        return self

    def __exit__(self, *_: object) -> None:
        self._scanner.tap(None)

    def take(self) -> ScanTrace | None:
        """Returns the last burst once, when it has ended or is too long. It never waits."""
        quiet = max(_QUIET_SECONDS, self._scanner.settings.gap_ms / 1000)
        with self._lock:
            ended = self._clock() - self._heard_at >= quiet or self._size >= LONGEST_SCAN
            if not (self._chunks and ended):
                return None
            chunks, self._chunks, self._size = self._chunks, [], 0
        return ScanTrace(tuple(chunks), self._scanner.settings)

    def _hear(self, chunk: Chunk) -> None:
        with self._lock:
            self._heard_at = self._clock()
            if self._size < LONGEST_SCAN:
                self._chunks.append(chunk)
                self._size += len(chunk.raw)


def with_named_controls(data: bytes) -> str:
    """Spells out bytes with their control characters named, as in <STX>30007<CR>."""
    return "".join(
        chr(byte) if 0x20 <= byte < 0x7F else f"<{_NAMES.get(byte, f'{byte:02X}')}>"
        for byte in data
    )


class CalibrationVerdict(StrEnum):
    """Says whether a scanner's settings are right, and how sure any change is."""

    RIGHT = auto()
    #: With the changes, this very scan reads as the test code.
    CHANGE = auto()
    #: Only another scan, after the changes, can show whether they are right.
    GUESS = auto()
    #: No setting here can help.
    STUCK = auto()


@dataclass(frozen=True)
class Calibration:
    """The verdict on one scan of the test code, with the changes to make."""

    verdict: CalibrationVerdict
    #: Sentences for the technician.
    words: str
    #: The settings to change, as `save_settings` takes them.
    changes: dict[str, object] = field(default_factory=dict)
    #: After a guess: what to try next, the likeliest first.
    others: tuple[dict[str, object], ...] = ()


def calibrate(trace: ScanTrace) -> Calibration:
    """Judges one scan of the test code. It can take a moment, so call it off the UI thread."""
    us, host = trace.data, trace.by_host
    if _CODE in us:
        wrong = host is not None and _CODE not in host and trace.settings.layout != "us"
        return _fit(trace, us, {"layout": "us"} if wrong else {})
    if host and _CODE in host:
        return _fit(trace, host, {"layout": "host"})
    if _CODE.lower() in us.lower():
        return _stuck(f"The scanner changes the case of letters. {_RESET}")
    if country := next((name for typed, name in _FOREIGN.items() if typed in us), None):
        return _stuck(f"The scanner is set for a {country} keyboard. Set it to US, by its manual.")
    if trace.settings.kind == "serial" and not _PLAIN.fullmatch(us):
        return _guess(trace)
    return _stuck(f"That was not {TEST_CODE}. If it was the test code, {_RESET.lower()}")


def _stuck(words: str) -> Calibration:
    return Calibration(CalibrationVerdict.STUCK, words)


def _fit(trace: ScanTrace, data: bytes, wanted: dict[str, object]) -> Calibration:
    now = trace.settings
    around = _AROUND.search(data[: data.index(_CODE) + 200])
    assert around
    prefix, suffix = (_visible(part) for part in around.groups())
    wanted |= {"prefix": prefix, "suffix": suffix}
    longest_gap = max(trace.gaps_ms, default=0)
    if longest_gap > 0.8 * now.gap_ms:
        wanted["gap_ms"] = min(2000, round(longest_gap * 0.16) * 10)
    # A set length is for the library's own labels, and the test code is not one.
    try:
        trial = now.model_validate(dict(now) | wanted | {"length": None})
        works = [normalise(label) for label in trace.framed(trial)] == [TEST_CODE]
    except ValidationError:
        works = False
    if not works:
        if data.count(_CODE) > 1:
            return _stuck("The code came more than once. Scan it just once.")
        return _stuck(f"The scanner adds more than can be removed. {_RESET}")
    changes = {key: value for key, value in wanted.items() if value != getattr(now, key)}
    said = [_words(key, value) for key, value in changes.items()]
    if len(prefix) == 1 and prefix.isalpha():
        said.append("If that letter differs from one kind of barcode to the next, switch it off.")
    if "No suffix" in trace.framing:
        said.append("Scans will be quicker if the scanner is set to end each with Enter.")
    if not changes:
        return Calibration(
            CalibrationVerdict.RIGHT, " ".join(["The scanner is set up correctly.", *said])
        )
    return Calibration(CalibrationVerdict.CHANGE, " ".join(said), _dotted(changes))


def _guess(trace: ScanTrace) -> Calibration:
    first, *others = likely_lines(trace)
    words = (
        f"The bytes are garbled. The scanner may be at {first.baud} baud, {first.format}. "
        "Try that, and scan the code again."
    )
    if len(trace.data) < 6:
        words = f"{words} So little came that it is only sure to be faster than the port."
    tries = [_dotted({"baud": line.baud, "line": line.format}) for line in (first, *others)]
    return Calibration(CalibrationVerdict.GUESS, words, tries[0], tuple(tries[1:]))


def _words(key: str, value: object) -> str:
    match key, value:
        case "layout", "us":
            return "The scanner types as a US keyboard, unlike this machine (or Caps Lock is on)."
        case "layout", _:
            return "The scanner types by this machine's keyboard layout."
        case "gap_ms", _:
            return f"The scanner is slow, so a scan should end only after {value} ms of silence."
        case _, "":
            return f"The scanner adds no {key}."
    return f'The scanner adds the {key} "{value}".'


def _visible(data: bytes) -> str:
    return "".join(each for each in data.decode(errors="replace") if each.isprintable())


def _dotted(changes: dict[str, object]) -> dict[str, object]:
    return {f"scanner.{key}": value for key, value in changes.items()}


def likely_lines(trace: ScanTrace) -> list[SerialLine]:
    """Guesses a serial scanner's speed and format, the likeliest first, one for each speed.

    Each is played through a model of the port, and the nearest wins. That is a guess: ports differ
    in what they do with broken characters, and a scanner many times faster than the port leaves
    only a byte or two.
    """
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
    """Scores how badly a burst's length fits a speed.

    All speeds far below the port's give the same zeros, but they take different times.
    """
    if trace.ms < _TIMED_FROM_MS:
        return 0
    expected_ms = (len(TEST_CODE) + 1) * line.bits / line.baud * 1000
    return min(0.1, 0.1 * abs(math.log2(trace.ms / expected_ms)))
