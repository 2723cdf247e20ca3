"""What the screens draw, and the buttons that they may send back."""

from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Literal

from circulation.money import Currency
from circulation.operations.announcements import Announcement
from circulation.operations.credentials import Credentials
from circulation.refusals import Fee, Item
from circulation.ways import EyeMode
from kiosk.borrower.visit.browsing import Account, Draft, Finding
from kiosk.borrower.visit.features import Feature
from kiosk.borrower.visit.results import Hint, RenewedAll, Result
from kiosk.installation.eye_sighting import Purpose
from kiosk.ui.preferences import Preferences


class Screen(StrEnum):
    """Rigs see these names."""

    WELCOME = auto()
    CHOOSE = auto()
    CARD = auto()
    PIN = auto()
    BORROW = auto()
    RETURN = auto()
    SUMMARY = auto()
    OUT_OF_SERVICE = auto()
    EYE = auto()
    OPTIONS = auto()
    LINK_ID = auto()
    CONSENT = auto()
    ENROL = auto()
    ACCOUNT = auto()
    FIND = auto()
    TITLE = auto()
    SUGGEST = auto()
    CONFIRM = auto()
    NEWS = auto()


class Action(StrEnum):
    """Rigs tap buttons by these names. A digit's button is named by its digit."""

    BORROW = auto()
    RETURN = auto()
    FINISH = auto()
    CANCEL = auto()
    DONE = auto()
    MORE_TIME = auto()
    OK = auto()
    ERASE = auto()
    BACK = auto()
    EYE = auto()
    OPTIONS = auto()
    LINK_ID = auto()
    UNLINK_ID = auto()
    ENROL = auto()
    AGREE = auto()
    ERASE_EYE = auto()
    NEWS = auto()
    ACCESS = auto()
    CLOSE = auto()
    ACCOUNT = auto()
    SORT = auto()
    RENEW_ALL = auto()
    CHANGE_PIN = auto()
    KEEP_HISTORY = auto()
    ERASE_HISTORY = auto()
    FIND = auto()
    CLEAR = auto()
    SUGGEST = auto()
    SEND = auto()
    PRINT = auto()
    EMAIL = auto()
    #: Not a button: a list has been scrolled near to its end.
    MORE = auto()
    # These name what they are for after a colon, as in `renew:30007007467409`.
    LANGUAGE = auto()
    RENEW = auto()
    #: With no barcode, it is for any copy of the open title.
    HOLD = auto()
    CANCEL_HOLD = auto()
    WITHDRAW = auto()
    TITLE = auto()
    SUBJECT = auto()
    KEY = auto()
    FIELD = auto()

    def of(self, what: object) -> str:
        return f"{self}:{what}"


class PinStep(Enum):
    SIGN_IN = auto()
    CONFIRM_EYE = auto()
    OLD = auto()
    NEW = auto()
    NEW_AGAIN = auto()


class Matter(Enum):
    FEE = auto()
    CANCEL_HOLD = auto()
    CANCEL_READY_HOLD = auto()
    ERASE_HISTORY = auto()


@dataclass(frozen=True)
class Question:
    """Asked before what costs money or cannot be undone."""

    matter: Matter
    title: str = ""
    fee: Fee | None = None


class Receipt(Enum):
    OFFERED = auto()
    PRINTING = auto()
    PRINTED = auto()
    NOT_PRINTED = auto()
    MAILED = auto()
    NOT_MAILED = auto()


@dataclass(frozen=True)
class Borrower:
    #: Empty offline: a kiosk keeps no names.
    name: str
    loans: int
    loan_limit: int | None
    #: Left for them by staff.
    message: str = ""
    #: These two are as at sign-in.
    overdue: int = 0
    ready_holds: int = 0


@dataclass(frozen=True)
class Outage:
    #: Empty where staff have put it out of service.
    cause: str
    #: Whether it struck in the middle of someone's scan.
    lost_a_scan: bool = False


@dataclass(frozen=True)
class Offline:
    #: How old the kiosk's records are. None if it has none.
    minutes: int | None
    returns_only: bool


@dataclass(frozen=True)
class Printer:
    ready: bool = False
    receipts: Literal["ask", "always", "never"] = "never"
    slips: bool = False


@dataclass(frozen=True)
class View:
    screen: Screen = Screen.WELCOME
    borrower: Borrower | None = None
    currency: Currency | None = None
    pin_length: int = 0
    pin_step: PinStep = PinStep.SIGN_IN
    #: Books scanned before it was known what for.
    waiting: tuple[Item, ...] = ()
    #: They are signing in for something other than borrowing.
    has_errand: bool = False
    latest: Result | Hint | RenewedAll | None = None
    #: Newest first.
    results: tuple[Result, ...] = ()
    account: Account | None = None
    finding: Finding | None = None
    draft: Draft | None = None
    question: Question | None = None
    receipt: Receipt | None = None
    has_email: bool = False
    outage: Outage | None = None
    by_id: bool = False
    credentials: Credentials | None = None
    #: Set while the eye scanner should run.
    purpose: Purpose | None = None
    #: What is wrong with the eye scanner's picture.
    advice: str = ""
    #: Of the two that enrol an eye.
    captures: int = 0
    preferences: Preferences = field(default_factory=Preferences)
    #: The sheet of aids covers the screen.
    choosing_aids: bool = False
    #: Set while the timeout's warning shows.
    seconds_left: int | None = None
    #: The backend is taking long enough to notice.
    slow: bool = False
    #: More is on its way. Only speech waits for that, so it is set only while speech is on.
    incomplete: bool = False
    #: Counts the outcomes so far, so that the same one twice is told twice.
    turn: int = field(default=0, compare=False)
    #: Counts the visits that have ended.
    visit: int = field(default=0, compare=False)

    # The rest is about the kiosk, and not about a visit.
    features: frozenset[Feature] = frozenset(Feature)
    announcements: tuple[Announcement, ...] = ()
    offline: Offline | None = None
    wrong_clock: bool = False
    scanner_ok: bool = True
    #: None where there is no barcode camera.
    camera_ok: bool | None = None
    printer: Printer = field(default_factory=Printer)
    eye: EyeMode = "off"
    eye_scanner_ok: bool = True

    @property
    def lends(self) -> bool:
        returns_only = self.wrong_clock or (self.offline and self.offline.returns_only)
        return Feature.BORROW in self.features and not returns_only
