from sqlalchemy import func, select

from circulation.engine import hold_shelf, locks, paging, rows, stock
from circulation.engine.borrowers import borrower
from circulation.engine.work import Refused, Work
from circulation.operations.holds import CancelHold, Hold, HoldCopy, HoldTitle, ListHolds
from circulation.refusals import Code
from circulation.rules.holds import copy_hold_refusal, lapse, place_in_queue, title_hold_refusal
from circulation.store.tables import copies, holds, titles
from circulation.terms import HoldEnding, HoldState, TitleKind

_HOLDS = (
    select(holds, titles.c.name.label("title"), copies.c.barcode)
    .join_from(holds, titles)
    .outerjoin(copies, copies.c.id == func.coalesce(holds.c.ready_copy_id, holds.c.copy_id))
)


@locks.alongside_others
def hold_copy(work: Work, request: HoldCopy) -> Hold:
    locks.title_of_copy(work, request.item)
    member = borrower(work, request.member)
    row, queue = hold_shelf.copy_and_queue(work, request.item)
    others = stock.copies_of(work, row.title_id)
    if refusal := copy_hold_refusal(member, stock.copy_facts(row), others, queue, work.day):
        raise Refused(refusal, item=stock.item(row))
    return _place(work, member.id, row.title_id, row.id)


@locks.alongside_others
def hold_title(work: Work, request: HoldTitle) -> Hold:
    locks.title(work, request.title_id)
    member = borrower(work, request.member)
    title = rows.get(work, titles, request.title_id)
    if title.kind is not TitleKind.VOLUME:
        raise Refused(Code.NOT_FOR_LOAN, "Hold one of its volumes.")
    _, queue = hold_shelf.catch_up(work, title.id)
    if refusal := title_hold_refusal(member, title.id, stock.copies_of(work, title.id), queue):
        raise Refused(refusal)
    return _place(work, member.id, title.id, None)


@locks.alongside_others
def cancel_hold(work: Work, request: CancelHold) -> None:
    locks.title_of_hold(work, request.hold_id)
    row = rows.get(work, holds, request.hold_id)
    work.must_act_for(row.member_id)
    _, queue = hold_shelf.catch_up(work, row.title_id)
    if not (still_open := [hold for hold in queue if hold.id == row.id]):
        raise Refused(Code.NOT_FOUND, "This hold is already closed.")
    hold_shelf.close(work, still_open, HoldEnding.CANCELLED)
    work.about("holds", row.id)


def list_holds(work: Work, request: ListHolds) -> tuple[Hold, ...]:
    query = select(holds.c.id).order_by(holds.c.id.desc())
    if request.state:
        query = query.where(holds.c.state == request.state)
    if request.title_id:
        query = query.where(holds.c.title_id == request.title_id)
    return tuple(_as_of_today(work, row) for row in paging.page(work, query, _HOLDS, request))


def open_holds(work: Work, member_id: int) -> tuple[Hold, ...]:
    theirs = _HOLDS.where(holds.c.member_id == member_id, holds.c.closed_on.is_(None))
    found = [_as_of_today(work, row) for row in work.db.execute(theirs.order_by(holds.c.id)).all()]
    return tuple(hold for hold in found if hold.state is not HoldState.CLOSED)


def _place(work: Work, member_id: int, title_id: int, copy_id: int | None) -> Hold:
    placed = holds.insert().values(
        member_id=member_id,
        title_id=title_id,
        copy_id=copy_id,
        placed_at=work.now,
        state=HoldState.WAITING,
    )
    hold_id = work.db.execute(placed.returning(holds.c.id)).scalar_one()
    work.about("holds", hold_id)
    return _as_of_today(work, work.db.execute(_HOLDS.where(holds.c.id == hold_id)).one())


def _as_of_today(work: Work, row: rows.AnyRow) -> Hold:
    """Allows for holds that have lapsed since the nightly job last ran."""
    if row.state is HoldState.CLOSED:
        return rows.to_record(Hold, row, place=None)
    _, queue = lapse(hold_shelf.recorded_queue(work, row.title_id), work.day)
    hold = next((hold for hold in queue if hold.id == row.id), None)
    if hold is None:
        ending = HoldEnding.EXPIRED
        return rows.to_record(Hold, row, place=None, state=HoldState.CLOSED, ending=ending)
    if hold.ready_copy_id is None:
        return rows.to_record(Hold, row, place=place_in_queue(queue, hold))
    barcode = stock.copy_row(work, hold.ready_copy_id).barcode
    return rows.to_record(
        Hold,
        row,
        place=None,
        state=HoldState.READY,
        pickup_by=hold_shelf.last_day(hold.pickup_by),
        barcode=barcode,
    )
