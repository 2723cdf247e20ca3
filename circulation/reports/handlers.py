"""Lists loans, popular titles, copies by status, fines and payments for the desk's reports."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta, tzinfo

from sqlalchemy import (
    BigInteger,
    ColumnElement,
    Label,
    case,
    cast,
    func,
    literal,
    literal_column,
    select,
    union_all,
)

from circulation.catalogue import stock
from circulation.catalogue.copies import CALL_NUMBER, set_aside
from circulation.engine import paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.fines.rules import overdue_fine
from circulation.members import naming
from circulation.members.borrowers import OUTSTANDING, find_member
from circulation.operations.reports import (
    MOST_POPULAR,
    CopyAway,
    FineRow,
    ListAway,
    ListBorrowers,
    ListLost,
    ListOpenFines,
    ListOpenLoans,
    ListOverdue,
    ListPopular,
    ListSettlements,
    ListStock,
    LoanRow,
    LostCopy,
    PopularTitle,
    SettlementRow,
    Stock,
)
from circulation.refusals import Code
from circulation.store.tables import (
    copies,
    fines,
    holds,
    loans,
    members,
    settlements,
    suppliers,
    titles,
)
from circulation.terms import CopyStatus, FineReason, LoanEnding, SettlementKind


@handles(ListOpenLoans)
def list_open_loans(ctx: OperationContext, request: ListOpenLoans) -> tuple[LoanRow, ...]:
    out = select(loans.c.id).where(_OPEN)
    if request.member is None:
        out = out.order_by(loans.c.due, loans.c.id)
    else:
        theirs = loans.c.member_id == find_member(ctx, request.member).id
        author = titles.c.first_author_key
        out = out.join(copies).join(titles).where(theirs)
        out = out.order_by(author == "", author, titles.c.name_key, loans.c.id)
    return _loan_rows(ctx, paging.ids(ctx, out, request))


@handles(ListBorrowers)
def list_borrowers(ctx: OperationContext, request: ListBorrowers) -> tuple[LoanRow, ...]:
    its = select(loans.c.id).where(
        loans.c.copy_id == stock.find_copy(ctx, request.item).id, NOT_CANCELLED
    )
    newest_first = its.order_by(loans.c.lent_at.desc(), loans.c.id.desc())
    return _loan_rows(ctx, paging.ids(ctx, newest_first, request))


def start_of(day: date, zone: tzinfo) -> datetime:
    """Gives the moment, in UTC, at which a day begins in this zone."""
    return datetime.combine(day, time(), zone).astimezone(UTC)


def during(
    ctx: OperationContext, moment: ColumnElement[datetime], first: date | None, last: date | None
) -> list[ColumnElement[bool]]:
    """Gives the conditions that a moment lies in a period.

    Both days count, and each may be None.
    """
    if first and last and last < first:
        raise Refused(Code.INVALID, "last_day: should not be before first_day", field="last_day")
    begun = [moment >= start_of(first, ctx.zone)] if first else []
    return begun + ([moment < start_of(last + timedelta(1), ctx.zone)] if last else [])


_OPEN = loans.c.closed_at.is_(None)
#: A loan that the borrower was told no about, and so does not count. Spelled as in its index.
CANCELLED = loans.c.ending == literal_column("'cancelled'")
NOT_CANCELLED = loans.c.ending.is_distinct_from(literal_column("'cancelled'"))

_LOAN_ROWS = select(
    *loans.c["id", "member_id", "member_class", "lent_at", "lent_on", "due", "renewals"],
    *loans.c["closed_on", "ending"],
    *naming.NAME_AND_CARD,
    func.coalesce(members.c.email, "").label("email"),
    func.coalesce(members.c.phone, "").label("phone"),
    *copies.c["barcode", "title_id"],
    titles.c.name.label("title"),
).select_from(loans.join(copies).join(titles).outerjoin(members))


def _loan_rows(ctx: OperationContext, loan_ids: Sequence[int]) -> tuple[LoanRow, ...]:
    return tuple(
        rows.to_record(
            LoanRow,
            row,
            overdue_by=0 if row.closed_on else max(0, (ctx.today - row.due).days),
            accrued=0 if row.closed_on else overdue_fine(row.due, ctx.today, ctx.policy),
        )
        for row in paging.filled(ctx, _LOAN_ROWS, loans.c.id, loan_ids)
    )


@handles(ListOverdue)
def list_overdue(ctx: OperationContext, request: ListOverdue) -> tuple[LoanRow, ...]:
    """Lists overdue loans. Only the due dates that the page touches are sorted by name."""
    dates = select(loans.c.due).where(_OPEN, loans.c.due < ctx.today).order_by(loans.c.due)
    touched = ctx.db.scalars(dates.offset(request.start).limit(request.limit)).all()
    if not touched:
        return ()
    earlier = select(func.count()).where(_OPEN, loans.c.due < touched[0])
    in_order = (
        select(loans.c.id)
        .outerjoin(members)
        .where(_OPEN, loans.c.due.between(touched[0], touched[-1]))
        .order_by(loans.c.due, members.c.name_key, members.c.id, loans.c.id)
    )
    skipped = request.start - ctx.db.execute(earlier).scalar_one()
    return _loan_rows(ctx, ctx.db.scalars(in_order.offset(skipped).limit(request.limit)).all())


_COPIES = select(func.count()).where(
    copies.c.title_id == titles.c.id, copies.c.status != CopyStatus.WITHDRAWN
)
_HOLDS = select(func.count()).where(holds.c.title_id == titles.c.id, holds.c.closed_on.is_(None))
_POPULAR_ROWS = select(
    *titles.c["id", "name", "name_key", "authors"],
    _COPIES.scalar_subquery().label("copies"),
    _HOLDS.scalar_subquery().label("holds"),
)


@handles(ListPopular)
def list_popular(ctx: OperationContext, request: ListPopular) -> tuple[PopularTitle, ...]:
    counts = _loans_by_title(ctx, request)
    found = paging.filled(ctx, _POPULAR_ROWS, titles.c.id, list(counts))
    found.sort(key=lambda row: (-counts[row.id], row.name_key, row.id))
    ranks: dict[int, int] = {}
    for place, row in enumerate(found, 1):
        ranks.setdefault(counts[row.id], place)
    return tuple(
        rows.to_record(
            PopularTitle,
            row,
            rank=ranks[counts[row.id]],
            title_id=row.id,
            title=row.name,
            authors=tuple(row.authors),
            loans=counts[row.id],
        )
        for row in found[request.start : request.start + request.limit]
    )


def _loans_by_title(ctx: OperationContext, request: ListPopular) -> dict[int, int]:
    """Counts each title's loans in the index by copy, which reads no row and needs no sorting."""
    then = during(ctx, loans.c.lent_at, request.first_day, request.last_day)
    # As a WHERE, the period would have the index by date used.
    lent = func.count().filter(*then) if then else func.count()
    by_copy = union_all(
        select(loans.c.copy_id, lent.label("loans")).group_by(loans.c.copy_id).having(lent > 0),
        select(loans.c.copy_id, literal(-1)).where(CANCELLED, *then),
    ).subquery()
    total = cast(func.sum(by_copy.c.loans), BigInteger)
    by_title = (
        select(copies.c.title_id, total)
        .join_from(by_copy, copies, copies.c.id == by_copy.c.copy_id)
        .group_by(copies.c.title_id)
        .having(total > 0)
    )
    best = by_title.order_by(total.desc(), copies.c.title_id).limit(MOST_POPULAR)
    return dict(ctx.db.execute(best).all())


