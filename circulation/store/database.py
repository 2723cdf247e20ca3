"""Opens the database and gives out transactions."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from sqlalchemy import URL, Connection, create_engine, event, inspect, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from circulation.errors import StoreError

#: The newest migration. Knowing it saves loading Alembic at every start.
REVISION = "0001"
#: How long a writer waits for another process before it gives up.
BUSY_SECONDS = 5


class Store:
    """A library's database. Any thread may use it."""

    def __init__(self, url: str) -> None:
        address = _parse(url)
        self.path = Path(address.database or "").absolute()
        self._identity: int | None = None
        # Threads of one process queue here: SQLite's own waiting polls, and is not fair.
        self._writer = threading.Lock()
        self._engine = create_engine(
            address.set(database=str(self.path)),
            hide_parameters=True,
            connect_args={"timeout": BUSY_SECONDS, "isolation_level": None},
        )
        event.listen(self._engine, "connect", _configure)

    @classmethod
    def open(cls, url: str) -> Self:
        """An existing library, brought up to this release's tables."""
        store = cls(url)
        revision = store.revision()
        if revision is None:
            store.close()
            raise StoreError(
                f"There is no library in {store.path}. Make one with: lendpoint init --policy NAME"
            )
        if revision != REVISION:
            from circulation.store.migrations import upgrade

            with store.writing() as db:
                upgrade(db, revision)
        return store

    def revision(self) -> str | None:
        """The last migration applied, or None where there is no library."""
        if not self.path.exists():
            return None
        with self.reading() as db:
            if not inspect(db).has_table("alembic_version"):
                return None
            applied: str | None = db.scalar(text("SELECT version_num FROM alembic_version"))
            return applied

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        """One consistent view, which holds up no writer."""
        with self._faults("read"), self._engine.connect() as db:
            db.exec_driver_sql("BEGIN")
            yield db

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """The only writer until the block ends. By then the change is on disk, or it raised."""
        with self._writer, self._faults("write"), self._engine.connect() as db:
            db.exec_driver_sql("BEGIN IMMEDIATE")
            self._check_still_there()
            yield db
            db.commit()

    def close(self) -> None:
        self._engine.dispose()

    def _check_still_there(self) -> None:
        # SQLite goes on writing to a file that was deleted or replaced, and all of that is lost.
        identity = self.path.stat().st_ino
        if self._identity not in (None, identity):
            raise StoreError(f"The store {self.path} was replaced while it was open.")
        self._identity = identity

    @contextmanager
    def _faults(self, doing: str) -> Iterator[None]:
        try:
            yield
        except (DBAPIError, sqlite3.Error, FileNotFoundError) as error:
            cause = error.orig if isinstance(error, DBAPIError) else error
            reason = cause.strerror if isinstance(cause, OSError) else cause
            raise StoreError(f"Cannot {doing} the store {self.path}: {reason}.") from error


def sqlite_url(path: Path) -> str:
    return URL.create("sqlite", database=str(path)).render_as_string()


def _parse(url: str) -> URL:
    try:
        address = make_url(url)
    except (ArgumentError, ValueError):
        raise StoreError("database.url: should be like sqlite:////var/lib/library.db") from None
    if address.drivername != "sqlite" or address.database in (None, "", ":memory:"):
        raise StoreError("database.url: this release keeps its library in a SQLite file only.")
    return address


def _configure(connection: sqlite3.Connection, _record: object) -> None:
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")
    # An erased member's details must not linger in free space.
    connection.execute("PRAGMA secure_delete = ON")
