"""Checks the database itself: its pages, tables, links and values."""

from collections.abc import Iterator
from datetime import date
from itertools import compress
from typing import Any

from sqlalchemy import (
    Column,
    ColumnElement,
    Connection,
    Date,
    Enum,
    Integer,
    Text,
    cast,
    func,
    null,
    or_,
    select,
)
from sqlalchemy import type_coerce as read_as

from circulation.store.tables import Moment, metadata

#: The record at fault, and what is wrong with it.
Finding = tuple[str, str]

_SQLITE_NAMES = "SELECT name FROM sqlite_master"
_POSTGRES_NAMES = (
    "SELECT relname FROM pg_class WHERE pg_table_is_visible(oid)"
    " AND oid NOT IN (SELECT indexrelid FROM pg_index WHERE NOT indisvalid)"
)


def raw(column: ColumnElement[Any]) -> ColumnElement[str]:
    """Reads a value as it is stored, which may be one that the column's type cannot read."""
    return read_as(column, Text)


def _pages(db: Connection) -> Iterator[Finding]:
    """Checks SQLite's pages. PostgreSQL's need pg_amcheck, and rights that we do not have."""
    if not _on_sqlite(db):
        return
    for (said,) in db.exec_driver_sql("PRAGMA integrity_check"):
        if said != "ok":
            yield "file", f"SQLite reports: {' '.join(said.split())}."


def _tables(db: Connection) -> Iterator[Finding]:
    present = set(
        db.exec_driver_sql(_SQLITE_NAMES if _on_sqlite(db) else _POSTGRES_NAMES).scalars()
    )
    for table in metadata.tables.values():
        for name in table.name, *sorted(str(index.name) for index in table.indexes):
            if name not in present:
                yield (
                    table.name,
                    f"The {'table' if name == table.name else 'index'} {name} is gone.",
                )


def _links(db: Connection) -> Iterator[Finding]:
    for table, row_id, parent, *_ in (
        db.exec_driver_sql("PRAGMA foreign_key_check") if _on_sqlite(db) else _dangling(db)
    ):
        record = table if row_id is None else f"{table}:{row_id}"
        yield record, f"It points at a row of {parent} that does not exist."


def _dangling(db: Connection) -> Iterator[tuple[str, int | None, str]]:
    for table in metadata.tables.values():
        for link in table.foreign_keys:
            parent = link.column.table.alias()
            its_row = select(1).where(parent.c[link.column.name] == link.parent)
            key = select(table.c.get("id", null())).select_from(table)
            for row_id in db.scalars(key.where(link.parent.is_not(None), ~its_row.exists())):
                yield table.name, row_id, link.column.table.name


def _values(db: Connection) -> Iterator[Finding]:
    for table in metadata.tables.values():
        tests = {
            column.name: column.is_not(None) & unreadable
            for column in table.c
            if (unreadable := _unreadable(column, _on_sqlite(db))) is not None
        }
        if not tests:
            continue
        key = table.primary_key.columns[0]
        for row in db.execute(select(key, *tests.values()).where(or_(*tests.values()))):
            for name in compress(tests, row[1:]):
                yield f"{table.name}:{row[0]}", f"Its {name} is not a possible value."


def _unreadable(column: Column[Any], untyped: bool) -> ColumnElement[bool] | None:
    """Matches impossible values. SQLite stores any in any column, and PostgreSQL odd dates."""
    if isinstance(column.type, Enum):
        return raw(column).not_in(column.type.enums)
    if not untyped:
        dated = isinstance(column.type, Date | Moment)
        return ~cast(column, Date).between(date.min, date.max) if dated else None
    if isinstance(column.type, Date):  # adding no days turns 30 February into a day of March
        return func.date(column, "+0 days").is_distinct_from(raw(column))
    if isinstance(column.type, Moment):
        return func.julianday(column).is_(None) | (func.typeof(column) != "text")
    if isinstance(column.type, Integer) and not (column.primary_key or column.foreign_keys):
        return func.typeof(column) != "integer"
    return None


def _on_sqlite(db: Connection) -> bool:
    return db.dialect.name == "sqlite"


AUDITS = (_pages, _tables, _links, _values)
