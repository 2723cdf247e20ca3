"""The results of what a borrower did, and the list of them that a visit keeps."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from datetime import date
from enum import Enum, auto

from circulation.operations.lending import Lent, LoanClosed
from circulation.refusals import Code, Item, Refusal, Routing

#: Lines in a visit's list. More replace the oldest.
MOST_RESULTS = 1000


class Task(Enum):
    """What a borrower was trying to do."""

    BORROW = auto()
    RETURN = auto()
    RENEW = auto()
    HOLD = auto()
    #: Signing in, and whatever else is about no book.
    OTHER = auto()


class Hint(Enum):
    """A message that is about no loan."""

    PIN_FIRST = auto()
    SIGNED_IN_ALREADY = auto()
    SCAN_BOOK_AGAIN = auto()
    PIN_TOO_SHORT = auto()
    PINS_DIFFER = auto()
    TITLE_NEEDED = auto()
    ID_LINKED = auto()
    ID_UNLINKED = auto()
    EYE_ENROLLED = auto()
    EYE_ERASED = auto()
    PIN_CHANGED = auto()
    HOLD_CANCELLED = auto()
    SUGGESTED = auto()
    SUGGESTION_REMOVED = auto()
    HISTORY_KEPT = auto()
    HISTORY_ERASED = auto()


@dataclass(frozen=True)
class Result:
    """What came of one attempt to borrow, return, renew, place a hold or sign in."""

    task: Task
    refusal: Refusal | None = None
    item: Item | None = None
    due: date | None = None
    #: The due date that stands after a renewal was refused.
    still_due: date | None = None
    #: What a late return cost. Only the borrower is told.
    charged: int = 0
    routing: Routing | None = None
    #: A new hold's place in the queue.
    place: int | None = None
    #: These two are in the words of the library's own system.
    due_text: str = ""
    message: str = ""

    @classmethod
    def of(cls, task: Task, answer: Lent | LoanClosed | Refusal) -> "Result":
        item, message = answer.item, answer.message
        if isinstance(answer, Lent):
            return cls(task, None, item, answer.due, due_text=answer.due_text, message=message)
        if isinstance(answer, LoanClosed):
            return cls(
                task, None, item, charged=answer.charged, routing=answer.routing, message=message
            )
        return cls(task, answer, item, answer.due, routing=answer.routing, message=message)

    @property
    def failed(self) -> bool:
        """True if it was refused, unless the book is already where the borrower wants it."""
        harmless = {Task.BORROW: Code.ALREADY_YOURS, Task.RETURN: Code.NOT_ON_LOAN}.get(self.task)
        return self.refusal is not None and self.refusal.code is not harmless


@dataclass(frozen=True)
class RenewedAll:
    """How many loans Renew all did and did not renew."""

    renewed: int
    refused: int


class ResultList:
    """A visit's results, oldest first, with one for each task and book."""

    def __init__(self) -> None:
        self._results: dict[tuple[Task, str], Result] = {}
        #: The title of each ISBN that was scanned by mistake. None until it has been looked up.
        self._isbns: dict[str, str | None] = {}

    def __iter__(self) -> Iterator[Result]:
        return iter(self._results.values())

    def newest_first(self) -> tuple[Result, ...]:
        return tuple(reversed(self._results.values()))

    def has(self, task: Task, barcode: str) -> bool:
        return (task, barcode) in self._results

    def add(self, result: Result, label: str) -> None:
        """Adds a result, in place of those that it undoes. `label` stands in for a barcode."""
        results = self._results
        barcode = result.item.barcode if result.item and result.item.barcode else label
        earlier = results.pop((result.task, barcode), None)
        if result.refusal is None:
            # Borrowed and then returned is no longer borrowed, and the other way round.
            undone = {Task.BORROW: [Task.RETURN], Task.RETURN: [Task.BORROW, Task.RENEW]}
            for task in undone.get(result.task, ()):
                self.remove(task, barcode)
            if result.task is Task.RENEW and (lent := results.get((Task.BORROW, barcode))):
                renewed = replace(lent, due=result.due, due_text=result.due_text)
                results[Task.BORROW, barcode] = renewed  # or a receipt would give two dates
        elif earlier and earlier.refusal is None:
            result = earlier  # whatever a second scan says, what was done stays done
        results[result.task, barcode] = result
        if len(results) > MOST_RESULTS:
            del results[next(iter(results))]
        self._drop_corrected_isbns()

    def remove(self, task: Task, barcode: str) -> None:
        self._results.pop((task, barcode), None)

    def note_isbn(self, label: str) -> None:
        """Notes that a publisher's barcode was scanned in place of the library's label."""
        self._isbns.setdefault(label, None)

    def unnamed_isbn(self) -> str | None:
        """Gives such an ISBN whose title has not been looked up, if there is one."""
        return next((label for label, title in self._isbns.items() if title is None), None)

    def name_isbn(self, label: str, title: str) -> None:
        self._isbns[label] = title
        self._drop_corrected_isbns()

    def _drop_corrected_isbns(self) -> None:
        """Drops the failure of each ISBN whose title's own label has been scanned too."""
        if self._isbns:
            done = {(each.task, each.item.title) for each in self if each.item and not each.failed}
            for task, label in list(self._results):
                if (task, self._isbns.get(label)) in done:
                    self.remove(task, label)
