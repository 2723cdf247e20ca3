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
    #: An admin has put it out of service.
    paused: bool = False
    #: The clock that loans would be dated by is doubted, so it takes returns alone.
    wrong_clock: bool = False


class Backend(Protocol):
    """One terminal, with one caller at a time: `SignIn` and `SignOn` set it, `SignOut` clears it.

    Calls block, and come from one thread at a time.
    """

    def call(self, request: Operation[Result]) -> Result | Refusal:
        """A change is durable when this returns. Raises LendpointError when it cannot answer."""

    def offers(self, operation: type[Operation[Any]]) -> bool:
        """Now, as far as it knows. Never waits, and any thread may ask."""

    def close(self) -> None: ...


class RemoteLink(Protocol):
    """Works in the background beside a backend whose library is on another machine."""

    #: A rig pulls the cable with this.
    cut: bool

    @property
    def status(self) -> Status:
        """Never waits."""

    @property
    def settled(self) -> bool:
        """A sync has been tried since the last `wake`."""

    def start(self) -> None: ...

    def wake(self) -> None: ...

    def stop(self) -> None: ...

    def from_replica(self, request: Operation[Result]) -> Result | Refusal:
        """Reads enrolled eyes from what this kiosk keeps, on any thread."""


class RefusedError(LendpointError):
    """A refusal where the caller expected none."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(refusal.detail or f"Refused: {refusal.code}.")
        self.refusal = refusal


def granted(answer: Result | Refusal) -> Result:
    if isinstance(answer, Refusal):
        raise RefusedError(answer)
    return answer
