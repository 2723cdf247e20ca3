"""Members."""

from dataclasses import field
from datetime import date
from typing import Annotated, Literal

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import (
    Date,
    Email,
    Id,
    Line,
    Name,
    Paragraph,
    Who,
)


class Member(Stored):
    name: Name
    #: Empty for the policy's default.
    member_class: Line = ""
    email: Email = ""
    phone: Line = ""
    address: Paragraph = ""
    postcode: Line = ""
    city: Line = ""
    other_id: Line = ""
    department_id: Id | None = None
    born: Date | None = None
    #: None for today.
    registered: Date | None = None
    #: Where set, these two replace the class's.
    expires: Date | None = None
    loan_limit: Annotated[int, Field(ge=0, le=10_000)] | None = None
    #: To show at the next visit.
    message: Paragraph = ""
    sex: Line = ""
    major: Line = ""
    rank: Line = ""
    situation: Literal["", "enrolled", "graduated", "in_post", "retired"] = ""
    accountable_person: Line = ""
    #: Saving ignores these two.
    card: str | None = None
    left_on: date | None = None
    #: Saving None leaves it as it is. Saving False erases their history, as `KeepHistory` does.
    #: Not compared, so that a member saved with None equals the one that comes back.
    keeps_history: bool | None = field(default=None, compare=False)


class SaveMember(Operation[Member], access=Access.LIBRARIAN):
    member: Member


class GetMember(Operation[Member], access=Access.OWN, effect=Effect.READS):
    member: Who


class ListMembers(Listing[Member], access=Access.LIBRARIAN, effect=Effect.READS):
    """By name. With `name`, those who have a word that starts with each of its words."""

    name: Line = ""


class RenewMembership(Operation[Member], access=Access.LIBRARIAN, needs_clock=True):
    """With no date, for the policy's term from the expiry or from today, whichever is later."""

    member: Who
    through: Date | None = None


class EndMembership(Operation[Member], access=Access.LIBRARIAN, needs_clock=True):
    """M3: the member has left. Their holds are cancelled, and they can only return."""

    member: Who


class RemoveMember(Operation[None], access=Access.LIBRARIAN, needs_clock=True):
    """M3: erases a member who has no loans and owes nothing."""

    member: Who
