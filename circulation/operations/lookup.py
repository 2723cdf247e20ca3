"""Operations for the desk's search box and its counts of waiting tasks."""

from enum import StrEnum, auto
from typing import Annotated

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Label
from circulation.terms import CardState, CopyStatus

MOST_HITS = 50


class HitKind(StrEnum):
    """The kind of record that a look-up has found."""

    MEMBER = auto()
    COPY = auto()
    TITLE = auto()


class Hit(Record):
    """A member, a copy or a title that a look-up has found."""

    kind: HitKind
    #: The id of the member, the copy or the title.
    id: int
    #: The member's name, or the title.
    name: str
    #: What tells it from its namesakes: a class and an e-mail address, or authors and a date.
    detail: str
    #: True if the text was its number or address, and not words of its name.
    exact: bool
    #: The copy's barcode. For a member, the card that was scanned, or else their newest.
    barcode: str = ""
    card_state: CardState | None = None
    status: CopyStatus | None = None


class LookUp(Operation[tuple[Hit, ...]], access=Access.LIBRARIAN, effect=Effect.READS):
    """Finds the records that have a card number, ID, e-mail address, barcode or ISBN.

    If none has, it finds members and titles by their words, and numbers by how they begin.
    """

    text: Label
    #: The most hits of each kind.
    most: Annotated[int, Field(ge=1, le=MOST_HITS)] = 8


class NameActors(Operation[tuple[str, ...]], access=Access.LIBRARIAN, effect=Effect.READS):
    """Gives a name for each tag, such as `staff:2` or `kiosk:Lobby`, in the same order."""

    tags: Annotated[
        tuple[Annotated[str, StringConstraints(max_length=600)], ...], Field(max_length=1000)
    ]


class Tasks(Record):
    """The length of each list that waits for staff."""

    holds_to_shelve: int
    holds_to_clear: int
    reviews: int
    notices_to_print: int
    suggestions: int
    overdue: int
    on_loan: int


class CountTasks(Operation[Tasks], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """Counts the entries of each list that waits for staff."""
