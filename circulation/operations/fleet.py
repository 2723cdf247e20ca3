"""How each kiosk is doing, and whether it is in service. Kiosks are told apart by name."""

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
SILENT_SECONDS = 3 * HEARTBEAT_SECONDS
MOST_DEVICES = 16
LONGEST_WORD = 40

_Word = Annotated[str, *named_in(LONGEST_WORD)]


class Paper(StrEnum):
    #: There is no printer, or it does not say.
    UNKNOWN = auto()
    OK = auto()
    LOW = auto()
    OUT = auto()


class Condition(StrEnum):
    #: It has never sent a heartbeat, as a desk never does.
    UNSEEN = auto()
    OK = auto()
    #: A device has failed, or the paper is out.
    FAULTY = auto()
    SILENT = auto()
    #: It said that it was shutting down.
    OFF = auto()


class DeviceState(Record):
    name: _Word
    ok: bool
    #: What is wrong, and the fix.
    detail: Line = ""


class Heartbeat(Operation[bool], access=Access.KIOSK, effect=Effect.UPKEEP):
    """Replaces this kiosk's last one, and leaves no audit entry. Answers as `IsPaused` does."""

    version: _Word
    devices: Annotated[tuple[DeviceState, ...], Field(max_length=MOST_DEVICES)] = ()
    paper: Paper = Paper.UNKNOWN
    #: Loans, renewals and returns that it has yet to send.
    backlog: Annotated[int, Field(ge=0, lt=2**31)] = 0
    #: A technician has put it out of service, at the kiosk.
    paused_locally: bool = False
    stopping: bool = False


class IsPaused(Operation[bool], access=Access.KIOSK, effect=Effect.BROWSES):
    """Whether an admin has put this kiosk out of service. Cheap enough to ask every few seconds."""


class FleetKiosk(Record):
    name: str
    #: It has a token. Otherwise it opens the store itself.
    registered: bool
    condition: Condition
    last_seen: datetime | None
    #: These five are as of `last_seen`.
    version: str
    devices: tuple[DeviceState, ...]
    paper: Paper
    backlog: int
    paused_locally: bool
    #: By an admin, with their note.
    paused: bool
    note: str
    #: Of its token, if it has one and the server says.
    claim: Claim | None = None

    @property
    def weaker(self) -> bool:
        """Whether a copy of its token would yield PIN verifiers and the library's key."""
        return self.claim is Claim.UNCLAIMED

    @property
    def in_service(self) -> bool:
        """Nobody has paused it. Whether it works is its `condition`."""
        return not (self.paused or self.paused_locally)

    @property
    def faults(self) -> tuple[str, ...]:
        """A sentence for each."""
        failed = (d.detail or f"The {d.name} has failed." for d in self.devices if not d.ok)
        return (*failed, *(["The printer is out of paper."] if self.paper is Paper.OUT else []))


class ListFleet(Listing[FleetKiosk], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """By name: every kiosk that has a token or has sent a heartbeat, but no revoked one."""


class SetInService(Operation[FleetKiosk], access=Access.ADMIN):
    """The kiosk hears of it within seconds. A technician's pause is lifted only at the kiosk."""

    name: KioskName
    in_service: bool
    #: Why it is out of service, for other staff.
    note: Line = ""


class ForgetKiosk(Operation[None], access=Access.ADMIN):
    """Drops what is known of one that was retired or renamed, and so its alerts. Not its token."""

    name: KioskName


class Alert(Record):
    id: int
    #: How many alerts about this kiosk have gone before.
    number: int
    #: The same at every attempt, and shared with no mail of any library.
    reference: str
    #: Its condition is the news: `ok` for a recovery.
    kiosk: FleetKiosk


class LeaseAlert(Operation[Alert | None], access=Access.ADMIN, effect=Effect.UPKEEP):
    """The next change to mail about. Nobody else is given it for `seconds`."""

    seconds: Annotated[int, Field(ge=0, le=86_400)]
    #: How long a silence or a fault must have lasted.
    patience_seconds: Annotated[int, Field(ge=0, le=604_800)]
    #: Whether a kiosk that was shut down counts as silent.
    when_off: bool = True


class ReportAlert(Operation[None], access=Access.ADMIN, effect=Effect.UPKEEP):
    """It has been mailed."""

    id: Id
    number: Annotated[int, Field(ge=0, lt=2**31)]
