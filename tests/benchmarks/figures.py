"""What every benchmark reports."""

import time
from dataclasses import dataclass
from statistics import quantiles


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    target: str = ""
    #: None where there is no target.
    met: bool | None = None


def timed(action):
    """In milliseconds."""
    started = time.perf_counter()
    action()
    return (time.perf_counter() - started) * 1000


def p99(times):
    return quantiles(times, n=100, method="inclusive")[98]
