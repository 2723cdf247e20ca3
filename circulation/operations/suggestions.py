"""Operations on the purchases that members suggest."""

from datetime import date
from typing import Literal

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Heading, Id, Isbn, Line, Paragraph, Who


class Suggestion(Stored):
    """A title that a member would like the library to buy."""

    title: Heading
    author: Line = ""
    publisher: Line = ""
    isbn: Isbn = ""
    call_number: Line = ""
    note: Paragraph = ""
    #: Saving ignores these.
    member_id: int | None = None
    suggested: date | None = None
    decision: str = ""
    reply: str = ""


class SaveSuggestion(Operation[Suggestion], access=Access.OWN):
    """Adds or changes a suggestion, unless another has its ISBN or call number.

    A member may change their own until it is decided.
    """

    member: Who
    suggestion: Suggestion


class DecideSuggestion(Operation[Suggestion], access=Access.LIBRARIAN):
    """Accepts or declines a suggestion, with a reply to the member."""

    suggestion_id: Id
    decision: Literal["accepted", "declined"]
    reply: Paragraph = ""


class ListSuggestions(Listing[Suggestion], access=Access.OWN, effect=Effect.READS):
    """Lists a member's suggestions, newest first. Only staff may ask for everyone's."""

    member: Who | None = None


class RemoveSuggestion(Operation[None], access=Access.OWN):
    """Deletes a suggestion. A member may delete their own until it is decided."""

    suggestion_id: Id


class SuggestionRow(Record):
    """A suggestion, with its member's name and card."""

    suggestion: Suggestion
    #: Empty once the member has been removed.
    name: str
    card: str


class ListSuggestionRows(Listing[SuggestionRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists everyone's suggestions with their members' names, newest first."""

    undecided: bool = False
