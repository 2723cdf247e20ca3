"""What can go wrong between a kiosk and the library's system."""

from typing import Literal

from circulation.errors import LendpointError

Stage = Literal["reach", "tls", "login", "status"]


class Sip2Error(LendpointError):
    """Its message names the server and the cause."""

    def __init__(self, message: str, stage: Stage = "status") -> None:
        super().__init__(message)
        self.stage = stage


class AwayError(Sip2Error):
    """No usable answer came."""

    #: False only where the request has certainly not been carried out.
    maybe_applied = False


class SilenceError(AwayError):
    """The time ran out."""


class NotUnderstoodError(AwayError):
    """The server keeps asking for the request again, and so has not run it."""


class LoginError(Sip2Error):
    """The server refuses this kiosk. That is no outage."""
