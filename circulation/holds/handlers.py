"""Handles placing, cancelling and listing holds, and the desk's lists for the hold shelf."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import ColumnElement, and_, func, select, union_all

from circulation.catalogue import stock
from circulation.engine import bulk, locks, paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.holds import shelf
from circulation.holds.rules import copy_hold_refusal, lapse, place_in_queue, title_hold_refusal
from circulation.lending.loans import load_scan
from circulation.members import naming
from circulation.members.borrowers import borrower
from circulation.operations.hold_shelf import (
    HoldRow,
    ListHoldsToClear,
    ListHoldsToShelve,
    ListOpenHolds,
    MarkCleared,
    MarkShelved,
)
from circulation.operations.holds import CancelHold, Hold, HoldCopy, HoldTitle, ListHolds
from circulation.policies import facts
from circulation.refusals import Code
from circulation.store.tables import READY, copies, holds, loans, members, titles
from circulation.terms import HoldEnding, HoldState, TitleKind

_HOLDS = (
    select(holds, titles.c.name.label("title"), copies.c.barcode)
    .join_from(holds, titles)
    .outerjoin(copies, copies.c.id == func.coalesce(holds.c.ready_copy_id, holds.c.copy_id))
)


@handles(HoldCopy, uses_row_locks=True)
def hold_copy(ctx: OperationContext, request: HoldCopy) -> Hold:
    member, row, queue = load_scan(ctx, request.member, request.item)
    others = stock.copies_of(ctx, row.title_id)
    if refusal := copy_hold_refusal(member, stock.copy_facts(row), others, queue, ctx.rule_context):
        raise Refused(refusal, item=stock.item(row))
    return _place(ctx, member.id, row.title_id, row.id)


@handles(HoldTitle, uses_row_locks=True)
def hold_title(ctx: OperationContext, request: HoldTitle) -> Hold:
    locks.title(ctx, request.title_id)
    member = borrower(ctx, request.member)
    title = rows.get(ctx, titles, request.title_id)
    if title.kind is not TitleKind.VOLUME:
        raise Refused(Code.NOT_FOR_LOAN, "Hold one of its volumes.")
    _, queue = shelf.expire_lapsed(ctx, title.id)
    if refusal := title_hold_refusal(member, title.id, stock.copies_of(ctx, title.id), queue):
        raise Refused(refusal)
    return _place(ctx, member.id, title.id, None)


@handles(CancelHold, uses_row_locks=True)
def cancel_hold(ctx: OperationContext, request: CancelHold) -> None:
    locks.owners(ctx, holds.c.title_id, request.hold_id)
    row = rows.get(ctx, holds, request.hold_id)
    ctx.must_act_for(row.member_id)
    _, queue = shelf.expire_lapsed(ctx, row.title_id)
    if not (still_open := [hold for hold in queue if hold.id == row.id]):
        raise Refused(Code.NOT_FOUND, "This hold is already closed.")
    shelf.close(ctx, still_open, HoldEnding.CANCELLED)
    ctx.audit_record("holds", row.id)


@handles(ListHolds)
def list_holds(ctx: OperationContext, request: ListHolds) -> tuple[Hold, ...]:
    query = select(holds.c.id).order_by(holds.c.id.desc())
    if request.state:
        query = query.where(holds.c.state == request.state)
    if request.title_id:
        query = query.where(holds.c.title_id == request.title_id)
    return tuple(_as_of_today(ctx, row) for row in paging.page(ctx, query, _HOLDS, request))


def open_holds(ctx: OperationContext, member_id: int) -> tuple[Hold, ...]:
    theirs = _HOLDS.where(holds.c.member_id == member_id, holds.c.closed_on.is_(None))
    found = [_as_of_today(ctx, row) for row in ctx.db.execute(theirs.order_by(holds.c.id)).all()]
    return tuple(hold for hold in found if hold.state is not HoldState.CLOSED)


def _place(ctx: OperationContext, member_id: int, title_id: int, copy_id: int | None) -> Hold:
    placed = holds.insert().values(
        member_id=member_id,
        title_id=title_id,
        copy_id=copy_id,
        placed_at=ctx.now,
        state=HoldState.WAITING,
    )
    hold_id = ctx.db.execute(placed.returning(holds.c.id)).scalar_one()
    ctx.audit_record("holds", hold_id)
    return _as_of_today(ctx, ctx.db.execute(_HOLDS.where(holds.c.id == hold_id)).one())


def _as_of_today(ctx: OperationContext, row: rows.AnyRow) -> Hold:
    """Describes a hold, allowing for those that have lapsed since the nightly job last ran."""
    if row.state is HoldState.CLOSED:
        return rows.to_record(Hold, row, place=None)
    _, queue = lapse(shelf.recorded_queue(ctx, row.title_id), ctx.rule_context)
    hold = next((hold for hold in queue if hold.id == row.id), None)
    if hold is None:
        ending = HoldEnding.EXPIRED
        return rows.to_record(Hold, row, place=None, state=HoldState.CLOSED, ending=ending)
    if hold.ready_copy_id is None:
        return rows.to_record(Hold, row, place=place_in_queue(queue, hold))
    barcode = stock.copy_row(ctx, hold.ready_copy_id).barcode
    return rows.to_record(
        Hold,
        row,
        place=None,
        state=HoldState.READY,
        pickup_by=shelf.last_day(hold.pickup_by),
        barcode=barcode,
    )


_ROWS = (
    select(
        holds,
        *naming.NAME_AND_CARD,
        titles.c.name.label("title"),
        titles.c.call_number,
    )
    .join_from(holds, titles)
    .join(members, members.c.id == holds.c.member_id)
)
_QUEUES = select(holds.c.title_id, *(holds.c[name] for name in facts.HoldFacts._fields)).where(
    holds.c.closed_on.is_(None)
)
_PLACES = select(*copies.c["id", "barcode", "location", "call_number"])
_LENT_SINCE = select(1).where(
    loans.c.copy_id == holds.c.ready_copy_id,
    loans.c.lent_at > holds.c.placed_at,
    loans.c.lent_on >= holds.c.closed_on,
)


def to_shelve(ctx: OperationContext) -> ColumnElement[bool]:
    """Matches the ready holds whose copies staff have yet to put on the hold shelf."""
    return and_(READY, ~holds.c.shelved, holds.c.pickup_by >= ctx.today)


def to_clear(ctx: OperationContext) -> tuple[ColumnElement[bool], ColumnElement[bool]]:
    """Matches the holds whose copies staff must clear: the closed, and the newly lapsed."""
    closed = and_(holds.c.to_clear_since.is_not(None), ~_LENT_SINCE.exists())
    return closed, and_(READY, holds.c.pickup_by < ctx.today)


@handles(ListOpenHolds)
def list_open_holds(ctx: OperationContext, request: ListOpenHolds) -> tuple[HoldRow, ...]:
    wanted = select(holds.c.id).where(holds.c.closed_on.is_(None)).order_by(holds.c.id)
    if request.state:
        wanted = wanted.where(holds.c.state == request.state)
    if request.title_id:
        wanted = wanted.where(holds.c.title_id == request.title_id)
    return described(ctx, paging.ids(ctx, wanted, request))


@handles(ListHoldsToShelve)
def list_holds_to_shelve(ctx: OperationContext, request: ListHoldsToShelve) -> tuple[HoldRow, ...]:
    wanted = select(holds.c.id).where(to_shelve(ctx)).order_by(holds.c.pickup_by, holds.c.id)
    return described(ctx, paging.ids(ctx, wanted, request))


@handles(ListHoldsToClear)
def list_holds_to_clear(ctx: OperationContext, request: ListHoldsToClear) -> tuple[HoldRow, ...]:
    both = union_all(*(select(*holds.c["id", "pickup_by"]).where(c) for c in to_clear(ctx)))
    left = both.subquery()
    wanted = select(left.c.id).order_by(left.c.pickup_by, left.c.id)
    return described(ctx, paging.ids(ctx, wanted, request))


@handles(MarkShelved, uses_row_locks=True)
def mark_shelved(ctx: OperationContext, request: MarkShelved) -> int:
    _catch_up(ctx, request.hold_ids)
    return _mark(ctx, request.hold_ids, to_shelve(ctx), shelved=True)


@handles(MarkCleared, uses_row_locks=True)
def mark_cleared(ctx: OperationContext, request: MarkCleared) -> int:
    _catch_up(ctx, request.hold_ids)
    return _mark(ctx, request.hold_ids, holds.c.to_clear_since.is_not(None), to_clear_since=None)


def described(ctx: OperationContext, hold_ids: Sequence[int]) -> tuple[HoldRow, ...]:
    """Describes holds for the desk, allowing for those that have lapsed since the nightly job."""
    found = paging.filled(ctx, _ROWS, holds.c.id, hold_ids)
    recorded = defaultdict(list)
    for hold in bulk.among(ctx.db, _QUEUES, holds.c.title_id, {row.title_id for row in found}):
        recorded[hold.title_id].append(facts.HoldFacts._make(hold[1:]))
    queues = {title: lapse(queue, ctx.rule_context)[1] for title, queue in recorded.items()}
    today = [_row_as_of_today(row, queues.get(row.title_id, [])) for row in found]
    wanted = {copy_id for _, copy_id in today if copy_id}
    places = {copy.id: copy for copy in bulk.among(ctx.db, _PLACES, copies.c.id, wanted)}
    return tuple(_placed(hold, places[copy_id]) if copy_id else hold for hold, copy_id in today)


def _row_as_of_today(row: rows.AnyRow, queue: list[facts.HoldFacts]) -> tuple[HoldRow, int | None]:
    """Describes a hold, and gives the copy that is set aside for it or was asked for."""
    told = rows.to_record(HoldRow, row, barcode=None, location="", place=None, passed_on=False)
    hold = next((each for each in queue if each.id == row.id), None)
    if hold is None:
        taken = bool(row.ready_copy_id) and any(h.ready_copy_id == row.ready_copy_id for h in queue)
        ending = row.ending or HoldEnding.EXPIRED
        told = replace(told, state=HoldState.CLOSED, ending=ending, passed_on=taken)
        return told, row.ready_copy_id or row.copy_id
    if hold.ready_copy_id is None:
        return replace(told, place=place_in_queue(queue, hold)), hold.copy_id
    pickup_by = shelf.last_day(hold.pickup_by)
    return replace(told, state=HoldState.READY, pickup_by=pickup_by), hold.ready_copy_id


def _placed(hold: HoldRow, copy: rows.AnyRow) -> HoldRow:
    call_number = copy.call_number or hold.call_number
    return replace(hold, barcode=copy.barcode, location=copy.location, call_number=call_number)


def _catch_up(ctx: OperationContext, hold_ids: Sequence[int]) -> None:
    locks.owners(ctx, holds.c.title_id, *hold_ids)
    theirs = select(func.distinct(holds.c.title_id)).where(holds.c.id.in_(hold_ids))
    for title_id in ctx.db.scalars(theirs).all():
        shelf.expire_lapsed(ctx, title_id)


def _mark(
    ctx: OperationContext, hold_ids: Sequence[int], listed: ColumnElement[bool], **done: object
) -> int:
    marking = holds.update().where(holds.c.id.in_(hold_ids), listed).values(done)
    marked = ctx.db.execute(marking).rowcount
    ctx.audit_record("holds", hold_ids[0], f"{marked} of {len(hold_ids)}")
    return marked
