"""What the kiosk knows of one borrower. Ending a visit drops its `Visit`, so nothing stays."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import TypeVar

from circulation.operations.credentials import Credentials
from circulation.operations.signing_in import SignedIn
from circulation.refusals import Item, Refusal
from circulation.terms import EyeMode
from kiosk.borrower.visit.browsing import AccountState, SearchState, SuggestionDraft
from kiosk.borrower.visit.flow import Flow, InputOutcome, TapEvent, VisitPorts
from kiosk.borrower.visit.results import Hint, RenewedAll, Result, ResultList, Task
from kiosk.borrower.visit.view import (
    Borrower,
    ConfirmQuestion,
    Outage,
    PinStep,
    ReceiptState,
    Screen,
    View,
)
from kiosk.ui.preferences import Preferences

#: Books that may be scanned before choosing what for. More replace the oldest.
MOST_WAITING = 100


@dataclass(repr=False)
class PinEntry:
    """The PIN pad's state: what it asks for, and what follows."""

    step: PinStep
    on_ok: Callable[["PinEntry"], Flow[InputOutcome] | InputOutcome]
    #: Where Cancel leads a member who is signed in.
    back_to: Screen = Screen.WELCOME
    digits: str = ""

    def take(self) -> str:
        """Gives the digits, and clears the pad."""
        digits, self.digits = self.digits, ""
        return digits


@dataclass
class EyeCapture:
    """The state of a screen at the eye scanner."""

    #: What is wrong with the picture.
    advice: str = ""
    #: How many of the two captures that enrol an eye have been made.
    captures: int = 0


@dataclass(frozen=True)
class Confirmation:
    """The state of the screen that asks a question."""

    question: ConfirmQuestion
    on_yes: Callable[[], Flow[InputOutcome]]
    #: Where either answer leads back to.
    back_to: Screen


@dataclass(repr=False)
class ReceiptOffer:
    """The summary's state. It keeps no name, and of the member only what a receipt needs."""

    receipt: ReceiptState = ReceiptState.OFFERED
    card: str = ""
    #: The member to whom it can still be mailed.
    mail_to: int | None = None


ScreenState = PinEntry | EyeCapture | Confirmation | ReceiptOffer | SuggestionDraft | Outage
_State = TypeVar("_State", bound=ScreenState)


@dataclass(repr=False)
class SigningIn:
    """What someone has shown and done on their way to signing in."""

    card: str = ""
    #: True if they showed a linked ID in place of the card.
    by_id: bool = False
    #: Books that were scanned before it was known what for.
    waiting: list[Item] = field(default_factory=list)
    #: True if such books were set aside, and have to be scanned again.
    dropped_books: bool = False
    #: The tap that needed a sign-in and the screen that it was on. It is repeated afterwards.
    pending_tap: tuple[Screen, TapEvent] | None = None

    def keep_waiting(self, item: Item) -> None:
        others = (each for each in self.waiting if each.barcode != item.barcode)
        self.waiting = [*others, item][-MOST_WAITING:]


@dataclass(repr=False)
class Visit:
    """One borrower's visit. Each task keeps its own state, in one of these fields."""

    screen: Screen = Screen.WELCOME
    #: Lasts only while this screen is up.
    state: ScreenState | None = None
    #: The message on screen.
    latest: Result | Hint | RenewedAll | None = None
    signing_in: SigningIn = field(default_factory=SigningIn)
    #: Its count of loans, and what bars borrowing, are kept up to date.
    member: SignedIn | None = None
    results: ResultList = field(default_factory=ResultList)
    account: AccountState | None = None
    search: SearchState | None = None
    credentials: Credentials | None = None

    def show(self, screen: Screen, state: ScreenState | None = None) -> None:
        """Turns to a screen, and forgets the last one's state and message."""
        self.screen, self.state, self.latest = screen, state, None
        if screen in (Screen.BORROW, Screen.RETURN):
            self.account = None  # a scan would put it out of date
            self.search = self.search if self.signing_in.pending_tap else None

    def state_as(self, kind: type[_State]) -> _State:
        """Gives the screen's state to a flow that knows which screen is up."""
        assert isinstance(self.state, kind)
        return self.state

    def ask(self, question: ConfirmQuestion, on_yes: Callable[[], Flow[InputOutcome]]) -> None:
        self.show(Screen.CONFIRM, Confirmation(question, on_yes, self.screen))

    def record(self, result: Result, label: str) -> None:
        """Shows a result, and adds it to the visit's list."""
        self.latest = result
        self.results.add(result, label)

    def resumed(self, screen: Screen) -> "Visit":
        """Makes a new visit that keeps only what someone did on their way to signing in."""
        before = self.signing_in
        kept = SigningIn(waiting=before.waiting, pending_tap=before.pending_tap)
        return Visit(screen, signing_in=kept, search=self.search if before.pending_tap else None)

    def view(self) -> View:
        member = self.member
        view = View(
            screen=self.screen,
            borrower=Borrower.of(member) if member else None,
            currency=member.currency if member else None,
            waiting=tuple(reversed(self.signing_in.waiting)),
            has_pending_tap=self.signing_in.pending_tap is not None,
            by_id=self.signing_in.by_id,
            latest=self.latest,
            results=self.results.newest_first(),
            account=self.account,
            search=self.search,
            credentials=self.credentials,
        )
        match state := self.state:
            case PinEntry():
                return replace(view, pin_step=state.step, pin_length=len(state.digits))
            case EyeCapture():
                return replace(view, advice=state.advice, captures=state.captures)
            case Confirmation():
                return replace(view, question=state.question)
            case ReceiptOffer():
                return replace(view, receipt=state.receipt, has_email=state.mail_to is not None)
            case SuggestionDraft():
                return replace(view, draft=state)
            case Outage():
                return replace(view, outage=state)
        return view


@dataclass(repr=False)
class VisitContext:
    """What every flow is given: the current visit, and what outlasts it."""

    ports: VisitPorts
    #: The clock for timers.
    seconds: Callable[[], float]
    department: str
    pin_required: bool
    eye: EyeMode
    usual_preferences: Preferences
    #: They outlast `visit`, which is replaced on the way to signing in.
    preferences: Preferences
    choosing_aids: bool = False
    visit: Visit = field(default_factory=Visit)
    visits_ended: int = 0
    #: Unrecognised eyes in a row. If the visit counted them, cancelling would reset the count.
    eye_failures: int = 0
    eye_failed_at: float = 0.0

    @property
    def member(self) -> SignedIn:
        """The member, for a flow that runs only after sign-in."""
        assert self.visit.member
        return self.visit.member

    @property
    def has_own_preferences(self) -> bool:
        return self.preferences != self.usual_preferences or self.choosing_aids

    def forget_preferences(self) -> None:
        self.preferences, self.choosing_aids = self.usual_preferences, False
        self.visits_ended += 1

    def refuse(self, refusal: Refusal) -> InputOutcome:
        """Shows a refusal that is about no book."""
        self.visit.latest = result = Result(Task.OTHER, refusal, message=refusal.message)
        return InputOutcome.of(result)
