"""What the screens draw, and the buttons that they may send back."""

from dataclasses import dataclass, field
from enum import Enum, StrEnum, auto
from typing import Literal, Self

from backend_client.backend import RenewAll
from circulation.money import Currency
from circulation.operations.accounts import ListMemberLoans
from circulation.operations.announcements import Announcement, ListAnnouncements
from circulation.operations.cards import SetPin
from circulation.operations.credentials import Credentials, EnrolEye, LinkId
from circulation.operations.holds import CancelHold, HoldCopy, HoldTitle
from circulation.operations.lending import Checkout, Renew, Return
from circulation.operations.search import Search
from circulation.operations.self_service import GetOverview, KeepHistory, MailReceipt
from circulation.operations.signing_in import SignedIn
from circulation.operations.suggestions import SaveSuggestion
from circulation.refusals import Fee, Item
from circulation.terms import EyeMode
from kiosk.borrower.visit.browsing import AccountState, SearchState, SuggestionDraft
from kiosk.borrower.visit.results import Hint, RenewedAll, Result
from kiosk.ui.preferences import Preferences


class Screen(StrEnum):
    """The borrower's screens. Rigs see these names."""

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
    """The buttons, which rigs tap by these names."""

    BORROW = auto()
    RETURN = auto()
    FINISH = auto()
    CANCEL = auto()
    DONE = auto()
    MORE_TIME = auto()
    #: A key of the PIN pad, whose button is named by its digit alone.
    DIGIT = auto()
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
        """Names the button that does this to one thing."""
        return f"{self}:{what}"


class Feature(Enum):
    """What a kiosk may offer. Each value is the operation that it needs from the backend."""

    BORROW = Checkout
    RETURN = Return
    RENEW = Renew
    RENEW_TOGETHER = RenewAll
    ACCOUNT = GetOverview
    HISTORY = ListMemberLoans
    KEEP_HISTORY = KeepHistory
    CHANGE_PIN = SetPin
    FIND = Search
    HOLD_TITLE = HoldTitle
    HOLD_COPY = HoldCopy
    CANCEL_HOLD = CancelHold
    SUGGEST = SaveSuggestion
    EMAIL = MailReceipt
    NEWS = ListAnnouncements
    LINK_ID = LinkId
    ENROL = EnrolEye


class PinStep(Enum):
    """What the PIN pad is asking for."""

    SIGN_IN = auto()
    CONFIRM_EYE = auto()
    OLD = auto()
    NEW = auto()
    NEW_AGAIN = auto()


class QuestionTopic(Enum):
    """What a question is about."""

    FEE = auto()
    CANCEL_HOLD = auto()
    CANCEL_READY_HOLD = auto()
    ERASE_HISTORY = auto()


@dataclass(frozen=True)
class ConfirmQuestion:
    """A question that is asked before what costs money or cannot be undone."""

    topic: QuestionTopic
    title: str = ""
    fee: Fee | None = None


class ReceiptState(Enum):
    """How far a visit's receipt has got."""

    OFFERED = auto()
    PRINTING = auto()
    PRINTED = auto()
    NOT_PRINTED = auto()
    MAILED = auto()
    NOT_MAILED = auto()


@dataclass(frozen=True)
class Borrower:
    """What the screens show of the member who is signed in."""

    #: Empty offline: a kiosk keeps no names.
    name: str
    loans: int
    loan_limit: int | None
    #: Left for them by staff.
    message: str = ""
    #: These two are as at sign-in.
    overdue: int = 0
    ready_holds: int = 0

    @classmethod
    def of(cls, member: SignedIn) -> Self:
        reminders = member.message, member.overdue, member.ready_holds
        return cls(member.name, member.loans, member.loan_limit, *reminders)


@dataclass(frozen=True)
class Outage:
    """Why the kiosk is out of service."""

    #: Empty where staff have put it out of service.
    cause: str
    #: Whether it struck in the middle of someone's scan.
    lost_a_scan: bool = False


@dataclass(frozen=True)
class OfflineState:
    """What the screens say while the kiosk works offline."""

    #: How old the kiosk's records are. None if it has none.
    minutes: int | None
    returns_only: bool


@dataclass(frozen=True)
class PrinterState:
    """Whether the printer can print, and what the library has it print."""

    ready: bool = False
    receipts: Literal["ask", "always", "never"] = "never"
    slips: bool = False


@dataclass(frozen=True)
class View:
    """Everything that the screens need to draw one moment."""

    screen: Screen = Screen.WELCOME
    borrower: Borrower | None = None
    currency: Currency | None = None
    pin_length: int = 0
    pin_step: PinStep = PinStep.SIGN_IN
    #: Books scanned before it was known what for.
    waiting: tuple[Item, ...] = ()
    #: They are signing in for something other than borrowing.
    has_pending_tap: bool = False
    latest: Result | Hint | RenewedAll | None = None
    #: Newest first.
    results: tuple[Result, ...] = ()
    account: AccountState | None = None
    search: SearchState | None = None
    draft: SuggestionDraft | None = None
    question: ConfirmQuestion | None = None
    receipt: ReceiptState | None = None
    has_email: bool = False
    outage: Outage | None = None
    by_id: bool = False
    credentials: Credentials | None = None
    #: What is wrong with the eye scanner's picture.
    advice: str = ""
    #: How many of the two captures that enrol an eye have been made.
    captures: int = 0
    preferences: Preferences = field(default_factory=Preferences)
    #: The choice of aids covers the screen.
    choosing_aids: bool = False
    #: Set while the timeout's warning shows.
    seconds_left: int | None = None
    #: The backend is taking long enough to notice.
    slow: bool = False
    #: More is on its way. It is set only for a borrower who listens, to save drawing again.
    incomplete: bool = False
    #: Counts the outcomes so far, so that the same one twice is told twice.
    turn: int = field(default=0, compare=False)
    #: Counts the visits that have ended.
    visit: int = field(default=0, compare=False)

    # The rest is about the kiosk, and not about a visit.
    features: frozenset[Feature] = frozenset(Feature)
    announcements: tuple[Announcement, ...] = ()
    offline: OfflineState | None = None
    wrong_clock: bool = False
    scanner_ok: bool = True
    #: None where there is no barcode camera.
    camera_ok: bool | None = None
    printer: PrinterState = field(default_factory=PrinterState)
    eye: EyeMode = "off"
    eye_scanner_ok: bool = True

    @property
    def lends(self) -> bool:
        """True if the kiosk can lend just now."""
        returns_only = self.wrong_clock or (self.offline and self.offline.returns_only)
        return Feature.BORROW in self.features and not returns_only
