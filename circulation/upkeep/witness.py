"""Notices a store that has been restored to an earlier state, and repeats the withdrawals it lost.

The witness is a file in the data folder that follows the store's audit trail. It keeps the last
entry that it saw, the counters, and the access of whoever was changed. `pg_dump`, a base backup or
a copied file puts back the store but not this file.
"""

import json
import logging
import sqlite3
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import asdict, dataclass, field, replace
from datetime import UTC, datetime, timedelta
from pathlib import Path

from sqlalchemy import Connection, bindparam, func, select, text

from circulation.catalogue import numbering
from circulation.engine.context import OperationContext
from circulation.errors import StoreError
from circulation.store import audit_marks
from circulation.store.audit_marks import AuditMark, RestoreKind
from circulation.store.database import Store
from circulation.store.prepared import Prepared
from circulation.store.tables import audit, library, metadata, sign_ons
from circulation.upkeep import revocations
from circulation.upkeep.revocations import AccessList, Withdrawal

_log = logging.getLogger(__name__)

# No restore begins and ends within this time, and a busy server is spared most of the checks.
_CHECK_SECONDS = 0.05
_FOLLOW_SECONDS = 1
_TRIES = 3
_BUSY_SECONDS = 5
_DAMAGE = sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB
_TABLES = """
    CREATE TABLE IF NOT EXISTS seen (id INTEGER PRIMARY KEY, seen TEXT NOT NULL);
    CREATE TABLE IF NOT EXISTS access (
        kind TEXT, key TEXT, access TEXT NOT NULL, PRIMARY KEY (kind, key)
    ) WITHOUT ROWID;
"""
# One prepared statement, because a scan may wait for it.
_CHANGES_ACCESS = text(f"operation IN {tuple(sorted(revocations.OPERATIONS))}")
_LATER = audit.alias("later")
_AUDIT_SINCE_MARK = Prepared(
    select(
        *audit.c["id", "operation", "done_at"],
        select(func.max(_LATER.c.id)).scalar_subquery().label("newest"),
        select(func.count())
        .where(_LATER.c.id > bindparam("after"), _CHANGES_ACCESS)
        .scalar_subquery()
        .label("changes"),
    ).where(audit.c.id == bindparam("mark"))
)
_FOREIGN_KEYS = """SELECT count(*) FROM pg_constraint
    WHERE contype = 'f' AND pg_table_is_visible(conrelid)"""


@dataclass(frozen=True)
class StoreState:
    """What the store looked like when the witness last followed it."""

    uid: str
    store: str
    mark: AuditMark
    counters: dict[str, int]
    #: The latest time of any entry that changed access. A later entry is one that it never saw.
    latest: str
    #: True while a restored store waits for its upgrade, after which its erasures can be finished.
    unfinished: bool = False
    #: The stores that this folder was pointed at before.
    others: list[str] = field(default_factory=list)

    def is_about(self, db: Connection, store: str) -> bool:
        """Tells whether this state is that of the given store's library.

        A store at a new address counts. One at an earlier address does not, as going back to it
        ends a trial.
        """
        return store not in self.others and self.uid == db.scalar(select(library.c.uid))

    def unseen_edits(self, db: Connection) -> revocations.Edits:
        """Gives the changes of access that the store has and the witness never saw."""
        return revocations.edits(db, audit.c.done_at > datetime.fromisoformat(self.latest))


