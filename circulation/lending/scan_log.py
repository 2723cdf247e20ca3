"""Keeps the scans that began or ended no loan, since a late event may show that they did."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import Connection, bindparam, select

from circulation.engine.context import OperationContext
from circulation.policies.facts import CopyScan
from circulation.store.prepared import Prepared
from circulation.store.tables import scans

KEPT = timedelta(days=400)

_COLUMNS = "scanned_at", "member_id", "due", "scanned_by", "scanned_where"
_KEEP = Prepared(scans.insert().inline())
_AFTER = (
    select(*scans.c[_COLUMNS])
    .where(scans.c.copy_id == bindparam("copy"), scans.c.scanned_at > bindparam("after"))
    .order_by(scans.c.scanned_at, scans.c.id)
)


def keep(ctx: OperationContext, copy_id: int, scan: CopyScan) -> None:
    _KEEP.send(ctx.db, {"copy_id": copy_id, **dict(zip(_COLUMNS, scan, strict=True))})


def between(
    ctx: OperationContext, copy_id: int, after: datetime, through: datetime | None
) -> list[CopyScan]:
    """Gives a copy's kept scans after one moment and through another, in order."""
    found = map(CopyScan._make, ctx.db.execute(_AFTER, {"copy": copy_id, "after": after}))
    return [scan for scan in found if through is None or scan.at <= through]


def prune(db: Connection) -> None:
    db.execute(scans.delete().where(scans.c.scanned_at < datetime.now(UTC) - KEPT))
