"""Gives every page what it needs while one person is signed on."""

from collections.abc import Callable
from datetime import date, datetime
from enum import StrEnum, auto
from pathlib import Path

from PySide6.QtCore import QObject, Signal
from PySide6.QtWidgets import QWidget

from circulation.operations.signing_in import SignedOn
from circulation.policies.policy import Policy
from devices.sound import Sound
from kiosk.desk import wording
from kiosk.desk.calls import Answer, Job, JobRunner
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.style import Tint
from kiosk.installation.wiring import Installation, Now
from kiosk.printing.receipts.service import PrintService


class Place(StrEnum):
    """Names each section and each kind of record that the desk can go to."""

    TODAY = auto()
    LEND = auto()
    RETURN = auto()
    MEMBERS = auto()
    CATALOGUE = auto()
    LOANS = auto()
    TRAY = auto()
    REPORTS = auto()
    LIBRARY = auto()
    ADMIN = auto()
    MEMBER = auto()
    TITLE = auto()
    COPY = auto()


class Desk(QObject):
    """Holds the signed-on person, the policy and the devices, and lets a page act on the shell."""

    went = Signal(Place, object)
    #: Something was changed, so what is on screen may be out of date.
    changed = Signal()
    told = Signal(str, Tint)
    opened = Signal(QWidget)

    def __init__(
        self,
        installation: Installation,
        now: Now,
        calls: JobRunner,
        sound: Sound,
        print_service: PrintService,
        staff: SignedOn,
        policy: Policy,
    ) -> None:
        super().__init__()
        self.installation, self.now, self.calls, self.sound = installation, now, calls, sound
        self.print_service, self.staff, self.policy = print_service, staff, policy
        self.zone = installation.settings.library.zone
        #: Where a file was last saved.
        self.last_folder: Path | None = None

    @property
    def today(self) -> date:
        return self.now().astimezone(self.zone).date()

    def money(self, amount: int) -> str:
        return wording.money(amount, self.policy.currency)

    def moment(self, when: datetime) -> str:
        return wording.moment(when, self.zone)

    def go(self, place: Place, what: object = None) -> None:
        """Shows a section or a record. `what` is a record's id or barcode, or a tab's name."""
        self.went.emit(place, what)

    def open(self, dialog: QWidget) -> None:
        self.opened.emit(dialog)

    def tell(self, text: str, tone: Tint = Tint.GOOD) -> None:
        """Shows a short message at the foot of the window."""
        self.told.emit(text, tone)

    def complain(self, error: Exception) -> None:
        self.tell(explain(error), Tint.BAD)

    def did(self, text: str) -> None:
        """Reports a change, and refreshes the page."""
        self.tell(text)
        self.changed.emit()

    def do(self, job: Job[Answer], said: str | Callable[[Answer], str]) -> None:
        """Makes a change that needs no confirmation, and reports it."""

        def done(answer: Answer) -> None:
            self.did(said if isinstance(said, str) else said(answer))

        self.calls.run(self, job, done, self.complain)

    def fetch(self, job: Job[Answer], done: Callable[[Answer], None]) -> None:
        self.calls.run(self, job, done, self.complain)
