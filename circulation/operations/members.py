"""Operations on members' records and memberships."""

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
    """A member's record."""

    name: Name
    #: Empty for the policy's default.
    member_class: Line = ""
    email: Email = ""
    phone: Line = ""
    address: Paragraph = ""
    postcode: Line = ""
    city: Line = ""
    #: Another number that they are known by, such as a student number.
    other_id: Line = ""
    department_id: Id | None = None
    born: Date | None = None
    #: None for today.
    registered: Date | None = None
    #: Where set, these two replace the class's.
    expires: Date | None = None
    loan_limit: Annotated[int, Field(ge=0, le=10_000)] | None = None
    #: A message that is shown once, at their next sign-in.
    message: Paragraph = ""
    sex: Line = ""
    major: Line = ""
    rank: Line = ""
    situation: Literal["", "enrolled", "graduated", "in_post", "retired"] = ""
    #: Who answers for a member that is a group.
    accountable_person: Line = ""
    #: Saving ignores these two.
    card: str | None = None
    left_on: date | None = None
    #: Saving None leaves it as it is. Saving False erases their history, as `KeepHistory` does.
    #: Not compared, so that a member saved with None equals the one that comes back.
    keeps_history: bool | None = field(default=None, compare=False)


class SaveMember(Operation[Member], access=Access.LIBRARIAN):
    """Adds or changes a member. No two may have the same e-mail address."""

    member: Member


class GetMember(Operation[Member], access=Access.OWN, effect=Effect.READS):
    """Gives a member's record."""

    member: Who


class ListMembers(Listing[Member], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists members by name."""

    #: If given, each of its words must start a word of the member's name.
    name: Line = ""


class RenewMembership(Operation[Member], access=Access.LIBRARIAN, needs_clock=True):
    """Extends a membership."""

    member: Who
    #: The new last day. None adds the policy's term to the expiry or to today, whichever is later.
    through: Date | None = None


class EndMembership(Operation[Member], access=Access.LIBRARIAN, needs_clock=True):
    """Records that a member has left. Their holds are cancelled, and they can only return."""

    member: Who


class RemoveMember(Operation[None], access=Access.LIBRARIAN, needs_clock=True):
    """Erases a member who has no loans and owes nothing."""

    member: Who
