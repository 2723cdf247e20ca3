"""What every page has at hand while one person is signed on."""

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
from kiosk.desk.calls import Answer, Calls, Job
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.look import Tone
from kiosk.installation.wiring import Installation, Now
from kiosk.printing.receipts.service import PrintService


class Place(StrEnum):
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
    went = Signal(Place, object)
    #: Something was changed, so what is on screen may be out of date.
    changed = Signal()
    told = Signal(str, Tone)
    opened = Signal(QWidget)

    def __init__(
        self,
        here: Installation,
        now: Now,
        calls: Calls,
        sound: Sound,
        press: PrintService,
        staff: SignedOn,
        policy: Policy,
    ) -> None:
        super().__init__()
        self.here, self.now, self.calls, self.sound = here, now, calls, sound
        self.press, self.staff, self.policy = press, staff, policy
        self.zone = here.settings.library.zone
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
        """`what` is a record's id or barcode, or the name of a tab."""
        self.went.emit(place, what)

    def open(self, dialog: QWidget) -> None:
        self.opened.emit(dialog)

    def tell(self, text: str, tone: Tone = Tone.GOOD) -> None:
        self.told.emit(text, tone)

    def complain(self, error: Exception) -> None:
        self.tell(explain(error), Tone.BAD)

    def did(self, text: str) -> None:
        self.tell(text)
        self.changed.emit()

    def do(self, job: Job[Answer], said: str | Callable[[Answer], str]) -> None:
        """A change that needs no question."""

        def done(answer: Answer) -> None:
            self.did(said if isinstance(said, str) else said(answer))

        self.calls.run(self, job, done, self.complain)

    def fetch(self, job: Job[Answer], done: Callable[[Answer], None]) -> None:
        self.calls.run(self, job, done, self.complain)
