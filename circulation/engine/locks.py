"""Locks the rows that a handler relies on, while several writers are at work on PostgreSQL.

A writer is normally the only one, and then nothing here does anything. A handler that is registered
with `uses_row_locks` runs beside others of its kind. A title's row then stands for its copies,
their loans and its holds, and a member's row for their loans, fines, sanctions and guesses. Lock a
title first and a member second, so that no two writers wait for each other, and read only after
that. The loading functions in `lending.loans`, `holds.shelf` and `members.borrowers` do so.

An operation in `upkeep.withdrawals.OPERATIONS` must not use row locks. The witness follows the
audit trail by its ids, and would miss an entry that was committed after a later one.
"""

from typing import Any

from sqlalchemy import (
    ARRAY,
    Column,
    ColumnElement,
    Select,
    Table,
    Text,
    any_,
    bindparam,
    func,
    select,
)

from circulation.engine.context import OperationContext
from circulation.store.prepared import AnySelect, Prepared
from circulation.store.tables import copies, loans, members, titles
from circulation.text import labels


def _locking(table: Table, which: ColumnElement[bool]) -> AnySelect:
    # FOR NO KEY UPDATE, which lets others add rows that point at this one.
    rows = select(table.c.id).where(which).order_by(table.c.id)
    return rows.with_for_update(key_share=True, of=table)


def _among(column: ColumnElement[int], query: Select[Any]) -> ColumnElement[bool]:
    """Not IN, which may be planned as a join that goes through every open loan."""
    return column == any_(func.array(query.scalar_subquery()))


_LABELLED = copies.c.barcode == any_(bindparam("readings", type_=ARRAY(Text)))
_LENT_TO = select(loans.c.member_id).where(
    loans.c.copy_id == copies.c.id, loans.c.closed_at.is_(None)
)
_TITLE = Prepared(_locking(titles, titles.c.id == bindparam("title")))
_TITLE_OF_COPY = Prepared(
    _locking(titles, _among(titles.c.id, select(copies.c.title_id).where(_LABELLED)))
)
_BORROWER = Prepared(
    _locking(members, _among(members.c.id, select(_LENT_TO.scalar_subquery()).where(_LABELLED)))
)


def title(ctx: OperationContext, title_id: int) -> None:
    if ctx.uses_row_locks:
        _TITLE.send(ctx.db, {"title": title_id})


def row(ctx: OperationContext, table: Table, row_id: int) -> None:
    """Locks one row of any table."""
    if ctx.uses_row_locks:
        ctx.db.execute(_locking(table, table.c.id == row_id))


def owners(ctx: OperationContext, link: Column[int], *row_ids: int) -> None:
    """Locks what these rows point at, such as the member of a fine by `fines.c.member_id`."""
    if ctx.uses_row_locks:
        (key,) = link.foreign_keys
        owner_ids = select(link).where(link.table.c.id.in_(row_ids))
        ctx.db.execute(_locking(key.column.table, _among(key.column, owner_ids)))


def title_of_copy(ctx: OperationContext, label: str, *, and_borrower: bool = False) -> None:
    if ctx.uses_row_locks:
        labelled = {"readings": list(labels.readings(label))}
        _TITLE_OF_COPY.send(ctx.db, labelled)
        if and_borrower:
            _BORROWER.send(ctx.db, labelled)