_COPY_COLUMNS = (
    *copies.c["id", "barcode", "title_id", "status", "status_since"],
    titles.c.name.label("title"),
)
_LAST_LOAN = (
    select(case((loans.c.ending == LoanEnding.LOST, loans.c.member_id)))
    .where(loans.c.copy_id == copies.c.id, copies.c.status == CopyStatus.LOST)
    .order_by(loans.c.lent_at.desc(), loans.c.id.desc())
    .limit(1)
    .correlate(copies)
)
_LOST = select(
    *_COPY_COLUMNS,
    copies.c.location,
    CALL_NUMBER.label("call_number"),
    func.coalesce(copies.c.replacement_charge, copies.c.price).label("value"),
    members.c.id.label("member_id"),
    *naming.NAME_AND_CARD,
).select_from(copies.join(titles).outerjoin(members, members.c.id == _LAST_LOAN.scalar_subquery()))
_IN_REPAIR = copies.c.status == CopyStatus.IN_REPAIR
_WITH_FIRM = copies.outerjoin(
    suppliers, suppliers.c.id == case((_IN_REPAIR, copies.c.binder_id), else_=copies.c.supplier_id)
)
_AWAY = select(*_COPY_COLUMNS, func.coalesce(suppliers.c.name, "").label("firm")).select_from(
    _WITH_FIRM.join(titles)
)


