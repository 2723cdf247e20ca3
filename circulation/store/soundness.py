"""Whether the database itself is sound: its pages, tables, links and values."""

from collections.abc import Iterator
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
    func,
    or_,
    select,
)
from sqlalchemy import type_coerce as read_as

from circulation.store.tables import Moment, metadata

#: The record at fault, and what is wrong with it.
Finding = tuple[str, str]


def raw(column: ColumnElement[Any]) -> ColumnElement[str]:
    """The value as it is stored, which may be one that the column's type cannot read."""
    return read_as(column, Text)


def _pages(db: Connection) -> Iterator[Finding]:
    for (said,) in db.exec_driver_sql("PRAGMA integrity_check"):
        if said != "ok":
            yield "file", f"SQLite reports: {' '.join(said.split())}."


def _tables(db: Connection) -> Iterator[Finding]:
    present = set(db.exec_driver_sql("SELECT name FROM sqlite_master").scalars())
    for table in metadata.tables.values():
        for name in table.name, *sorted(str(index.name) for index in table.indexes):
            if name not in present:
                yield (
                    table.name,
                    f"The {'table' if name == table.name else 'index'} {name} is gone.",
                )


def _links(db: Connection) -> Iterator[Finding]:
    for table, row_id, parent, _ in db.exec_driver_sql("PRAGMA foreign_key_check"):
        record = table if row_id is None else f"{table}:{row_id}"
        yield record, f"It points at a row of {parent} that does not exist."


def _values(db: Connection) -> Iterator[Finding]:
    for table in metadata.tables.values():
        tests = {
            column.name: column.is_not(None) & unreadable
            for column in table.c
            if (unreadable := _unreadable(column)) is not None
        }
        if not tests:
            continue
        key = table.primary_key.columns[0]
        for row in db.execute(select(key, *tests.values()).where(or_(*tests.values()))):
            for name in compress(tests, row[1:]):
                yield f"{table.name}:{row[0]}", f"Its {name} is not a possible value."


def _unreadable(column: Column[Any]) -> ColumnElement[bool] | None:
    """SQLite stores any value in any column."""
    if isinstance(column.type, Enum):
        return raw(column).not_in(column.type.enums)
    if isinstance(column.type, Date):  # adding no days turns 30 February into a day of March
        return func.date(column, "+0 days").is_distinct_from(raw(column))
    if isinstance(column.type, Moment):
        return func.julianday(column).is_(None) | (func.typeof(column) != "text")
    if isinstance(column.type, Integer) and not (column.primary_key or column.foreign_keys):
        return func.typeof(column) != "integer"
    return None


AUDITS = (_pages, _tables, _links, _values)
