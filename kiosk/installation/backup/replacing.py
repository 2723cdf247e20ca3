"""Puts restored files and stores in place, each whole or not at all, and keeps the old ones."""

import shutil
import sqlite3
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager, suppress
from pathlib import Path

from circulation import files
from circulation.store import snapshot
from circulation.store.database import Store
from kiosk.installation.backup.archive import BackupError

#: Is shown the store that would be replaced, if there is one. It may refuse, by raising.
Inspect = Callable[[Path | None], None]


def replace_file(new: Path, path: Path, kept: Path) -> None:
    if path.is_file():
        if path.read_bytes() == new.read_bytes():
            return
        _copy(path, kept)
    _copy(new, path)


def replace_database(new: Path, path: Path, kept: Path) -> None:
    """A SQLite file, which may be missing or damaged."""
    path = path.resolve()
    with _draft_of(new, path) as draft, _alone_with(path):
        for suffix in "", "-wal":  # a damaged store's log may hold its newest changes
            if (old := Path(f"{path}{suffix}")).exists():
                _keep(old, Path(f"{kept}{suffix}"))
        for suffix in "-wal", "-shm", "-journal":
            Path(f"{path}{suffix}").unlink(missing_ok=True)
        files.put_in_place(draft, path)


def set_aside(path: Path, kept: Path) -> None:
    _copy(path, kept)
    path.unlink()


def replace_on_server(store: Store, new: Path, revision: str, kept: Path, inspect: Inspect) -> None:
    from circulation.store.postgresql import snapshots

    with store.writing() as db:
        if snapshots.is_in_use(db):
            raise _in_use(store.name)
        snapshots.be_patient(db)
        if store.revision():
            kept.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            snapshot.take(store, kept)
        try:
            inspect(kept if kept.exists() else None)
            if kept.exists():
                snapshots.drop(db, kept)
            snapshots.load(store, db, new, revision)
        except BaseException:
            snapshot.remove(kept)
            raise


@contextmanager
def _alone_with(path: Path) -> Iterator[None]:
    """SQLite leaves write-ahead mode only for a connection that is the file's last."""
    with ExitStack() as held:
        if path.exists():
            try:
                db = held.enter_context(closing(sqlite3.connect(path, timeout=0.5)))
                db.execute("PRAGMA journal_mode = DELETE")
                db.execute("BEGIN EXCLUSIVE")
            except sqlite3.Error as error:
                if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
                    raise _in_use(str(path)) from None
        yield


def _keep(path: Path, kept: Path) -> None:
    kept.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with suppress(OSError):
        return kept.hardlink_to(path)  # takes no room, and so works on a disk that is nearly full
    return _copy(path, kept)


def _copy(source: Path, path: Path) -> None:
    with _draft_of(source, path) as draft:
        files.put_in_place(draft, path)


@contextmanager
def _draft_of(source: Path, path: Path) -> Iterator[Path]:
    path.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
    with files.draft_of(path) as draft:
        yield shutil.copyfile(source, draft)


def _in_use(name: str) -> BackupError:
    return BackupError(f"{name} is in use. Stop every server, kiosk and desk that has it open.")