class WitnessFile:
    """The witness's SQLite file. A missing or damaged one has seen nothing."""

    def __init__(self, path: Path) -> None:
        self.path = path

    def seen(self) -> StoreState | None:
        found = self._query("SELECT seen FROM seen")
        with suppress(LookupError, TypeError, ValueError):
            values = json.loads(found[0][0])
            return StoreState(**values | {"mark": AuditMark(**values["mark"])})
        return None

    def access(self) -> AccessList:
        found = self._query("SELECT kind, key, access FROM access")
        return {(kind, key): json.loads(access) for kind, key, access in found}

    def keep(self, seen: StoreState, access: AccessList, *, after: StoreState | None) -> bool:
        """Saves a state and adds access. Gives False if the file no longer holds `after`."""
        with self._writing() as db:
            if self.seen() != after:
                return False
            if after is None or after.uid != seen.uid or seen.store in after.others:
                db.execute("DELETE FROM access")
            db.execute("REPLACE INTO seen VALUES (1, ?)", (json.dumps(asdict(seen)),))
            rows = ((*subject, json.dumps(each)) for subject, each in sorted(access.items()))
            db.executemany("REPLACE INTO access VALUES (?, ?, ?)", rows)
        return True

    def version(self) -> tuple[int, int] | None:
        """Gives a value that changes whenever the file does."""
        with suppress(OSError):
            status = self.path.stat()
            return status.st_ino, status.st_mtime_ns
        return None

    def _query(self, query: str) -> list[tuple[str, ...]]:
        address = f"{self.path.absolute().as_uri()}?mode=rw"
        try:
            with closing(sqlite3.connect(address, timeout=_BUSY_SECONDS, uri=True)) as db:
                return db.execute(query).fetchall()
        except sqlite3.Error as error:
            if error.sqlite_errorcode & 0xFF == sqlite3.SQLITE_BUSY:
                raise StoreError(f"Another program keeps {self.path} locked.") from None
            return []

    @contextmanager
    def _writing(self) -> Iterator[sqlite3.Connection]:
        try:
            with suppress(FileExistsError):
                self.path.touch(mode=0o600, exist_ok=False)
            with closing(sqlite3.connect(self.path, timeout=_BUSY_SECONDS)) as db:
                # Nothing is spilled before the commit, so that it can be read meanwhile.
                db.executescript(f"PRAGMA secure_delete = ON; PRAGMA cache_spill = OFF; {_TABLES}")
                db.execute("BEGIN IMMEDIATE")
                yield db
                db.commit()
        except (OSError, sqlite3.Error) as error:
            if getattr(error, "sqlite_errorcode", 0) & 0xFF in _DAMAGE:
                with suppress(OSError):
                    self.path.unlink()
            raise WitnessError(f"Cannot write {self.path}: {error}.") from None


class WitnessError(StoreError):
    """The witness's file cannot be written."""


