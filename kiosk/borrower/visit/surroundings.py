"""What the visit needs from the kiosk around it. No call waits."""

from collections.abc import Callable, Sequence
from typing import Any, Protocol

from backend_client.backend import Status
from circulation.operations.declaration import Operation
from circulation.refusals import Item, Routing
from devices.sound import Cue
from kiosk.borrower.visit.results import Result
from kiosk.borrower.visit.view import Printer, View


class Paperwork(Protocol):
    @property
    def printer(self) -> Printer: ...

    def print_slip(self, item: Item, routing: Routing) -> None: ...

    def print_receipt(
        self, card: str, results: Sequence[Result], done: Callable[[bool], None]
    ) -> None:
        """`done` is later told whether it came out."""

    def mail(self, card: str, results: Sequence[Result]) -> tuple[str, str]:
        """The receipt's subject and text."""

    def consent(self) -> str:
        """What a member agrees to before their eye is enrolled, as they were shown it."""


class Surroundings(Protocol):
    @property
    def paperwork(self) -> Paperwork: ...

    def ask(self, request: Operation[Any]) -> None:
        """The machine is later told `answered` or `failed`."""

    def offers(self, operation: type[Operation[Any]]) -> bool: ...

    def status(self) -> Status:
        """Of the backend, as last known."""

    def draw(self, view: View) -> None: ...

    def play(self, cue: Cue) -> None: ...