@handles(ListLost)
def list_lost(ctx: OperationContext, request: ListLost) -> tuple[LostCopy, ...]:
    astray = select(copies.c.id).where(set_aside(CopyStatus.LOST, CopyStatus.MISSING))
    latest_first = astray.order_by(copies.c.status_since.desc(), copies.c.id)
    found = paging.page(ctx, latest_first, _LOST, request)
    return tuple(
        rows.to_record(LostCopy, row, since=row.status_since.astimezone(ctx.zone).date())
        for row in found
    )


@handles(ListAway)
def list_away(ctx: OperationContext, request: ListAway) -> tuple[CopyAway, ...]:
    by_firm = (
        select(copies.c.id)
        .select_from(_WITH_FIRM)
        .where(set_aside(CopyStatus.IN_REPAIR, CopyStatus.IN_PROCESSING))
        .where(_IN_REPAIR | copies.c.supplier_id.is_not(None))
        .order_by(func.lower(suppliers.c.name).nulls_last(), suppliers.c.id)
        .order_by(copies.c.status_since, copies.c.id)
    )
    found = paging.page(ctx, by_firm, _AWAY, request)
    dated = [(row, row.status_since.astimezone(ctx.zone).date()) for row in found]
    return tuple(
        rows.to_record(CopyAway, row, since=since, days=max(0, (ctx.today - since).days))
        for row, since in dated
    )


@handles(ListStock)
def list_stock(ctx: OperationContext, request: ListStock) -> tuple[Stock, ...]:
    statuses = list(CopyStatus)[request.start : request.start + request.limit]
    if not statuses:
        return ()
    value = cast(func.coalesce(func.sum(copies.c.price), 0), BigInteger)
    counted = select(copies.c.status, func.count(), value).group_by(copies.c.status)
    found = {status: (count, total) for status, count, total in ctx.db.execute(counted)}
    return tuple(Stock(status, *found.get(status, (0, 0))) for status in statuses)


def _sum_settled(kind: SettlementKind, name: str) -> Label[int]:
    total = select(cast(func.coalesce(func.sum(settlements.c.amount), 0), BigInteger))
    return total.where(settlements.c.fine_id == fines.c.id, settlements.c.kind == kind).label(name)


_WHOSE = members.c.id == fines.c.member_id
_FINES = select(
    fines,
    *naming.NAME_AND_CARD,
    copies.c.barcode,
    titles.c.name.label("title"),
    _sum_settled(SettlementKind.PAYMENT, "paid"),
    _sum_settled(SettlementKind.WAIVER, "waived"),
).select_from(fines.join(loans).join(copies).join(titles).outerjoin(members, _WHOSE))
_SETTLEMENTS = select(
    settlements, *fines.c["reason", "member_id"], *naming.NAME_AND_CARD
).select_from(settlements.join(fines).outerjoin(members, _WHOSE))


@handles(ListOpenFines)
def list_open_fines(ctx: OperationContext, request: ListOpenFines) -> tuple[FineRow, ...]:
    still_out = select(1).where(loans.c.id == fines.c.loan_id, loans.c.closed_at.is_(None)).exists()
    # As `borrowers.CHARGED_AHEAD`, with no join.
    ahead = (fines.c.charged_on > ctx.today) & (fines.c.reason == FineReason.OVERDUE_STEP)
    # Most were settled at one go, which a join finds far sooner than a sum for each.
    whole = settlements.alias()
    in_one_payment = (whole.c.fine_id == fines.c.id) & (whole.c.amount == fines.c.amount)
    left = case((whole.c.id.is_(None), OUTSTANDING), else_=0)
    owed = select(fines.c.id).outerjoin(whole, in_one_payment).where(left > 0, ~(ahead & still_out))
    return tuple(
        rows.to_record(FineRow, row, outstanding=row.amount - row.paid - row.waived)
        for row in paging.page(ctx, owed.order_by(fines.c.id.desc()), _FINES, request)
    )


@handles(ListSettlements)
def list_settlements(ctx: OperationContext, request: ListSettlements) -> tuple[SettlementRow, ...]:
    then = during(ctx, settlements.c.settled_at, request.first_day, request.last_day)
    newest_first = select(settlements.c.id).where(*then).order_by(settlements.c.id.desc())
    found = paging.page(ctx, newest_first, _SETTLEMENTS, request)
    names = naming.actors(ctx, (row.settled_by for row in found))
    return tuple(
        rows.to_record(SettlementRow, row, settled_by=names[row.settled_by]) for row in found
    )
