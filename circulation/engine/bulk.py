"""Reads and writes many rows with few statements."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from functools import cache
from typing import Any

from sqlalchemy import (
    ARRAY,
    Boolean,
    ColumnElement,
    Connection,
    Date,
    Enum,
    Table,
    any_,
    bindparam,
    func,
    literal,
    select,
)

from circulation.engine.context import OperationContext
from circulation.engine.rows import AnyRow, AnySelect
from circulation.store.tables import audit

# Below every database's limit on the parameters of one statement.
_KEYS_A_QUERY = 5000


def among(
    db: Connection, query: AnySelect, column: ColumnElement[Any], keys: Collection[object]
) -> Iterator[AnyRow]:
    """Gives the query's rows whose `column` is one of `keys`."""
    wanted = list(keys)
    for start in range(0, len(wanted), _KEYS_A_QUERY):
        some = one_of(db, column, wanted[start : start + _KEYS_A_QUERY])
        yield from db.execute(query.where(some)).all()


def one_of(db: Connection, column: ColumnElement[Any], keys: Sequence[Any]) -> ColumnElement[bool]:
    """Matches a few thousand keys at most. PostgreSQL is much faster with one array."""
    if db.dialect.name == "postgresql":
        return column == any_(literal(list(keys), ARRAY(column.type)))
    return column.in_(keys)


def next_id(db: Connection, table: Table) -> int:
    """Gives the first free id, which stays free while the caller is the only writer."""
    return (db.scalar(select(func.max(table.c.id))) or 0) + 1


def add_to_audit(ctx: OperationContext, entries: Sequence[tuple[str, str, str]]) -> None:
    """Adds audit entries beside the operation's own. Each is an operation, record and detail."""
    who = {"done_at": ctx.now, "done_by": ctx.caller.tag, "terminal": ctx.caller.terminal}
    insert(ctx.db, audit, ("operation", "record", "detail"), entries, **who)


def insert(
    db: Connection,
    table: Table,
    columns: Sequence[str],
    rows: Sequence[Sequence[object]],
    **shared: object,
) -> None:
    """Inserts rows, each with the `shared` values too.

    It converts a column at a time, because SQLAlchemy's work for each row costs more than the
    insert.
    """
    if not rows:
        return
    values: list[Sequence[object]] = []
    for name, cells in zip(columns, zip(*rows, strict=True), strict=True):
        convert = _converter(db, table, name)
        values.append(list(map(convert, cells)) if convert else cells)
    for name, value in shared.items():
        convert = _converter(db, table, name)
        values.append([convert(value) if convert else value] * len(rows))
    names = ", ".join(map(db.dialect.identifier_preparer.quote, (*columns, *shared)))
    if db.dialect.name == "postgresql":
        from circulation.store.postgresql import loading

        loading.copy_in(db, table.name, names, zip(*values, strict=True))
        if "id" in columns and table.autoincrement_column is not None:
            loading.number_on(db, table.name)
        return
    statement = f"INSERT INTO {table.name} ({names}) VALUES ({', '.join('?' * len(values))})"
    db.exec_driver_sql(statement, list(zip(*values, strict=True)))


def update(db: Connection, table: Table, changes: Mapping[int, Mapping[str, object]]) -> None:
    """Gives each row its new values, and counts the edit in its version."""
    statement = (
        table.update().where(table.c.id == bindparam("row")).values(version=table.c.version + 1)
    )
    alike: dict[tuple[str, ...], list[dict[str, object]]] = {}
    for row_id, values in changes.items():
        alike.setdefault(tuple(values), []).append({"row": row_id, **values})
    for rows in alike.values():
        db.execute(statement, rows)


def _converter(db: Connection, table: Table, name: str) -> Any:
    kind = table.c[name].type
    convert = kind.dialect_impl(db.dialect).bind_processor(db.dialect)
    # These repeat from row to row.
    return cache(convert) if convert and isinstance(kind, Date | Enum | Boolean) else convert
