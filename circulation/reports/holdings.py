"""Copies by their status."""

from datetime import date

from sqlalchemy import BigInteger, ColumnElement, and_, case, cast, func, select, text

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext
from circulation.members import naming
from circulation.operations.reports import CopyAway, ListAway, ListLost, LostCopy, Stock
from circulation.store.tables import copies, loans, members, suppliers, titles
from circulation.store.tables.catalogue import SET_ASIDE
from circulation.terms import CopyStatus, LoanEnding

CALL_NUMBER = func.coalesce(func.nullif(copies.c.call_number, ""), titles.c.call_number)

_ABOUT = (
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
    *_ABOUT,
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
_AWAY = select(*_ABOUT, func.coalesce(suppliers.c.name, "").label("firm")).select_from(
    _WITH_FIRM.join(titles)
)


def set_aside(*statuses: CopyStatus) -> ColumnElement[bool]:
    """For any status but `available` and `on_loan`. It repeats the partial index's condition."""
    return and_(text(f"copies.{SET_ASIDE}"), copies.c.status.in_(statuses))


def lost(ctx: OperationContext, request: ListLost) -> tuple[LostCopy, ...]:
    astray = select(copies.c.id).where(set_aside(CopyStatus.LOST, CopyStatus.MISSING))
    latest_first = astray.order_by(copies.c.status_since.desc(), copies.c.id)
    found = paging.page(ctx, latest_first, _LOST, request)
    return tuple(rows.to_record(LostCopy, row, since=_since(ctx, row)) for row in found)


def away(ctx: OperationContext, request: ListAway) -> tuple[CopyAway, ...]:
    by_firm = (
        select(copies.c.id)
        .select_from(_WITH_FIRM)
        .where(set_aside(CopyStatus.IN_REPAIR, CopyStatus.IN_PROCESSING))
        .where(_IN_REPAIR | copies.c.supplier_id.is_not(None))
        .order_by(func.lower(suppliers.c.name).nulls_last(), suppliers.c.id)
        .order_by(copies.c.status_since, copies.c.id)
    )
    dated = [(row, _since(ctx, row)) for row in paging.page(ctx, by_firm, _AWAY, request)]
    return tuple(
        rows.to_record(CopyAway, row, since=since, days=max(0, (ctx.today - since).days))
        for row, since in dated
    )


def by_status(ctx: OperationContext) -> tuple[Stock, ...]:
    value = cast(func.coalesce(func.sum(copies.c.price), 0), BigInteger)
    counted = select(copies.c.status, func.count(), value).group_by(copies.c.status)
    found = {status: (count, total) for status, count, total in ctx.db.execute(counted)}
    return tuple(Stock(status, *found.get(status, (0, 0))) for status in CopyStatus)


def _since(ctx: OperationContext, copy: rows.AnyRow) -> date:
    day: date = copy.status_since.astimezone(ctx.zone).date()
    return day
