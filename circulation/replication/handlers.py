import logging
from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import func, select
from sqlalchemy.exc import DataError, IntegrityError, NoResultFound

from circulation.engine import bulk, rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
from circulation.operations.offline import Event, ListReviews, RecordEvents, Review, SettleReview
from circulation.refusals import Code
from circulation.replication import events
from circulation.replication.breaches import Breach, breach
from circulation.store.tables import audit, copies, requests, reviews, titles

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
def record_events(work: OperationContext, request: RecordEvents) -> int:
    sent = {event.id: event for event in request.events}
    known = {row.id: row for row in bulk.among(work.db, select(requests), requests.c.id, sent)}
    new = [each for each in sent.values() if each.id not in known or not known[each.id].journalled]
    _record(work, new, known)
    unheard = [(event.id,) for event in new if event.id not in known]
    bulk.insert(work.db, requests, ["id"], unheard, done_at=work.now, journalled=True)
    if known:
        work.db.execute(requests.update().where(requests.c.id.in_(known)).values(journalled=True))
    return len(new)


@handles(ListReviews)
def list_reviews(work: OperationContext, request: ListReviews) -> tuple[Review, ...]:
    wanted = _REVIEWS.where(reviews.c.settled_at.is_not(None) == request.settled)
    return rows.listed(work, Review, wanted, request)


@handles(SettleReview)
def settle_review(work: OperationContext, request: SettleReview) -> None:
    row = rows.get(work, reviews, request.review_id)
    if row.settled_at:
        raise Refused(Code.CHANGED_BY_OTHER, "This entry has been settled already.")
    settled = {"settled_at": work.now, "settled_by": work.caller.tag, "note": request.note}
    work.db.execute(reviews.update().where(reviews.c.id == row.id).values(settled))
    work.about("reviews", row.id)


def _record(work: OperationContext, batch: Sequence[Event], known: dict[str, rows.AnyRow]) -> None:
    """All at once, or failing that one by one, so that a bad event costs only itself."""
    try:
        with work.db.begin_nested():
            done = [_record_one(replace(work), event, known.get(event.id)) for event in batch]
            where = {"done_at": work.now, "done_by": work.caller.tag}
            columns = "operation", "record", "detail"
            bulk.insert(work.db, audit, columns, done, terminal=work.caller.terminal, **where)
    except _BAD_EVENT as error:
        if len(batch) > 1:
            for event in batch:
                _record(work, [event], known)
        else:
            _log.error("An offline %s met %s", batch[0].kind, type(error).__name__)
            _list_for_staff(work, batch[0], [breach(Code.INVALID)])


def _record_one(
    work: OperationContext, event: Event, earlier: rows.AnyRow | None
) -> tuple[str, str, str]:
    """Gives its audit entry."""
    broken = events.reconcile(work, event, earlier) if earlier else events.apply(work, event)
    _list_for_staff(work, event, broken)
    return RecordEvents.__name__, work.record, event.kind


def _list_for_staff(work: OperationContext, event: Event, broken: Sequence[Breach]) -> None:
    about = {"kiosk": work.caller.terminal, "event": event.kind, "card": event.card}
    when = min(event.at, work.now)
    columns = "reason", "detail", "loan_id", "barcode"
    entries = [each._replace(barcode=each.barcode or event.item) for each in broken]
    bulk.insert(work.db, reviews, columns, entries, happened_at=when, **about)
