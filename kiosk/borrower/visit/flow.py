"""What a flow is.

A flow is a generator: it yields a request, is sent the backend's answer, and returns its outcome.
So it reads in order, although nothing in it ever waits.
"""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from datetime import date
from typing import Any, TypeVar

from circulation.operations.declaration import Operation
from devices.sound import Cue
from kiosk.borrower.visit.results import Result

_T = TypeVar("_T")
Flow = Generator[Operation[Any], Any, _T]


@dataclass(frozen=True)
class Outcome:
    #: "ok", a refusal's code, or None where nothing was asked of the library.
    code: str | None = None
    due: date | None = None
    cue: Cue | None = None

    @classmethod
    def of(cls, result: Result) -> "Outcome":
        if result.refusal is None:
            return cls("ok", result.due, Cue.OK)
        return cls(result.refusal.code, result.due, Cue.REFUSED if result.failed else Cue.NOTICE)


TAPPED = Outcome(cue=Cue.TAP)
DONE = Outcome("ok", cue=Cue.OK)


@dataclass(frozen=True)
class Fetch:
    """A read that no tap waits for, such as the titles for what has been typed so far."""

    request: Operation[Any]
    #: Its question may have changed meanwhile, and it must then keep nothing.
    take: Callable[[Any], None]
