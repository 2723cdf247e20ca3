"""All that the kiosk knows of one borrower. Ending a visit drops this object, so nothing stays."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

from circulation.operations.credentials import Credentials
from circulation.operations.signing_in import SignedIn
from circulation.refusals import Item, Refusal
from kiosk.borrower.visit.browsing import Account, Draft, Finding
from kiosk.borrower.visit.flow import Flow, Outcome
from kiosk.borrower.visit.results import Hint, RenewedAll, Result, Task
from kiosk.borrower.visit.view import Borrower, Outage, PinStep, Question, Receipt, Screen, View
from kiosk.installation.eye_sighting import Purpose

#: Books that may be scanned before choosing what for. More replace the oldest.
MOST_WAITING = 100
#: Lines in a visit's list. More replace the oldest.
MOST_RESULTS = 1000


@dataclass(frozen=True)
class Asking:
    question: Question
    on_yes: Callable[[], Flow[Outcome]]
    #: Where either answer leads back to.
    screen: Screen


@dataclass(repr=False)
class Visit:
    screen: Screen = Screen.WELCOME
    card: str = ""
    pin: str = ""
    pin_step: PinStep = PinStep.SIGN_IN
    #: Those given so far on the way to a new one.
    pins: tuple[str, ...] = ()
    member: SignedIn | None = None
    barred: Refusal | None = None
    loans: int = 0
    waiting: list[Item] = field(default_factory=list)
    dropped_a_book: bool = False
    #: The button that they tapped before signing in, and the screen that it was on.
    errand: tuple[Screen, str] | None = None
    latest: Result | Hint | RenewedAll | None = None
    #: Oldest first, one for each task and book.
    results: dict[tuple[Task, str], Result] = field(default_factory=dict)
    #: The title of each ISBN that was scanned by mistake. None until it has been looked up.
    isbns: dict[str, str | None] = field(default_factory=dict)
    account: Account | None = None
    finding: Finding | None = None
    draft: Draft | None = None
    asking: Asking | None = None
    receipt: Receipt | None = None
    #: On the summary, the member to whom a receipt can be mailed.
    mail_to: int | None = None
    outage: Outage | None = None
    #: They showed a linked ID in place of the card.
    by_id: bool = False
    credentials: Credentials | None = None
    purpose: Purpose | None = None
    advice: str = ""
    captures: int = 0
    #: Of an eye that is enrolled once the PIN has been given.
    templates: tuple[str, ...] = ()

    def show(self, screen: Screen, purpose: Purpose | None = None) -> None:
        self.screen, self.purpose, self.latest, self.asking = screen, purpose, None, None
        self.pin, self.pin_step, self.pins = "", PinStep.SIGN_IN, ()
        self.advice, self.captures, self.templates = "", 0, ()
        if screen in (Screen.BORROW, Screen.RETURN):
            self.account = self.draft = None  # a scan would put the account out of date
            self.finding = self.finding if self.errand else None

    def ask(self, question: Question, on_yes: Callable[[], Flow[Outcome]]) -> None:
        asking = Asking(question, on_yes, self.screen)
        self.show(Screen.CONFIRM)
        self.asking = asking

    def resumed(self, screen: Screen) -> "Visit":
        """A new one that keeps only what someone did on their way to signing in."""
        finding = self.finding if self.errand else None
        return Visit(screen, waiting=self.waiting, errand=self.errand, finding=finding)

    def keep_waiting(self, item: Item) -> None:
        others = (each for each in self.waiting if each.barcode != item.barcode)
        self.waiting, self.latest = [*others, item][-MOST_WAITING:], None

    def record(self, result: Result, label: str) -> None:
        self.latest = result
        barcode = result.item.barcode if result.item and result.item.barcode else label
        earlier = self.results.pop((result.task, barcode), None)
        if result.refusal is None:
            # Borrowed and then returned is no longer borrowed, and the other way round.
            undone = {Task.BORROW: [Task.RETURN], Task.RETURN: [Task.BORROW, Task.RENEW]}
            for task in undone.get(result.task, ()):
                self.results.pop((task, barcode), None)
            if result.task is Task.RENEW and (lent := self.results.get((Task.BORROW, barcode))):
                renewed = replace(lent, due=result.due, due_text=result.due_text)
                self.results[Task.BORROW, barcode] = renewed  # or a receipt would give two dates
        elif earlier and earlier.refusal is None:
            result = earlier  # whatever a second scan says, what was done stays done
        self.results[result.task, barcode] = result
        if len(self.results) > MOST_RESULTS:
            del self.results[next(iter(self.results))]
        self.forgive_isbns()

    def forgive_isbns(self) -> None:
        """The wrong barcode is no failure once the same title's own label has been scanned."""
        if self.isbns:
            done = {
                (each.task, each.item.title)
                for each in self.results.values()
                if each.item and not each.failed
            }
            for task, label in list(self.results):
                if (task, self.isbns.get(label)) in done:
                    del self.results[task, label]

    def view(self) -> View:
        member = self.member
        return View(
            screen=self.screen,
            borrower=self._borrower(member) if member else None,
            currency=member.currency if member else None,
            pin_length=len(self.pin),
            pin_step=self.pin_step,
            waiting=tuple(reversed(self.waiting)),
            has_errand=self.errand is not None,
            latest=self.latest,
            results=tuple(reversed(self.results.values())),
            account=self.account,
            finding=self.finding,
            draft=self.draft,
            question=self.asking.question if self.asking else None,
            receipt=self.receipt,
            has_email=self.mail_to is not None,
            outage=self.outage,
            purpose=self.purpose,
            advice=self.advice,
            captures=self.captures,
            by_id=self.by_id,
            credentials=self.credentials,
        )

    def _borrower(self, member: SignedIn) -> Borrower:
        waiting = member.message, member.overdue, member.ready_holds
        return Borrower(member.name, self.loans, member.loan_limit, *waiting)
