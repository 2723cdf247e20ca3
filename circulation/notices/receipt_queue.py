"""Receipts that wait to be mailed. None is ever printed, or kept once it has gone."""

from datetime import timedelta

from sqlalchemy import ColumnElement

from circulation.engine.work import OperationContext
from circulation.store.tables import receipts

PATIENCE = timedelta(days=3)


def too_old(work: OperationContext) -> ColumnElement[bool]:
    return receipts.c.queued_at <= work.now - PATIENCE


def drop(work: OperationContext, which: ColumnElement[bool]) -> bool:
    dropped = work.db.execute(receipts.delete().where(which)).rowcount > 0
    work.erased |= dropped
    return dropped


def give_up_old(work: OperationContext) -> None:
    drop(work, too_old(work))
