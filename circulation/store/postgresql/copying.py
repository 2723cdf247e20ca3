"""Copies an embedded library into an empty PostgreSQL database."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import zip_longest
from typing import Any

from sqlalchemy import Connection, Select, Table, func, select

from circulation.errors import DamagedStoreError, StoreError
from circulation.store.interface import StoreAccess
from circulation.store.migrations import make_tables
from circulation.store.postgresql import loading
from circulation.store.tables import audit, metadata
from circulation.store.word_index import PostgresqlWords, SqliteWords

_BATCH_ROWS = 2000
_LAST_DONE = select(func.max(audit.c.id))


@dataclass(frozen=True)
class Copied:
    """What a copy to PostgreSQL did."""

    #: Of each table.
    rows: dict[str, int]
    #: Whether the library was used meanwhile, so that the copy lacks its newest changes.
    overtaken: bool


def copy_library(source: StoreAccess, target: StoreAccess) -> Copied:
    """Copies one moment of the source. The target gets all of it, compared, or none."""
    with source.reading() as old, target.writing() as new:
        make_tables(target, new)
        last_done = old.scalar(_LAST_DONE)
        for table in metadata.sorted_tables:
            _copy(table, old, new)
        _copy_index(old, new)
        new.exec_driver_sql(f"ANALYZE title_words, {', '.join(metadata.tables)}")
        rows = {table.name: _compare(table, old, new) for table in metadata.sorted_tables}
    with source.reading() as old:
        return Copied(rows, old.scalar(_LAST_DONE) != last_done)


def _copy(table: Table, old: Connection, new: Connection) -> None:
    dialect = new.dialect
    names = ", ".join(map(dialect.identifier_preparer.quote, table.c.keys()))
    converters = [column.type.dialect_impl(dialect).bind_processor(dialect) for column in table.c]
    rows = (
        [convert(cell) if convert else cell for convert, cell in zip(converters, row, strict=True)]
        for row in _read(table, old)
    )
    # These rows are no news to the feed. One statement, since a row may point at a later one.
    new.exec_driver_sql(f"ALTER TABLE {table.name} DISABLE TRIGGER USER")
    loading.copy_in(new, table.name, names, rows)
    new.exec_driver_sql(f"ALTER TABLE {table.name} ENABLE TRIGGER USER")
    if table.autoincrement_column is not None:
        used = old.exec_driver_sql("SELECT seq FROM sqlite_sequence WHERE name = ?", (table.name,))
        loading.number_on(new, table.name, past=used.scalar() or 0)


def _copy_index(old: Connection, new: Connection) -> None:
    copied = 0
    for batch in SqliteWords(old).batches(_BATCH_ROWS):
        PostgresqlWords(new).add(batch)
        copied += len(batch)
    if new.exec_driver_sql("SELECT count(*) FROM title_words").scalar() != copied:
        raise _differs("the search index")


def _compare(table: Table, old: Connection, new: Connection) -> int:
    count = 0
    with new.execute(_in_order(table).execution_options(yield_per=_BATCH_ROWS)) as arrived:
        for ours, theirs in zip_longest(_read(table, old), arrived):
            if ours != theirs:
                raise _differs(table.name)
            count += 1
    return count


def _read(table: Table, old: Connection) -> Iterator[Any]:
    try:
        for batch in old.execute(_in_order(table)).partitions(_BATCH_ROWS):
            yield from batch
    except (ValueError, LookupError, TypeError):
        raise DamagedStoreError(
            f"A value in {table.name} cannot be read, so nothing was copied."
            " Find it with: lendpoint check"
        ) from None


def _in_order(table: Table) -> Select[*tuple[Any, ...]]:
    return select(table).order_by(*table.primary_key.columns)


def _differs(what: str) -> StoreError:
    return StoreError(f"The copy of {what} differs from the original, so nothing was kept.")