class Witness:
    """Checks one store against the file. Any thread, and several processes, may do so."""

    def __init__(
        self, path: Path, store: Store, begin: Callable[[Connection], OperationContext]
    ) -> None:
        self._file, self._store, self._begin = WitnessFile(path), store, begin
        self._lock = threading.Lock()
        self._seen: StoreState | None = None
        self._version: tuple[int, int] | None = None
        self._checked = self._followed = float("-inf")
        # The last audit entry that was searched for changes of access.
        self._searched = 0
        self._is_writable = True

    def check(self) -> None:
        """Repairs the store if it has gone back, and notes any change of access made elsewhere."""
        with self._lock:
            if (began := time.monotonic()) - self._checked < _CHECK_SECONDS:
                return
            if (seen := self._last_seen()) is None or not self._is_up_to_date(seen):
                self._follow()
            self._checked = began

    def note(self, operation: str, ctx: OperationContext) -> None:
        """Follows the store after an operation that may have changed access.

        It also follows the operator, whose background jobs call every minute. No scan waits for it.
        """
        if ctx.has_gone_back:
            self._repair_for_kiosk()
        is_due = ctx.caller.operator and time.monotonic() - self._followed >= _FOLLOW_SECONDS
        if is_due or ctx.has_gone_back or operation in revocations.OPERATIONS:
            with self._lock, suppress(StoreError):  # the next check does it, or says why not
                self._follow()

    def _repair_for_kiosk(self) -> None:
        """Repairs a store that lacks what a kiosk has seen, though the file noticed nothing."""
        with self._lock, self._store.writing() as db:
            last = audit_marks.last_restore(db)
            # At most once a day, because a kiosk's word is all that there is.
            if last and last[1] == RestoreKind.NOTICED_BY_KIOSK and _is_within_a_day(last[0]):
                return
            _must_be_whole(db, self._store)
            self._start_again(db, {}, RestoreKind.NOTICED_BY_KIOSK)
        _log.warning(
            "The store has gone back in time: a kiosk has seen changes that it lacks. New numbers "
            "skip ahead. Nothing here remembers what was withdrawn meanwhile, so revoke kiosks, "
            "report cards lost, reset PINs and erase eyes and members again."
        )

    def _last_seen(self) -> StoreState | None:
        if (version := self._file.version()) != self._version:
            self._seen, self._version = self._file.seen(), version
        return self._seen

    def _is_up_to_date(self, seen: StoreState) -> bool:
        if seen.unfinished or seen.store != self._store.name:
            return False
        after = max(self._searched, seen.mark.id)
        with self._store.autocommit_read() as db:
            row = _AUDIT_SINCE_MARK.first(db, {"mark": seen.mark.id, "after": after})
        if row is None or row.changes or AuditMark.of(row) != seen.mark:
            return False
        self._searched = row.newest
        return True

    def _follow(self) -> None:
        """Brings the file up to date with the store, or repairs a store that has gone back."""
        self._followed, name = time.monotonic(), self._store.name
        for _ in range(_TRIES):
            seen = self._last_seen()
            with self._store.reading() as db:
                known = seen if seen and seen.is_about(db, name) else None
                if known and (known.unfinished or not known.mark.is_in(db)):
                    break
                if known and (known.store, known.mark) == (name, audit_marks.newest(db)):
                    return
                if self._keep(read_state(db, name, seen), changed_since(db, known), seen):
                    return
        self._repair()

    def _repair(self) -> None:
        """Withdraws again what the file knows to have been withdrawn, and skips used numbers."""
        from circulation.upkeep import repeat_erasures  # loads handlers that no start needs

        with self._store.writing() as db:
            # Read again as the only writer, since another process may have got here first.
            seen = self._seen = self._file.seen() if self._is_writable else self._seen
            if seen is None or not seen.is_about(db, self._store.name):
                return
            if not (went_back := not seen.mark.is_in(db)) and not seen.unfinished:
                return
            _must_be_whole(db, self._store)
            later = self._file.access()
            carried, applied = revocations.apply(db, later, seen.unseen_edits(db))
            repeat_erasures.finish(
                self._begin(db), applied if went_back else _members_to_erase(db, later) | applied
            )
            if went_back:
                self._start_again(db, seen.counters, RestoreKind.NOTICED)
            access = changed_since(db, None) | revocations.read_again(db, later)
            now_seen = read_state(db, self._store.name, seen)
            # Before the commit, so that no other process repairs it too. If the commit fails,
            # the store lacks the new mark and is repaired again.
            if went_back:
                self._keep(now_seen, access, seen)
        if not went_back:
            self._keep(now_seen, access, seen)
        with suppress(StoreError):
            self._store.empty_log()
        if went_back:
            _log_repair(carried)

    def _start_again(self, db: Connection, used: dict[str, int], kind: RestoreKind) -> None:
        """Skips the numbers that may have been used, signs everybody out, and notes the restore."""
        numbering.skip_past(db, used, is_complete=False)
        revocations.end_sessions(db)
        still_on = sign_ons.update().where(sign_ons.c.ended_at.is_(None))
        db.execute(still_on.values(ended_at=datetime.now(UTC)))
        # A process that kept running may hold a lost policy under the next revision's number.
        db.execute(library.update().values(revision=library.c.revision + numbering.GAP))
        audit_marks.note_restore(db, kind, "Lendpoint")
        self._searched = 0

    def _keep(self, seen: StoreState, access: AccessList, after: StoreState | None) -> bool:
        """Saves to the file. A failure is only logged, because the library must not stop for it."""
        try:
            is_kept = self._file.keep(seen, access, after=after)
        except WitnessError as error:
            if self._is_writable:
                _log.warning("%s A restore by other means may go unnoticed.", error)
            # From memory, so that one restore is not repaired again and again.
            self._is_writable, self._seen, self._version = False, seen, self._file.version()
            return True
        self._is_writable, self._seen, self._version = True, None, None
        return is_kept


