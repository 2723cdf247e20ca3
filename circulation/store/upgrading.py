"""Brings an older store up to this release, once a copy of it as it was is safe on disk."""

import logging
import re
from datetime import UTC, datetime
from pathlib import Path

from sqlalchemy import Connection, select

from circulation import clock
from circulation.errors import StoreError
from circulation.files import default_data_folder
from circulation.store import snapshot
from circulation.store.interface import StoreAccess
from circulation.store.migrations import must_be_known, upgrade
from circulation.store.tables import audit, clock_mark

_log = logging.getLogger(__name__)


def back_up_and_upgrade(store: StoreAccess, newest: str, data_folder: Path | None) -> None:
    with store.writing() as db:
        # Read again as the only writer, since another process may have got here first.
        revision = db.exec_driver_sql("SELECT version_num FROM alembic_version").scalar_one()
        if revision == newest:
            return
        must_be_known(revision)
        if not store.is_embedded:
            from circulation.store.postgresql.snapshots import be_patient

            be_patient(db)
        last_written = _last_written(Path(store.name)) if store.is_embedded else None
        copy = copy_before_upgrade(store, revision, data_folder)
        try:
            copy.parent.mkdir(mode=0o700, parents=True, exist_ok=True)
            snapshot.take(store, copy)
        except (OSError, StoreError) as error:
            why = f"{copy.parent}: {error.strerror}." if isinstance(error, OSError) else error
            kind = StoreError if isinstance(error, OSError) else type(error)
            raise kind(
                f"The store {store.name} was not upgraded, because it could not be backed up "
                f"first. {why}"
            ) from None
        upgrade(db, revision)
        if last_written:
            _start_clock_mark(db, last_written)
    _log.info("Upgraded the store from format %s. A copy of it as it was is %s", revision, copy)


def copy_before_upgrade(store: StoreAccess, revision: str, data_folder: Path | None = None) -> Path:
    """Names the copy. There is one for each format, so that repeated failures fill no disk."""
    if store.is_embedded:
        folder, name = Path(store.name).parent, Path(store.name).stem
    else:
        folder = data_folder or default_data_folder()
        name = re.sub(r"\W", "_", store.name.rpartition("/")[2])
    return folder / "backups" / f"{name}-format-{revision}.db"


def _last_written(path: Path) -> datetime:
    """Gives when the file was last written or put here, which `--at` has no part in."""
    # Not st_mtime, which a copy may keep. An empty log was made only now, by opening the store.
    files = [each.stat() for each in (path, Path(f"{path}-wal")) if each.exists()]
    return datetime.fromtimestamp(max(each.st_ctime for each in files if each.st_size), UTC)


def _start_clock_mark(db: Connection, last_written: datetime) -> None:
    """Gives a store that has no mark a time to judge the machine's clock by."""
    if last_written < clock.EARLIEST or db.execute(select(clock_mark.c.id)).first():
        return
    # The last audit entry may be dated by choice, so it can vouch for a clock but not against it.
    latest = db.scalar(select(audit.c.done_at).order_by(audit.c.id.desc()).limit(1))
    machine = clock.read_machine_time()
    if latest and not clock.judge(clock.ClockMark(latest, latest, "", 0), machine).doubt:
        last_written = machine.wall
    mark = clock.ClockMark(last_written, last_written, "", 0)
    db.execute(clock_mark.insert().values(id=1, **mark._asdict()))
