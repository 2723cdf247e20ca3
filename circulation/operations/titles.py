"""Operations on titles: volumes, journals and series."""

from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Heading, Id, Isbn, Line, Name, Paragraph
from circulation.operations.search import Found, Typed
from circulation.terms import TitleKind

#: The most authors, editors, ISBNs or subjects on one title.
LONGEST_LIST = 500


class Title(Stored):
    """A title's bibliographic record."""

    name: Heading
    authors: Annotated[tuple[Name, ...], Field(max_length=LONGEST_LIST)] = ()
    kind: TitleKind = TitleKind.VOLUME
    editors: Annotated[tuple[Name, ...], Field(max_length=LONGEST_LIST)] = ()
    edition: Line = ""
    publisher: Line = ""
    #: As printed: "1959", "c1960-1972".
    published: Line = ""
    description: Paragraph = ""
    annotation: Paragraph = ""
    call_number: Line = ""
    classification: Line = ""
    isbns: Annotated[tuple[Isbn, ...], Field(max_length=LONGEST_LIST)] = ()
    subject_ids: Annotated[tuple[Id, ...], Field(max_length=LONGEST_LIST)] = ()
    oversize: bool = False
    #: How many issues make a volume. Only a journal has this.
    issues_a_volume: Annotated[int, Field(ge=1, le=1000)] | None = None
    #: The journal, series or multi-volume work that a volume belongs to.
    part_of_id: Id | None = None


class SaveTitle(Operation[Title], access=Access.LIBRARIAN):
    """Adds or changes a title."""

    title: Title
    #: Confirms a call number that another title has, which is otherwise refused.
    share_call_number: bool = False


class GetTitle(Operation[Title], access=Access.ANYONE, effect=Effect.READS):
    """Gives a title."""

    title_id: Id


class ListParts(Listing[Title], access=Access.ANYONE, effect=Effect.BROWSES):
    """Lists the volumes of a journal, series or multi-volume work, by name."""

    title_id: Id


class RemoveTitle(Operation[None], access=Access.LIBRARIAN):
    """Removes a title that has no parts and only withdrawn copies, and cancels its holds."""

    title_id: Id


class ListTitles(Listing[Found], access=Access.ANYONE, effect=Effect.BROWSES):
    """Lists titles by name."""

    kind: TitleKind | None = None
    #: Only those whose name begins like this.
    name: Typed = ""


class TitleInFull(Record):
    """A title, with its subjects' names, its parts and its availability."""

    title: Title
    #: The name of each of its `subject_ids`.
    subjects: tuple[str, ...]
    #: The name of the title that it is part of.
    part_of: str
    #: How many titles are part of it.
    parts: int
    found: Found


class DescribeTitle(Operation[TitleInFull], access=Access.ANYONE, effect=Effect.BROWSES):
    """Gives a title, with its subjects' names, its parts and its availability."""

    title_id: Id
