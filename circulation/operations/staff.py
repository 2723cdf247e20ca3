"""Operations on staff accounts and their sign-ons."""

from dataclasses import field
from datetime import datetime

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Email, Guess, Id, Line, Name, Paragraph, Password
from circulation.terms import Role


class Staff(Stored):
    """A staff account."""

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
    """Adds or changes a staff account."""

    staff: Staff
    #: A new account needs one. Giving one to an existing account resets and unlocks it.
    password: Password | None = field(default=None, repr=False)
    #: If true, the request is refused unless this is the library's first admin.
    first_admin: bool = False


class ChangePassword(Operation[None], access=Access.LIBRARIAN):
    """Changes the caller's own password, and ends their other sign-ons."""

    old: Guess = field(repr=False)
    new: Password = field(repr=False)


class ListStaff(Listing[Staff], access=Access.ADMIN, effect=Effect.READS):
    """Lists the staff accounts by login."""


class RemoveStaff(Operation[None], access=Access.ADMIN):
    """Removes a staff account and ends its sign-ons. The last admin cannot be removed."""

    staff_id: Id


class StaffSignOn(Record):
    """One period for which a member of staff was signed on at a terminal."""

    staff_id: int
    name: str
    role: Role
    terminal: str
    started_at: datetime
    ended_at: datetime | None


class ListSignOns(Listing[StaffSignOn], access=Access.ADMIN, effect=Effect.READS):
    """Lists the staff's sign-ons, newest first."""


class NeedsFirstAdmin(Operation[bool], access=Access.ANYONE, effect=Effect.BROWSES):
    """Tells whether the library has no admin yet.

    Only the operator of the store's machine can add the first.
    """
