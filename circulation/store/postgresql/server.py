"""Drives a store on a PostgreSQL server, which any number of processes share.

Every writer takes one advisory lock. Most take it alone, and so are the only writer, as on SQLite.
Those of everyday work share it, and lock the rows they rely on.
"""

from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Any, cast

import psycopg
from psycopg import errors
from sqlalchemy import URL, Connection, create_engine, event, exc

from circulation.errors import DamagedStoreError, StoreError
from circulation.store.interface import CollisionError, DuplicateError, UnstorableError
from circulation.store.postgresql.pipeline import Pipeline

#: How long a writer waits for a lock, or a thread for a connection.
BUSY_SECONDS = 10
#: Kept open. Under load a process opens up to `MOST_CONNECTIONS`.
CONNECTIONS, MOST_CONNECTIONS = 10, 40
# Each of these may be overruled in the address.
_CONNECTING = {
    "application_name": "lendpoint",
    "connect_timeout": "3",
    "keepalives_idle": "5",
    "keepalives_interval": "2",
    "keepalives_count": "3",
    "tcp_user_timeout": "10000",
}
_SESSION = (
    # A process that froze in mid-write must not keep the others out for ever.
    "SET idle_in_transaction_session_timeout = '60s';"
    "SET client_encoding = 'UTF8'; SET datestyle = 'ISO'; SET jit = off;"
    "SELECT set_config('synchronous_commit', 'on', false)"
    " WHERE current_setting('synchronous_commit') = 'off'"
)
_WRITERS = int.from_bytes(b"Lendpnt")
_READ = "BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY"
_WRITE = "BEGIN ISOLATION LEVEL READ COMMITTED"
_EXCLUSIVE = f"SELECT pg_advisory_xact_lock({_WRITERS})"
# Plans are kept, and one that was made while a table was small must suit it when it has grown.
_SHARED = (
    f"SELECT pg_advisory_xact_lock_shared({_WRITERS}), set_config('enable_seqscan', 'off', true),"
    " set_config('plan_cache_mode', 'force_generic_plan', true)"
)

_FAULTS: tuple[tuple[tuple[type[Exception], ...], type[StoreError]], ...] = (
    ((errors.DeadlockDetected, errors.SerializationFailure), CollisionError),
    ((errors.UniqueViolation,), DuplicateError),
    ((errors.DataError, errors.ProgramLimitExceeded), UnstorableError),
    ((errors.DataCorrupted, errors.IndexCorrupted), DamagedStoreError),
)


class PostgresServer:
    """The driver for a store on PostgreSQL."""

    is_embedded = False

    def __init__(self, address: URL) -> None:
        if "@" in f"{address.host}{address.database}":  # the rest of a password, never shown
            raise StoreError("database.url: write an @ in a password as %40")
        self.name = URL.create(
            "postgresql", address.username, None, address.host, address.port, address.database
        ).render_as_string()
        self._engine = create_engine(
            address.set(drivername="postgresql+psycopg", query=_CONNECTING | address.query),
            hide_parameters=True,
            isolation_level="AUTOCOMMIT",  # each transaction is begun here, in its own way
            pool_size=CONNECTIONS,
            max_overflow=MOST_CONNECTIONS - CONNECTIONS,
            pool_timeout=BUSY_SECONDS,
            pool_use_lifo=True,
            use_native_hstore=False,
        )
        event.listen(self._engine, "do_connect", _connect)
        event.listen(self._engine, "checkout", _replace_if_dropped)

    def create_file(self) -> None:
        """The server's administrator makes the database."""

    def is_missing(self) -> bool:
        return False

    def is_still_there(self) -> bool:
        return True

    @contextmanager
    def reading(self) -> Iterator[Connection]:
        with self._connected("read") as db:
            pipeline(db).queue(_READ)
            yield db

    def autocommit_read(self) -> AbstractContextManager[Connection]:
        return self._connected("read")

    @contextmanager
    def writing(self, *, shared: bool = False) -> Iterator[Connection]:
        with self._connected("write") as db:
            connection = pipeline(db)
            connection.queue(_WRITE)
            connection.queue(_SHARED if shared else _EXCLUSIVE)
            if not shared:  # the caller may count on being alone before its first statement
                connection.flush()
            yield db
            connection.commit()

    def empty_log(self) -> None:
        """The server vacuums and recycles its log in its own time."""

    def close(self) -> None:
        self._engine.dispose()

    @contextmanager
    def _connected(self, doing: str) -> Iterator[Connection]:
        try:
            with self._engine.connect() as db:
                yield db
        except exc.TimeoutError:
            raise StoreError(
                f"Cannot {doing} the store {self.name}: all its connections stay busy."
            ) from None
        except UnicodeEncodeError:
            raise UnstorableError(f"The store {self.name} keeps only whole characters.") from None
        except (exc.DBAPIError, psycopg.Error) as error:
            cause = error.orig if isinstance(error, exc.DBAPIError) else error
            fault = next((to for kinds, to in _FAULTS if isinstance(cause, kinds)), StoreError)
            # Not chained: the details of the driver's error may quote a member's row.
            raise fault(f"Cannot {doing} the store {self.name}: {reason(cause)}.") from None


def reason(error: BaseException | None) -> str:
    """Words a driver's error without its details, which may quote a member's row."""
    if isinstance(error, errors.LockNotAvailable):
        return "another program keeps it locked"
    if isinstance(error, errors.ConnectionTimeout):
        return "PostgreSQL does not answer"
    said = error.diag.message_primary if isinstance(error, psycopg.Error) else None
    return " ".join((said or str(error)).partition("\n")[0].split()).rstrip(".")


def pipeline(db: Connection) -> Pipeline:
    return cast(Pipeline, db.connection.dbapi_connection)


def _connect(_dialect: object, _record: object, given: Any, options: dict[str, Any]) -> Pipeline:
    # psycopg's own preparing is off: at each rollback it would drop the pipeline's statements too.
    connection = Pipeline.connect(*given, **options, autocommit=True, prepare_threshold=None)
    connection.execute(f"SET lock_timeout = '{BUSY_SECONDS}s'; {_SESSION}".encode())
    return connection


def _replace_if_dropped(connection: Pipeline, *_: object) -> None:
    if connection.is_dropped():
        raise exc.DisconnectionError