def read_state(db: Connection, store: str, before: StoreState | None) -> StoreState:
    """Describes the store as it is now. `before` is what the file holds."""
    uid, mark = db.execute(select(library.c.uid)).scalar_one(), audit_marks.newest(db)
    seen = StoreState(uid, store, mark, numbering.counters(db), "0001-01-02T00:00:00+00:00")
    after = 0
    if before and before.is_about(db, store):
        others = before.others + [before.store] * (before.store != store)
        seen = replace(seen, latest=before.latest, others=others)
        after = before.mark.id if before.mark.is_in(db) else 0
    changes = select(func.max(audit.c.done_at)).where(revocations.ENTRIES, audit.c.id > after)
    latest = db.scalar(changes)
    is_later = latest and latest > datetime.fromisoformat(seen.latest)
    return replace(seen, latest=latest.isoformat()) if latest and is_later else seen


def changed_since(db: Connection, seen: StoreState | None) -> AccessList:
    """Reads the access of all who were changed since `seen`, or else of all who have lost any."""
    read = revocations.read
    if seen is None:
        ended = read(db, "members", "removed OR left_on IS NOT NULL")
        return read(db, "cards", "state != 'active'") | ended | _terminals_and_staff(db)
    entries = select(audit.c.operation, audit.c.record).distinct()
    found = db.execute(entries.where(revocations.ENTRIES, audit.c.id > seen.mark.id)).all()
    access, operations = _terminals_and_staff(db), {operation for operation, _ in found}
    named = {record.partition(":")[::2] for _, record in found}
    access |= revocations.read_again(db, named)
    for card_id in (key for table, key in named if table == "cards"):
        access |= read(db, "cards", "id = :id AND state != 'active'", id=card_id)
    if "RemoveMember" in operations:
        access |= read(db, "cards", "member_id IS NULL")
    if "EraseAllCredentials" in operations:
        access |= read(db, "members")
    elif any(not record for _, record in found):  # an entry that was erased with its history
        access |= read(db, "members", "NOT keeps_history AND NOT removed")
    return access


def _terminals_and_staff(db: Connection) -> AccessList:
    return revocations.read(db, "kiosks") | revocations.read(db, "staff")


def _members_to_erase(db: Connection, later: AccessList) -> AccessList:
    """Gives the members who have left or keep no history, whose holds and history must go."""
    return {
        subject: access
        for subject, access in revocations.read_again(db, later).items()
        if subject[0] == "members" and access["removed"] != "1"
        if access["left_on"] or access["keeps_history"] == "0"
    }


def _must_be_whole(db: Connection, store: Store) -> None:
    """Raises StoreError while `pg_restore`, which adds the foreign keys last, is unfinished."""
    if store.is_embedded:
        return
    expected = sum(len(table.foreign_key_constraints) for table in metadata.tables.values())
    if db.exec_driver_sql(_FOREIGN_KEYS).scalar_one() < expected:
        raise StoreError(f"The store {store.name} is being restored, or its restore was cut short.")


def _is_within_a_day(moment: datetime) -> bool:
    return abs(datetime.now(UTC) - moment) < timedelta(days=1)


def _log_repair(carried: Counter[Withdrawal]) -> None:
    _log.warning(
        "The store has gone back in time, and what was done since its backup is lost. New numbers "
        "skip ahead, and everybody is signed out. Withdrawn again: %s.",
        revocations.in_words(carried),
    )
