"""What a flow is, what starts one, and what it may ask of the kiosk around it.

A flow is a generator, so it reads in order although nothing in it ever blocks. It yields either:

- a backend operation, and is sent the answer. Later scans and taps wait their turn meanwhile.
  To give it a timeout other than the usual one, the flow yields it in a `BackendCall`.
- `WaitFor` a device command, and is sent the result. Scans and taps go on meanwhile.
"""

import math
from collections.abc import Callable, Generator, Sequence
from dataclasses import dataclass
from datetime import date
from typing import Any, ClassVar, Protocol, Self, TypeVar

from backend_client.backend import BackendStatus
from circulation.operations.declaration import Operation
from circulation.refusals import Item, Routing
from devices.sound import Cue
from kiosk.borrower.visit.browsing import SearchMode, Tab
from kiosk.borrower.visit.results import Result
from kiosk.borrower.visit.view import Action, PrinterState, View
from kiosk.ui.preferences import Aid

#: How long an operation may take, unless its flow says otherwise.
BACKEND_TIMEOUT_SECONDS = 30

ButtonName = Action | Tab | SearchMode | Aid
_BUTTONS: dict[str, ButtonName] = {each: each for each in (*Action, *Tab, *SearchMode, *Aid)}


@dataclass(frozen=True, repr=False)
class TapEvent:
    """A button was pressed."""

    #: None for a button that means nothing to the visit, such as the keyboard's change of script.
    button: ButtonName | None
    #: What the button is for: a digit, a letter, a barcode or an id.
    value: str = ""

    @classmethod
    def named(cls, name: str) -> Self:
        """Reads a button's name, such as `finish`, `7` or `renew:30007007467409`."""
        if name.isdigit():
            return cls(Action.DIGIT, name)
        button, _, value = name.partition(":")
        return cls(_BUTTONS.get(button), value)


@dataclass(frozen=True, repr=False)
class ScanEvent:
    """A barcode was read."""

    #: The ways to read it, the likeliest first.
    labels: Sequence[str]


@dataclass(frozen=True)
class InputOutcome:
    """What came of one scan or tap: the code that a rig sees, and the sound to play."""

    #: "ok", a refusal's code, or None where nothing was asked of the library.
    code: str | None = None
    due: date | None = None
    cue: Cue | None = None

    @classmethod
    def of(cls, result: Result) -> Self:
        if result.refusal is None:
            return cls("ok", result.due, Cue.OK)
        return cls(result.refusal.code, result.due, Cue.REFUSED if result.failed else Cue.NOTICE)


SILENT = InputOutcome()
TAPPED = InputOutcome(cue=Cue.TAP)
#: The step was accepted, and another follows.
ACCEPTED = InputOutcome("ok", cue=Cue.NOTICE)
DONE = InputOutcome("ok", cue=Cue.OK)


@dataclass(frozen=True, repr=False)
class BackendCall:
    """An operation and its timeout. If no answer comes in time, the kiosk goes out of service."""

    request: Operation[Any]
    timeout_seconds: float = BACKEND_TIMEOUT_SECONDS


class DeviceCommand:
    """Asks a device to do something. `VisitPorts.start_command` carries it out."""

    #: The flow is sent None if the device gives no result in this time.
    timeout_seconds: ClassVar[float] = math.inf
    #: True if a result comes of something that the borrower does, as a scan does.
    by_borrower: ClassVar[bool] = False


@dataclass(frozen=True)
class CaptureEye(DeviceCommand):
    """Runs the eye scanner, which gives an `EyeSighting` for each eye and each poor picture.

    It has no timeout of its own, since the visit's ends it if nobody looks in.
    """

    by_borrower = True
    #: None to sign someone in.
    enrol_member: int | None = None


@dataclass(frozen=True, repr=False)
class PrintReceipt(DeviceCommand):
    """Prints the visit's receipt, and gives True if it came out. Stopping leaves it to print."""

    timeout_seconds = 60
    card: str
    results: Sequence[Result]


@dataclass(frozen=True)
class WaitFor:
    """Sets a flow aside until a device has a result.

    The command is stopped, and the flow closed, when the visit leaves the screen that it is on,
    whether by a tap or by ending. A flow that waits for the same command again gets its next
    result, and the device runs on in between.
    """

    command: DeviceCommand
    #: The outcome of the scan, tap or result that led here.
    outcome: InputOutcome = SILENT
    #: Takes the device's reports that are not yet a result.
    on_progress: Callable[[Any], InputOutcome] = lambda _: SILENT


@dataclass(frozen=True)
class CommandListener:
    """Where a device reports, on the machine's thread. It hears nothing once it is stopped."""

    result: Callable[[object], None]
    progress: Callable[[object], None]


_T = TypeVar("_T")
Flow = Generator[Operation[Any] | BackendCall | WaitFor, Any, _T]


@dataclass(frozen=True)
class Fetch:
    """A read that no tap waits for, such as the titles for what has been typed so far."""

    request: Operation[Any]
    #: Takes the answer. The question may have changed meanwhile, and it must then keep nothing.
    take: Callable[[Any], None]
    timeout_seconds: float = BACKEND_TIMEOUT_SECONDS


class PaperPort(Protocol):
    """What a visit needs printed or worded without waiting for it."""

    @property
    def printer(self) -> PrinterState: ...

    def print_slip(self, item: Item, routing: Routing) -> None: ...

    def mail(self, card: str, results: Sequence[Result]) -> tuple[str, str]:
        """Gives the receipt's subject and text."""

    def consent(self) -> str:
        """Gives what a member agrees to before their eye is enrolled, as they were shown it."""


class VisitPorts(Protocol):
    """What a visit needs from the kiosk around it. No call blocks."""

    @property
    def paperwork(self) -> PaperPort: ...

    def ask(self, request: Operation[Any]) -> None:
        """Sends a request to the backend. The machine is later told `answered` or `failed`."""

    def start_command(
        self, command: DeviceCommand, listener: CommandListener
    ) -> Callable[[], None]:
        """Starts a device on a command, and gives the function that stops it."""

    def offers(self, operation: type[Operation[Any]]) -> bool: ...

    def status(self) -> BackendStatus:
        """Gives the backend's status, as last known."""

    def draw(self, view: View) -> None: ...

    def play(self, cue: Cue) -> None: ...
