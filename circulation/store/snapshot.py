"""A store at one moment, as one SQLite file in the store's own format, wherever the store is."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import cast

from circulation import files
from circulation.errors import DamagedStoreError, StoreError
from circulation.store.database import Store

_DAMAGE = (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


@dataclass(frozen=True)
class SnapshotSummary:
    uid: str
    revision: str
    #: Of the key that its eyes and linked IDs need. Empty if it has none.
    key_id: str
    copies: int
    members: int
    loans: int


def take(store: Store, path: Path) -> None:
    """Holds up no writer. A file that is there is replaced, but only by a whole, sound one."""
    with files.replacing(path) as draft:
        _remove_logs(draft)
        try:
            _copy(store, draft)
        except DamagedStoreError as error:
            why = str(error).replace(str(draft), store.name)
            raise DamagedStoreError(f"{why} Look into it with: lendpoint check") from None
        finally:
            _remove_logs(draft)


def _copy(store: Store, draft: Path) -> None:
    with store.reading() as db:
        if store.is_embedded:
            source = cast(sqlite3.Connection, db.connection.dbapi_connection)
            with opened(draft) as copy:
                source.backup(copy)  # in one step, or each change would start it again
        else:
            from circulation.store.postgresql.snapshots import save

            save(db, draft)
    with opened(draft) as copy:
        copy.execute("PRAGMA journal_mode = DELETE")
    must_be_sound(draft)


def must_be_sound(path: Path) -> None:
    with opened(path) as db:
        (said,) = db.execute("PRAGMA integrity_check(1)").fetchone()
    if said != "ok":
        raise DamagedStoreError(f"{path} is damaged ({' '.join(said.split())}).")


def summary(path: Path) -> SnapshotSummary | None:
    """None if it holds no library."""
    with opened(path) as db:
        names = table_names(db)
        if not names >= {"alembic_version", "library", "copies", "members", "loans"}:
            return None
        keys = [f"(SELECT key_id FROM {name})" for name in ("eyes", "linked_ids") if name in names]
        counts = (f"(SELECT count(*) FROM {name})" for name in ("copies", "members", "loans"))
        found = db.execute(
            f"SELECT uid, version_num, coalesce({', '.join([*keys, 'NULL'])}, ''),"
            f" {', '.join(counts)} FROM library, alembic_version"
        ).fetchone()
    return SnapshotSummary(*found) if found else None


def table_names(db: sqlite3.Connection) -> set[str]:
    return {name for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")}


def number_past(file: sqlite3.Connection, table: str, used: int) -> None:
    """For a table that never uses an id twice."""
    old = file.execute("DELETE FROM sqlite_sequence WHERE name = ? RETURNING seq", (table,))
    highest = max([used, *(seq for (seq,) in old)])
    file.execute("INSERT INTO sqlite_sequence VALUES (?, ?)", (table, highest))


@contextmanager
def opened(path: Path) -> Iterator[sqlite3.Connection]:
    """Without the models, which are this release's and need not be the file's."""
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


def remove(path: Path) -> None:
    path.unlink(missing_ok=True)
    _remove_logs(path)


def _remove_logs(path: Path) -> None:
    for suffix in "-wal", "-shm", "-journal", "-turn", "-write.lock":
        Path(f"{path}{suffix}").unlink(missing_ok=True)
