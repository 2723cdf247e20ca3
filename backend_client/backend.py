"""What every way of reaching circulation offers."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Protocol

from circulation.errors import LendpointError
from circulation.operations.declaration import Operation, Result
from circulation.refusals import Refusal


@dataclass(frozen=True)
class Status:
    offline: bool = False
    #: Of the records that it would lend by while offline. None where it has none.
    age: timedelta | None = None
    #: Whether those records are recent enough to lend by.
    fresh: bool = True
    #: Why this terminal is shut out, if it is.
    revoked: str = ""


class Backend(Protocol):
    """One terminal, with one caller at a time: `SignIn` and `SignOn` set it, `SignOut` clears it.

    Calls block, and come from one thread at a time.
    """

    def call(self, request: Operation[Result]) -> Result | Refusal:
        """A change is durable when this returns. Raises LendpointError when it cannot answer."""

    def offers(self, operation: type[Operation[Any]]) -> bool: ...

    def close(self) -> None: ...


class RefusedError(LendpointError):
    """A refusal where the caller expected none."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(refusal.detail or f"Refused: {refusal.code}.")
        self.refusal = refusal


def granted(answer: Result | Refusal) -> Result:
    if isinstance(answer, Refusal):
        raise RefusedError(answer)
    return answer
