"""Tells a kiosk which rows have changed. Triggers note them, once there is a kiosk."""

import re
import time
import zlib
from datetime import UTC, datetime, timedelta
from itertools import takewhile
from operator import itemgetter

from sqlalchemy import Connection, TextClause, func, select, text

from circulation.clock import EARLIEST
from circulation.store import audit_marks
from circulation.store.audit_marks import AuditMark
from circulation.store.replicated import REPLICATED
from circulation.store.tables import audit, changes, library

KEPT = timedelta(days=30)
_PRUNING_BATCH = 5000
# A day short, for transactions that were under way when a cursor was given out.
_CURSOR_LIFE = (KEPT - timedelta(days=1)).total_seconds()

# SQLite has one writer, so ids are in order of commit.
_SQLITE_NOW = text("SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'changes'")
_SQLITE_SINCE = text(
    "SELECT DISTINCT table_name, row_id FROM changes WHERE id > :place LIMIT :most"
)
# PostgreSQL's writers commit in any order, so the place is a snapshot: all that it could not see.
_POSTGRES_NOW = text("SELECT CAST(pg_current_snapshot() AS text)")
_POSTGRES_MARK = text(
    "SELECT CAST(oid AS text) || '.' || CAST(CAST(to_regclass('changes') AS oid) AS text)"
    " FROM pg_database WHERE datname = current_database()"
)
# A base backup uses transaction numbers again, so changes after the last one seen count too.
# A dump brings the numbers of another server, which may lie in this one's future.
_POSTGRES_SINCE = text(
    "SELECT table_name, row_id FROM changes WHERE transaction_id BETWEEN :oldest AND :newest AND"
    " NOT pg_visible_in_snapshot(CAST(CAST(transaction_id AS text) AS xid8),"
    " CAST(:place AS pg_snapshot))"
    " UNION SELECT table_name, row_id FROM changes WHERE id > :last LIMIT :most"
)
# More audit entries than PostgreSQL's writers can have under way at once.
_ENTRIES_COUNTED = 200
_CURSOR = re.compile(
    r"(?P<issued>[0-9]{1,12}) (?P<place>[0-9]{1,18}(?::[0-9]{1,18}:[0-9,]*)?) (?P<mark>.*)"
    r"/(?P<last>[0-9]{1,18})/(?P<changed_at>[0-9]*)/(?P<library>[0-9a-f]{8})"
    r"/(?P<entry>[0-9]{1,9})/(?P<operation>\w*)/(?P<done_at>[0-9]*)/(?P<entries>[0-9]{1,3})"
)


def cursor(db: Connection) -> str:
    """Gives a cursor for all that this transaction can see, with proof of its history."""
    place, entry = _place(db), audit_marks.newest(db)
    last = _last_change(db)
    feed = f"{time.time():.0f} {place} {_mark(db)}", last, _changed_at(db, last)
    proof = _library(db), entry.id, entry.operation, entry.done_at, _entries_up_to(db, entry.id)
    return "/".join(map(str, feed + proof))


def since(db: Connection, earlier: str, most: int) -> list[tuple[str, int]] | None:
    """Gives each changed row's table and id, or None if they are too many or unknown."""
    parts = _CURSOR.fullmatch(earlier)
    if parts is None or abs(time.time() - int(parts["issued"])) > _CURSOR_LIFE:
        return None
    place, last, now = parts["place"], int(parts["last"]), _place(db)
    # A store that was restored or copied has another history than the one the kiosk followed.
    if not _could_precede(place, now) or _mark(db) != parts["mark"] or not _has_history(db, parts):
        return None
    # The last change that it saw may have been moved to the end, but it cannot have become another.
    if _last_change(db) < last or _changed_at(db, last) not in ("", parts["changed_at"]):
        return None
    query: TextClause = _SQLITE_SINCE
    given: dict[str, object] = {"place": (oldest := int(place.partition(":")[0]))}
    if _is_postgres(db):
        query = _POSTGRES_SINCE
        given = {"place": place, "oldest": oldest, "newest": int(now.split(":")[1]), "last": last}
    found = [(table, row_id) for table, row_id in db.execute(query, given | {"most": most + 1})]
    return found if len(found) <= most else None


def shows_lost_history(db: Connection, earlier: str) -> bool:
    """Says whether a kiosk has seen what this store lacks, with no restore to explain it."""
    parts = _CURSOR.fullmatch(earlier)
    if parts is None or parts["library"] != _library(db) or _has_history(db, parts):
        return False
    restore = audit_marks.last_restore(db)
    return restore is None or restore[0].timestamp() < int(parts["issued"]) - 1


def prune(db: Connection) -> bool:
    """Forgets some old changes, and says whether more are left. The newest marks the history."""
    now, made = datetime.now(UTC), changes.c.changed_at
    # A change that a wrong clock dated waits for a later one, whose age is known, to grow old.
    dated = select(changes.c.id, made < now - KEPT).where(made.between(EARLIEST, now))
    first = db.execute(dated.order_by(changes.c.id).limit(_PRUNING_BATCH + 1)).all()[:-1]
    old = list(takewhile(itemgetter(1), first))
    if old:
        db.execute(changes.delete().where(changes.c.id <= old[-1].id))
    return len(old) == _PRUNING_BATCH


def _has_history(db: Connection, parts: re.Match[str]) -> bool:
    """Says whether the store has the cursor's audit entry, and as many before it.

    Those are counted because they may have been committed after it.
    """
    entry = AuditMark(int(parts["entry"]), parts["operation"], parts["done_at"])
    return entry.is_in(db) and _entries_up_to(db, entry.id) >= int(parts["entries"])


def _last_change(db: Connection) -> int:
    return db.scalar(select(func.max(changes.c.id))) or 0


def _changed_at(db: Connection, change: int) -> str:
    moment = db.scalar(select(changes.c.changed_at).where(changes.c.id == change))
    return audit_marks.digits(moment) if moment else ""


def _entries_up_to(db: Connection, last: int) -> int:
    counted = select(func.count()).where(audit.c.id.between(last - _ENTRIES_COUNTED, last))
    return db.execute(counted).scalar_one()


def _library(db: Connection) -> str:
    return f"{zlib.crc32(str(db.scalar(select(library.c.uid))).encode()):08x}"


def _place(db: Connection) -> str:
    return str(db.scalar(_POSTGRES_NOW if _is_postgres(db) else _SQLITE_NOW))


def _mark(db: Connection) -> str:
    """Identifies the database and its replicated columns. If it changes, kiosks start afresh."""
    columns = {name: query.selected_columns.keys() for name, query in REPLICATED.items()}
    shape = f"{zlib.crc32(repr(columns).encode()):08x}"
    return f"{shape}.{db.scalar(_POSTGRES_MARK)}" if _is_postgres(db) else shape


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
