"""Notices are written here in the same transaction as their cause, and sent later."""

from collections.abc import Sequence
from datetime import date
from typing import NamedTuple

from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.store.tables import notices
from circulation.terms import NoticeKind, NoticeState

UNSENT = notices.c.state.in_([NoticeState.PENDING, NoticeState.TO_PRINT])


class Notice(NamedTuple):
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


def post(ctx: OperationContext, batch: Sequence[Notice]) -> None:
    bulk.insert(ctx.db, notices, Notice._fields, batch, state=NoticeState.PENDING)
