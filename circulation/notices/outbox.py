"""Adds notices to the outbox, and times the leases and retries of any mail.

A notice is written in the same transaction as its cause, and sent later.
"""

from collections.abc import Sequence
from datetime import UTC, date, datetime, timedelta
from typing import NamedTuple

from sqlalchemy import ColumnElement, Table

from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.store.tables import notices
from circulation.terms import NoticeKind, NoticeState

UNSENT = notices.c.state.in_([NoticeState.PENDING, NoticeState.TO_PRINT])


_FIRST_WAIT, _LONGEST_WAIT = timedelta(minutes=1), timedelta(minutes=30)
_LONGEST_LEASE = timedelta(days=1)


class NewNotice(NamedTuple):
    """The facts of a notice. Its words are chosen when it is sent or printed."""

    member_id: int
    kind: NoticeKind
    dated: date
    copy_id: int
    loan_id: int | None = None
    hold_id: int | None = None
    due: date | None = None
    pickup_by: date | None = None
    amount: int | None = None
    pay_by: date | None = None
    suspended_through: date | None = None
    blocked: bool = False
    excluded: bool = False


def post(ctx: OperationContext, batch: Sequence[NewNotice]) -> None:
    """Adds notices to the outbox."""
    bulk.insert(ctx.db, notices, NewNotice._fields, batch, state=NoticeState.PENDING)


def next_attempt(ctx: OperationContext, attempts: int) -> datetime:
    """Gives the time of the next attempt. The wait doubles with each one, up to a limit."""
    return ctx.now + min(_FIRST_WAIT * (1 << min(max(attempts - 1, 0), 10)), _LONGEST_WAIT)


def has_waited(ctx: OperationContext, table: Table) -> ColumnElement[bool]:
    """Matches the rows whose next attempt is due."""
    retry = table.c.next_attempt_at
    # A wait longer than any that is given was set by a clock that was ahead.
    return retry.is_(None) | (retry <= ctx.now) | (retry > ctx.now + _LONGEST_WAIT)


def lease(ctx: OperationContext, table: Table, row_id: int, seconds: int) -> None:
    """Keeps a row from other senders for some seconds, and counts the attempt."""
    until = _real_time() + timedelta(seconds=seconds)
    leased = table.update().where(table.c.id == row_id)
    ctx.db.execute(leased.values(leased_until=until, attempts=table.c.attempts + 1))


def not_leased(table: Table, now: datetime | None = None) -> ColumnElement[bool]:
    """Matches the rows that no sender holds."""
    until, now = table.c.leased_until, now or _real_time()
    # A lease longer than any that is given was set by a clock that was ahead.
    return until.is_(None) | (until <= now) | (until > now + _LONGEST_LEASE)


def _real_time() -> datetime:
    """Gives the time for leases. A command that acts as of next week must not end them."""
    return datetime.now(UTC)
