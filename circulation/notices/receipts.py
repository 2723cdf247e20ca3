"""Queues receipts to be mailed, and leases them to a sender. None is printed, or kept once sent."""

from datetime import timedelta
from uuid import uuid4

from sqlalchemy import ColumnElement, select

from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.members.borrowers import member_row
from circulation.members.signin import visits
from circulation.notices import outbox
from circulation.operations.notices import (
    LeaseReceipt,
    Outcome,
    QueuedReceipt,
    ReceiptIsDue,
    ReportReceipt,
)
from circulation.operations.self_service import MailReceipt
from circulation.refusals import Code
from circulation.store.tables import members, receipts

#: A receipt that could not be mailed for this long is erased.
PATIENCE = timedelta(days=3)


@handles(MailReceipt, uses_row_locks=True)
def mail_receipt(ctx: OperationContext, request: MailReceipt) -> None:
    if not ctx.capabilities.mail:
        raise Refused(Code.NO_EMAIL, "This library sends no mail: mail.host is not set.")
    try:
        address = member_row(ctx, request.member).email
    except Refused:
        address = ""  # answered below like anyone else who was not here
    visits.count_receipt(ctx, request.member)
    if not address:
        raise Refused(Code.NO_EMAIL, "This member has no e-mail address.")
    queued = receipts.insert().values(
        member_id=request.member,
        reference=f"receipt.{uuid4().hex}",
        subject=request.subject,
        text=request.text,
        queued_at=ctx.now,
    )
    ctx.audit_record("receipts", ctx.db.execute(queued.returning(receipts.c.id)).scalar_one())


@handles(ReceiptIsDue)
def receipt_is_due(ctx: OperationContext, request: ReceiptIsDue) -> bool:
    return rows.exists(ctx, *_receipts_to_try(ctx, at_once=False))


@handles(LeaseReceipt, uses_row_locks=True)
def lease_receipt(ctx: OperationContext, request: LeaseReceipt) -> QueuedReceipt | None:
    ready = receipts.c.id > request.after, *_receipts_to_try(ctx, at_once=request.at_once)
    first = select(receipts, *members.c["name", "email"]).join(members).where(*ready)
    first = first.with_for_update(of=receipts, skip_locked=True)
    row = ctx.db.execute(first.order_by(receipts.c.id).limit(1)).first()
    if row is None:
        return None
    outbox.lease(ctx, receipts, row.id, request.seconds)
    return rows.to_record(QueuedReceipt, row, attempts=row.attempts + 1)


@handles(ReportReceipt, uses_row_locks=True)
def report_receipt(ctx: OperationContext, request: ReportReceipt) -> None:
    this = receipts.c.id == request.receipt_id
    if request.outcome is not Outcome.SENT:
        this &= receipts.c.attempts == request.attempt
    if request.outcome not in (Outcome.SENT, Outcome.UNDELIVERABLE):
        again = {"next_attempt_at": outbox.next_attempt(ctx, request.attempt)}
        ctx.db.execute(receipts.update().where(this).values(leased_until=None, **again))
    elif _drop(ctx, this):
        ctx.audit_record("receipts", request.receipt_id, request.outcome)


def give_up_old(ctx: OperationContext) -> None:
    """Erases the receipts that could not be mailed in time."""
    _drop(ctx, _too_old(ctx))


def _receipts_to_try(ctx: OperationContext, *, at_once: bool) -> list[ColumnElement[bool]]:
    waited = [] if at_once else [outbox.has_waited(ctx, receipts)]
    return [outbox.not_leased(receipts), ~_too_old(ctx), *waited]


def _too_old(ctx: OperationContext) -> ColumnElement[bool]:
    return receipts.c.queued_at <= ctx.now - PATIENCE


def _drop(ctx: OperationContext, which: ColumnElement[bool]) -> bool:
    """Erases the matching receipts, and tells whether there were any."""
    dropped = ctx.db.execute(receipts.delete().where(which)).rowcount > 0
    ctx.erased |= dropped
    return dropped
