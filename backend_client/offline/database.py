"""Opens a SQLite file that belongs to one kiosk, and makes it when it is first used."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa

from circulation.errors import StoreError
from circulation.store.database import Store, sqlite_url


class KioskDatabase:
    """A SQLite file that any thread, and several processes, may use. It reopens after a fault."""

    def __init__(self, path: Path, tables: sa.MetaData, version: int) -> None:
        self.path = path
        self._tables, self._version = tables, version
        self._store: Store | None = None

    @contextmanager
    def reading(self) -> Iterator[sa.Connection]:
        with self._closing_on_fault(), self._opened().reading() as db:
            yield db

    @contextmanager
    def writing(self) -> Iterator[sa.Connection]:
        with self._closing_on_fault(), self._opened().writing() as db:
            yield db

    def empty_log(self) -> None:
        """Empties the write-ahead log, so that deleted rows leave the disk."""
        self._opened().empty_log()

    def close(self) -> None:
        if store := self._store:
            self._store = None
            store.close()

    @contextmanager
    def _closing_on_fault(self) -> Iterator[None]:
        try:
            yield
        except StoreError:
            self.close()
            raise

    def _prepare(self, db: sa.Connection) -> None:
        """Lets a subclass update the file each time it is opened, before any other use."""

    def _opened(self) -> Store:
        if store := self._store:
            return store
        store = Store(sqlite_url(self.path))
        store.create_file()
        try:
            with store.writing() as db:
                found = db.exec_driver_sql("PRAGMA user_version").scalar_one()
                if found > self._version:
                    raise StoreError(
                        f"{self.path} was written by a newer Lendpoint. Upgrade this one."
                    )
                if not found:
                    self._tables.create_all(db)
                    db.exec_driver_sql(f"PRAGMA user_version = {self._version}")
                self._prepare(db)
        except StoreError:
            store.close()
            raise
        self._store = store
        return store
