"""The titles that are lent most."""

from sqlalchemy import BigInteger, cast, func, literal, select, union_all

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext
from circulation.operations.reports import MOST_POPULAR, ListPopular, PopularTitle
from circulation.reports.lent import CANCELLED
from circulation.reports.periods import during
from circulation.store.tables import copies, holds, loans, titles
from circulation.terms import CopyStatus

_COPIES = select(func.count()).where(
    copies.c.title_id == titles.c.id, copies.c.status != CopyStatus.WITHDRAWN
)
_HOLDS = select(func.count()).where(holds.c.title_id == titles.c.id, holds.c.closed_on.is_(None))
_ROWS = select(
    *titles.c["id", "name", "name_key", "authors"],
    _COPIES.scalar_subquery().label("copies"),
    _HOLDS.scalar_subquery().label("holds"),
)


def most_lent(ctx: OperationContext, request: ListPopular) -> tuple[PopularTitle, ...]:
    counts = _counts(ctx, request)
    found = paging.filled(ctx, _ROWS, titles.c.id, list(counts))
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


def _counts(ctx: OperationContext, request: ListPopular) -> dict[int, int]:
    """Counts each copy's loans in the index by copy, which reads no row and needs no sorting."""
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
