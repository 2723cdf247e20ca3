"""What came of the things that a borrower did."""

from dataclasses import dataclass
from datetime import date
from enum import Enum, auto

from circulation.operations.lending import Lent, LoanClosed
from circulation.refusals import Code, Item, Refusal, Routing


class Task(Enum):
    BORROW = auto()
    RETURN = auto()
    RENEW = auto()
    HOLD = auto()
    #: Signing in, and whatever else is about no book.
    OTHER = auto()


class Hint(Enum):
    """Something to say that is about no loan."""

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
    task: Task
    refusal: Refusal | None = None
    item: Item | None = None
    due: date | None = None
    #: After a renewal that was refused.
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
        """A second scan of a book is no failure: the book is where the borrower wants it."""
        harmless = {Task.BORROW: Code.ALREADY_YOURS, Task.RETURN: Code.NOT_ON_LOAN}.get(self.task)
        return self.refusal is not None and self.refusal.code is not harmless


@dataclass(frozen=True)
class RenewedAll:
    renewed: int
    refused: int
