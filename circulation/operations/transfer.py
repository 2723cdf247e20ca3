"""Operations that import and export records, a batch at a time."""

from dataclasses import field
from datetime import date
from typing import Annotated

from pydantic import AfterValidator, Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Operation, Record
from circulation.operations.fields import (
    Amount,
    Barcode,
    Date,
    Days,
    Email,
    Heading,
    Isbn,
    Line,
    Name,
    Paragraph,
)
from circulation.operations.titles import LONGEST_LIST
from circulation.terms import CopyStatus, LoanEnding, TitleKind

#: The most entries in one request, and the most copies in one entry.
LARGEST_BATCH = 500
#: The most copies, subjects and ISBNs in one request, and the most entries a preview recalls.
MOST_LINKS = 5000
#: Stands between a subject and its subdivision, which is filed below it.
SUBDIVISION = " — "
#: Starts the `source_key` of a table's row, which tells it from a MARC record's.
FROM_TABLE = "="

_Names = Annotated[tuple[Name, ...], Field(max_length=LONGEST_LIST)]
_Barcode = Annotated[Barcode, Field(min_length=1)]
# Bounded, so that a stored hash cannot make a sign-in take minutes.
_PIN_HASH = r"^(\$argon2id\$v=19\$m=\d{1,6},t=\d,p=\d\$[\w+/]{16,64}\$[\w+/]{16,128})?$"


class CopyEntry(Record):
    """A copy as a file gives it. What is empty or None leaves the stored value alone."""

    barcode: _Barcode
    #: Used only for a new copy.
    status: CopyStatus = CopyStatus.AVAILABLE
    location: Line = ""
    call_number: Line = ""
    medium: Line = ""
    #: Departments, by name.
    owner: Line = ""
    lent_from: Line = ""
    acquired: Date | None = None
    price: Amount | None = None
    replacement_charge: Amount | None = None
    loan_days: Days | None = None


class TitleEntry(Record):
    """A MARC record, or one row of a table, with its copies."""

    #: Its place in the file, such as "row 12".
    where: Line
    name: Heading
    #: "origin#digest", where the file says which copies belong together. Else empty.
    source_key: Line = ""
    #: True if an earlier entry of the file had this origin. That one describes the title.
    repeat: bool = False
    kind: TitleKind | None = None
    authors: _Names = ()
    editors: _Names = ()
    edition: Line = ""
    publisher: Line = ""
    published: Line = ""
    description: Paragraph = ""
    annotation: Paragraph = ""
    call_number: Line = ""
    classification: Line = ""
    isbns: Annotated[tuple[Isbn, ...], Field(max_length=LONGEST_LIST)] = ()
    subjects: _Names = ()
    copies: Annotated[tuple[CopyEntry, ...], Field(max_length=LARGEST_BATCH)] = ()


class MemberEntry(Record):
    """A member as a file gives them. What is empty or None leaves the stored value alone."""

    #: Its place in the file, such as "row 12".
    where: Line
    card: _Barcode
    name: Name
    member_class: Line = ""
    email: Email = ""
    phone: Line = ""
    address: Paragraph = ""
    postcode: Line = ""
    city: Line = ""
    other_id: Line = ""
    sex: Line = ""
    department: Line = ""
    born: Date | None = None
    registered: Date | None = None
    expires: Date | None = None
    loan_limit: Annotated[int, Field(ge=0, le=10_000)] | None = None
    #: These two are for a new member only.
    left_on: Date | None = None
    card_lost: bool = False
    #: Whether the file gives a PIN. A preview needs to know no more.
    has_pin: bool = False
    pin_hash: Annotated[str, StringConstraints(pattern=_PIN_HASH)] = field(default="", repr=False)


class Remark(Record):
    """Why an entry was skipped or deserves a warning, and its place in the file."""

    where: str
    reason: str


