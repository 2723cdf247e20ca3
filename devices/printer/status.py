"""Defines a printer's status, and reads it from the answers to DLE EOT."""

from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Self

from devices.health import Health

_HOT = "The printer has paused, perhaps because it is hot. Give it a minute."
_LOW = "The printer's paper is running low. Have a new roll ready."


class Paper(StrEnum):
    """The amount of paper that is left."""

    FINE = auto()
    LOW = auto()
    OUT = auto()
    UNKNOWN = auto()


class Fault(StrEnum):
    """The reasons why a printer cannot print."""

    OFF = auto()
    NOT_STARTED = auto()
    UNPLUGGED = auto()
    SILENT = auto()
    GARBLED = auto()
    PAPER_OUT = auto()
    COVER_OPEN = auto()
    JAMMED = auto()
    ERROR = auto()
    #: It is busy with earlier jobs, or another program has it open.
    BUSY = auto()
    TOO_LONG = auto()


_WORDS = {
    Fault.OFF: "There is no printer. Set printer.kind to use one.",
    Fault.NOT_STARTED: "The printer is not started.",
    Fault.UNPLUGGED: "The printer is unplugged or switched off. Check its cable and its power.",
    Fault.SILENT: (
        "The printer does not answer. Check its power, its cable and any printer.baud. "
        "If this model cannot report its status, set printer.status to false."
    ),
    Fault.GARBLED: (
        "The printer's answers make no sense. "
        "Check that it is in ESC/POS mode, and on a serial line check printer.baud."
    ),
    Fault.PAPER_OUT: "The printer is out of paper. Put in a new roll.",
    Fault.COVER_OPEN: "The printer's cover is open. Close it.",
    Fault.JAMMED: "The printer is jammed. Open it, clear the paper from the cutter, and close it.",
    Fault.ERROR: "The printer has stopped with an error. Switch it off and on again.",
    Fault.BUSY: "The printer is busy with earlier receipts. Try again in a moment.",
    Fault.TOO_LONG: "This is too long to print: over five metres of paper.",
}


@dataclass(frozen=True)
class Status:
    """A printer's fault, if it has one, and its paper."""

    fault: Fault | None = None
    paper: Paper = Paper.UNKNOWN
    #: For staff: what is wrong, and the fix. Low paper has words but is no fault.
    detail: str = ""

    @classmethod
    def of(cls, fault: Fault, paper: Paper = Paper.UNKNOWN) -> Self:
        return cls(fault, paper, _WORDS[fault])

    @classmethod
    def from_answers(cls, printer: int, offline: int, error: int, roll: int) -> Self:
        """Reads the status from the answers to DLE EOT 1, 2, 3 and 4."""
        # Both bits of a pair: on some models one of them belongs to another sensor.
        paper = Paper.LOW if roll & 0x0C == 0x0C else Paper.FINE
        if roll & 0x60 == 0x60 or offline & 0x20:
            paper = Paper.OUT
        if error & 0x0C:
            return cls.of(Fault.JAMMED, paper)
        if offline & 0x04:
            return cls.of(Fault.COVER_OPEN, paper)
        if paper == Paper.OUT:
            return cls.of(Fault.PAPER_OUT, paper)
        if error & 0x60 == 0x40:
            return cls(Fault.ERROR, paper, _HOT)
        feeding = offline & 0x08  # by its button, which takes it offline for a moment
        if error & 0x20 or offline & 0x40 or (printer & 0x08 and not feeding):
            return cls.of(Fault.ERROR, paper)
        return cls(None, paper, _LOW if paper == Paper.LOW else "")

    @property
    def ready(self) -> bool:
        return self.fault is None

    @property
    def health(self) -> Health:
        """The status as a `Health`. Having no printer is a choice, and so is healthy."""
        return Health(True) if self.fault == Fault.OFF else Health(self.ready, self.detail)


@dataclass(frozen=True)
class Outcome:
    """The result of one job."""

    fault: Fault | None = None
    detail: str = ""

    @classmethod
    def of(cls, fault: Fault) -> Self:
        return cls(fault, _WORDS[fault])

    @property
    def printed(self) -> bool:
        return self.fault is None
