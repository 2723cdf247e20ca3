"""A member's copy of all that is held on them."""

from datetime import datetime

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import Who


class Section(Record):
    """A table's rows about them. Dates are ISO 8601, in library time, and money is decimal."""

    name: str
    columns: tuple[str, ...]
    rows: tuple[tuple[str, ...], ...]


class MemberFile(Record):
    name: str
    made_at: datetime
    currency: str
    sections: tuple[Section, ...]


class GetMemberFile(Operation[MemberFile], access=Access.LIBRARIAN, effect=Effect.READS):
    """Of a PIN, a linked ID or an eye, it says only that one is held."""

    member: Who
