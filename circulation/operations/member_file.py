"""The operation that gives a member a copy of all the data that is held on them."""

from datetime import datetime

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Who


class Section(Record):
    """One table's rows about a member. Dates are ISO 8601 in library time, and money is decimal."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


class MemberFile(Record):
    """All the data that the library holds on one member."""

    name: str
    made_at: datetime
    currency: str
    sections: tuple[Section, ...]


class GetMemberFile(Operation[MemberFile], access=Access.LIBRARIAN, effect=Effect.READS):
    """Gives all the data that the library holds on a member.

    Of a PIN, a linked ID or an eye, it says only that one is held.
    """

    member: Who
