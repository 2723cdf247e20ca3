"""What a check says."""

from dataclasses import dataclass
from enum import StrEnum, auto


class Status(StrEnum):
    OK = auto()
    #: Members can still borrow, but somebody should look.
    WARN = auto()
    FAIL = auto()


@dataclass(frozen=True)
class Finding:
    check: str
    status: Status
    #: Names the thing: the port, the host, the file.
    detail: str
    fix: str = ""


@dataclass(frozen=True)
class IfLate:
    """A check yields this before it waits. If it then hangs, this is its finding."""

    finding: Finding


def ok(check: str, detail: str) -> Finding:
    return Finding(check, Status.OK, detail)


def warn(check: str, detail: str, fix: str) -> Finding:
    return Finding(check, Status.WARN, detail, fix)


def fail(check: str, detail: str, fix: str) -> Finding:
    return Finding(check, Status.FAIL, detail, fix)


def told(check: str, status: Status, words: str, usual_fix: str) -> Finding:
    """From a driver's words, which give the cause in one sentence and the fix in the rest."""
    detail, _, fix = words.partition(". ")
    return Finding(check, status, f"{detail.rstrip('.')}.", fix or usual_fix)


def span(seconds: float) -> str:
    for unit, size in ("day", 86_400), ("hour", 3600), ("minute", 60):
        if seconds >= 2 * size:
            return f"{round(seconds / size):,} {unit}s"
    return f"{round(seconds)} second{'s' * (round(seconds) != 1)}"
