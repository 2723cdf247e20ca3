"""Purchases that members suggest."""

from datetime import date
from typing import Literal

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Heading, Id, Isbn, Line, Paragraph, Who


class Suggestion(Stored):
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
    """M5. A member may change their own until it is decided."""

    member: Who
    suggestion: Suggestion


class DecideSuggestion(Operation[Suggestion], access=Access.LIBRARIAN):
    suggestion_id: Id
    decision: Literal["accepted", "declined"]
    reply: Paragraph = ""


class ListSuggestions(Listing[Suggestion], access=Access.OWN, effect=Effect.READS):
    """Newest first. Only staff may ask for everyone's."""

    member: Who | None = None


class RemoveSuggestion(Operation[None], access=Access.OWN):
    suggestion_id: Id


class SuggestionRow(Record):
    suggestion: Suggestion
    #: Empty once the member has been removed.
    name: str
    card: str


class ListSuggestionRows(Listing[SuggestionRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Everyone's, newest first."""

    undecided: bool = False
