"""Lists across all members and copies, and statistics. Amounts are in the minor unit."""

from datetime import date, datetime

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Date, Label, Who
from circulation.terms import CopyStatus, FineReason, LoanEnding, SettlementKind

#: The list of popular titles ends here.
MOST_POPULAR = 1000
#: In days, of the dashboard.
USUAL_PERIOD, LONGEST_PERIOD = 30, 732


class LoanRow(Record):
    id: int
    #: None, and the next four empty, once the borrower or their history has been erased.
    member_id: int | None
    name: str
    #: Their newest.
    card: str
    email: str
    phone: str
    member_class: str
    barcode: str
    title_id: int
    title: str
    lent_at: datetime
    lent_on: date
    due: date
    renewals: int
    #: These two are 0 unless it is open and late. What has accrued is charged at the return (O2).
    overdue_by: int
    accrued: int
    closed_on: date | None
    ending: LoanEnding | None


class ListOpenLoans(Listing[LoanRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Soonest due first. One member's are by first author."""

    member: Who | None = None


class ListOverdue(Listing[LoanRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Longest overdue first, then by the borrower's name."""


class ListBorrowers(Listing[LoanRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """A copy's loans, the last borrower first."""

    item: Label


class PopularTitle(Record):
    #: Titles with as many loans share one.
    rank: int
    title_id: int
    title: str
    authors: tuple[str, ...]
    loans: int
    #: Those that are not withdrawn.
    copies: int
    #: Open ones.
    holds: int


class ListPopular(Listing[PopularTitle], access=Access.LIBRARIAN, effect=Effect.READS):
    """The titles most often lent on these days, or ever. Renewals do not count."""

    first_day: Date | None = None
    last_day: Date | None = None


class LostCopy(Record):
    barcode: str
    title_id: int
    title: str
    #: `lost` or `missing`.
    status: CopyStatus
    since: date
    location: str
    call_number: str
    #: Its replacement charge, or else its price.
    value: int | None
    #: Who lost it. None and empty for a missing copy.
    member_id: int | None
    name: str
    card: str


class ListLost(Listing[LostCopy], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lost and missing copies, the latest first."""


class Stock(Record):
    status: CopyStatus
    copies: int
    #: The sum of their prices.
    value: int


class ListStock(Listing[Stock], access=Access.LIBRARIAN, effect=Effect.READS):
    """A row for every status."""


class CopyAway(Record):
    #: The binder of a copy in repair, or the supplier of one in processing. Empty if none is named.
    firm: str
    status: CopyStatus
    barcode: str
    title_id: int
    title: str
    since: date
    days: int


class ListAway(Listing[CopyAway], access=Access.LIBRARIAN, effect=Effect.READS):
    """Copies in repair, and those in processing that have a supplier: by firm, the oldest first."""


class FineRow(Record):
    id: int
    member_id: int
    name: str
    card: str
    loan_id: int
    barcode: str
    title: str
    reason: FineReason
    amount: int
    paid: int
    waived: int
    outstanding: int
    charged_on: date
    pay_by: date
    paid_whole: bool


class ListOpenFines(Listing[FineRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Those that have been charged and are not cleared, newest first."""


class SettlementRow(Record):
    settled_at: datetime
    kind: SettlementKind
    amount: int
    fine_id: int
    reason: FineReason
    member_id: int
    name: str
    card: str
    #: A name.
    settled_by: str
    note: str


class ListSettlements(Listing[SettlementRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Payments and waivers on these days, or ever, newest first."""

    first_day: Date | None = None
    last_day: Date | None = None


class Dashboard(Record):
    first_day: date
    last_day: date
    loans: int
    #: Those that members made themselves at a kiosk.
    self_service: int
    #: One for each day, from the first.
    by_day: tuple[int, ...]
    #: One for each of the 24 hours, by the library's clocks.
    by_hour: tuple[int, ...]
    #: The class that the borrower had then, the busiest first.
    by_class: tuple[tuple[str, int], ...]


class GetDashboard(Operation[Dashboard], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """Loans made on these days. Unless given, they are the 30 that end today."""

    first_day: Date | None = None
    last_day: Date | None = None
