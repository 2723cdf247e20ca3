"""Defines what a check of `doctor` is given, and what it reports."""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from dataclasses import dataclass
from enum import StrEnum, auto
from typing import Any, Protocol

from devices.health import Health


class Severity(StrEnum):
    """Says how bad a finding is."""

    OK = auto()
    #: Members can still borrow, but somebody should look.
    WARN = auto()
    FAIL = auto()


@dataclass(frozen=True)
class Finding:
    """The result of one check, with the fix if something is wrong."""

    check: str
    status: Severity
    #: Names the thing: the port, the host, the file.
    detail: str
    fix: str = ""


@dataclass(frozen=True)
class IfLate:
    """The finding to report if a check hangs. The check yields it before it waits."""

    finding: Finding


Findings = Iterator[Finding | IfLate]


class CheckContext(Protocol):
    """Gives a device's check what it needs from the doctor. Each check has its own thread."""

    @property
    def seconds_left(self) -> float: ...

    @property
    def importing(self) -> AbstractContextManager[object]:
        """A lock to hold while importing: two threads that enter one package can both fail."""

    @property
    def running_kiosk(self) -> str | None:
        """Names the kiosk that is running with these settings, and so has the devices open."""

    @property
    def reported_health(self) -> Mapping[str, Health]:
        """The health that the running kiosk last gave each device, by its kind's noun."""

    def section(self, name: str) -> object:
        """Returns another section of the settings."""

    def run_python(self, *arguments: str, given: object) -> Any:
        """Runs Python in a process that may crash or hang, with JSON in and JSON out.

        Returns None if it crashed, and raises TimeoutError if it hung.
        """


def ok(check: str, detail: str) -> Finding:
    return Finding(check, Severity.OK, detail)


def warn(check: str, detail: str, fix: str) -> Finding:
    return Finding(check, Severity.WARN, detail, fix)


def fail(check: str, detail: str, fix: str) -> Finding:
    return Finding(check, Severity.FAIL, detail, fix)


def from_message(check: str, status: Severity, words: str, usual_fix: str) -> Finding:
    """Makes a finding of a message that gives the cause in one sentence and the fix in the rest."""
    detail, _, fix = words.partition(". ")
    return Finding(check, status, f"{detail.rstrip('.')}.", fix or usual_fix)


def duration_text(seconds: float) -> str:
    for unit, size in ("day", 86_400), ("hour", 3600), ("minute", 60):
        if seconds >= 2 * size:
            return f"{round(seconds / size):,} {unit}s"
    return f"{round(seconds)} second{'s' * (round(seconds) != 1)}"
