"""What a kiosk keeps, so that it can apply the rules without the server."""

from dataclasses import field
from datetime import datetime
from typing import Annotated, Any

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Id
from circulation.terms import Claim
from circulation.ways import EyeMode

#: With more changed rows than this, a replica is made afresh.
MOST_CHANGES = 100_000
MOST_TOUCHED = 50_000
#: Their rows are large, so fewer are sent at once.
MOST_EYES = 100
#: A column beside the library's `policy`, which holds only what every release can read.
WHOLE_POLICY = "whole_policy"
#: In place of a `pin_hash` that this kiosk may not check offline.
WITHHELD = "withheld"

_Word = Annotated[str, StringConstraints(max_length=64)]


class Terms(Record):
    """What the server lends by."""

    library: str
    now: datetime
    zone: str
    pin_required: bool
    eye: EyeMode
    #: The library's key in hexadecimal, or empty if the server lacks it, keeps it back or seals it.
    key: str = field(repr=False)
    #: Of the caller's token. None from a 0.2.0 server.
    claim: Claim | None = None
    #: Whether the request was signed with the key that is bound to the token.
    holds_claim: bool = False
    #: `key`, sealed to that key.
    sealed: str = field(default="", repr=False)


class GetTerms(Operation[Terms], access=Access.KIOSK, effect=Effect.BROWSES, needs_clock=True):
    """Cheap, so that a kiosk can use it to learn that the server is there, and its time."""


class Rows(Record):
    table: str
    columns: list[str]
    rows: list[list[Any]]
    #: The `pin_hash` column as a JSON list, sealed to the kiosk's key. Its cells are then empty.
    sealed: str = field(default="", repr=False)


class ReadRows(Operation[Rows], access=Access.KIOSK, effect=Effect.BROWSES):
    """One page of a first replica, in order of id. It may hold fewer rows than `limit`."""

    table: _Word
    after: Annotated[int, Field(ge=0, lt=2**31)] = 0
    limit: Annotated[int, Field(ge=1, le=10_000)] = 10_000


class Changes(Record):
    cursor: str
    #: The cursor cannot be followed, and the replica must be made afresh from the new one.
    start_again: bool
    #: For each table, the rows to forget, and then those to keep.
    ids: dict[str, list[int]]
    rows: list[Rows]


class ReadChanges(Operation[Changes], access=Access.KIOSK, effect=Effect.BROWSES):
    """Every row changed since `cursor`, as of one moment, and the rows named in `touched`."""

    cursor: Annotated[str, StringConstraints(max_length=100_000)] = ""
    touched: Annotated[tuple[tuple[_Word, Id], ...], Field(max_length=MOST_TOUCHED)] = ()
