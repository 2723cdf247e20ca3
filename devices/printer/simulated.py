"""A printer for the demo and for test rigs. It is sent the same bytes as a real one."""

import errno
import logging
import math
import time
from collections import deque
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING

from devices.health import known_fault
from devices.printer.kind import PRINTER
from devices.printer.link import Link
from devices.printer.linked import LinkedPrinter
from devices.printer.mechanism import LONGEST_RECORD, PrinterMechanism
from devices.printer.page import Block, Feed, Page, Text
from devices.printer.settings import PrinterSettings
from devices.printer.status import Fault, Paper

if TYPE_CHECKING:
    from PIL.Image import Image

_log = logging.getLogger(__name__)
#: The faults that a rig names differently from `Fault`.
_FAULTS = {
    "unplug": Fault.UNPLUGGED,
    "jam": Fault.JAMMED,
    "garbage": Fault.GARBLED,
    "silence": Fault.SILENT,
}


@dataclass(frozen=True)
class Printout:
    #: Its lines, with the words of those that were drawn.
    text: str = field(repr=False)
    marks: tuple[Block, ...]
    width: int

    def picture(self) -> "Image":
        from devices.printer.paper import picture_of

        return picture_of(self.marks, self.width)


class _Cable:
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
        return _Cable(self.mechanism)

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
