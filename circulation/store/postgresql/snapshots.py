"""Moves a library of any known format between PostgreSQL and a snapshot's SQLite file.

The tables are made by the migrations on both sides, and the file says what columns there are.
"""

import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from graphlib import TopologicalSorter
from itertools import zip_longest
from pathlib import Path
from typing import Any

from sqlalchemy import URL, Connection

from circulation.errors import StoreError
from circulation.store import sqlite_file
from circulation.store.interface import StoreAccess
from circulation.store.migrations import make_tables
from circulation.store.postgresql import loading
from circulation.store.sqlite_file import SqliteFile
from circulation.store.word_index import IndexPart, PostgresqlWords

_BATCH_ROWS = 2000
# By a column's type in the file: how PostgreSQL gives its value as the file holds it.
_AS_IN_THE_FILE = {
    "BOOLEAN": "CAST({} AS integer)",
    "DATE": "CAST({} AS text)",
    "DATETIME": "to_char({}, 'YYYY-MM-DD HH24:MI:SS.US')",
    "JSON": "CAST({} AS text)",
}
_WORDS = "SELECT title_id, tsvector_to_array(words) FROM title_words"
_OTHERS = """SELECT count(*) FROM pg_stat_activity WHERE datname = current_database()
    AND application_name = current_setting('application_name') AND pid != pg_backend_pid()"""
_TRIGGERED = """SELECT DISTINCT CAST(CAST(tgfoid AS regprocedure) AS text) FROM pg_trigger
    WHERE NOT tgisinternal AND tgrelid = ANY(CAST(%s AS regclass[]))"""


@dataclass(frozen=True)
class _SnapshotTable:
    """A table as a snapshot's file describes it."""

    name: str
    #: Each column's quoted name, and its type.
    columns: dict[str, str]
    key: str
    never_reuses_ids: bool

    def in_file(self, file: sqlite3.Connection) -> Iterator[Any]:
        cells = (
            f"substr({name} || '.000000', 1, 26)" if kind == "DATETIME" else name
            for name, kind in self.columns.items()
        )
        return file.execute(f"SELECT {', '.join(cells)} FROM {self.name} ORDER BY {self.key}")

    def on_server(self, db: Connection) -> Iterator[Any]:
        cells = (_AS_IN_THE_FILE.get(kind, "{}").format(n) for n, kind in self.columns.items())
        return _rows(db, f"SELECT {', '.join(cells)} FROM {self.name} ORDER BY {self.key}")


def save(db: Connection, path: Path) -> None:
    """Saves the library into an empty file."""
    be_patient(db)
    revision = db.exec_driver_sql("SELECT version_num FROM alembic_version").scalar_one()
    with (
        closing(SqliteFile(URL.create("sqlite", database=str(path)))) as empty,
        empty.writing() as new,
    ):
        make_tables(empty, new, revision)
    with sqlite_file.opened(path) as file:
        file.execute("PRAGMA journal_mode = OFF")
        with _without_triggers(file):
            for table in _tables(file):
                _save(table, db, file)
        file.executemany(
            "INSERT INTO title_words (rowid, name, people, subjects) VALUES (?, ?, ?, ?)",
            (
                (title_id, *(" ".join(word for word in found if word[0] == p) for p in IndexPart))
                for title_id, found in _rows(db, _WORDS)
            ),
        )


def load(store: StoreAccess, db: Connection, path: Path, revision: str) -> None:
    """Loads a snapshot into an empty database. Every row is read back and compared."""
    make_tables(store, db, revision)
    with sqlite_file.opened(path) as file:
        tables = _tables(file)
        for table in tables:
            _load(table, file, db)
        found = file.execute("SELECT rowid, name, people, subjects FROM title_words")
        while batch := found.fetchmany(_BATCH_ROWS):
            PostgresqlWords(db).add(batch)
        db.exec_driver_sql(f"ANALYZE title_words, {', '.join(table.name for table in tables)}")
        for table in tables:
            if any(a != b for a, b in zip_longest(table.in_file(file), table.on_server(db))):
                raise StoreError(f"{table.name} did not arrive as it was, so nothing was changed.")


