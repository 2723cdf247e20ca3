"""Keeps a kiosk's copy of the records that the rules need, and runs the engine on it."""

import logging
import sqlite3
import threading
import traceback
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, contextmanager, suppress
from dataclasses import replace
from datetime import datetime
from pathlib import Path
from zoneinfo import ZoneInfo

from sqlalchemy import Connection, select
from sqlalchemy.exc import DBAPIError

from backend_client.offline import replica_tables as tables
from backend_client.offline.replica_tables import ReplicaState, save_state, state_of
from backend_client.offline.verifiers import PinSealer
from circulation.bootstrap import make_engine
from circulation.engine import bulk
from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.engine.context import Refused
from circulation.engine.dispatch import Engine
from circulation.engine.rows import AnyRow
from circulation.errors import StoreError
from circulation.members.signin.lockout import WINDOW
from circulation.operations.declaration import Operation, Result
from circulation.operations.offline import Event
from circulation.operations.replica import Changes, Rows, Terms
from circulation.refusals import Refusal
from circulation.replication import events
from circulation.store.database import Store, sqlite_url
from circulation.store.sqlite_file import BUSY_SECONDS
from circulation.store.tables import cards, guesses, members
from circulation.store.write_lock import write_lock
from circulation.terms import EventKind

_log = logging.getLogger(__name__)
# These are the machine's troubles, which a new replica would meet too.
_NOT_DAMAGE = (
    sqlite3.SQLITE_BUSY,
    sqlite3.SQLITE_FULL,
    sqlite3.SQLITE_IOERR,
    sqlite3.SQLITE_READONLY,
)
_ABOUT_PINS = EventKind.WRONG_PIN, EventKind.RIGHT_PIN


class NoReplicaError(Exception):
    """Says that there is no replica yet, or that it was damaged and has been removed."""


