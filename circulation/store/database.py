"""Opens the database and gives out transactions."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import Self

from sqlalchemy import URL, Connection, inspect, make_url, text
from sqlalchemy.exc import ArgumentError

from circulation.errors import StoreError
from circulation.store.interface import StoreDriver
from circulation.store.sqlite_file import SqliteFile

#: The newest migration. Knowing it saves loading Alembic at every start.
REVISION = "0010"
_POSTGRESQL = ("postgresql", "postgres", "postgresql+psycopg")


class Store:
    """A library's database, in a SQLite file or on PostgreSQL. Any thread may use it."""

    def __init__(self, url: str) -> None:
        self._database = _database(url)
        #: The file, or the address without its password.
        self.name = self._database.name

    @classmethod
    def open(cls, url: str, data_folder: Path | None = None) -> Self:
        """Opens an existing library, and upgrades it if it is older than this release.

        It is copied first: a SQLite store beside itself, and one on PostgreSQL to `data_folder`.
        """
        store = cls(url)
        try:
            store._bring_up_to_date(data_folder)
        except StoreError:
            store.close()
            raise
        return store

    @property
    def is_embedded(self) -> bool:
        return self._database.is_embedded

    @property
    def path(self) -> Path:
        """Gives the file of an embedded store."""
        if not isinstance(self._database, SqliteFile):
            raise StoreError(f"The store {self.name} is not a file.")
        return self._database.path

    def create_file(self) -> None:
        """Makes an empty file for this user alone. One that exists is left as it is."""
        self._database.create_file()

    def is_missing(self) -> bool:
        """Says whether its file is absent. No server is asked."""
        return self._database.is_missing()

    def is_still_there(self) -> bool:
        return self._database.is_still_there()

    def revision(self) -> str | None:
        """Gives the last migration applied, or None where there is no library."""
        if self.is_missing():
            return None
        with self.reading() as db:
            if not inspect(db).has_table("alembic_version"):
                return None
            applied: str | None = db.scalar(text("SELECT version_num FROM alembic_version"))
            return applied

    def reading(self) -> AbstractContextManager[Connection]:
        """Begins one consistent view, which holds up no writer."""
        return self._database.reading()

    def autocommit_read(self) -> AbstractContextManager[Connection]:
        """Gives a connection for one query, which needs no transaction around it."""
        return self._database.autocommit_read()

    def writing(self, *, shared: bool = False) -> AbstractContextManager[Connection]:
        """Begins a write. When the block ends the change is on disk, or it has raised.

        The caller is the only writer, except that on PostgreSQL `shared` writers run beside one
        another, and must lock the rows they rely on.
        """
        return self._database.writing(shared=shared)

    def empty_log(self) -> None:
        """Drops the old pages that SQLite's log keeps, unless someone is reading them."""
        self._database.empty_log()

    def close(self) -> None:
        self._database.close()

    def _bring_up_to_date(self, data_folder: Path | None) -> None:
        revision = self.revision()
        if revision is None:
            raise StoreError(
                f"There is no library in {self.name}. Make one with: lendpoint init --policy NAME"
            )
        if revision != REVISION:
            # Deferred, because Alembic is slow to import.
            from circulation.store.upgrading import back_up_and_upgrade

            back_up_and_upgrade(self, REVISION, data_folder)


def sqlite_url(path: Path) -> str:
    return URL.create("sqlite", database=str(path)).render_as_string()


def is_postgresql(url: str) -> bool:
    address = _parsed(url)
    return bool(address and address.drivername in _POSTGRESQL and address.database)


def _parsed(url: str) -> URL | None:
    try:
        return make_url(url)
    except (ArgumentError, ValueError):
        return None


def _database(url: str) -> StoreDriver:
    address = _parsed(url)
    if address and is_postgresql(url):
        return _on_postgresql(address)
    if (
        address
        and address.drivername == "sqlite"
        and address.database not in (None, "", ":memory:")
    ):
        return SqliteFile(address)
    raise StoreError(
        "database.url: should be like sqlite:////var/lib/library.db"
        " or postgresql://user:password@host/database"
    )


def _on_postgresql(address: URL) -> StoreDriver:
    try:
        from circulation.store.postgresql.server import PostgresServer
    except ImportError as error:
        raise StoreError(
            f"database.url: PostgreSQL needs its driver, which cannot be loaded ({error})."
            " Install it with: pip install 'lendpoint[server]'"
        ) from None
    return PostgresServer(address)
