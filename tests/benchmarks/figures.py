"""What every benchmark reports."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Figure:
    work: str
    measured: str
    target: str = ""
    #: None where there is no target.
    met: bool | None = None
