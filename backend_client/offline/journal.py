"""Keeps what this kiosk has done until its library confirms it. Nothing unsent is discarded."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime, timedelta, tzinfo
from importlib.metadata import version
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from backend_client.offline.clock_correction import ClockAnchor, ClockCorrection, ClockReading
from backend_client.offline.database import KioskDatabase
from backend_client.offline.ownership import JournalDestination, is_a_server, library_of_unmarked
from circulation.errors import StoreError
from circulation.operations.offline import Event
from circulation.store.tables import Moment
from circulation.terms import EventKind

FORMAT = 1
MOST_ENTRIES = 200_000
#: The events that a librarian would count. The other kinds only keep the server's picture true.
TRANSACTIONS = EventKind.CHECKOUT, EventKind.RENEWAL, EventKind.RETURN

_metadata = sa.MetaData()
_entries = sa.Table(
    "entries",
    _metadata,
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("id", sa.Text, nullable=False, unique=True),
    sa.Column("kind", sa.Text, nullable=False),
    sa.Column("item", sa.Text, nullable=False),
    sa.Column("card", sa.Text, nullable=False),
    sa.Column("due", sa.Date),
    sa.Column("not_before", Moment),
    sa.Column("wall", Moment, nullable=False),
    sa.Column("run", sa.Text, nullable=False),
    sa.Column("ticks", sa.Float, nullable=False),
    sa.Column("clock_error", sa.Float, nullable=False),
    # Whose event it is. 0.2.0 neither reads nor writes this, so the format is still 1.
    sa.Column("library", sa.Text, nullable=False, server_default=""),
)
_anchors = sa.Table(
    "anchors",
    _metadata,
    sa.Column("run", sa.Text, primary_key=True),
    sa.Column("wall", Moment, nullable=False),
    sa.Column("ticks", sa.Float, nullable=False),
    sa.Column("server_time", Moment, nullable=False),
    sa.Column("doubt", sa.Float, nullable=False),
)
_notes = sa.Table(
    "notes",
    _metadata,
    sa.Column("name", sa.Text, primary_key=True),
    sa.Column("value", sa.Text, nullable=False),
)
_NOTE = sa.select(_notes.c.value).where(_notes.c.name == sa.bindparam("name"))
_SET_NOTE = _notes.insert().prefix_with("OR REPLACE")
_APPEND = _entries.insert().returning(_entries.c.number)
_COUNT = sa.select(sa.func.count()).select_from(_entries)
# An event whose kind is too damaged to read counts as a transaction.
_IS_TRANSACTION = _entries.c.kind.not_in([kind for kind in EventKind if kind not in TRANSACTIONS])
_LAST_LIBRARY = "library"


@dataclass(frozen=True)
class JournalEntry:
    """One event in the journal. Its time is by the kiosk's own clock."""

    event: Event
    reading: ClockReading
    #: How far ahead that clock was when the server was last heard.
    clock_error: timedelta
    library: str = ""


