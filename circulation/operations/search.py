"""Operations that find titles. Anyone may call them, and no search is recorded."""

from enum import StrEnum, auto
from typing import Annotated

from pydantic import StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Record
from circulation.operations.fields import Id
from circulation.terms import TitleKind

LONGEST_SEARCH = 500
#: A search's pages end after this many titles. The lists have no end.
MOST_FOUND = 1000

#: Text that someone typed to search by.
Typed = Annotated[str, StringConstraints(max_length=LONGEST_SEARCH)]


class SearchBy(StrEnum):
    """The part of a title's record that a search looks at."""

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
    """A title, with how many of its copies are available and where they stand."""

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
    #: All the copies that are not withdrawn.
    copies: int
    #: Shelves with a copy to borrow come first.
    shelves: tuple[Shelf, ...]


class Search(Listing[Found], access=Access.ANYONE, effect=Effect.BROWSES):
    """Finds titles by their words, an ISBN or a barcode, the best match first.

    Each word must start a word of the title's name, its people or its subjects.
    """

    text: Typed
    by: SearchBy = SearchBy.ANY


class ListByAuthor(Listing[Found], access=Access.ANYONE, effect=Effect.BROWSES):
    """Lists titles by first author, or else first editor, and then by title."""

    #: If given, the author's name, as catalogued, must begin like this.
    author: Typed = ""


class ListBySubject(Listing[Found], access=Access.ANYONE, effect=Effect.BROWSES):
    """Lists the titles of a subject and of the subjects below it, by title."""

    #: Its id or its name.
    subject: Id | Typed
