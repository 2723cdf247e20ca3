"""Describes who is asking, and from where."""

from dataclasses import dataclass
from typing import Protocol

from circulation.operations.declaration import Operation, Result
from circulation.refusals import Refusal
from circulation.versions import PROTOCOL


@dataclass(frozen=True)
class Caller:
    """The origin of a request. With only a terminal, it is anyone who walks up to it."""

    terminal: str
    member_id: int | None = None
    staff_id: int | None = None
    sign_on_id: int | None = None
    #: Whoever runs commands on the machine that holds the store. They may do what an admin may.
    operator: bool = False
    #: The registered kiosk that the call came from, if it came through the server.
    kiosk_id: int | None = None
    #: What the client understands. See `circulation.versions`.
    protocol: int = PROTOCOL
    #: Of the kiosk key that signed the request, if one did.
    public_key: str = ""
    #: A member's `SignedIn.visit`, by which the engine tells whether that visit has been ended.
    visit: str = ""

    @property
    def tag(self) -> str:
        """Gives the name that records keep for this caller."""
        if self.staff_id:
            return f"staff:{self.staff_id}"
        if self.member_id:
            return f"member:{self.member_id}"
        return "operator" if self.operator else f"kiosk:{self.terminal}"


class Terminal(Protocol):
    """Sends one caller's operations to the library, one at a time. Every backend is one."""

    def call(self, request: Operation[Result]) -> Result | Refusal: ...

    def close(self) -> None: ...