class Journal(KioskDatabase):
    """The file `journal.db`, which holds unsent events, clock anchors and a few named notes.

    With a destination, it shows only that library's events. Without one, it shows them all.
    """

    def __init__(self, folder: Path, destination: JournalDestination | None = None) -> None:
        super().__init__(folder / "journal.db", _metadata, FORMAT)
        self._destination = destination
        # Looked up in each statement, since another process may be the one that makes contact.
        named = sa.select(_notes.c.value).where(
            _notes.c.name == (destination.note if destination else _LAST_LIBRARY)
        )
        otherwise = destination.name_until_confirmed if destination else ""
        self._library = sa.func.coalesce(named.scalar_subquery(), otherwise)
        self._own = _entries.c.library == self._library if destination else sa.true()

    def library(self) -> str:
        """Names the library that new events belong to."""
        with self.reading() as db:
            return str(db.scalar(sa.select(self._library)))

    def confirm_library(self, uid: str) -> None:
        """Records whose server has answered at the destination."""
        if here := self._destination:
            with self.reading() as db:
                notes = _all_notes(db)
            known = {here.note: uid, _LAST_LIBRARY: uid, f"address of {uid}": here.url}
            if not known.items() <= notes.items():
                with self.writing() as db:
                    _save_notes(db, known)
                    self._inherit(db, here)

    def held_back(self) -> tuple[int, str]:
        """Counts the transactions that are kept for other libraries, and says so for staff.

        The words are empty until the destination has said which library it is.
        """
        if self._destination is None:
            return 0, ""
        by_library = sa.select(_entries.c.library, sa.func.count()).group_by(_entries.c.library)
        with self.reading() as db:
            found = db.execute(by_library.where(~self._own, _IS_TRANSACTION))
            counts: dict[str, int] = {row[0]: row[1] for row in found}
            notes = _all_notes(db) if counts else {}
        is_known = self._destination.is_confirmed(notes)
        return sum(counts.values()), self._destination.held_back(counts, notes) if is_known else ""

    def adopt_all(self) -> None:
        """Makes every event this library's, because staff say that the others are the same one."""
        with self.writing() as db:
            db.execute(_entries.update().values(library=self._library))

    def append(self, event: Event, reading: ClockReading) -> None:
        """Adds an event. It is on disk when this returns."""
        row = {
            **{name: getattr(event, name) for name in ("id", "kind", "item", "card", "due")},
            **reading._asdict(),
            "not_before": event.not_before,
        }
        with self.writing() as db:
            if event.kind is EventKind.RIGHT_PIN:
                # Earlier wrong PINs no longer count, and a 0.2.0 server could not be told so.
                typos = _entries.c.kind == EventKind.WRONG_PIN, _entries.c.card == event.card
                db.execute(_entries.delete().where(*typos))
            row["clock_error"] = float(db.scalar(_NOTE, {"name": "clock_error"}) or 0)
            number = db.execute(_APPEND.values(library=self._library), row).scalar_one()
            if number > MOST_ENTRIES and db.execute(_COUNT).scalar_one() > MOST_ENTRIES:
                raise StoreError(f"The journal is full, with {MOST_ENTRIES:,} events to send.")

    def entries(self) -> list[JournalEntry]:
        """Lists the events, oldest first. One too damaged to read stays, and counts as pending."""
        return self._entries()

    def about(self, item: str) -> list[JournalEntry]:
        """Lists the events about one copy."""
        return self._entries(_entries.c.item == item)

    def holds(self, event_id: str) -> bool:
        return bool(self._entries(_entries.c.id == event_id))

    def loans(self, card: str | None = None) -> int:
        """Counts the unsent checkouts to this card, or to everyone."""
        whose = [] if card is None else [sa.func.upper(_entries.c.card) == sa.func.upper(card)]
        checkouts = _COUNT.where(_entries.c.kind == EventKind.CHECKOUT, self._own, *whose)
        with self.reading() as db:
            return db.execute(checkouts).scalar_one()

    def pending(self) -> int:
        """Counts the unsent loans, renewals and returns."""
        with self.reading() as db:
            return db.execute(_COUNT.where(_IS_TRANSACTION, self._own)).scalar_one()

    def confirm(self, ids: Collection[str]) -> None:
        """Removes events that the library has confirmed."""
        with self.writing() as db:
            db.execute(_entries.delete().where(_entries.c.id.in_(ids)))

    def wipe_confirmed(self) -> None:
        """Erases sent events from the write-ahead log, because they are reading history."""
        self.empty_log()

    def anchors(self) -> dict[str, ClockAnchor]:
        with self.reading() as db:
            return {
                row.run: ClockAnchor(
                    ClockReading(row.wall, row.run, row.ticks), row.server_time, row.doubt
                )
                for row in db.execute(sa.select(_anchors))
            }

    def correction(self, run: str) -> ClockCorrection:
        error = timedelta(seconds=float(self.note("clock_error") or 0))
        return ClockCorrection(self.anchors().get(run), error)

    def save_anchor(self, anchor: ClockAnchor) -> None:
        row = anchor.reading._asdict() | {"server_time": anchor.server_time, "doubt": anchor.doubt}
        with self.writing() as db:
            db.execute(_anchors.delete().where(_anchors.c.run.not_in(sa.select(_entries.c.run))))
            db.execute(_anchors.insert().prefix_with("OR REPLACE"), row)
            db.execute(_SET_NOTE, {"name": "clock_error", "value": anchor.error.total_seconds()})

    def note(self, name: str) -> str:
        with self.reading() as db:
            return str(db.scalar(_NOTE, {"name": name}) or "")

    def save_note(self, name: str, value: str) -> None:
        with self.writing() as db:
            db.execute(_SET_NOTE, {"name": name, "value": value})

    def _prepare(self, db: sa.Connection) -> None:
        """Marks the events that 0.2.0 wrote with their library, and notes the current one."""
        if "library" not in {each["name"] for each in sa.inspect(db).get_columns("entries")}:
            db.exec_driver_sql("ALTER TABLE entries ADD COLUMN library TEXT NOT NULL DEFAULT ''")
        if (here := self._destination) is None:
            return
        notes, unmarked = _all_notes(db), _entries.c.library == ""
        if _LAST_LIBRARY not in notes or db.scalar(_COUNT.where(unmarked)):
            earlier = library_of_unmarked(self.path.parent, notes.get("heard at", ""))
            if _LAST_LIBRARY not in notes and here.token and is_a_server(earlier):
                # Just upgraded, perhaps in an outage. If this is wrong, the next contact tells.
                _save_notes(db, {here.note: earlier})
            db.execute(_entries.update().where(unmarked).values(library=earlier or self._library))
        self._inherit(db, here)
        library = str(db.scalar(sa.select(self._library)))
        if notes.get(_LAST_LIBRARY) != library:
            _save_notes(db, {_LAST_LIBRARY: library})
            if here.note not in _all_notes(db):
                _save_notes(db, {f"address of {library}": here.url})

    def _inherit(self, db: sa.Connection, here: JournalDestination) -> None:
        """Gives this library the events that were kept under a provisional name for it."""
        names = filter(here.inherits, db.scalars(sa.select(_entries.c.library).distinct()).all())
        inherited = _entries.c.library.in_(list(names)), ~self._own
        db.execute(_entries.update().where(*inherited).values(library=self._library))

    def _entries(self, *which: sa.ColumnElement[bool]) -> list[JournalEntry]:
        as_stored = (sa.type_coerce(column, sa.Text) for column in _entries.c[1:])
        with self.reading() as db:
            rows = db.execute(
                sa.select(*as_stored).where(self._own, *which).order_by(_entries.c.number)
            )
            return [entry for row in rows if (entry := _entry(row))]


