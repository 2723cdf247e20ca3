"""A kiosk's journal in a backup. Restoring one loses no event, and avoids sending any twice."""

import uuid
from contextlib import closing
from pathlib import Path

from backend_client.offline.journal import Journal
from circulation.errors import DamagedStoreError
from circulation.store import snapshot
from circulation.store.database import Store, sqlite_url
from kiosk.backup.archive import JOURNAL

_IDENTITY = "identity"


def save(folder: Path, room: Path) -> tuple[str, int]:
    """Gives the name that tells this journal from any other, and how much of it is unsent."""
    with closing(Journal(folder)) as live:
        if not (identity := live.note(_IDENTITY)):
            live.keep_note(_IDENTITY, identity := uuid.uuid4().hex)
    with closing(Store(sqlite_url(live.path))) as store:
        snapshot.take(store, room / JOURNAL)
    return identity, unsent(room)


def unsent(folder: Path) -> int:
    with closing(Journal(folder)) as journal:
        return journal.pending()


def prepare(room: Path, folder: Path, *, too_old: bool) -> bool:
    """Adds the live journal's events to the saved one. False if the live one should just stay."""
    with closing(Journal(room)) as saved:
        identity = saved.note(_IDENTITY)
    live = folder / JOURNAL
    try:
        if is_sound := live.exists():
            snapshot.must_be_sound(live)
            with closing(Journal(folder)) as journal:
                # Each saved event has then been sent since, or is still there.
                if journal.note(_IDENTITY) == identity:
                    return False
    except DamagedStoreError:
        is_sound = False
    with snapshot.opened(room / JOURNAL) as db:
        if is_sound:
            db.execute("ATTACH ? AS live", (str(live),))
        if too_old:
            db.execute("DELETE FROM entries")
        if is_sound:
            about = "SELECT printf('\"%w\"', name) FROM pragma_table_info('entries') WHERE NOT pk"
            columns = ", ".join(name for (name,) in db.execute(about))
            db.execute(
                f"INSERT OR IGNORE INTO entries ({columns})"
                f" SELECT {columns} FROM live.entries ORDER BY number"
            )
            db.execute("INSERT OR REPLACE INTO anchors SELECT * FROM live.anchors")
            db.execute("REPLACE INTO notes SELECT * FROM live.notes WHERE name != ?", (_IDENTITY,))
    return True