def drop(db: Connection, saved: Path) -> None:
    """Drops the tables that this snapshot of the database holds, and nothing else."""
    with sqlite_file.opened(saved) as file:
        names = [*(table.name for table in _tables(file)), "title_words", "alembic_version"]
    functions = db.exec_driver_sql(_TRIGGERED, (names,)).scalars().all()
    db.exec_driver_sql(f"DROP TABLE {', '.join(names)}")
    for function in functions:
        db.exec_driver_sql(f"DROP FUNCTION {function}")


def is_in_use(db: Connection) -> bool:
    """Says whether another Lendpoint is connected. A closed connection takes a moment to go."""
    for _ in range(10):
        db.exec_driver_sql("SELECT pg_stat_clear_snapshot()")
        if not db.exec_driver_sql(_OTHERS).scalar():
            return False
        time.sleep(0.1)
    return True


def be_patient(db: Connection) -> None:
    """Lets this transaction stand idle while a large file is written."""
    db.exec_driver_sql("SET LOCAL idle_in_transaction_session_timeout = '1h'")


def _save(table: _SnapshotTable, db: Connection, file: sqlite3.Connection) -> None:
    file.execute(f"DELETE FROM {table.name}")  # whatever a migration put there
    marks = ", ".join("?" * len(table.columns))
    file.executemany(f"INSERT INTO {table.name} VALUES ({marks})", table.on_server(db))
    if table.never_reuses_ids:
        sqlite_file.number_past(file, table.name, loading.last_number(db, table.name))


def _load(table: _SnapshotTable, file: sqlite3.Connection, db: Connection) -> None:
    db.exec_driver_sql(f"ALTER TABLE {table.name} DISABLE TRIGGER USER")
    db.exec_driver_sql(f"DELETE FROM {table.name}")
    loading.copy_in(db, table.name, ", ".join(table.columns), table.in_file(file))
    db.exec_driver_sql(f"ALTER TABLE {table.name} ENABLE TRIGGER USER")
    if "INT" in table.columns.get('"id"', ""):
        used = file.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = ?", (table.name,))
        loading.number_on(db, table.name, past=used.fetchone()[0] or 0)


def _tables(file: sqlite3.Connection) -> list[_SnapshotTable]:
    """Gives the file's tables, each after those that it points at."""
    tables, parents = {}, {}
    made = file.execute("SELECT name, sql FROM sqlite_master WHERE type = 'table'").fetchall()
    for name, sql in made:
        if name.startswith(("sqlite_", "title_words", "alembic_")):
            continue
        if not name.isidentifier():
            raise StoreError(f"The table {name!r} is not one of Lendpoint's.")
        about = "SELECT printf('\"%w\"', name), type, pk FROM pragma_table_info(?)"
        columns = file.execute(about, (name,)).fetchall()
        key = ", ".join(
            f"{name}.{column}" for column, _, place in sorted(columns, key=lambda c: c[2]) if place
        )
        types = {column: kind for column, kind, _ in columns}
        tables[name] = _SnapshotTable(name, types, key, "AUTOINCREMENT" in sql or name == "members")
        links = file.execute('SELECT "table" FROM pragma_foreign_key_list(?)', (name,))
        parents[name] = {parent for (parent,) in links} - {name}
    return [tables[name] for name in TopologicalSorter(parents).static_order()]


def _rows(db: Connection, query: str) -> Iterator[Any]:
    with db.exec_driver_sql(query, execution_options={"yield_per": _BATCH_ROWS}) as found:
        yield from map(tuple, found)


@contextmanager
def _without_triggers(file: sqlite3.Connection) -> Iterator[None]:
    triggers = file.execute("SELECT name, sql FROM sqlite_master WHERE type = 'trigger'").fetchall()
    for name, _ in triggers:
        file.execute(f"DROP TRIGGER {name}")
    yield
    for _, sql in triggers:
        file.execute(sql)
