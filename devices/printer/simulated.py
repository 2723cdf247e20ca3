"""Simulates a printer for the demo and for rigs. It is sent the same bytes as a real one."""

import errno
import logging
import math
import re
import threading
import time
from collections import deque
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from devices.health import known_fault
from devices.printer.base import CODE_PAGES, PrinterSettings
from devices.printer.kind import PRINTER
from devices.printer.link import CLEAR_BUFFERS, CLEARED, Link
from devices.printer.linked import LinkedPrinter
from devices.printer.page import Block, Feed, Page, Picture, Size, Text
from devices.printer.status import Fault, Paper

if TYPE_CHECKING:
    from PIL.Image import Image

LONGEST_RECORD = 20
_REAL_TIME = re.compile(rb"\x10[\x04\x05][\x01-\x04]|" + re.escape(CLEAR_BUFFERS))
_COMMAND = re.compile(
    rb"(?P<text>[\x20-\xff]+)|\n|\x1b@|\x1c\.|\x1b[tMEaJd].|\x1d[!B].|\x1dVB.|\x1dv0\0....",
    re.DOTALL,
)
# The bits that each sets in the answers to DLE EOT 1, 2, 3 and 4.
_STATUS_BITS: dict[Fault | None, tuple[int, int, int, int]] = {
    Fault.PAPER_OUT: (0x08, 0x20, 0, 0x6C),
    Fault.COVER_OPEN: (0x08, 0x04, 0, 0),
    Fault.JAMMED: (0x08, 0x40, 0x08, 0),
    Fault.ERROR: (0x08, 0x40, 0x20, 0),
}

_log = logging.getLogger(__name__)
#: The faults that a rig names differently from `Fault`.
_FAULTS = {
    "unplug": Fault.UNPLUGGED,
    "jam": Fault.JAMMED,
    "garbage": Fault.GARBLED,
    "silence": Fault.SILENT,
}


class PrinterMechanism:
    """Turns ESC/POS bytes into marks on paper.

    Like a real printer, it obeys real-time commands wherever they are, even in a picture. While it
    has a fault it keeps what it is sent, and prints that when it is mended.
    """

    def __init__(self) -> None:
        self.fault: Fault | None = None
        self.low = False
        #: The latest, oldest first. ESC @ begins one.
        self.sheets: deque[list[Block]] = deque([[]], maxlen=LONGEST_RECORD)
        self.cuts = 0
        #: How many bytes belonged to no command that it knows.
        self.strays = 0
        self._lock = threading.Lock()
        self._waiting = self._recent = b""
        self._pending_fault: tuple[Fault, int] | None = None
        self._line: Text
        self._reset()

    def fail(self, fault: Fault, *, after: int = 0) -> None:
        """Fails at once, or when it has printed `after` more lines."""
        with self._lock:
            self.fault, self._pending_fault = (None, (fault, after)) if after else (fault, None)

    def mend(self) -> None:
        with self._lock:
            if self.fault == Fault.UNPLUGGED:  # and so without power
                self._waiting = b""
            self.fault, self._pending_fault, self.low = None, None, False
            self._print_waiting()

    def receive(self, data: bytes) -> bytes:
        """Takes bytes, and returns the printer's answers."""
        with self._lock:
            answers, taken, seen = b"", 0, len(self._recent)
            for found in _REAL_TIME.finditer(self._recent + data):
                if (end := found.end() - seen) > 0:
                    self._waiting, taken = self._waiting + data[taken:end], end
                    self._print_waiting()
                    answers += self._obey(found[0])
            self._waiting += data[taken:]
            self._recent = (self._recent + data)[-len(CLEAR_BUFFERS) :]
            self._print_waiting()
            if self.fault:  # or a night of polling would fill the buffer
                self._waiting = _REAL_TIME.sub(b"", self._waiting)
            if self.fault == Fault.GARBLED and answers and CLEARED not in answers:
                return b"\xff\xf8"
            return b"" if self.fault in (Fault.SILENT, Fault.UNPLUGGED) else answers

    def _obey(self, command: bytes) -> bytes:
        if command == CLEAR_BUFFERS:
            self._waiting, self._line = b"", replace(self._line, text="")
            return CLEARED
        if command[1] != 0x04:
            return b""
        usual = 0, 0, 0, 0x0C * self.low
        return bytes([0x12 | _STATUS_BITS.get(self.fault, usual)[command[2] - 1]])

    def _reset(self) -> None:
        self._line, self._code_page, self._small, self._scale = Text(""), "cp437", False, 0

    def _print_waiting(self) -> None:
        while self._waiting and not self.fault:
            if found := _REAL_TIME.match(self._waiting):
                size = found.end()
            elif found := _COMMAND.match(self._waiting):
                size = self._carry_out(found)
            elif len(self._waiting) < len(CLEAR_BUFFERS):
                size = 0  # the rest of it may be on its way
            else:
                size, self.strays = 1, self.strays + 1
            if not size:
                return
            self._waiting = self._waiting[size:]

    def _carry_out(self, found: re.Match[bytes]) -> int:
        """Carries out a command. Returns how many bytes it used, or 0 if it needs more."""
        command, line = found[0], self._line
        value = command[-1]
        match command[:2]:
            case _ if found["text"]:
                text = command.decode(self._code_page, "replace")
                self._line = replace(line, text=line.text + text)
            case b"\n":
                sizes = {0x01: Size.TALL, 0x11: Size.LARGE}
                size = Size.SMALL if self._small else sizes.get(self._scale, Size.NORMAL)
                self._mark(replace(line, size=size))
                self._line = replace(line, text="")
            case b"\x1b@":
                self._reset()
                self.sheets.append([])
            case b"\x1bt":
                self._code_page = {n: name for name, n in CODE_PAGES.items()}.get(value, "ascii")
            case b"\x1bM":
                self._small = bool(value & 1)
            case b"\x1d!":
                self._scale = value
            case b"\x1bE":
                self._line = replace(line, bold=bool(value & 1))
            case b"\x1dB":
                self._line = replace(line, inverse=bool(value & 1))
            case b"\x1ba":
                self._line = replace(line, centred=value == 1)
            case b"\x1bJ":
                self._mark(Feed(value))
            case b"\x1bd":
                self._mark(Feed(value * Text("").height))
            case b"\x1dV":
                self.cuts += 1
            case b"\x1dv":
                across, down = (int.from_bytes(command[at : at + 2], "little") for at in (4, 6))
                if len(self._waiting) < (end := found.end() + across * down):
                    return 0
                self._mark(Picture(max(1, across) * 8, self._waiting[found.end() : end]))
                return end
        return found.end()

    def _mark(self, block: Block) -> None:
        self.sheets[-1].append(block)
        if self._pending_fault:
            fault, after = self._pending_fault
            self.fault, self._pending_fault = (
                (None, (fault, after - 1)) if after > 1 else (fault, None)
            )


