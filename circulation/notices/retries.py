"""When a mail may be tried, for notices and receipts alike."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import ColumnElement, Table

from circulation.engine.context import OperationContext

_FIRST_WAIT, _LONGEST_WAIT = timedelta(minutes=1), timedelta(minutes=30)
_LONGEST_LEASE = timedelta(days=1)


def next_attempt(ctx: OperationContext, attempts: int) -> datetime:
    return ctx.now + min(_FIRST_WAIT * (1 << min(max(attempts - 1, 0), 10)), _LONGEST_WAIT)


def has_waited(ctx: OperationContext, table: Table) -> ColumnElement[bool]:
    retry = table.c.next_attempt_at
    # A wait longer than any that is given was set by a clock that was ahead.
    return retry.is_(None) | (retry <= ctx.now) | (retry > ctx.now + _LONGEST_WAIT)


def lease(ctx: OperationContext, table: Table, row_id: int, seconds: int) -> None:
    until = _real_time() + timedelta(seconds=seconds)
    leased = table.update().where(table.c.id == row_id)
    ctx.db.execute(leased.values(leased_until=until, attempts=table.c.attempts + 1))


def not_leased(table: Table, now: datetime | None = None) -> ColumnElement[bool]:
    until, now = table.c.leased_until, now or _real_time()
    # A lease longer than any that is given was set by a clock that was ahead.
    return until.is_(None) | (until <= now) | (until > now + _LONGEST_LEASE)


def _real_time() -> datetime:
    """Leases keep real time: a command that acts as of next week must not find them run out."""
    return datetime.now(UTC)
