"""Operations on linked IDs and enrolled eyes. Both are optional, and a card always works."""

from dataclasses import field
from datetime import datetime
from typing import Annotated

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Guess, Id, Label, Who

MOST_TEMPLATES = 3
#: The most eyes that one `ReadEyes` may ask for.
EYES_A_READ = 50

#: An eye template in Base64. The library keeps it encrypted and never looks inside.
Template = Annotated[str, StringConstraints(pattern=r"^[A-Za-z0-9+/]+={0,2}$", max_length=100_000)]


class Credentials(Record):
    """The ways in which a member can sign in besides their card."""

    has_id: bool
    #: When they consented, if an eye is enrolled.
    eye_since: datetime | None


class GetCredentials(Operation[Credentials], access=Access.OWN, effect=Effect.READS):
    """Tells whether a member has linked an ID or enrolled an eye."""

    member: Who


class LinkId(Operation[None], access=Access.OWN):
    """Links an ID document to a member, in place of any that was linked before.

    Only a keyed hash of its issuer and number is kept.
    """

    member: Who
    #: What a scanner read from the document's barcode.
    document: Label = field(repr=False)


class UnlinkId(Operation[None], access=Access.OWN):
    """Erases a member's linked ID."""

    member: Who


class EnrolEye(Operation[None], access=Access.OWN):
    """Enrols a member's eye, in place of any that was enrolled before."""

    member: Who
    templates: Annotated[tuple[Template, ...], Field(min_length=1, max_length=MOST_TEMPLATES)] = (
        field(repr=False)
    )
    #: The wording that the member agreed to. Without it, nothing is enrolled.
    consent: Annotated[str, StringConstraints(max_length=2000, pattern=r"^[^\x00]*$")]
    #: A member gives their PIN again. Staff need none.
    pin: Guess | None = field(default=None, repr=False)


class EraseEye(Operation[None], access=Access.OWN):
    """Erases a member's enrolled eye."""

    member: Who


class EraseAllCredentials(Operation[None], access=Access.ADMIN):
    """Erases every eye and linked ID, so that a library that has lost its key can start again."""


class ListEyes(Operation[tuple[tuple[int, int], ...]], access=Access.KIOSK, effect=Effect.BROWSES):
    """Lists every enrolled eye as its id and its member's id. An eye's id is never reused."""


class Eye(Record):
    """The decrypted templates of one enrolled eye."""

    id: int
    templates: tuple[str, ...] = field(repr=False)


class ReadEyes(Operation[tuple[Eye, ...]], access=Access.KIOSK, effect=Effect.BROWSES):
    """Gives the templates of some enrolled eyes.

    It leaves out any that was erased, or that the library's key cannot open.
    """

    ids: Annotated[tuple[Id, ...], Field(max_length=EYES_A_READ)]
