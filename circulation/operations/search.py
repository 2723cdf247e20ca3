"""Finding titles. Anyone may, and nothing is kept of what they looked for."""

from enum import StrEnum, auto
from typing import Annotated

from pydantic import StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Record
from circulation.operations.fields import Id
from circulation.terms import TitleKind

LONGEST_SEARCH = 500
#: A search's pages end after this many titles. The lists have no end.
MOST_FOUND = 1000

Typed = Annotated[str, StringConstraints(max_length=LONGEST_SEARCH)]


class SearchBy(StrEnum):
    ANY = auto()
    TITLE = auto()
    AUTHOR = auto()
    SUBJECT = auto()
    ISBN = auto()
    BARCODE = auto()


class Shelf(Record):
    """Where some of a title's copies belong."""

    location: str
    call_number: str
    available: int
    copies: int


class Found(Record):
    title_id: int
    title: str
    authors: tuple[str, ...]
    editors: tuple[str, ...]
    kind: TitleKind
    edition: str
    published: str
    call_number: str
    #: Copies that can be borrowed now.
    available: int
    #: Copies that are on the shelf but may not leave the library.
    for_use_in_library: int
    #: All that are not withdrawn.
    copies: int
    #: Those with a copy to borrow come first.
    shelves: tuple[Shelf, ...]


class Search(Listing[Found], access=Access.ANYONE, effect=Effect.BROWSES):
    """Best first. Each word must start a word of the title, its people or its subjects."""

    text: Typed
    by: SearchBy = SearchBy.ANY


class ListByAuthor(Listing[Found], access=Access.ANYONE, effect=Effect.BROWSES):
    """By first author, or else first editor, and then by title."""

    #: Only those whose name, as catalogued, begins like this.
    author: Typed = ""


class ListBySubject(Listing[Found], access=Access.ANYONE, effect=Effect.BROWSES):
    """The titles of a subject and of those below it, by title."""

    #: Its id or its name.
    subject: Id | Typed
