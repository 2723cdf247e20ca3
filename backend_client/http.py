"""The library on a central server."""

from typing import Any

from circulation.errors import LendpointError
from circulation.operations.declaration import Operation, Result
from circulation.refusals import Refusal


class OutageError(LendpointError):
    """No answer of the server's own came in time."""

    def __init__(self, message: str, *, maybe_applied: bool = False) -> None:
        super().__init__(message)
        #: False only where the request certainly never reached the server.
        self.maybe_applied = maybe_applied


class RevokedError(LendpointError):
    """The server does not know this kiosk's token, or has revoked it. That is no outage."""


class SessionEndedError(LendpointError):
    """The visit or sign-on has ended at the server. Nothing was applied."""


class HttpBackend:
    def __init__(
        self, url: str, token: str, *, timeout: float = 1.5, ca_file: str = ""
    ) -> None: ...

    @property
    def signed_in(self) -> bool:
        """Whether it holds a member's or a member of staff's session."""
        raise NotImplementedError

    def call(
        self,
        request: Operation[Result],
        *,
        request_id: str | None = None,
        timeout: float | None = None,
    ) -> Result | Refusal:
        raise NotImplementedError

    def forget_session(self) -> None: ...

    def offers(self, operation: type[Operation[Any]]) -> bool:
        return True

    def close(self) -> None: ...
