"""Declares what every backend offers, however it reaches the library."""

from dataclasses import dataclass
from datetime import timedelta
from typing import Any, Protocol

from circulation.operations.declaration import Access, Operation, Result
from circulation.operations.fields import Who
from circulation.operations.lending import Lent
from circulation.refusals import Refusal
from circulation.refusals import RefusedError as RefusedError
from circulation.refusals import granted as granted


@dataclass(frozen=True)
class BackendStatus:
    """Says whether a kiosk can reach its library, and what it may do meanwhile."""

    offline: bool = False
    #: The age of the records that it would lend by while offline, if it has any.
    age: timedelta | None = None
    #: Whether those records are recent enough to lend by.
    fresh: bool = True
    #: Why this terminal is shut out, if it is.
    revoked: str = ""
    #: Whether an admin has put it out of service.
    paused: bool = False
    #: Whether the clock that would date loans is doubted. It then takes only returns.
    wrong_clock: bool = False


class Backend(Protocol):
    """Carries out operations for one terminal, which has one caller at a time.

    `SignIn` and `SignOn` set the caller, and `SignOut` clears it. Calls block, and must come from
    one thread at a time.
    """

    def call(self, request: Operation[Result]) -> Result | Refusal:
        """Carries out a request. A change is durable when this returns.

        Raises LendpointError when it cannot answer.
        """

    def offers(self, operation: type[Operation[Any]]) -> bool:
        """Tells whether the operation can be called now. It never waits, and any thread may ask."""

    def close(self) -> None: ...


class RenewAll(Operation[tuple[Lent | Refusal, ...]], access=Access.OWN):
    """Renews all of a member's loans, and gives an answer for each.

    Only a SIP2 backend offers it. A kiosk uses it where `Renew` is not offered.
    """

    member: Who
    #: Whether the member has agreed to pay, after a `fee_to_accept` refusal.
    accept_fee: bool = False


def is_built_in(operation: type[Operation[Any]]) -> bool:
    """Tells whether Lendpoint's own engine carries an operation out, locally or on a server."""
    return operation.__module__.startswith("circulation.operations.")
