"""Loans, with their borrowers' names."""

from collections.abc import Sequence

from sqlalchemy import func, literal_column, select

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext
from circulation.fines.rules import accrued
from circulation.members import naming
from circulation.operations.reports import ListOverdue, LoanRow
from circulation.store.tables import copies, loans, members, titles

OPEN = loans.c.closed_at.is_(None)
#: The borrower was told no, so it was never a loan. Spelled as in its partial index.
CANCELLED = loans.c.ending == literal_column("'cancelled'")
NOT_CANCELLED = loans.c.ending.is_distinct_from(literal_column("'cancelled'"))

_ROWS = select(
    *loans.c["id", "member_id", "member_class", "lent_at", "lent_on", "due", "renewals"],
    *loans.c["closed_on", "ending"],
    *naming.NAME_AND_CARD,
    func.coalesce(members.c.email, "").label("email"),
    func.coalesce(members.c.phone, "").label("phone"),
    *copies.c["barcode", "title_id"],
    titles.c.name.label("title"),
).select_from(loans.join(copies).join(titles).outerjoin(members))


def described(ctx: OperationContext, loan_ids: Sequence[int]) -> tuple[LoanRow, ...]:
    return tuple(
        rows.to_record(
            LoanRow,
            row,
            overdue_by=0 if row.closed_on else max(0, (ctx.today - row.due).days),
            accrued=0 if row.closed_on else accrued(row.due, ctx.today, ctx.policy),
        )
        for row in paging.filled(ctx, _ROWS, loans.c.id, loan_ids)
    )


def overdue(ctx: OperationContext, request: ListOverdue) -> Sequence[int]:
    """Only the due dates that the page touches are sorted by name."""
    dates = select(loans.c.due).where(OPEN, loans.c.due < ctx.today).order_by(loans.c.due)
    touched = ctx.db.scalars(dates.offset(request.start).limit(request.limit)).all()
    if not touched:
        return ()
    earlier = select(func.count()).where(OPEN, loans.c.due < touched[0])
    in_order = (
        select(loans.c.id)
        .outerjoin(members)
        .where(OPEN, loans.c.due.between(touched[0], touched[-1]))
        .order_by(loans.c.due, members.c.name_key, members.c.id, loans.c.id)
    )
    skipped = request.start - ctx.db.execute(earlier).scalar_one()
    return ctx.db.scalars(in_order.offset(skipped).limit(request.limit)).all()