class Replica:
    """The file `replica.db`. One that proves damaged is removed, and the next sync rebuilds it."""

    def __init__(
        self, path: Path, key_file: Path, library: Callable[[], str] | None = None
    ) -> None:
        """Opens nothing yet. Only a replica of the library that `library` names is used."""
        self.path = path
        self._library = library
        self._key_file = key_file
        #: Hold this to keep the replica from changing between two uses.
        self.lock = threading.RLock()
        #: The state as last read. Looking at it never waits.
        self.state: ReplicaState | None = None
        self._engine: Engine | None = None

    def load(self) -> ReplicaState | None:
        """Reads the file afresh, because another process may have refreshed it."""
        with self.lock, suppress(NoReplicaError):
            self.close()
            with self._locked_engine():
                return self.state
        return None

    def check(self) -> None:
        """Removes a damaged replica now, while the server can still supply another."""
        with suppress(NoReplicaError):
            with self._locked_engine() as engine:
                store = engine.store
            with self._removing_if_damaged(), store.reading() as db:
                if db.exec_driver_sql("PRAGMA quick_check(1)").scalar() != "ok":
                    raise ValueError

    def run(self, request: Operation[Result], caller: Caller, now: datetime) -> Result | Refusal:
        with self._locked_engine() as engine:
            return engine.run(request, caller, now)

    def server_since(self, barcode: str) -> datetime | None:
        """Gives the time at which the server last changed this copy's status."""
        query = select(tables.copies.c.server_since).where(tables.copies.c.barcode == barcode)
        with self._locked_engine() as engine, engine.store.reading() as db:
            since: datetime | None = db.scalar(query)
            return since

    def touched(self) -> tuple[tuple[str, int], ...]:
        """Lists the rows that were changed here, and so must be fetched again."""
        with self._locked_engine() as engine, engine.store.reading() as db:
            return _touched(db)

    def replay(self, done: Sequence[Event]) -> None:
        """Applies events that have already happened."""
        with self._locked_engine() as engine, engine.store.writing() as db:
            _replay(engine, db, done)

    def update(
        self,
        changes: Changes,
        asked_about: Sequence[tuple[str, int]],
        terms: Terms,
        unsent: Callable[[], Sequence[Event]],
    ) -> bool:
        """Applies the server's changes in one transaction, and then the unsent events again.

        It changes nothing, and returns False, if more rows were touched here while they were
        fetched.
        """
        sealer = PinSealer(self._key_file)
        with self.lock:  # or a PIN typed in between would go uncounted
            return self._update(changes, asked_about, terms, sealer, unsent())

    def _update(
        self,
        changes: Changes,
        asked_about: Sequence[tuple[str, int]],
        terms: Terms,
        sealer: PinSealer,
        again: Sequence[Event],
    ) -> bool:
        with self._locked_engine() as engine:
            with engine.store.writing() as db:
                if not set(_touched(db)) <= set(asked_about):
                    return False
                counts = _wrong_pin_counts(db, again)
                _apply(db, changes, sealer)
                _restore_wrong_pin_counts(db, counts)
                db.execute(guesses.delete().where(guesses.c.guessed_at < terms.now - WINDOW))
                save_state(db, state_of(sealer, terms, changes.cursor))
                _replay(engine, db, again)
            if changes.ids:
                engine.store.empty_log()  # closed loans and erased members leave the disk
            self.load()
        return True

    def rebuild(
        self,
        pages: Iterable[Rows],
        catch_up: Callable[[], Changes],
        terms: Terms,
        unsent: Callable[[], Sequence[Event]],
    ) -> None:
        """Builds a new replica beside the old one, which stays in use meanwhile."""
        sealer, draft = PinSealer(self._key_file), self.path.with_suffix(".new")
        _remove(draft)
        try:
            with closing(Store(sqlite_url(draft))) as store:
                store.create_file()
                with store.writing() as db:
                    tables.create(db)
                for page in pages:
                    with store.writing() as db:
                        tables.put(db, page, sealer.seal)
                with store.writing() as db:
                    tables.finish(db)
                    changes = catch_up()
                    _apply(db, changes, sealer)
                    save_state(db, state_of(sealer, terms, changes.cursor))
            with self.lock:
                again, counts = unsent(), []
                with (
                    suppress(NoReplicaError),
                    self._locked_engine() as old,
                    old.store.reading() as db,
                ):
                    counts = _wrong_pin_counts(db, again)
                self._replace_with(draft)
                if again:
                    with self._locked_engine() as engine, engine.store.writing() as db:
                        _restore_wrong_pin_counts(db, counts)
                        _replay(engine, db, again)
        finally:
            _remove(draft)

    def remove(self) -> None:
        with self.lock:
            self.close()
            self.state = None
            _remove(self.path)

    def close(self) -> None:
        with self.lock:
            if self._engine:
                self._engine.store.close()
                self._engine = None

    def _replace_with(self, draft: Path) -> None:
        # Through SQLite, since renaming a file under another process's connection corrupts it.
        if self.load() is None:
            self.remove()
        self.path.touch(mode=0o600)
        try:
            with (
                closing(sqlite3.connect(draft)) as new,
                closing(sqlite3.connect(self.path)) as old,
                write_lock(self.path, BUSY_SECONDS),
            ):
                new.backup(old)
                old.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        except sqlite3.Error as error:
            raise StoreError(f"Cannot write the replica {self.path}: {error}.") from None
        self.load()

    @contextmanager
    def _locked_engine(self) -> Iterator[Engine]:
        with self.lock, self._removing_if_damaged():
            if self._engine and not self._engine.store.is_still_there():
                self.close()
            yield self._engine or self._open()

    def _open(self) -> Engine:
        self.state = None
        if not self.path.exists():
            raise NoReplicaError
        try:
            sealer = PinSealer(self._key_file)
        except StoreError:
            raise NoReplicaError from None  # the next refresh names the cause
        try:
            library = self._library() if self._library else None
        except StoreError:
            raise NoReplicaError from None  # the journal's fault, which is no damage to this file
        store = Store(sqlite_url(self.path))
        self._engine = make_engine(store, ZoneInfo("UTC"))  # so that `close` finds it
        with store.reading() as db:
            state = ReplicaState(**db.execute(select(tables.state.c.state)).scalar_one())
        is_foreign = library not in (None, state.library)
        if is_foreign or state.key_id != sealer.key_id or not tables.can_adapt(state.format):
            self.close()
            raise NoReplicaError
        if state.format != tables.FORMAT:
            # The kiosk may have been upgraded during an outage. With no cursor, it is made afresh.
            state = replace(state, format=tables.FORMAT, cursor="")
            with store.writing() as db:
                tables.adapt(db)
                save_state(db, state)
        zone = ZoneInfo(state.zone)
        ways = Capabilities(state.eye, lambda: sealer.unwrap(state.library_key))
        self._engine = make_engine(
            store,
            zone,
            pin_required=state.pin_required,
            verify=sealer.verify,
            ways=ways,
            has_history=False,
        )
        self.state = state
        return self._engine

    @contextmanager
    def _removing_if_damaged(self) -> Iterator[None]:
        try:
            yield
        except NoReplicaError:
            raise
        except Exception as error:
            cause = error.__cause__
            cause = cause.orig if isinstance(cause, DBAPIError) else cause
            if getattr(cause, "sqlite_errorcode", 0) & 0xFF in _NOT_DAMAGE:
                self.close()
                raise
            # Its message is not logged, because it may quote a row.
            where = type(error).__name__, "".join(traceback.format_tb(error.__traceback__))
            _log.error("The replica is damaged, and will be rebuilt: %s\n%s", *where)
            self.remove()
            raise NoReplicaError from None


