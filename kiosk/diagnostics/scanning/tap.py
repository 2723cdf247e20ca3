"""Listens in on a scanner. What it hears is shown to the technician, and never logged."""

import threading
import time
from collections.abc import Callable
from dataclasses import dataclass
from itertools import pairwise

from circulation.labels import normalise
from devices.scanner.base import Chunk, Scanner
from devices.scanner.framing import LONGEST_SCAN, Framer
from devices.scanner.settings import ScannerSettings

# Scanners can be set to pause half a second between characters, and that must be seen whole.
_QUIET_SECONDS = 0.6
_NAMES = {2: "STX", 3: "ETX", 4: "EOT", 9: "TAB", 10: "LF", 13: "CR", 29: "GS", 30: "RS"}
_ENDINGS = b"\x03\x04\t\n\r"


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
        """Only a wedge has this second reading."""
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
        """From the first read to the last. USB delivers many bytes in one."""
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
        """As the settings frame it. More than one means that a scan was cut in pieces."""
        return self.framed(self.settings)

    @property
    def barcodes(self) -> list[str]:
        """As the library would look them up."""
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
    """A context manager. The scanner goes on delivering scans to whoever started it."""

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
        """The last burst, once, when it has ended or is too long. Never waits: ask on a timer."""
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
    """Such as <STX>30007<CR>."""
    return "".join(
        chr(byte) if 0x20 <= byte < 0x7F else f"<{_NAMES.get(byte, f'{byte:02X}')}>"
        for byte in data
    )
