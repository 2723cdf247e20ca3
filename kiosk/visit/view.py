"""What the screens draw, and the buttons that they may send back."""

from dataclasses import dataclass
from datetime import date
from enum import Enum, StrEnum, auto

from circulation.money import Currency
from circulation.operations.credentials import Credentials
from circulation.refusals import Code, Item, Refusal
from circulation.ways import EyeMode
from kiosk.visit.sighting import Purpose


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


class Task(Enum):
    SIGN_IN = auto()
    BORROW = auto()
    RETURN = auto()


class Hint(Enum):
    """Something to say that is about no loan."""

    PIN_FIRST = auto()
    SIGNED_IN_ALREADY = auto()
    SCAN_BOOK_AGAIN = auto()
    ID_LINKED = auto()
    ID_UNLINKED = auto()
    EYE_ENROLLED = auto()
    EYE_ERASED = auto()


@dataclass(frozen=True)
class Result:
    """What came of one scan or one PIN."""

    task: Task
    refusal: Refusal | None = None
    item: Item | None = None
    due: date | None = None
    #: What a late return cost. Only the borrower is told.
    charged: int = 0

    @property
    def failed(self) -> bool:
        """A second scan of a book is no failure: the book is where the borrower wants it."""
        harmless = Code.ALREADY_YOURS, Code.NOT_ON_LOAN
        return self.refusal is not None and self.refusal.code not in harmless


@dataclass(frozen=True)
class Borrower:
    #: Empty offline: a kiosk keeps no names.
    name: str
    loans: int
    loan_limit: int | None
    #: Left for them by staff.
    message: str = ""


@dataclass(frozen=True)
class Outage:
    cause: str
    #: Whether it struck in the middle of someone's scan.
    lost_a_scan: bool = False


@dataclass(frozen=True)
class Offline:
    #: How old the kiosk's records are. None if it has none.
    minutes: int | None
    returns_only: bool


@dataclass(frozen=True)
class View:
    screen: Screen = Screen.WELCOME
    borrower: Borrower | None = None
    currency: Currency | None = None
    pin_length: int = 0
    #: Books scanned before it was known what for.
    waiting: tuple[Item, ...] = ()
    latest: Result | Hint | None = None
    #: Newest first.
    results: tuple[Result, ...] = ()
    outage: Outage | None = None
    #: Set while the timeout's warning shows.
    seconds_left: int | None = None
    #: The backend is taking long enough to notice.
    slow: bool = False
    scanner_ok: bool = True
    offline: Offline | None = None
    #: None where there is no barcode camera.
    camera_ok: bool | None = None
    eye: EyeMode = "off"
    eye_scanner_ok: bool = True
    #: Set while the eye scanner should run.
    purpose: Purpose | None = None
    #: What is wrong with the eye scanner's picture.
    advice: str = ""
    #: Of the two that enrol an eye.
    captures: int = 0
    by_id: bool = False
    credentials: Credentials | None = None

    @property
    def lends(self) -> bool:
        return not (self.offline and self.offline.returns_only)
