"""Handles the journals that kiosks send, and the review of what broke a rule."""

import logging
from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import func, select
from sqlalchemy.exc import DataError, IntegrityError, NoResultFound

from circulation.engine import bulk, locks, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.operations.offline import Event, ListReviews, RecordEvents, Review, SettleReview
from circulation.refusals import Code
from circulation.replication import events
from circulation.replication.breaches import Breach, breach
from circulation.store.tables import copies, requests, reviews, titles

_log = logging.getLogger(__name__)
# Faults of one event. A fault of the store fails the whole call, and the kiosk sends it again.
_BAD_EVENT = (
    Refused,
    IntegrityError,
    DataError,
    NoResultFound,
    ValueError,
    LookupError,
    ArithmeticError,
)
_REVIEWS = (
    select(reviews, func.coalesce(titles.c.name, "").label("title"))
    .outerjoin_from(reviews, copies, copies.c.barcode == reviews.c.barcode)
    .outerjoin(titles)
    .order_by(reviews.c.happened_at, reviews.c.id)
)


@handles(RecordEvents)
def record_events(ctx: OperationContext, request: RecordEvents) -> int:
    sent = {event.id: event for event in request.events}
    known = {row.id: row for row in bulk.among(ctx.db, select(requests), requests.c.id, sent)}
    new = [each for each in sent.values() if each.id not in known or not known[each.id].journalled]
    _record(ctx, new, known)
    unheard = [(event.id,) for event in new if event.id not in known]
    bulk.insert(ctx.db, requests, ["id"], unheard, done_at=ctx.now, journalled=True)
    if known:
        ctx.db.execute(requests.update().where(requests.c.id.in_(known)).values(journalled=True))
    return len(new)


@handles(ListReviews)
def list_reviews(ctx: OperationContext, request: ListReviews) -> tuple[Review, ...]:
    wanted = _REVIEWS.where(reviews.c.settled_at.is_not(None) == request.settled)
    return rows.listed(ctx, Review, wanted, request)


@handles(SettleReview, uses_row_locks=True)
def settle_review(ctx: OperationContext, request: SettleReview) -> None:
    locks.row(ctx, reviews, request.review_id)
    row = rows.get(ctx, reviews, request.review_id)
    if row.settled_at:
        raise Refused(Code.CHANGED_BY_OTHER, "This entry has been settled already.")
    settled = {"settled_at": ctx.now, "settled_by": ctx.caller.tag, "note": request.note}
    ctx.db.execute(reviews.update().where(reviews.c.id == row.id).values(settled))
    ctx.audit_record("reviews", row.id)


def _record(ctx: OperationContext, batch: Sequence[Event], known: dict[str, rows.AnyRow]) -> None:
    """Records events together, or failing that singly, so that a bad one costs only itself."""
    try:
        with ctx.db.begin_nested():
            done = [_record_one(replace(ctx), event, known.get(event.id)) for event in batch]
            bulk.add_to_audit(ctx, done)
    except _BAD_EVENT as error:
        if len(batch) > 1:
            for event in batch:
                _record(ctx, [event], known)
        else:
            _log.error("An offline %s met %s", batch[0].kind, type(error).__name__)
            _list_for_staff(ctx, batch[0], [breach(Code.INVALID)])


def _record_one(
    ctx: OperationContext, event: Event, earlier: rows.AnyRow | None
) -> tuple[str, str, str]:
    """Records one event, and gives its audit entry."""
    broken = events.reconcile(ctx, event, earlier) if earlier else events.apply(ctx, event)
    _list_for_staff(ctx, event, broken)
    return RecordEvents.__name__, ctx.record, event.kind


def _list_for_staff(ctx: OperationContext, event: Event, broken: Sequence[Breach]) -> None:
    about = {"kiosk": ctx.caller.terminal, "event": event.kind, "card": event.card}
    when = min(event.at, ctx.now)
    columns = "reason", "detail", "loan_id", "barcode"
    entries = [each._replace(barcode=each.barcode or event.item) for each in broken]
    bulk.insert(ctx.db, reviews, columns, entries, happened_at=when, **about)
