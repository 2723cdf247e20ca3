"""Operations that monitor kiosks and put them in or out of service.

A kiosk is known by its name.
"""

from datetime import datetime
from enum import StrEnum, auto
from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Id, Line, named_in
from circulation.operations.kiosks import KioskName
from circulation.terms import Claim

#: A kiosk sends a heartbeat this often, and whenever it has something new to say.
HEARTBEAT_SECONDS = 30
#: A kiosk that has sent no heartbeat for this long is silent.
SILENT_SECONDS = 3 * HEARTBEAT_SECONDS
MOST_DEVICES = 16
LONGEST_WORD = 40

_Word = Annotated[str, *named_in(LONGEST_WORD)]


class Paper(StrEnum):
    """How much paper a kiosk's printer has."""

    #: There is no printer, or it does not say.
    UNKNOWN = auto()
    OK = auto()
    LOW = auto()
    OUT = auto()


class Condition(StrEnum):
    """How a kiosk is doing, judged by its heartbeats."""

    #: It has never sent a heartbeat, as a desk never does.
    UNSEEN = auto()
    OK = auto()
    #: A device has failed, or the paper is out.
    FAULTY = auto()
    SILENT = auto()
    #: It said that it was shutting down.
    OFF = auto()


class DeviceState(Record):
    """Whether one of a kiosk's devices works."""

    name: _Word
    ok: bool
    #: What is wrong, and the fix.
    detail: Line = ""


class Heartbeat(Operation[bool], access=Access.KIOSK, effect=Effect.UPKEEP):
    """Reports this kiosk's state, and answers as `IsPaused` does.

    It replaces the kiosk's last heartbeat, and leaves no audit entry.
    """

    version: _Word
    devices: Annotated[tuple[DeviceState, ...], Field(max_length=MOST_DEVICES)] = ()
    paper: Paper = Paper.UNKNOWN
    #: Loans, renewals and returns that it has yet to send.
    backlog: Annotated[int, Field(ge=0, lt=2**31)] = 0
    #: A technician has put it out of service, at the kiosk.
    paused_locally: bool = False
    #: True in the last heartbeat before the kiosk shuts down.
    stopping: bool = False


class IsPaused(Operation[bool], access=Access.KIOSK, effect=Effect.BROWSES):
    """Tells whether an admin has put this kiosk out of service.

    It is cheap enough to ask every few seconds.
    """


class FleetKiosk(Record):
    """A kiosk's state, as staff see it."""

    name: str
    #: True if it has a token. Otherwise it opens the store itself.
    registered: bool
    condition: Condition
    last_seen: datetime | None
    #: These five are as of `last_seen`.
    version: str
    devices: tuple[DeviceState, ...]
    paper: Paper
    backlog: int
    paused_locally: bool
    #: True if an admin has put it out of service. `note` is their reason.
    paused: bool
    note: str
    #: Who has claimed its token. None if it has no token, or the server does not say.
    claim: Claim | None = None

    @property
    def weaker(self) -> bool:
        """Whether a copy of its token would yield PIN verifiers and the library's key."""
        return self.claim is Claim.UNCLAIMED

    @property
    def in_service(self) -> bool:
        """True if nobody has paused it. Whether it works is its `condition`."""
        return not (self.paused or self.paused_locally)

    @property
    def faults(self) -> tuple[str, ...]:
        """Gives a sentence for each fault."""
        failed = (d.detail or f"The {d.name} has failed." for d in self.devices if not d.ok)
        return (*failed, *(["The printer is out of paper."] if self.paper is Paper.OUT else []))


class ListFleet(Listing[FleetKiosk], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """Lists by name every kiosk that has a token or has sent a heartbeat, and is not revoked."""


class SetInService(Operation[FleetKiosk], access=Access.ADMIN):
    """Puts a kiosk in or out of service. It hears of that within seconds.

    A technician's pause can be lifted only at the kiosk.
    """

    name: KioskName
    in_service: bool
    #: Why it is out of service, for other staff.
    note: Line = ""


class ForgetKiosk(Operation[None], access=Access.ADMIN):
    """Drops the state and the alerts of a kiosk that was retired or renamed. Its token stays."""

    name: KioskName


class Alert(Record):
    """A change in a kiosk's condition that staff are to be mailed about."""

    id: int
    #: How many alerts about this kiosk have gone before.
    number: int
    #: For the mail's Message-ID. It is the same at every attempt, and unique to this alert.
    reference: str
    #: Its `condition` is what has changed, and is `ok` for a recovery.
    kiosk: FleetKiosk


class LeaseAlert(Operation[Alert | None], access=Access.ADMIN, effect=Effect.UPKEEP):
    """Gives the next alert to mail, and keeps it from other callers for `seconds`."""

    seconds: Annotated[int, Field(ge=0, le=86_400)]
    #: How long a silence or a fault must have lasted.
    patience_seconds: Annotated[int, Field(ge=0, le=604_800)]
    #: Whether a kiosk that was shut down counts as silent.
    when_off: bool = True


class ReportAlert(Operation[None], access=Access.ADMIN, effect=Effect.UPKEEP):
    """Records that a leased alert has been mailed."""

    id: Id
    number: Annotated[int, Field(ge=0, lt=2**31)]
