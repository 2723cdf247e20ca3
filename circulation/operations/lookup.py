"""What the desk asks on its way to a record."""

from enum import StrEnum, auto
from typing import Annotated

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Label
from circulation.terms import CardState, CopyStatus

MOST_HITS = 50


class HitKind(StrEnum):
    MEMBER = auto()
    COPY = auto()
    TITLE = auto()


class Hit(Record):
    kind: HitKind
    #: The member's, the copy's or the title's.
    id: int
    #: The member's name, or the title.
    name: str
    #: What tells it from its namesakes: a class and an e-mail address, or authors and a date.
    detail: str
    #: The text was its number or address, and not words of its name.
    exact: bool
    #: The copy's; or the card that was scanned, and otherwise the member's newest.
    barcode: str = ""
    card_state: CardState | None = None
    status: CopyStatus | None = None


class LookUp(Operation[tuple[Hit, ...]], access=Access.LIBRARIAN, effect=Effect.READS):
    """The records that have this card, ID, e-mail address, barcode or ISBN.

    If none has, members and titles by their words, and numbers by how they begin.
    """

    text: Label
    #: Of each kind.
    most: Annotated[int, Field(ge=1, le=MOST_HITS)] = 8


class NameActors(Operation[tuple[str, ...]], access=Access.LIBRARIAN, effect=Effect.READS):
    """A name for each tag, such as `staff:2` or `kiosk:Lobby`, in the same order."""

    tags: Annotated[
        tuple[Annotated[str, StringConstraints(max_length=600)], ...], Field(max_length=1000)
    ]


class Tasks(Record):
    holds_to_shelve: int
    holds_to_clear: int
    reviews: int
    notices_to_print: int
    suggestions: int
    overdue: int
    on_loan: int


class CountTasks(Operation[Tasks], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """How long each list is that waits for staff."""
