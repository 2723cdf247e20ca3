"""Operations for reports and statistics. Amounts are in the currency's minor unit."""

from datetime import date, datetime

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Date, Label, Who
from circulation.terms import CopyStatus, FineReason, LoanEnding, SettlementKind

#: The list of popular titles ends here.
MOST_POPULAR = 1000
#: The dashboard's default and longest periods, in days.
USUAL_PERIOD, LONGEST_PERIOD = 30, 732


class LoanRow(Record):
    """A loan, with its borrower and its title."""

    id: int
    #: None, and the next four empty, once the borrower or their history has been erased.
    member_id: int | None
    name: str
    #: The member's active card, or else their newest.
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
    #: These two are 0 unless the loan is open and late. What has accrued is charged at the return.
    overdue_by: int
    accrued: int
    closed_on: date | None
    ending: LoanEnding | None


class ListOpenLoans(Listing[LoanRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the open loans, soonest due first. One member's are listed by first author."""

    member: Who | None = None


class ListOverdue(Listing[LoanRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the overdue loans, longest overdue first and then by the borrower's name."""


class ListBorrowers(Listing[LoanRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists a copy's loans, the last borrower first."""

    item: Label


class PopularTitle(Record):
    """A title, and how often it was lent."""

    #: Titles with the same number of loans share a rank.
    rank: int
    title_id: int
    title: str
    authors: tuple[str, ...]
    loans: int
    #: How many copies are not withdrawn.
    copies: int
    #: How many holds are open.
    holds: int


class ListPopular(Listing[PopularTitle], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the titles most often lent on these days, or ever. Renewals do not count."""

    first_day: Date | None = None
    last_day: Date | None = None


class LostCopy(Record):
    """A copy that a borrower has lost, or that is missing from the shelf."""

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
    """Lists the lost and missing copies, the latest first."""


class Stock(Record):
    """The number and the value of the copies that have one status."""

    status: CopyStatus
    copies: int
    #: The sum of their prices.
    value: int


class ListStock(Listing[Stock], access=Access.LIBRARIAN, effect=Effect.READS):
    """Counts the copies in each status, and adds up their prices."""


class CopyAway(Record):
    """A copy that is with a binder or a supplier."""

    #: The binder of a copy in repair, or the supplier of one in processing. Empty if none is named.
    firm: str
    status: CopyStatus
    barcode: str
    title_id: int
    title: str
    since: date
    days: int


class ListAway(Listing[CopyAway], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the copies that are in repair or with a supplier, by firm and then oldest first."""


class FineRow(Record):
    """A fine, with its member and its copy."""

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
    """Lists the fines that have been charged and are not cleared, newest first."""


class SettlementRow(Record):
    """A payment or a waiver, with its fine's reason and member."""

    settled_at: datetime
    kind: SettlementKind
    amount: int
    fine_id: int
    reason: FineReason
    member_id: int
    name: str
    card: str
    #: The name of whoever recorded it.
    settled_by: str
    note: str


class ListSettlements(Listing[SettlementRow], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the payments and waivers on these days, or ever, newest first."""

    first_day: Date | None = None
    last_day: Date | None = None


class Dashboard(Record):
    """Counts of the loans that were made in a period."""

    first_day: date
    last_day: date
    loans: int
    #: The loans that members made themselves at a kiosk.
    self_service: int
    #: A count for each day, from the first.
    by_day: tuple[int, ...]
    #: A count for each of the 24 hours, in library time.
    by_hour: tuple[int, ...]
    #: A count for each class that borrowers had at the time, the largest first.
    by_class: tuple[tuple[str, int], ...]


class GetDashboard(Operation[Dashboard], access=Access.LIBRARIAN, effect=Effect.BROWSES):
    """Counts the loans made on these days, by default the 30 that end today."""

    first_day: Date | None = None
    last_day: Date | None = None
