"""Keeps a restore from bringing back withdrawn access or consent, or reusing issued numbers."""

import sqlite3
from collections import Counter
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from dataclasses import dataclass, field, replace
from datetime import tzinfo
from pathlib import Path

from sqlalchemy import Connection, NullPool, create_engine, func, select
from sqlalchemy.exc import SQLAlchemyError

from circulation.bootstrap import begin_repair, make_engine
from circulation.catalogue import numbering
from circulation.errors import StoreError
from circulation.store import audit_marks, sqlite_file
from circulation.store.audit_marks import RestoreKind
from circulation.store.database import REVISION, Store, sqlite_url
from circulation.store.tables import audit, changes
from circulation.upkeep import repeat_erasures, revocations, witness
from circulation.upkeep.revocations import AccessList, Edits, Withdrawal
from circulation.upkeep.witness import StoreState, WitnessError, WitnessFile

#: The two sources that can tell what was withdrawn since a backup.
REPLACED_STORE, WITNESS = "replaced_store", "data_folder"
_TERMINAL = "Command line"
_FIRST_DIFFERENCE = """SELECT min(ours.id) FROM audit AS ours JOIN replaced.audit AS theirs
    USING (id) WHERE (ours.operation, ours.done_at) != (theirs.operation, theirs.done_at)"""


@dataclass(frozen=True)
class CarriedOver:
    """How many withdrawals of each kind a restore kept in force."""

    counts: Counter[Withdrawal] = field(default_factory=Counter)
    #: Where the withdrawals were read. With no source, those since the backup are unknown.
    sources: tuple[str, ...] = ()


@dataclass(frozen=True)
class _LaterState:
    """What one source knows about the library after the time of the backup."""

    name: str
    access: AccessList
    counters: dict[str, int]
    #: What the backup holds that this source knows nothing of.
    unknown_edits: Edits


class RestoredStorePreparer:
    """Prepares a restored store, and tells the data folder's witness once it is in place."""

    def __init__(self, witness_path: Path, store_name: str, zone: tzinfo) -> None:
        self._file, self._store_name, self._zone = WitnessFile(witness_path), store_name, zone
        self._to_keep: tuple[StoreState, AccessList] | None = None
        self.carried = CarriedOver()

    def carry_over(self, restored: Path, replaced: Path | None) -> None:
        """Applies later withdrawals to the restored store.

        `replaced` is the same library as it stood just before the restore, if there is one.
        """
        seen = self._file.seen()
        with closing(Store(sqlite_url(restored))) as store:
            is_current = store.revision() == REVISION
            with store.reading() as db:
                known = seen if seen and seen.is_about(db, self._store_name) else None
                sources = _later_states(db, restored, replaced, self._file, known)
            with store.writing() as db:
                access = self._apply(store, db, sources, is_current=is_current)
                now_seen = witness.read_state(db, self._store_name, seen)
                self._to_keep = replace(now_seen, unfinished=not is_current), access
        with sqlite_file.opened(restored) as file:
            file.execute("PRAGMA journal_mode = DELETE")

    def tell_witness(self) -> None:
        """Records the restored store in the witness file."""
        if self._to_keep:
            with suppress(WitnessError):  # it then notices the restore by itself
                self._file.keep(*self._to_keep, after=self._file.seen())

    def _apply(
        self, store: Store, db: Connection, sources: list[_LaterState], *, is_current: bool
    ) -> AccessList:
        """Applies each source in turn, and returns the access that the witness must remember."""
        counts: Counter[Withdrawal] = Counter()
        applied: AccessList = {}
        for source in sources:
            its_counts, its_rows = revocations.apply(db, source.access, source.unknown_edits)
            if is_current:
                repeat_erasures.finish(
                    begin_repair(make_engine(store, self._zone), db, _TERMINAL), its_rows
                )
            counts, applied = counts | its_counts, applied | its_rows
            numbering.skip_past(db, source.counters, is_complete=True)
        self.carried = CarriedOver(counts, tuple(source.name for source in sources))
        if self.carried.sources[-1:] != (REPLACED_STORE,):
            numbering.skip_past(db, {}, is_complete=False)
        revocations.end_sessions(db)
        # Another PostgreSQL server numbers transactions afresh, and would take these as new.
        numbered = changes.update().where(changes.c.transaction_id.is_not(None))
        db.execute(numbered.values(transaction_id=None))
        audit_marks.note_restore(
            db, RestoreKind.COMMAND if sources else RestoreKind.UNINFORMED, _TERMINAL
        )
        now = revocations.read_again(db, {*self._file.access(), *applied})
        now |= witness.changed_since(db, None)
        # An older format lacks some columns, and its removals are not finished.
        for subject, access in applied.items():
            removal = {"removed": access["removed"]} if "removed" in access else {}
            now[subject] = access | now.get(subject, {}) | removal
        return now


def _later_states(
    db: Connection,
    restored: Path,
    replaced: Path | None,
    file: WitnessFile,
    seen: StoreState | None,
) -> list[_LaterState]:
    """Returns the sources that know of a time after the backup, the most recent last."""
    from_witness = []
    if seen and (seen.unfinished or not seen.mark.is_in(db)):
        from_witness = [_LaterState(WITNESS, file.access(), seen.counters, seen.unseen_edits(db))]
    if replaced is None:
        return from_witness
    try:
        with _open_plain(replaced) as old:
            source = _from_replaced(db, old, _first_difference(restored, replaced))
            has_gone_back = seen is not None and (seen.unfinished or not seen.mark.is_in(old))
    except (SQLAlchemyError, StoreError, ValueError):  # it is too damaged
        return from_witness
    if source is None:
        return from_witness
    return [source, *from_witness] if has_gone_back else [*from_witness, source]


def _from_replaced(
    db: Connection, old: Connection, first_difference: int | None
) -> _LaterState | None:
    """Compares the two stores from the point where their histories part."""
    ours, theirs = (each.scalar(select(func.max(audit.c.id))) or 0 for each in (db, old))
    if first_difference is None and theirs < ours:
        return None  # it is an earlier state than the backup, and knows nothing of later ones
    since = audit.c.id >= (first_difference or ours + 1)
    later_edits = revocations.edits(old, since)
    unknown = {
        edit: at
        for edit, at in revocations.edits(db, since).items()
        if edit[0] == "added" or later_edits.get(edit, at) <= at
    }
    access = revocations.read(old, "cards", "state != 'active'")
    for table in "members", "staff", "kiosks":
        access |= revocations.read(old, table)
    choices = select(audit.c.record).where(since, audit.c.detail.contains("keeps_history"))
    for record in old.scalars(choices):
        member = access.get(record.partition(":")[::2], {})
        if member.get("keeps_history") == "1" and ("KeepHistory", record) not in unknown:
            member[revocations.ERASED_HISTORY] = "1"
    return _LaterState(REPLACED_STORE, access, numbering.counters(old), unknown)


def _first_difference(restored: Path, replaced: Path) -> int | None:
    """Returns the id of the first audit entry in which the two stores differ."""
    with sqlite_file.opened(restored) as db:
        db.execute("ATTACH ? AS replaced", (str(replaced),))
        first: int | None = db.execute(_FIRST_DIFFERENCE).fetchone()[0]
        return first


@contextmanager
def _open_plain(path: Path) -> Iterator[Connection]:
    """Opens a store without the settings that `Store` would write to it."""
    engine = create_engine("sqlite://", creator=lambda: sqlite3.connect(path), poolclass=NullPool)
    with engine.connect() as db:
        yield db
