"""Opens the database and gives out transactions."""

import sqlite3
import threading
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Self

from sqlalchemy import URL, Connection, create_engine, event, inspect, make_url, text
from sqlalchemy.exc import ArgumentError, DBAPIError

from circulation.errors import DamagedStoreError, StoreError
from circulation.store.turnstile import turnstile

#: The newest migration. Knowing it saves loading Alembic at every start.
REVISION = "0002"
#: How long a writer waits for another process before it gives up.
BUSY_SECONDS = 5
# A checkpoint keeps writers out while it waits for readers.
_CHECKPOINT_MILLISECONDS = 100

_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)
_CAUSES = {
    **dict.fromkeys(_DAMAGE, "it is damaged, so restore it from a backup"),
    sqlite3.SQLITE_BUSY: "another program keeps it locked",
    sqlite3.SQLITE_READONLY: "it or its folder is read-only",
    sqlite3.SQLITE_FULL: "the disk is full",
    sqlite3.SQLITE_IOERR: "the disk is full or failing",
    sqlite3.SQLITE_CANTOPEN: "it is not a file that this user may open",
}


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
        try:
            store._bring_up_to_date()
        except StoreError:
            store.close()
            raise
        return store

    def create_file(self) -> None:
        """Empty, and for this user alone. One that exists is left as it is."""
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

    def revision(self) -> str | None:
        """The last migration applied, or None where there is no library."""
        with suppress(OSError):  # reading names the cause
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
        with self._connected("read") as db:
            db.exec_driver_sql("BEGIN")
            yield db

    @contextmanager
    def writing(self) -> Iterator[Connection]:
        """The only writer until the block ends. By then the change is on disk, or it raised."""
        with self._writer, self._connected("write") as db:
            with turnstile(self.path):
                db.exec_driver_sql("BEGIN IMMEDIATE")
            yield db
            db.commit()
            self._check_still_there()

    def empty_log(self) -> None:
        """Drops the old pages that the write-ahead log keeps, unless someone is reading them."""
        with self._writer, self._connected("write") as db:
            db.exec_driver_sql(f"PRAGMA busy_timeout = {_CHECKPOINT_MILLISECONDS}")
            try:
                db.exec_driver_sql("PRAGMA wal_checkpoint(TRUNCATE)").all()
            finally:
                db.exec_driver_sql(f"PRAGMA busy_timeout = {BUSY_SECONDS * 1000:.0f}")

    def close(self) -> None:
        self._engine.dispose()

    def _bring_up_to_date(self) -> None:
        revision = self.revision()
        if revision is None:
            raise StoreError(
                f"There is no library in {self.path}. Make one with: lendpoint init --policy NAME"
            )
        if revision != REVISION:
            from circulation.store.migrations import upgrade

            with self.writing() as db:
                upgrade(db, revision)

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
            code = getattr(cause, "sqlite_errorcode", 0) & 0xFF
            reason = f"{_CAUSES[code]} ({cause})" if code in _CAUSES else cause
            fault = DamagedStoreError if code in _DAMAGE else StoreError
            raise fault(f"Cannot {doing} the store {self.path}: {reason}.") from error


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
    # In KiB. With the default 2 MB, an import's batch spills its pages before it commits.
    connection.execute("PRAGMA cache_size = -16000")
    # An erased member's details must not linger in free space.
    connection.execute("PRAGMA secure_delete = ON")
