"""Brings an older store up to this release, once a copy of it as it was is safe on disk."""

import logging
import re
from pathlib import Path

from circulation.errors import StoreError
from circulation.files import default_data_folder
from circulation.store import snapshot
from circulation.store.database import REVISION, Store
from circulation.store.migrations import must_be_known, upgrade

_log = logging.getLogger(__name__)


def back_up_and_upgrade(store: Store, data_folder: Path | None) -> None:
    with store.writing() as db:
        # Read again as the only writer, since another process may have got here first.
        revision = db.exec_driver_sql("SELECT version_num FROM alembic_version").scalar_one()
        if revision == REVISION:
            return
        must_be_known(revision)
        if not store.is_embedded:
            from circulation.store.postgresql.snapshots import be_patient

            be_patient(db)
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
    _log.info("Upgraded the store from format %s. A copy of it as it was is %s", revision, copy)


def copy_before_upgrade(store: Store, revision: str, data_folder: Path | None = None) -> Path:
    """One name for each format, so that an upgrade that fails again and again fills no disk."""
    if store.is_embedded:
        folder, name = store.path.parent, store.path.stem
    else:
        folder = data_folder or default_data_folder()
        name = re.sub(r"\W", "_", store.name.rpartition("/")[2])
    return folder / "backups" / f"{name}-format-{revision}.db"
