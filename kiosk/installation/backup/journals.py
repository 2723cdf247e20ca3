"""Saves and restores a kiosk's journal and its `sip2.db`. A restore loses no live event."""

import sqlite3
import uuid
from collections import Counter
from contextlib import closing, suppress
from pathlib import Path

from sqlalchemy import select

from backend_client.offline.journal import Journal
from backend_client.sip2.storage import guesses, people, sip2_file, verified
from circulation.errors import DamagedStoreError
from circulation.store import snapshot, sqlite_file
from circulation.store.database import Store, sqlite_url
from circulation.upkeep.revocations import Withdrawal
from kiosk.installation.backup.archive import JOURNAL, SIP2
from kiosk.installation.backup.carry_over import REPLACED_STORE, CarriedOver

_IDENTITY = "identity"
_SHARED = "SELECT 1 FROM main.people JOIN live.people USING (id, sealed_card)"
_LAST_EYE = "SELECT seq FROM {}.sqlite_sequence WHERE name = 'eyes'"
_WITHDRAWN = {
    Withdrawal.EYES_ERASED: "DELETE FROM main.eyes"
    " WHERE templates NOT IN (SELECT templates FROM live.eyes)",
    Withdrawal.IDS_UNLINKED: "UPDATE main.people SET document = NULL WHERE document IS NOT NULL"
    " AND (card, document) NOT IN"
    " (SELECT card, document FROM live.people WHERE document IS NOT NULL)",
}
_LEFT_WITH_NOTHING = """DELETE FROM main.people
    WHERE document IS NULL AND id NOT IN (SELECT person FROM main.eyes)"""


def save(folder: Path, scratch: Path) -> tuple[str, int]:
    """Copies the journal and `sip2.db`. Returns the journal's identity and its unsent count."""
    with closing(Journal(folder)) as live:
        if not (identity := live.note(_IDENTITY)):
            live.save_note(_IDENTITY, identity := uuid.uuid4().hex)
    with closing(Store(sqlite_url(live.path))) as store:
        snapshot.take(store, scratch / JOURNAL)
    if (folder / SIP2).exists():
        with closing(Store(sqlite_url(folder / SIP2))) as store:
            snapshot.take(store, scratch / SIP2)
        # A PIN may have changed by the time of a restore. The kiosk learns these afresh.
        with closing(sip2_file(scratch)) as saved, saved.writing() as db:
            db.execute(verified.delete())
            db.execute(guesses.delete())
    return identity, unsent(scratch)


def key_needed(folder: Path) -> str:
    """Returns the id of the key to a SIP2 kiosk's eyes and IDs, or "" if it has none."""
    if not (folder / SIP2).exists():
        return ""
    with closing(sip2_file(folder)) as file, file.reading() as db:
        return str(db.scalar(select(people.c.key_id).limit(1)) or "")


def unsent(folder: Path) -> int:
    """Counts the events in a folder's journal that have not been sent."""
    with closing(Journal(folder)) as journal:
        return journal.pending()


def is_same_journal(scratch: Path, folder: Path) -> bool:
    """True if the live journal is the saved one, so that each saved event is sent or in it."""
    if not _is_sound(folder / JOURNAL):
        return False
    with closing(Journal(scratch)) as saved, closing(Journal(folder)) as live:
        return saved.note(_IDENTITY) == live.note(_IDENTITY)


def merge(scratch: Path, folder: Path, *, with_saved: bool) -> None:
    """Adds the live journal's events to the saved one, after its own."""
    with sqlite_file.opened(scratch / JOURNAL) as db:
        if is_sound := _is_sound(folder / JOURNAL):
            db.execute("ATTACH ? AS live", (str(folder / JOURNAL),))
        if not with_saved:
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


def carry_over_links(scratch: Path, folder: Path) -> CarriedOver:
    """Takes out of a saved `sip2.db` the eyes and IDs that the live one no longer has."""
    if not _is_sound(folder / SIP2):
        return CarriedOver()
    with sqlite_file.opened(scratch / SIP2) as db:
        db.execute("PRAGMA secure_delete = ON")
        db.execute("ATTACH ? AS live", (str(folder / SIP2),))
        # A file that was made afresh on a new disk has erased nothing.
        if not _has_counted_as_many_eyes(db) or not (
            is_same_journal(scratch, folder) or _shares_someone(db)
        ):
            return CarriedOver()
        counts = {kind: db.execute(statement).rowcount for kind, statement in _WITHDRAWN.items()}
        db.execute(_LEFT_WITH_NOTHING)
        if last_eye := db.execute(_LAST_EYE.format("live")).fetchone():
            sqlite_file.number_past(db, "eyes", last_eye[0])
    return CarriedOver(Counter(counts), (REPLACED_STORE,))


def _shares_someone(db: sqlite3.Connection) -> bool:
    """True if the saved and the live file have a member in common."""
    return db.execute(_SHARED).fetchone() is not None


def _has_counted_as_many_eyes(db: sqlite3.Connection) -> bool:
    """True if the live file has numbered at least as many eyes as the saved one."""
    saved, live = (db.execute(_LAST_EYE.format(each)).fetchone() for each in ("main", "live"))
    return (live or (0,)) >= (saved or (0,))


def _is_sound(path: Path) -> bool:
    with suppress(DamagedStoreError):
        if path.exists():
            snapshot.must_be_sound(path)
            return True
    return False
