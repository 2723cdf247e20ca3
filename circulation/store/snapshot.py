"""Saves a store as it is at one moment into one SQLite file, wherever the store is."""

import sqlite3
from dataclasses import dataclass
from pathlib import Path
from typing import cast

from circulation import files
from circulation.errors import DamagedStoreError
from circulation.store.interface import StoreAccess
from circulation.store.sqlite_file import opened, table_names


@dataclass(frozen=True)
class SnapshotSummary:
    """Which library a snapshot holds, and how much of it."""

    uid: str
    revision: str
    #: Of the key that its eyes and linked IDs need. Empty if it has none.
    key_id: str
    copies: int
    members: int
    loans: int


def take(store: StoreAccess, path: Path) -> None:
    """Saves a snapshot and holds up no writer. Only a whole, sound file replaces an old one."""
    with files.replacing(path) as draft:
        _remove_logs(draft)
        try:
            _copy(store, draft)
        except DamagedStoreError as error:
            why = str(error).replace(str(draft), store.name)
            raise DamagedStoreError(f"{why} Look into it with: lendpoint check") from None
        finally:
            _remove_logs(draft)


def _copy(store: StoreAccess, draft: Path) -> None:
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
    """Describes a snapshot, or gives None if it holds no library."""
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


def remove(path: Path) -> None:
    path.unlink(missing_ok=True)
    _remove_logs(path)


def _remove_logs(path: Path) -> None:
    for suffix in "-wal", "-shm", "-journal", "-turn", "-write.lock":
        Path(f"{path}{suffix}").unlink(missing_ok=True)
