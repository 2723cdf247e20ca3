"""Staff accounts and their sign-ons."""

from dataclasses import field
from datetime import datetime

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Email, Guess, Id, Line, Name, Paragraph, Password
from circulation.terms import Role


class Staff(Stored):
    login: Name
    name: Name
    #: `librarian` or `admin`.
    role: Role = Role.LIBRARIAN
    email: Email = ""
    phone: Line = ""
    address: Paragraph = ""
    job_title: Line = ""
    #: The member record that they borrow with.
    member_id: Id | None = None


class SaveStaff(Operation[Staff], access=Access.ADMIN):
    """A new account needs a password. Giving one to an old account resets and unlocks it."""

    staff: Staff
    password: Password | None = field(default=None, repr=False)
    #: Refuses unless this is the library's first admin.
    first_admin: bool = False


class ChangePassword(Operation[None], access=Access.LIBRARIAN):
    """The caller's own."""

    old: Guess = field(repr=False)
    new: Password = field(repr=False)


class ListStaff(Listing[Staff], access=Access.ADMIN, effect=Effect.READS):
    """By login."""


class RemoveStaff(Operation[None], access=Access.ADMIN):
    """M4."""

    staff_id: Id


class StaffSignOn(Record):
    staff_id: int
    name: str
    role: Role
    terminal: str
    started_at: datetime
    ended_at: datetime | None


class ListSignOns(Listing[StaffSignOn], access=Access.ADMIN, effect=Effect.READS):
    """Newest first."""


class NeedsFirstAdmin(Operation[bool], access=Access.ANYONE, effect=Effect.BROWSES):
    """Whether there is no admin yet. Only the operator of the store's machine can add the first."""