@dataclass(frozen=True)
class Printout:
    """One sheet that came out whole."""

    #: Its lines, with the words of those that were drawn.
    text: str = field(repr=False)
    marks: tuple[Block, ...]
    width: int

    def picture(self) -> "Image":
        from devices.printer.paper import picture_of

        return picture_of(self.marks, self.width)


class _SimulatedLink:
    """The link to a simulated mechanism."""

    def __init__(self, mechanism: PrinterMechanism) -> None:
        self._mechanism = mechanism
        self._answers = b""
        self._check()

    def write(self, data: bytes, seconds: float) -> None:
        self._check()
        self._answers += self._mechanism.receive(data)

    def read(self, seconds: float) -> bytes:
        self._check()
        answers, self._answers = self._answers, b""
        if not answers and seconds:
            time.sleep(min(seconds, 0.02))
        return answers

    def close(self) -> None:
        pass

    def _check(self) -> None:
        if self._mechanism.fault == Fault.UNPLUGGED:
            raise OSError(errno.ENODEV, "unplugged")


class SimulatedPrinter(LinkedPrinter):
    """Prints to a simulated mechanism, and keeps the latest sheets."""

    dots_a_second = math.inf

    def __init__(self, settings: PrinterSettings) -> None:
        super().__init__(settings)
        self.mechanism = PrinterMechanism()
        self._printouts: deque[Printout] = deque(maxlen=LONGEST_RECORD)

    @property
    def printed(self) -> list[Printout]:
        """The latest that came out whole, oldest first."""
        return list(self._printouts)

    @property
    def settled(self) -> bool:
        """A printer that is never asked for its status meets a fault only when it prints."""
        status, inside = self.status, self.mechanism
        paper_is_known = bool(inside.fault) or (status.paper is Paper.LOW) == inside.low
        return not self.settings.status or (status.fault == inside.fault and paper_is_known)

    def fail(self, fault: str, *, after: int = 0) -> None:
        """Fails at once, or when it has printed `after` more lines. `status` follows shortly."""
        if not isinstance(fault, Fault):
            known_fault("printer", fault, PRINTER.faults)
        self.mechanism.mend()
        if fault == "paper_low":
            self.mechanism.low = True
        else:
            self.mechanism.fail(_FAULTS.get(fault) or Fault(fault), after=after)
        self.look()

    def mend(self) -> None:
        self.mechanism.mend()
        self.look()

    def _connect(self) -> Link:
        return _SimulatedLink(self.mechanism)

    def _printed(self, page: Page) -> None:
        if self.mechanism.fault:  # which goes unseen when `printer.status` is off
            return
        marks = tuple(self.mechanism.sheets[-1])
        typed = (mark.text for mark in marks if isinstance(mark, Text))
        lines = (
            next(typed) if isinstance(block, Text) else block.text
            for block in page
            if not isinstance(block, Feed)
        )
        printout = Printout(
            "\n".join(filter(None, map(str.strip, lines))), marks, self.settings.width
        )
        self._printouts.append(printout)
        if self.settings.folder:
            self._save(printout, Path(self.settings.folder).expanduser())

    def _save(self, printout: Printout, folder: Path) -> None:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            numbers = (path.stem.removeprefix("receipt-") for path in folder.glob("receipt-*.png"))
            last = max((int(number) for number in numbers if number.isdecimal()), default=0)
            path = folder / f"receipt-{last + 1:04}.png"
            path.touch(mode=0o600)  # it lists what somebody borrowed
            printout.picture().save(path)
        except OSError as error:
            _log.error("printer.folder: cannot save in %s: %s", folder, error.strerror)
