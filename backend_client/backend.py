"""What every way of reaching circulation offers."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Protocol

from circulation.errors import LendpointError
from circulation.operations.declaration import Access, Operation, Result
from circulation.operations.fields import Who
from circulation.operations.lending import Lent
from circulation.refusals import Refusal


@dataclass(frozen=True)
class BackendStatus:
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


class RefusedError(LendpointError):
    """A refusal where the caller expected none."""

    def __init__(self, refusal: Refusal) -> None:
        super().__init__(refusal.detail or f"Refused: {refusal.code}.")
        self.refusal = refusal


def granted(answer: Result | Refusal) -> Result:
    if isinstance(answer, Refusal):
        raise RefusedError(answer)
    return answer


class RenewAll(Operation[tuple[Lent | Refusal, ...]], access=Access.OWN):
    """For where `Renew` is not offered. Gives an answer for each loan."""

    member: Who
    #: The answer to `fee_to_accept`.
    accept_fee: bool = False


def is_built_in(operation: type[Operation[Any]]) -> bool:
    """Tells whether Lendpoint's own engine carries an operation out, locally or on a server."""
    package, _, module = operation.__module__.rpartition(".")
    return package == "circulation.operations" and module != "declaration"
