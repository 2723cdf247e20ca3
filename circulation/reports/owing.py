"""What is owed, and what has been paid or waived."""

from sqlalchemy import BigInteger, Label, case, cast, func, select

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext
from circulation.members import naming
from circulation.members.borrowers import OUTSTANDING
from circulation.operations.reports import FineRow, ListOpenFines, ListSettlements, SettlementRow
from circulation.reports.periods import during
from circulation.store.tables import copies, fines, loans, members, settlements, titles
from circulation.terms import FineReason, SettlementKind


def _settled(kind: SettlementKind, name: str) -> Label[int]:
    total = select(cast(func.coalesce(func.sum(settlements.c.amount), 0), BigInteger))
    return total.where(settlements.c.fine_id == fines.c.id, settlements.c.kind == kind).label(name)


_WHOSE = members.c.id == fines.c.member_id
_FINES = select(
    fines,
    *naming.NAME_AND_CARD,
    copies.c.barcode,
    titles.c.name.label("title"),
    _settled(SettlementKind.PAYMENT, "paid"),
    _settled(SettlementKind.WAIVER, "waived"),
).select_from(fines.join(loans).join(copies).join(titles).outerjoin(members, _WHOSE))
_SETTLEMENTS = select(
    settlements, *fines.c["reason", "member_id"], *naming.NAME_AND_CARD
).select_from(settlements.join(fines).outerjoin(members, _WHOSE))


def open_fines(ctx: OperationContext, request: ListOpenFines) -> tuple[FineRow, ...]:
    still_out = select(1).where(loans.c.id == fines.c.loan_id, loans.c.closed_at.is_(None)).exists()
    # As `borrowers.CHARGED_AHEAD`, with no join.
    ahead = (fines.c.charged_on > ctx.today) & (fines.c.reason == FineReason.OVERDUE_STEP)
    # Most were settled at one go, which a join finds far sooner than a sum for each.
    whole = settlements.alias()
    at_one_go = (whole.c.fine_id == fines.c.id) & (whole.c.amount == fines.c.amount)
    left = case((whole.c.id.is_(None), OUTSTANDING), else_=0)
    owed = select(fines.c.id).outerjoin(whole, at_one_go).where(left > 0, ~(ahead & still_out))
    return tuple(
        rows.to_record(FineRow, row, outstanding=row.amount - row.paid - row.waived)
        for row in paging.page(ctx, owed.order_by(fines.c.id.desc()), _FINES, request)
    )


def settled(ctx: OperationContext, request: ListSettlements) -> tuple[SettlementRow, ...]:
    then = during(ctx, settlements.c.settled_at, request.first_day, request.last_day)
    newest_first = select(settlements.c.id).where(*then).order_by(settlements.c.id.desc())
    found = paging.page(ctx, newest_first, _SETTLEMENTS, request)
    names = naming.actors(ctx, (row.settled_by for row in found))
    return tuple(
        rows.to_record(SettlementRow, row, settled_by=names[row.settled_by]) for row in found
    )
