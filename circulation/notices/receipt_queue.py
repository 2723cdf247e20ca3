"""Receipts that wait to be mailed. None is ever printed, or kept once it has gone."""

from datetime import timedelta

from sqlalchemy import ColumnElement

from circulation.engine.context import OperationContext
from circulation.store.tables import receipts

PATIENCE = timedelta(days=3)


def too_old(ctx: OperationContext) -> ColumnElement[bool]:
    return receipts.c.queued_at <= ctx.now - PATIENCE


def drop(ctx: OperationContext, which: ColumnElement[bool]) -> bool:
    dropped = ctx.db.execute(receipts.delete().where(which)).rowcount > 0
    ctx.erased |= dropped
    return dropped


def give_up_old(ctx: OperationContext) -> None:
    drop(ctx, too_old(ctx))
