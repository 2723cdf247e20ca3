"""Linked IDs and enrolled eyes. Both are the member's own choice, and a card always works."""

from dataclasses import field
from datetime import datetime
from typing import Annotated

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Guess, Id, Label, Who

MOST_TEMPLATES = 3
EYES_A_READ = 50

#: In Base64. The library keeps it encrypted and never looks inside.
Template = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9+/]+={0,2}$", max_length=100_000)]


class Credentials(Record):
    has_id: bool
    #: When they consented, if an eye is enrolled.
    eye_since: datetime | None


class GetCredentials(Operation[Credentials], access=Access.OWN, effect=Effect.READS):
    member: Who


class LinkId(Operation[None], access=Access.OWN):
    """In place of any linked before. Only a keyed hash of its issuer and number is kept."""

    member: Who
    document: Label = field(repr=False)


class UnlinkId(Operation[None], access=Access.OWN):
    member: Who


class EnrolEye(Operation[None], access=Access.OWN):
    """In place of any enrolled before. A member gives their PIN again; staff need none."""

    member: Who
    templates: Annotated[tuple[Template, ...], Field(min_length=1, max_length=MOST_TEMPLATES)] = (
        field(repr=False)
    )
    #: The wording that the member agreed to. Without it, nothing is enrolled.
    consent: Annotated[str, StringConstraints(max_length=2000, pattern=r"^[^\x00]*$")]
    pin: Guess | None = field(default=None, repr=False)


class EraseEye(Operation[None], access=Access.OWN):
    member: Who


class EraseAllCredentials(Operation[None], access=Access.ADMIN):
    """Every eye and linked ID. It is the way on when the library's key is lost."""


class ListEyes(Operation[tuple[tuple[int, int], ...]], access=Access.KIOSK, effect=Effect.BROWSES):
    """The id of every enrolled eye, and its member's. An id is never used twice."""


class Eye(Record):
    id: int
    templates: tuple[str, ...] = field(repr=False)


class ReadEyes(Operation[tuple[Eye, ...]], access=Access.KIOSK, effect=Effect.BROWSES):
    """Leaves out any that was erased, or that the library's key cannot open."""

    ids: Annotated[tuple[Id, ...], Field(max_length=EYES_A_READ)]
