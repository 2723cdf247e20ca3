"""Lists of copies, with a name for everything that each points at."""

from collections.abc import Sequence

from sqlalchemy import Column, Label, Table, func, select

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext
from circulation.members import naming
from circulation.operations.copies import Copy, CopyRow
from circulation.reports.holdings import CALL_NUMBER, set_aside
from circulation.store.tables import copies, departments, holds, loans, members, suppliers, titles
from circulation.store.tables.lending import READY
from circulation.terms import CopyStatus


def _named(table: Table, link: Column[int]) -> Label[str]:
    name = select(table.c.name).where(table.c.id == link).scalar_subquery()
    return func.coalesce(name, "").label(link.name.removesuffix("_id"))


_OPEN = loans.c.closed_at.is_(None)
_ROWS = select(
    copies,
    titles.c.name.label("title"),
    titles.c.authors,
    CALL_NUMBER.label("shelved_at"),
    *(_named(departments, link) for link in (copies.c.owner_id, copies.c.lent_from_id)),
    *(_named(suppliers, link) for link in (copies.c.supplier_id, copies.c.binder_id)),
    members.c.id.label("member_id"),
    *naming.NAME_AND_CARD,
    loans.c.id.label("loan_id"),
    loans.c.due,
).select_from(
    copies.join(titles)
    .outerjoin(loans, (loans.c.copy_id == copies.c.id) & _OPEN)
    .outerjoin(holds, (holds.c.ready_copy_id == copies.c.id) & READY)
    .outerjoin(members, members.c.id == func.coalesce(loans.c.member_id, holds.c.member_id))
)


def in_order(
    title_id: int | None, status: CopyStatus | None, *, reverse: bool = False
) -> rows.AnySelect:
    """The ids of the copies with this title and this status, where given."""
    wanted = select(copies.c.id)
    if title_id:
        wanted = wanted.where(copies.c.title_id == title_id)
    if status is CopyStatus.ON_LOAN and not title_id:  # I1
        wanted = select(loans.c.copy_id).where(_OPEN)
    elif status:
        by_index = not title_id and status is not CopyStatus.AVAILABLE
        wanted = wanted.where(set_aside(status) if by_index else copies.c.status == status)
    copy_id = wanted.selected_columns[0]
    return wanted.order_by(copy_id.desc() if reverse else copy_id)


def described(ctx: OperationContext, copy_ids: Sequence[int]) -> tuple[CopyRow, ...]:
    found = paging.filled(ctx, _ROWS, copies.c.id, copy_ids)
    names = naming.actors(ctx, (row.status_by for row in found))
    return tuple(
        rows.to_record(
            CopyRow,
            row,
            copy=rows.to_record(Copy, row),
            authors=tuple(row.authors),
            call_number=row.shelved_at,
            status_by=names[row.status_by],
        )
        for row in found
    )