def _all_notes(db: sa.Connection) -> dict[str, str]:
    return {row.name: row.value for row in db.execute(sa.select(_notes))}


def _save_notes(db: sa.Connection, notes: dict[str, str]) -> None:
    db.execute(_SET_NOTE, [{"name": name, "value": value} for name, value in notes.items()])


def _entry(row: Sequence[Any]) -> JournalEntry | None:
    event_id, kind, item, card, due, not_before, wall, run, ticks, clock_error, library = row
    try:
        at = datetime.fromisoformat(f"{wall}Z")
        day = date.fromisoformat(due) if due else None
        known = datetime.fromisoformat(f"{not_before}Z") if not_before else None
        event = Event(event_id, EventKind(kind), at, item, card, day, known)
        return JournalEntry(
            event, ClockReading(at, run, float(ticks)), timedelta(seconds=clock_error), library
        )
    except (ValueError, TypeError, OverflowError):
        return None


def koc_lines(entries: Iterable[JournalEntry], zone: tzinfo) -> Iterator[str]:
    """Writes the entries as a Koha offline circulation file, version 1.0.

    The format has no renewal: Koha renews when a book is issued to whoever has it.
    """
    yield f"Version=1.0\tGenerator=Lendpoint\tGeneratorVersion={version('lendpoint')}"
    for number, entry in enumerate((e for e in entries if e.event.kind in TRANSACTIONS), 1):
        event = entry.event
        at = (event.at - entry.clock_error).astimezone(zone)
        what = ["return"] if event.kind is EventKind.RETURN else ["issue", event.card]
        yield "\t".join([f"{at:%Y-%m-%d %H:%M:%S} {number}", *what, event.item])
