"""Makes holds ready, closes them, and moves copies on and off the hold shelf (H2, H3, I2)."""

from collections.abc import Sequence
from datetime import date, datetime, time
from typing import Any

from sqlalchemy import bindparam, select

from circulation.catalogue import stock
from circulation.engine import locks
from circulation.engine.context import OperationContext
from circulation.holds.rules import lapse, next_in_line, pickup_deadline
from circulation.notices import outbox
from circulation.policies import facts
from circulation.store.prepared import Query, read
from circulation.store.tables import holds
from circulation.terms import CopyStatus, HoldEnding, HoldState, NoticeKind

#: The last day of a hold that became ready while the clock was doubted, until `start_pickups`.
UNDATED = date(2999, 12, 31)

_QUEUE = Query(
    facts.HoldFacts,
    select(holds).where(holds.c.title_id == bindparam("title"), holds.c.closed_on.is_(None)),
)


def recorded_queue(ctx: OperationContext, title_id: int) -> list[facts.HoldFacts]:
    return _QUEUE.rows(ctx.db, {"title": title_id})


def expire_lapsed(ctx: OperationContext, title_id: int) -> tuple[int, list[facts.HoldFacts]]:
    """Closes the title's holds that have lapsed. Gives their number, and the queue after."""
    if ctx.doubted:
        return 0, recorded_queue(ctx, title_id)
    lapses, queue = lapse(recorded_queue(ctx, title_id), ctx.rule_context)
    for each in lapses:
        _close(ctx, each.hold.id, HoldEnding.EXPIRED, each.day, left_behind=True)
        _notify(ctx, NoticeKind.HOLD_EXPIRED, each.hold, each.day)
        if each.successor:
            make_ready(ctx.as_of(datetime.combine(each.day, time(), ctx.zone)), each.successor)
        else:
            stock.set_status(ctx, each.copy_id, CopyStatus.AVAILABLE)
    return len(lapses), queue


def titles_with_lapsed_holds(ctx: OperationContext, most: int | None = None) -> Sequence[int]:
    past = select(holds.c.title_id).where(
        holds.c.state == HoldState.READY, holds.c.pickup_by < ctx.today
    )
    return ctx.db.scalars(past.distinct().limit(most)).all()


def copy_and_queue(
    ctx: OperationContext, label: str
) -> tuple[stock.StoredCopy, list[facts.HoldFacts]]:
    """Locks and loads a copy and its title's holds, as they stand today."""
    locks.title_of_copy(ctx, label, and_borrower=True)
    return with_queue(ctx, stock.find_copy(ctx, label))


def with_queue(
    ctx: OperationContext, row: stock.StoredCopy
) -> tuple[stock.StoredCopy, list[facts.HoldFacts]]:
    """Closes the lapsed holds of a copy's title, and gives the copy and the queue after."""
    lapsed, queue = expire_lapsed(ctx, row.title_id) if row.title_is_held else (0, [])
    return stock.copy_row(ctx, row.id) if lapsed else row, queue


def shelve_or_hold(
    ctx: OperationContext, copy: facts.CopyFacts, queue: list[facts.HoldFacts] | None = None
) -> CopyStatus:
    """Makes a copy available, or puts it on the hold shelf for whoever is next in its queue."""
    status = CopyStatus.AVAILABLE
    if hold := next_in_line(recorded_queue(ctx, copy.title_id) if queue is None else queue, copy):
        deadline = UNDATED if ctx.doubted else pickup_deadline(ctx.today, ctx.rule_context)
        make_ready(ctx, hold._replace(ready_copy_id=copy.id, pickup_by=deadline))
        status = CopyStatus.ON_HOLD_SHELF
    stock.set_status(ctx, copy.id, status)
    return status


def start_pickups(ctx: OperationContext) -> None:
    """Gives holds that became ready while the clock was doubted their full time, from today."""
    undated = select(holds).where(holds.c.state == HoldState.READY, holds.c.pickup_by == UNDATED)
    for hold in read(ctx.db, facts.HoldFacts, undated):
        deadline = pickup_deadline(ctx.today, ctx.rule_context)
        make_ready(ctx, hold._replace(pickup_by=deadline))


def last_day(pickup_by: date | None) -> date | None:
    """Gives a ready hold's last day as it is shown, or None if it has none yet."""
    return None if pickup_by == UNDATED else pickup_by


def close(
    ctx: OperationContext,
    closing: list[facts.HoldFacts],
    ending: HoldEnding,
    *,
    taken: int | None = None,
) -> None:
    """Closes holds, and passes on the copies that waited for them, except one being `taken`."""
    for hold in closing:
        left_behind = hold.ready_copy_id not in (None, taken)
        _close(ctx, hold.id, ending, ctx.today, left_behind=left_behind)
    for hold in closing:
        if hold.ready_copy_id and hold.ready_copy_id != taken:
            shelve_or_hold(ctx, stock.copy_facts(stock.copy_row(ctx, hold.ready_copy_id)))


def cancel_all_of(ctx: OperationContext, member_id: int) -> None:
    held = select(holds.c.title_id).where(
        holds.c.member_id == member_id, holds.c.closed_on.is_(None)
    )
    for title_id in ctx.db.scalars(held.distinct()).all():
        _, queue = expire_lapsed(ctx, title_id)
        close(ctx, [hold for hold in queue if hold.member_id == member_id], HoldEnding.CANCELLED)


def take_off_shelf(
    ctx: OperationContext, copy: facts.CopyFacts, queue: list[facts.HoldFacts]
) -> None:
    """Puts a hold back at the head of its queue, after its copy left the shelf uncollected."""
    for hold in queue:
        if hold.ready_copy_id == copy.id:
            back = {"state": HoldState.WAITING, "ready_copy_id": None, "pickup_by": None}
            _update(ctx, hold.id, at_head=True, shelved=False, **back)
            serve_from_shelf(ctx, copy.title_id)


def serve_from_shelf(ctx: OperationContext, title_id: int) -> None:
    """Gives a title's available copies to the holds that wait for them."""
    for copy in stock.copies_of(ctx, title_id):
        available = copy.status is CopyStatus.AVAILABLE
        if available and next_in_line(recorded_queue(ctx, title_id), copy):
            shelve_or_hold(ctx, copy)


def make_ready(ctx: OperationContext, hold: facts.HoldFacts) -> None:
    """Marks a hold as ready to collect, and tells its member."""
    ready = {"ready_copy_id": hold.ready_copy_id, "pickup_by": hold.pickup_by}
    _update(ctx, hold.id, state=HoldState.READY, ready_at=ctx.now, **ready)
    if hold.pickup_by != UNDATED:
        _notify(ctx, NoticeKind.HOLD_READY, hold, ctx.today)


def _close(
    ctx: OperationContext, hold_id: int, ending: HoldEnding, on: date, *, left_behind: bool
) -> None:
    closed = {"state": HoldState.CLOSED, "ending": ending, "closed_on": on}
    _update(ctx, hold_id, to_clear_since=on if left_behind else None, **closed)


def _update(ctx: OperationContext, hold_id: int, **values: Any) -> None:
    ctx.db.execute(holds.update().where(holds.c.id == hold_id).values(values))


def _notify(ctx: OperationContext, kind: NoticeKind, hold: facts.HoldFacts, on: date) -> None:
    assert hold.ready_copy_id
    notice = outbox.NewNotice(
        hold.member_id, kind, on, hold.ready_copy_id, hold_id=hold.id, pickup_by=hold.pickup_by
    )
    outbox.post(ctx, [notice])
