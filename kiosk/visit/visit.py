"""All that the kiosk knows of one borrower. Ending a visit drops this object, so nothing stays."""

from dataclasses import dataclass, field

from circulation.operations.credentials import Credentials
from circulation.operations.signing_in import SignedIn
from circulation.refusals import Item, Refusal
from kiosk.visit.sighting import Purpose
from kiosk.visit.view import Borrower, Hint, Outage, Result, Screen, Task, View

#: Books that may be scanned before choosing what for. More replace the oldest.
MOST_WAITING = 100
#: Lines in a visit's list. More replace the oldest.
MOST_RESULTS = 1000


@dataclass(repr=False)
class Visit:
    screen: Screen = Screen.WELCOME
    card: str = ""
    pin: str = ""
    member: SignedIn | None = None
    barred: Refusal | None = None
    loans: int = 0
    waiting: list[Item] = field(default_factory=list)
    dropped_a_book: bool = False
    latest: Result | Hint | None = None
    #: Oldest first, one for each task and book.
    results: dict[tuple[Task, str], Result] = field(default_factory=dict)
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
        self.screen, self.purpose, self.latest = screen, purpose, None
        self.pin, self.advice, self.captures, self.templates = "", "", 0, ()

    def keep_waiting(self, item: Item) -> None:
        others = (each for each in self.waiting if each.barcode != item.barcode)
        self.waiting, self.latest = [*others, item][-MOST_WAITING:], None

    def record(self, result: Result, label: str) -> None:
        self.latest = result
        barcode = result.item.barcode if result.item else label
        earlier = self.results.pop((result.task, barcode), None)
        if result.refusal is None:
            # Borrowed and then returned is no longer borrowed, and the other way round.
            undone = Task.RETURN if result.task is Task.BORROW else Task.BORROW
            self.results.pop((undone, barcode), None)
        elif earlier and earlier.refusal is None:
            result = earlier  # whatever a second scan says, what was done stays done
        self.results[result.task, barcode] = result
        if len(self.results) > MOST_RESULTS:
            del self.results[next(iter(self.results))]

    def view(self) -> View:
        member = self.member
        return View(
            screen=self.screen,
            borrower=Borrower(member.name, self.loans, member.loan_limit, member.message)
            if member
            else None,
            currency=member.currency if member else None,
            pin_length=len(self.pin),
            waiting=tuple(reversed(self.waiting)),
            latest=self.latest,
            results=tuple(reversed(self.results.values())),
            outage=self.outage,
            purpose=self.purpose,
            advice=self.advice,
            captures=self.captures,
            by_id=self.by_id,
            credentials=self.credentials,
        )
