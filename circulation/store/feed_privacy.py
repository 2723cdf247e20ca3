"""Keeps the order and the times of the rows in `changes` from telling who borrowed what.

A row about a member that stands beside a row about a loan names that loan's borrower, even once the
loan is nobody's. A row may move later without harm, since a kiosk then only fetches it again.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import UTC, datetime, time, timedelta
from pathlib import Path

from sqlalchemy import BigInteger, ColumnElement, Connection, Text, cast, func, null, or_, select

from circulation.store import sqlite_file
from circulation.store.feed import KEPT
from circulation.store.tables import cards, changes, eyes, linked_ids, members, sanctions

_BATCH_ROWS = 2000
_OF_A_MEMBER = cards, sanctions, eyes, linked_ids
# Erased holds and fines belong to a removed member.
_ERASED = """SELECT EXISTS (SELECT 1 FROM loans WHERE member_id IS NULL)
    OR EXISTS (SELECT 1 FROM members WHERE removed AND member_class = '')"""


@contextmanager
def unannounced(db: Connection) -> Iterator[None]:
    """Keeps a block's changes out of the feed, where they would show one member's loans.

    It is only for what no replica holds.
    """
    before = db.scalar(select(func.max(changes.c.id))) or 0
    yield
    own = changes.c.transaction_id.is_not_distinct_from(_transaction(db))
    db.execute(changes.delete().where(changes.c.id > before, own))


def shuffle_members(db: Connection) -> bool:
    """Moves the rows that name anyone to the end, and says whether more are left."""
    naming = changes.c.table_name.in_([table.name for table in (members, *_OF_A_MEMBER)])
    # Kiosks that are up to date know the store by its newest row.
    return _move(db, naming, changes.c.id < select(func.max(changes.c.id)).scalar_subquery())


def shuffle_these(db: Connection, member_ids: Sequence[int]) -> None:
    """Moves the rows that name these members to the end."""
    theirs = {members.name: select(members.c.id).where(members.c.id.in_(member_ids))}
    for table in _OF_A_MEMBER:
        theirs[table.name] = select(table.c.id).where(table.c.member_id.in_(member_ids))
    naming = [(changes.c.table_name == n) & changes.c.row_id.in_(ids) for n, ids in theirs.items()]
    while _move(db, or_(*naming)):
        pass


def shuffle_copy(path: Path) -> None:
    """Sorts all the rows of a snapshot, and undates them, if any history in it has been erased."""
    with sqlite_file.opened(path) as file:
        if (
            "changes" not in sqlite_file.table_names(file)
            or not file.execute(_ERASED).fetchone()[0]
        ):
            return
        file.execute("PRAGMA secure_delete = ON")
        (last,) = file.execute("SELECT max(id) FROM changes").fetchone()
        file.execute(
            "INSERT INTO changes (table_name, row_id, changed_at)"
            " SELECT DISTINCT table_name, row_id, ? FROM changes ORDER BY table_name, row_id",
            (f"{_tonight():%Y-%m-%d %H:%M:%S.%f}",),
        )
        file.execute("DELETE FROM changes WHERE id <= ?", (last,))


def _move(db: Connection, *which: ColumnElement[bool]) -> bool:
    """Puts one row for each record in their place, sorted, and dated only by a midnight."""
    tonight = _tonight()
    moved = changes.c.changed_at.in_([tonight - timedelta(days) for days in range(KEPT.days + 2)])
    batch = select(changes.c.id).where(*which, ~moved).order_by(changes.c.id).limit(_BATCH_ROWS)
    taken = changes.delete().where(changes.c.id.in_(batch))
    found = db.execute(taken.returning(changes.c.table_name, changes.c.row_id)).all()
    if found:
        again = changes.insert().values(changed_at=tonight, transaction_id=_transaction(db))
        db.execute(again, [{"table_name": name, "row_id": n} for name, n in sorted(set(found))])
    return len(found) == _BATCH_ROWS


def _tonight() -> datetime:
    return datetime.combine(datetime.now(UTC).date() + timedelta(days=1), time(), UTC)


def _transaction(db: Connection) -> ColumnElement[int] | ColumnElement[None]:
    if db.dialect.name != "postgresql":
        return null()
    return cast(cast(func.pg_current_xact_id(), Text), BigInteger)
