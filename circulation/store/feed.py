"""Which rows have changed since a kiosk last looked. Triggers note them, once there is a kiosk."""

import re
import time
import zlib
from datetime import UTC, datetime, timedelta
from itertools import takewhile
from operator import itemgetter

from sqlalchemy import Connection, TextClause, select, text

from circulation.clock import EARLIEST
from circulation.store.replicated import REPLICATED
from circulation.store.tables import changes

KEPT = timedelta(days=30)
_A_PRUNING = 5000
# A day short, for transactions that were under way when a cursor was given out.
_CURSOR_LIFE = (KEPT - timedelta(days=1)).total_seconds()

# SQLite has one writer, so ids are in order of commit.
_SQLITE_NOW = text("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'changes'")
_SQLITE_MARK = text("SELECT table_name || row_id || changed_at FROM changes WHERE id = :place")
_SQLITE_SINCE = text(
    "SELECT DISTINCT table_name, row_id FROM changes WHERE id > :place LIMIT :most"
)
# PostgreSQL's writers commit in any order, so the place is a snapshot: all that it could not see.
_POSTGRES_NOW = text("SELECT CAST(pg_current_snapshot() AS text)")
_POSTGRES_MARK = text(
    "SELECT CAST(oid AS text) || '.' || CAST(CAST(to_regclass('changes') AS oid) AS text)"
    " FROM pg_database WHERE datname = current_database()"
)
_POSTGRES_SINCE = text(
    "SELECT DISTINCT table_name, row_id FROM changes WHERE transaction_id >= :oldest AND NOT"
    " pg_visible_in_snapshot(CAST(CAST(transaction_id AS text) AS xid8),"
    " CAST(:place AS pg_snapshot)) LIMIT :most"
)
_CURSOR = re.compile(r"([0-9]{1,12}) ([0-9]{1,18}(?::[0-9]{1,18}:[0-9,]*)?) (.*)")


def cursor(db: Connection) -> str:
    """Stands for all that this transaction can see."""
    place = _place(db)
    return f"{time.time():.0f} {place} {_mark(db, place)}"


def since(db: Connection, earlier: str, most: int) -> list[tuple[str, int]] | None:
    """Table and id of each changed row. None if there are too many, or they cannot be known."""
    parts = _CURSOR.fullmatch(earlier)
    if parts is None or abs(time.time() - int(parts[1])) > _CURSOR_LIFE:
        return None
    place, now = parts[2], _place(db)
    # A store that was restored or copied has another history than the one the kiosk followed.
    if not _could_precede(place, now) or _mark(db, place) != parts[3]:
        return None
    query: TextClause = _SQLITE_SINCE
    given: dict[str, object] = {"place": (oldest := int(place.partition(":")[0]))}
    if _is_postgres(db):
        query, given = _POSTGRES_SINCE, {"place": place, "oldest": oldest}
    found = [(table, row_id) for table, row_id in db.execute(query, given | {"most": most + 1})]
    return found if len(found) <= most else None


def prune(db: Connection) -> bool:
    """Forgets some old changes, and says whether more are left. The newest marks the history."""
    now, made = datetime.now(UTC), changes.c.changed_at
    # A change that a wrong clock dated waits for a later one, whose age is known, to grow old.
    dated = select(changes.c.id, made < now - KEPT).where(made.between(EARLIEST, now))
    first = db.execute(dated.order_by(changes.c.id).limit(_A_PRUNING + 1)).all()[:-1]
    old = list(takewhile(itemgetter(1), first))
    if old:
        db.execute(changes.delete().where(changes.c.id <= old[-1].id))
    return len(old) == _A_PRUNING


def _place(db: Connection) -> str:
    return str(db.scalar(_POSTGRES_NOW if _is_postgres(db) else _SQLITE_NOW))


def _mark(db: Connection, place: str) -> str:
    """A release that replicates other columns has other marks, so kiosks fetch them all afresh."""
    columns = {name: query.selected_columns.keys() for name, query in REPLICATED.items()}
    shape = f"{zlib.crc32(repr(columns).encode()):08x}"
    if _is_postgres(db):
        return f"{shape}.{db.scalar(_POSTGRES_MARK)}"
    return f"{shape}.{db.scalar(_SQLITE_MARK, {'place': int(place)}) or ''}"


def _could_precede(place: str, now: str) -> bool:
    if ":" not in place or ":" not in now:
        return ":" not in place + now and int(place) <= int(now)
    oldest, newest, running = place.split(":")
    if not re.fullmatch(r"([0-9]{1,18}(,[0-9]{1,18})*)?", running):
        return False
    # PostgreSQL raises an error for a snapshot that is out of order.
    order = [1, int(oldest), *map(int, filter(None, running.split(",")))]
    in_order = order == sorted(order) and (not running or order[-1] < int(newest))
    return in_order and int(oldest) <= int(newest) <= int(now.split(":")[1])


def _is_postgres(db: Connection) -> bool:
    return db.dialect.name == "postgresql"
