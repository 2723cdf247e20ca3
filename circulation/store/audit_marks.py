"""Tells whether a store still has the history that it had, by the entries of its audit trail.

The trail only grows. A store that lacks an entry that it once had has gone back in time.
"""

from dataclasses import dataclass
from datetime import UTC, datetime
from enum import StrEnum
from typing import Self

from sqlalchemy import Connection, bindparam, func, select

from circulation.store.prepared import AnyRow, Prepared
from circulation.store.tables import audit

RESTORE = "Restore"
#: A restore is looked for among this many of the newest entries, because no index finds one.
RECENT_ENTRIES = 200_000

_ENTRY = select(*audit.c["id", "operation", "done_at"])
_NEWEST = Prepared(_ENTRY.where(audit.c.id == select(func.max(audit.c.id)).scalar_subquery()))
_NUMBERED = Prepared(_ENTRY.where(audit.c.id == bindparam("id")))


class RestoreKind(StrEnum):
    """How a restore came to light. It is the detail of the restore's audit entry."""

    #: `lendpoint restore`, which could tell what had been withdrawn since the backup.
    COMMAND = ""
    #: `lendpoint restore`, which could not.
    UNINFORMED = "later withdrawals unknown"
    NOTICED = "noticed by the data folder"
    NOTICED_BY_KIOSK = "noticed by a kiosk"


@dataclass(frozen=True)
class AuditMark:
    """One entry of the trail. The default stands for an empty trail."""

    id: int = 0
    operation: str = ""
    done_at: str = ""

    @classmethod
    def of(cls, entry: AnyRow) -> Self:
        return cls(entry.id, entry.operation, digits(entry.done_at))

    def is_in(self, db: Connection) -> bool:
        if not self.id:
            return True
        row = _NUMBERED.first(db, {"id": self.id})
        return row is not None and self == AuditMark.of(row)


def newest(db: Connection) -> AuditMark:
    row = _NEWEST.first(db, {})
    return AuditMark.of(row) if row else AuditMark()


def note_restore(db: Connection, kind: RestoreKind, terminal: str) -> None:
    entry = {"done_by": "operator", "terminal": terminal, "operation": RESTORE, "detail": kind}
    db.execute(audit.insert().values(done_at=datetime.now(UTC), **entry))


def last_restore(db: Connection) -> tuple[datetime, str] | None:
    """Gives the time and the kind of the latest restore, if it is recent."""
    recent = audit.c.id > newest(db).id - RECENT_ENTRIES
    restores = select(audit.c.done_at, audit.c.detail).where(recent, audit.c.operation == RESTORE)
    row = db.execute(restores.order_by(audit.c.id.desc()).limit(1)).first()
    return (row.done_at, row.detail) if row else None


def digits(moment: datetime) -> str:
    return f"{moment:%Y%m%d%H%M%S%f}"
