"""Operations that fill a kiosk's replica, with which it applies the rules while offline."""

from dataclasses import field
from datetime import datetime
from typing import Annotated, Any

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Id
from circulation.terms import Claim, EyeMode

#: With more changed rows than this, a replica is made afresh.
MOST_CHANGES = 100_000
MOST_TOUCHED = 50_000
#: The most eyes that are sent at once. Their rows are large.
MOST_EYES = 100
#: An extra column with the full policy. The `policy` column has only what every release can read.
WHOLE_POLICY = "whole_policy"
#: Stands in for a `pin_hash` that this kiosk may not check offline.
WITHHELD = "withheld"

_Word = Annotated[str, StringConstraints(max_length=64)]


class Terms(Record):
    """The server's time, and the settings that a kiosk needs to lend offline as the server does."""

    #: The library's unique id.
    library: str
    now: datetime
    zone: str
    pin_required: bool
    eye: EyeMode
    #: The library's key in hexadecimal, or empty if the server lacks it, keeps it back or seals it.
    key: str = field(repr=False)
    #: Who has claimed the caller's token. None from a 0.2.0 server.
    claim: Claim | None = None
    #: Whether the request was signed with the key that is bound to the token.
    holds_claim: bool = False
    #: The library's key, encrypted to the key that is bound to the token.
    sealed: str = field(default="", repr=False)


class GetTerms(Operation[Terms], access=Access.KIOSK, effect=Effect.BROWSES, needs_clock=True):
    """Gives the server's time and settings.

    It is cheap, so kiosks use it to see if the server is up.
    """


class Rows(Record):
    """Some rows of one table, for a replica."""

    table: str
    columns: list[str]
    rows: list[list[Any]]
    #: The `pin_hash` column as a JSON list, sealed to the kiosk's key. Its cells are then empty.
    sealed: str = field(default="", repr=False)


class ReadRows(Operation[Rows], access=Access.KIOSK, effect=Effect.BROWSES):
    """Gives one page of a table for a new replica, by id. It may hold fewer rows than `limit`."""

    table: _Word
    after: Annotated[int, Field(ge=0, lt=2**31)] = 0
    limit: Annotated[int, Field(ge=1, le=10_000)] = 10_000


class Changes(Record):
    """The rows that a replica must replace, and the cursor to ask from next time."""

    cursor: str
    #: True if the old cursor cannot be followed, so that the replica must be made afresh.
    start_again: bool
    #: For each table, the ids of the rows to delete before `rows` are added.
    ids: dict[str, list[int]]
    rows: list[Rows]


class ReadChanges(Operation[Changes], access=Access.KIOSK, effect=Effect.BROWSES):
    """Gives every row changed since `cursor`, as of one moment, and the rows named in `touched`."""

    cursor: Annotated[str, StringConstraints(max_length=100_000)] = ""
    #: The table and the id of each row that the kiosk has changed in its replica.
    touched: Annotated[tuple[tuple[_Word, Id], ...], Field(max_length=MOST_TOUCHED)] = ()
