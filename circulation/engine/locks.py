"""What keeps I1 to I8 true while several writers are at work on PostgreSQL.

A writer is normally the only one. Those with `uses_row_locks` wait only for the rows that they
rely on: a title stands for its copies, their loans and its holds; a member for their loans, fines,
sanctions and guesses. Each locks a title first and then a member, so that no two wait for each
other, and reads only after that. `borrowers.member_row` locks the member that it reads.
"""

from typing import Any

from sqlalchemy import ARRAY, ColumnElement, Select, Table, Text, any_, bindparam, func, select

from circulation.engine.context import OperationContext
from circulation.store.prepared import Prepared
from circulation.store.tables import copies, holds, loans, members, titles
from circulation.text import labels


def _lock(table: Table, which: ColumnElement[bool]) -> Prepared:
    # FOR NO KEY UPDATE, which lets others add rows that point at this one.
    rows = select(table.c.id).where(which).order_by(table.c.id)
    return Prepared(rows.with_for_update(key_share=True, of=table))


def _among(column: ColumnElement[int], query: Select[Any]) -> ColumnElement[bool]:
    """Not IN, which may be planned as a join that goes through every open loan."""
    return column == any_(func.array(query.scalar_subquery()))


_LABELLED = copies.c.barcode == any_(bindparam("readings", type_=ARRAY(Text)))
_LENT_TO = select(loans.c.member_id).where(
    loans.c.copy_id == copies.c.id, loans.c.closed_at.is_(None)
)
_HELD = select(holds.c.title_id).where(holds.c.id == bindparam("hold"))
_TITLE = _lock(titles, titles.c.id == bindparam("title"))
_TITLE_OF_COPY = _lock(titles, _among(titles.c.id, select(copies.c.title_id).where(_LABELLED)))
_TITLE_OF_HOLD = _lock(titles, _among(titles.c.id, _HELD))
_BORROWER = _lock(
    members, _among(members.c.id, select(_LENT_TO.scalar_subquery()).where(_LABELLED))
)


def title(ctx: OperationContext, title_id: int) -> None:
    if ctx.uses_row_locks:
        _TITLE.send(ctx.db, {"title": title_id})


def title_of_hold(ctx: OperationContext, hold_id: int) -> None:
    if ctx.uses_row_locks:
        _TITLE_OF_HOLD.send(ctx.db, {"hold": hold_id})


def title_of_copy(ctx: OperationContext, label: str, *, and_borrower: bool = False) -> None:
    if ctx.uses_row_locks:
        labelled = {"readings": list(labels.readings(label))}
        _TITLE_OF_COPY.send(ctx.db, labelled)
        if and_borrower:
            _BORROWER.send(ctx.db, labelled)
