"""Drives a store that is one SQLite file, and opens such files directly."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, closing, contextmanager, suppress
from pathlib import Path
from typing import cast

from sqlalchemy import URL, Connection, create_engine, event
from sqlalchemy.exc import DBAPIError

from circulation.errors import DamagedStoreError, StoreError
from circulation.store.interface import DuplicateError, StoreBusyError
from circulation.store.write_lock import write_lock

#: How long a writer waits for another process before it gives up.
BUSY_SECONDS = 5
# A checkpoint keeps writers out while it waits for readers.
_CHECKPOINT_MILLISECONDS = 100

_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_FAULTS = dict.fromkeys(
    (sqlite3.SQLITE_CONSTRAINT_UNIQUE, sqlite3.SQLITE_CONSTRAINT_PRIMARYKEY), DuplicateError
)
_CAUSES = {
    **dict.fromkeys(_DAMAGE, "it is damaged, so restore it from a backup"),
    sqlite3.SQLITE_BUSY: "another program keeps it locked",
    sqlite3.SQLITE_READONLY: "it or its folder is read-only",
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_IOERR: "the disk is full or failing",
    sqlite3.SQLITE_CANTOPEN: "it is not a file that this user may open",
}


class SqliteFile:
    """The driver for an embedded store."""

    is_embedded = True

    def __init__(self, address: URL) -> None:
        self.path = Path(address.database or "").absolute()
        self.name = str(self.path)
        self._identity: int | None = None
        # Threads of one process queue here: SQLite's own waiting polls, and is not fair.
        self._writer = threading.Lock()
        self._engine = create_engine(
            address.set(database=str(self.path)),
            hide_parameters=True,
            connect_args={"timeout": BUSY_SECONDS, "isolation_level": None},
        )
        event.listen(self._engine, "connect", _configure)

    def create_file(self) -> None:
        try:
            self.path.parent.mkdir(parents=True, exist_ok=True)
            if not self.path.exists():
                self.path.touch(mode=0o600)
        except OSError as error:
            raise StoreError(f"Cannot create {self.path}: {error.strerror}.") from None

    def is_still_there(self) -> bool:
        with suppress(StoreError):
            self._check_still_there()
            return True
        return False

    def is_missing(self) -> bool:
        with suppress(OSError):  # reading names the cause
            return not self.path.exists()
        return False

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._connected("read") as db:
            _begin(db, "BEGIN")
            yield db

    def autocommit_read(self) -> AbstractContextManager[Connection]:
        return self._connected("read")

    @contextmanager
    def writing(self, *, shared: bool = False) -> Iterator[Connection]:
        with self._writer, self._connected("write") as db, write_lock(self.path, BUSY_SECONDS):
            _begin(db, "BEGIN IMMEDIATE")
            yield db
            db.commit()
            self._check_still_there()

    def empty_log(self) -> None:
        with self._writer, self._connected("write") as db:
            db.exec_driver_sql(f"PRAGMA busy_timeout = {_CHECKPOINT_MILLISECONDS}")
            try:
                with (
                    suppress(StoreBusyError),
                    write_lock(self.path, _CHECKPOINT_MILLISECONDS / 1e3),
                ):
                    db.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").all()
            finally:
                db.exec_driver_sql(f"PRAGMA busy_timeout = {BUSY_SECONDS * 1000:.0f}")

    def close(self) -> None:
        self._engine.dispose()

    def _check_still_there(self) -> None:
        # SQLite goes on using a file that was deleted or replaced, and all it writes is lost.
        try:
            identity = self.path.stat().st_ino
        except FileNotFoundError:
            raise StoreError(f"The store {self.path} was deleted or moved.") from None
        except OSError as error:
            raise StoreError(f"Cannot reach the store {self.path}: {error.strerror}.") from None
        if self._identity not in (None, identity):
            raise StoreError(f"The store {self.path} was replaced while it was open.")
        self._identity = identity

    @contextmanager
    def _connected(self, doing: str) -> Iterator[Connection]:
        self._check_still_there()
        try:
            with self._engine.connect() as db:
                yield db
        except (DBAPIError, sqlite3.Error) as error:
            cause = error.orig if isinstance(error, DBAPIError) else error
            exact = getattr(cause, "sqlite_errorcode", 0)
            code = exact & 0xFF
            reason = f"{_CAUSES[code]} ({cause})" if code in _CAUSES else cause
            fault = DamagedStoreError if code in _DAMAGE else _FAULTS.get(exact, StoreError)
            raise fault(f"Cannot {doing} the store {self.path}: {reason}.") from error


def _begin(db: Connection, statement: str) -> None:
    """Begins a transaction straight on the driver, which saves a scan 0.1 ms."""
    db.begin()
    cast(sqlite3.Connection, db.connection.dbapi_connection).execute(statement)


def _configure(connection: sqlite3.Connection, _record: object) -> None:
    connection.execute("PRAGMA journal_mode = WAL")
    connection.execute("PRAGMA synchronous = FULL")
    connection.execute("PRAGMA foreign_keys = ON")
    # In KiB. With the default 2 MB, an import's batch spills its pages before it commits.
    connection.execute("PRAGMA cache_size = -16000")
    # An erased member's details must not linger in free space.
    connection.execute("PRAGMA secure_delete = ON")


def table_names(db: sqlite3.Connection) -> set[str]:
    return {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}


def number_past(file: sqlite3.Connection, table: str, used: int) -> None:
    """Makes a table that never reuses an id go on after this one."""
    old = file.execute("DELETE FROM sqlite_sequence WHERE name = ? RETURNING seq", (table,))
    highest = max([used, *(seq for (seq,) in old)])
    file.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", (table, highest))


@contextmanager
def opened(path: Path) -> Iterator[sqlite3.Connection]:
    """Opens a file without the tables' models, which need not be those of its release."""
    try:
        address = f"{path.absolute().as_uri()}?mode=rw"
        with closing(sqlite3.connect(address, timeout=1, uri=True)) as db, db:
            yield db
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGE:
            raise DamagedStoreError(f"{path} is damaged ({error}).") from None
        if getattr(error, "sqlite_errorcode", 0) == sqlite3.SQLITE_FULL:
            raise StoreError(f"The disk that holds {path.parent} is full.") from None
        raise StoreError(f"Cannot use {path}: {error}.") from None