def _touched(db: Connection) -> tuple[tuple[str, int], ...]:
    return tuple((name, row_id) for name, row_id in db.execute(select(tables.touched)))


def _apply(db: Connection, changes: Changes, sealer: PinSealer) -> None:
    for name, ids in changes.ids.items():
        tables.delete_rows(db, name, ids)
    for page in changes.rows:
        tables.put(db, page, sealer.seal)
    tables.clear_server_only_rows(db)


def _wrong_pin_counts(db: Connection, unsent: Sequence[Event]) -> list[AnyRow]:
    """Reads the counts of wrong PINs that the server may not know of yet.

    They are carried over a refresh and not replayed, since a guess whose reply was lost is in both.
    """
    counts = select(*members.c["id", "wrong_guesses", "locked_until"]).join_from(cards, members)
    numbers = {event.card for event in unsent if event.kind is EventKind.WRONG_PIN}
    return list(bulk.among(db, counts, cards.c.barcode, numbers))


def _restore_wrong_pin_counts(db: Connection, counts: Sequence[AnyRow]) -> None:
    for member_id, wrong, until in counts:
        member = members.update().where(members.c.id == member_id)
        db.execute(member.where(members.c.wrong_guesses < wrong).values(wrong_guesses=wrong))
        if until:
            shorter = members.c.locked_until.is_(None) | (members.c.locked_until < until)
            db.execute(member.where(shorter).values(wrong_guesses=wrong, locked_until=until))


def _replay(engine: Engine, db: Connection, done: Sequence[Event]) -> None:
    for event in done:
        if event.kind not in _ABOUT_PINS:
            # It comes after all that the replica knows, whatever the kiosk's clock says.
            since = select(tables.copies.c.status_since).where(
                tables.copies.c.barcode == event.item
            )
            at = max(event.at, db.scalar(since) or event.at)
            with suppress(Refused), db.begin_nested():
                events.apply(engine.begin(db, Caller("here"), at), replace(event, at=at))


def _remove(path: Path) -> None:
    for suffix in "", "-wal", "-shm", "-turn", "-write.lock":
        Path(f"{path}{suffix}").unlink(missing_ok=True)