class Imported(Record):
    """What importing one batch did. The first three fields count copies or members."""

    added: int
    updated: int
    unchanged: int
    skipped: tuple[Remark, ...]
    warnings: tuple[Remark, ...]
    titles_added: int = 0
    titles_updated: int = 0
    #: Entries whose title is now in the catalogue, with or without copies.
    titles_taken: int = 0
    #: The cards of those who have no PIN yet and whose entry offers one.
    need_pin: tuple[str, ...] = ()


def _within_link_limit(entries: tuple[TitleEntry, ...]) -> tuple[TitleEntry, ...]:
    if sum(len(e.copies) + len(e.subjects) + len(e.isbns) for e in entries) > MOST_LINKS:
        raise ValueError(f"should have at most {MOST_LINKS} copies, subjects and ISBNs in all")
    return entries


_Titles = Annotated[
    tuple[TitleEntry, ...], Field(max_length=LARGEST_BATCH), AfterValidator(_within_link_limit)
]
_Members = Annotated[tuple[MemberEntry, ...], Field(max_length=LARGEST_BATCH)]


class ImportTitles(Operation[Imported], access=Access.LIBRARIAN):
    """Adds or updates a batch of titles and their copies."""

    entries: _Titles


class PreviewTitles(Operation[Imported], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """Gives what `ImportTitles` would answer after importing `earlier`, and saves nothing."""

    entries: _Titles
    earlier: Annotated[tuple[TitleEntry, ...], Field(max_length=MOST_LINKS)] = ()


class ImportMembers(Operation[Imported], access=Access.LIBRARIAN, needs_clock=True):
    """Adds or updates a batch of members and their cards."""

    entries: _Members


class PreviewMembers(Operation[Imported], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """Gives what `ImportMembers` would answer after importing `earlier`, and saves nothing."""

    entries: _Members
    earlier: _Members = ()


class ExportedCopy(Record):
    """A copy and its title, as one row of an export."""

    id: int
    barcode: str
    title: str
    status: CopyStatus
    authors: tuple[str, ...]
    editors: tuple[str, ...]
    isbns: tuple[str, ...]
    subjects: tuple[str, ...]
    edition: str
    publisher: str
    published: str
    kind: TitleKind
    classification: str
    call_number: str
    location: str
    medium: str
    owner: str | None
    lent_from: str | None
    acquired: date | None
    price: int | None
    replacement_charge: int | None
    loan_days: int | None
    #: The barcode of the title's first copy, which tells two titles of one name apart.
    record: str


class ExportedMember(Record):
    """A member, as one row of an export."""

    id: int
    #: None while they have no active card.
    card: str | None
    name: str
    member_class: str
    email: str
    #: Their own date, or else the policy's.
    expires: date | None
    registered: date
    phone: str
    address: str
    postcode: str
    city: str
    other_id: str
    sex: str
    department: str | None
    born: date | None
    loan_limit: int | None
    left_on: date | None


class ExportedLoan(Record):
    """A loan, as one row of an export."""

    id: int
    #: The member's newest card; None once their history is erased.
    card: str | None
    barcode: str
    lent: date
    due: date
    returned: date | None
    title: str
    renewals: int
    ending: LoanEnding | None


_After = Annotated[int, Field(ge=0, lt=2**31)]
_Limit = Annotated[int, Field(ge=1, le=5000)]


class ExportCopies(
    Operation[tuple[ExportedCopy, ...]], access=Access.LIBRARIAN, effect=Effect.READS
):
    """Gives at most `limit` copies whose id is above `after`, in order of id."""

    after: _After = 0
    limit: _Limit = 2000


class ExportMembers(
    Operation[tuple[ExportedMember, ...]], access=Access.LIBRARIAN, effect=Effect.READS
):
    """Gives at most `limit` members whose id is above `after`, in order of id."""

    after: _After = 0
    limit: _Limit = 2000


class ExportLoans(
    Operation[tuple[ExportedLoan, ...]], access=Access.LIBRARIAN, effect=Effect.READS
):
    """Gives at most `limit` loans whose id is above `after`, in order of id."""

    after: _After = 0
    limit: _Limit = 2000
