"""What must not go back in time with a restored store, because the world outside remembers it."""

import secrets
import sqlite3
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from circulation.errors import StoreError
from circulation.store import snapshot

# Kiosks know an eye by its id, and mail programs a notice. No such id may be given out again.
_NUMBERED = "SELECT name FROM sqlite_master WHERE sql LIKE '%AUTOINCREMENT%' AND name != 'changes'"
_GAP = 100_000
_NOW = "strftime('%Y-%m-%d %H:%M:%f000')"
_KIOSK = "name, name_key, token_hash, added_at, revoked_at"


@dataclass(frozen=True)
class _Latest:
    kiosks: list[Any]
    last_ids: dict[str, int]
    last_serial: int


def carry_over(restored: Path, replaced: Path | None) -> None:
    """`replaced` is the same library as it stood just now, if there is one."""
    latest = _latest(replaced) if replaced else None
    with snapshot.opened(restored) as db:
        for (table,) in db.execute(_NUMBERED).fetchall():
            used = latest.last_ids.get(table, 0) if latest else _beyond_doubt(db, table)
            snapshot.number_past(db, table, used)
        if latest:
            serial = "UPDATE library SET last_serial = max(last_serial, ?)"
            db.execute(serial, (latest.last_serial,))
        if "kiosks" in snapshot.table_names(db):
            _for_kiosks(db, latest.kiosks if latest else [])
        db.execute(
            "INSERT INTO audit (done_at, done_by, terminal, operation)"
            f" VALUES ({_NOW}, 'operator', 'Command line', 'Restore')"
        )


def _latest(path: Path) -> _Latest | None:
    with suppress(StoreError), snapshot.opened(path) as db:
        return _Latest(
            db.execute(f"SELECT {_KIOSK} FROM kiosks ORDER BY id").fetchall(),
            dict(db.execute("SELECT name, seq FROM sqlite_sequence")),
            db.execute("SELECT last_serial FROM library").fetchone()[0],
        )
    return None


def _beyond_doubt(db: sqlite3.Connection, table: str) -> int:
    """Random, or a backup that is restored twice would give the same ids twice."""
    (last,) = db.execute("SELECT max(seq) FROM sqlite_sequence WHERE name = ?", (table,)).fetchone()
    return int(last or 0) + _GAP + secrets.randbelow(10 * _GAP)


def _for_kiosks(db: sqlite3.Connection, kiosks: list[Any]) -> None:
    # A kiosk that was stolen and revoked stays shut out, and one added since keeps its token.
    db.executemany(
        "UPDATE kiosks SET name_key = NULL, revoked_at = ? WHERE token_hash = ?",
        [(revoked_at, token_hash) for _, _, token_hash, _, revoked_at in kiosks if revoked_at],
    )
    db.executemany(f"INSERT OR IGNORE INTO kiosks ({_KIOSK}) VALUES (?, ?, ?, ?, ?)", kiosks)
    db.execute("UPDATE sessions SET expires_at = '2000-01-01 00:00:00.000000'")
    # Another PostgreSQL server numbers its transactions afresh, and would take these for news.
    db.execute("UPDATE changes SET transaction_id = NULL WHERE transaction_id IS NOT NULL")
    # The feed tells histories apart by the change that a kiosk saw last. This is for one that
    # has seen none.
    db.execute(f"REPLACE INTO changes VALUES (0, 'library', 1, {_NOW}, NULL)")
