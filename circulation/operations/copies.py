"""Operations on copies and their statuses."""

from datetime import date, datetime

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Amount, Barcode, Date, Days, Id, Label, Line
from circulation.terms import CopyStatus


class Copy(Stored):
    """One physical copy of a title."""

    title_id: Id
    #: Empty to have one generated.
    barcode: Barcode = ""
    location: Line = ""
    #: Empty unless it differs from the title's.
    call_number: Line = ""
    medium: Line = ""
    #: The department that owns it, and the one where it is lent.
    owner_id: Id | None = None
    lent_from_id: Id | None = None
    supplier_id: Id | None = None
    acquired: Date | None = None
    #: This and `replacement_charge` are in the currency's minor unit.
    price: Amount | None = None
    replacement_charge: Amount | None = None
    #: The copy's own loan period: 0 is reading room only, and 1 is due the same day.
    loan_days: Days | None = None
    #: A new copy is `available` or `in_processing`. Later saves ignore this and all below.
    status: CopyStatus = CopyStatus.AVAILABLE
    status_since: datetime | None = None
    #: Who set the status, as a tag such as `staff:2`.
    status_by: str = ""
    binder_id: int | None = None
    times_lent: int = 0


class SaveCopy(Operation[Copy], access=Access.LIBRARIAN):
    """Adds or changes a copy.

    Adding a withdrawn copy's barcode brings that copy back, with no loans counted.
    """

    copy: Copy


class GetCopy(Operation[Copy], access=Access.LIBRARIAN, effect=Effect.READS):
    """Gives the copy that has a barcode."""

    item: Label


class ListCopies(Listing[Copy], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists copies in the order in which they were added."""

    title_id: Id | None = None
    status: CopyStatus | None = None


class SetCopyStatus(Operation[Copy], access=Access.LIBRARIAN):
    """Changes a copy's status, such as to reserve, in repair, missing, available or withdrawn."""

    item: Label
    status: CopyStatus
    #: The firm that has it while it is in repair.
    binder_id: Id | None = None


class RemoveCopy(Operation[None], access=Access.LIBRARIAN):
    """Deletes a copy that was entered by mistake. One that has been used is withdrawn instead."""

    item: Label


class CopyRow(Record):
    """A copy, with the names of its title, departments, firms and borrower."""

    copy: Copy
    title: str
    authors: tuple[str, ...]
    #: The copy's own, or else its title's.
    call_number: str
    owner: str
    lent_from: str
    supplier: str
    binder: str
    status_by: str
    #: Who has it on loan, or whom it waits for on the hold shelf.
    member_id: int | None
    name: str
    card: str
    #: These two are set while it is on loan.
    loan_id: int | None
    due: date | None


class DescribeCopy(Operation[CopyRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Gives a copy, with the names of all that it refers to."""

    item: Label


class ListCopyRows(Listing[CopyRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists copies as `DescribeCopy` gives them, in the order in which they were added."""

    title_id: Id | None = None
    status: CopyStatus | None = None
    newest_first: bool = False
