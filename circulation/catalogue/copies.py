"""Adds, changes, lists and removes copies, and applies the changes of status that staff make."""

from collections.abc import Sequence
from dataclasses import replace

from sqlalchemy import Column, ColumnElement, Label, Table, and_, func, select, text

from circulation.catalogue import stock
from circulation.catalogue.numbering import new_barcode
from circulation.catalogue.rules import NEW, staff_may_set
from circulation.engine import paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.holds import shelf
from circulation.lending.loans import end_loan
from circulation.members import naming
from circulation.operations.copies import (
    Copy,
    CopyRow,
    DescribeCopy,
    GetCopy,
    ListCopies,
    ListCopyRows,
    RemoveCopy,
    SaveCopy,
    SetCopyStatus,
)
from circulation.policies import facts
from circulation.refusals import Code
from circulation.store.tables import (
    READY,
    SET_ASIDE,
    copies,
    departments,
    former_barcodes,
    holds,
    loans,
    members,
    suppliers,
    titles,
)
from circulation.terms import CopyStatus, HoldEnding, LoanEnding

#: A copy's own call number, or else its title's.
CALL_NUMBER = func.coalesce(func.nullif(copies.c.call_number, ""), titles.c.call_number)
_SET_BY_STATUS = ("status", "status_since", "status_by", "binder_id", "times_lent")


@handles(SaveCopy)
def save_copy(ctx: OperationContext, request: SaveCopy) -> Copy:
    copy = request.copy
    _, queue = shelf.expire_lapsed(ctx, copy.title_id)
    copy_id = _change(ctx, copy, queue) if copy.id else _add(ctx, copy)
    shelf.serve_from_shelf(ctx, copy.title_id)
    return _load_copy(ctx, copy_id)


@handles(GetCopy)
def get_copy(ctx: OperationContext, request: GetCopy) -> Copy:
    return _load_copy(ctx, stock.find_copy(ctx, request.item).id)


@handles(ListCopies)
def list_copies(ctx: OperationContext, request: ListCopies) -> tuple[Copy, ...]:
    wanted = paging.ids(ctx, _ids_in_order(request.title_id, request.status), request)
    found = paging.filled(ctx, select(copies), copies.c.id, wanted)
    return tuple(rows.to_record(Copy, row) for row in found)


@handles(DescribeCopy)
def describe_copy(ctx: OperationContext, request: DescribeCopy) -> CopyRow:
    return _load_copy_rows(ctx, [stock.find_copy(ctx, request.item).id])[0]


@handles(ListCopyRows)
def list_copy_rows(ctx: OperationContext, request: ListCopyRows) -> tuple[CopyRow, ...]:
    wanted = _ids_in_order(request.title_id, request.status, reverse=request.newest_first)
    return _load_copy_rows(ctx, paging.ids(ctx, wanted, request))


@handles(SetCopyStatus, uses_row_locks=True)
def set_copy_status(ctx: OperationContext, request: SetCopyStatus) -> Copy:
    row, queue = shelf.copy_and_queue(ctx, request.item)
    copy, status = stock.copy_facts(row), request.status
    if status not in (allowed := staff_may_set(copy.status)):
        why = f"A copy that is {copy.status} can become {', '.join(sorted(allowed))}."
        raise Refused(Code.WRONG_STATUS, why, field="status", item=stock.item(row))
    _check_binder(ctx, request)
    if copy.status is CopyStatus.WITHDRAWN:
        rows.get(ctx, titles, copy.title_id)
        rows.change(ctx, copies, copy.id, times_lent=0)
    if copy.status is CopyStatus.ON_LOAN:
        end_loan(ctx, copy.id, LoanEnding.WRITTEN_OFF)
    if status is CopyStatus.WITHDRAWN:
        on_this = [hold for hold in queue if hold.copy_id == copy.id]
        shelf.close(ctx, on_this, HoldEnding.CANCELLED, taken=copy.id)
        queue = [hold for hold in queue if hold not in on_this]
    if status is CopyStatus.AVAILABLE:
        shelf.shelve_or_hold(ctx, copy)
    else:
        stock.set_status(ctx, copy.id, status, request.binder_id)
        shelf.take_off_shelf(ctx, copy, queue)
    ctx.audit_record("copies", copy.id, status)
    return _load_copy(ctx, copy.id)


@handles(RemoveCopy)
def remove_copy(ctx: OperationContext, request: RemoveCopy) -> None:
    copy_id = stock.find_copy(ctx, request.item).id
    ctx.db.execute(former_barcodes.delete().where(former_barcodes.c.copy_id == copy_id))
    rows.delete(ctx, copies, copy_id)


def _add(ctx: OperationContext, copy: Copy) -> int:
    """Adds a copy, or brings back the withdrawn one that has its barcode. Gives its id."""
    if copy.status not in NEW:
        why = "A new copy is available or in_processing."
        raise Refused(Code.WRONG_STATUS, why, field="status")
    barcode = copy.barcode or new_barcode(ctx, "copy", copy.owner_id)
    old = ctx.db.execute(select(copies).where(copies.c.barcode == barcode)).first()
    if old and old.status is CopyStatus.WITHDRAWN:
        copy = replace(copy, id=old.id, version=old.version)
    rows.must_be_unique(ctx, copies.c.barcode, barcode, copy.id, "barcode")
    if old is None:
        _take_over_barcode(ctx, barcode)
    values = rows.to_values(copy)
    values.update(barcode=barcode, binder_id=None, times_lent=0)
    values.update(status_since=ctx.now, status_by=ctx.caller.tag)
    return int(rows.save(ctx, copies, copy, values).id)


def _change(ctx: OperationContext, copy: Copy, queue: list[facts.HoldFacts]) -> int:
    """Saves an existing copy, and remembers its old barcode for scans that arrive late."""
    shelf.expire_lapsed(ctx, rows.get(ctx, copies, copy.id).title_id)
    old = rows.get(ctx, copies, copy.id)
    if old.title_id != copy.title_id and (
        old.status in (CopyStatus.ON_LOAN, CopyStatus.ON_HOLD_SHELF)
        or rows.exists(ctx, holds.c.copy_id == old.id, holds.c.closed_on.is_(None))
    ):
        why = "A copy that is on loan or held cannot move to another title."
        raise Refused(Code.IN_USE, why, field="title_id")
    barcode = copy.barcode or new_barcode(ctx, "copy", copy.owner_id)
    rows.must_be_unique(ctx, copies.c.barcode, barcode, copy.id, "barcode")
    values = rows.to_values(copy, without=_SET_BY_STATUS) | {"barcode": barcode}
    row = rows.save(ctx, copies, copy, values)
    if barcode != old.barcode:
        _take_over_barcode(ctx, barcode)
        former = {"barcode": old.barcode, "copy_id": old.id, "used_until": ctx.now}
        ctx.db.execute(former_barcodes.insert().values(former))
    if row.status is CopyStatus.ON_HOLD_SHELF and row.loan_days == 0:
        stock.set_status(ctx, row.id, CopyStatus.AVAILABLE)
        shelf.take_off_shelf(ctx, stock.copy_facts(stock.copy_row(ctx, row.id)), queue)
    return copy.id


def _take_over_barcode(ctx: OperationContext, barcode: str) -> None:
    """Records that until now a scan of this barcode meant the copy that last had it."""
    last = select(func.max(former_barcodes.c.id)).where(former_barcodes.c.barcode == barcode)
    its = former_barcodes.update().where(former_barcodes.c.id == last.scalar_subquery())
    ctx.db.execute(its.values(used_until=ctx.now))


def _check_binder(ctx: OperationContext, request: SetCopyStatus) -> None:
    if request.binder_id and not (
        request.status is CopyStatus.IN_REPAIR
        and rows.get(ctx, suppliers, request.binder_id, "binder_id").binds
    ):
        why = "Only a copy in repair has a binder, and that must be a firm that binds."
        raise Refused(Code.INVALID, why, field="binder_id")


def _load_copy(ctx: OperationContext, copy_id: int) -> Copy:
    return rows.to_record(Copy, rows.get(ctx, copies, copy_id))


def _linked_name(table: Table, link: Column[int]) -> Label[str]:
    """Selects the name of the row that a copy's column links to, or an empty one."""
    name = select(table.c.name).where(table.c.id == link).scalar_subquery()
    return func.coalesce(name, "").label(link.name.removesuffix("_id"))


_OPEN = loans.c.closed_at.is_(None)
_COPY_ROWS = select(
    copies,
    titles.c.name.label("title"),
    titles.c.authors,
    CALL_NUMBER.label("shelved_at"),
    *(_linked_name(departments, link) for link in (copies.c.owner_id, copies.c.lent_from_id)),
    *(_linked_name(suppliers, link) for link in (copies.c.supplier_id, copies.c.binder_id)),
    members.c.id.label("member_id"),
    *naming.NAME_AND_CARD,
    loans.c.id.label("loan_id"),
    loans.c.due,
).select_from(
    copies.join(titles)
    .outerjoin(loans, (loans.c.copy_id == copies.c.id) & _OPEN)
    .outerjoin(holds, (holds.c.ready_copy_id == copies.c.id) & READY)
    .outerjoin(members, members.c.id == func.coalesce(loans.c.member_id, holds.c.member_id))
)


def set_aside(*statuses: CopyStatus) -> ColumnElement[bool]:
    """Matches statuses other than `available` and `on_loan`, so that the partial index is used."""
    return and_(text(f"copies.{SET_ASIDE}"), copies.c.status.in_(statuses))


def _ids_in_order(
    title_id: int | None, status: CopyStatus | None, *, reverse: bool = False
) -> rows.AnySelect:
    """Selects the ids of the copies with this title and this status, where given."""
    wanted = select(copies.c.id)
    if title_id:
        wanted = wanted.where(copies.c.title_id == title_id)
    if status is CopyStatus.ON_LOAN and not title_id:  # exactly these copies have an open loan
        wanted = select(loans.c.copy_id).where(_OPEN)
    elif status:
        by_index = not title_id and status is not CopyStatus.AVAILABLE
        wanted = wanted.where(set_aside(status) if by_index else copies.c.status == status)
    copy_id = wanted.selected_columns[0]
    return wanted.order_by(copy_id.desc() if reverse else copy_id)


def _load_copy_rows(ctx: OperationContext, copy_ids: Sequence[int]) -> tuple[CopyRow, ...]:
    """Gives these copies with the names of all that they refer to."""
    found = paging.filled(ctx, _COPY_ROWS, copies.c.id, copy_ids)
    names = naming.actors(ctx, (row.status_by for row in found))
    return tuple(
        rows.to_record(
            CopyRow,
            row,
            copy=rows.to_record(Copy, row),
            authors=tuple(row.authors),
            call_number=row.shelved_at,
            status_by=names[row.status_by],
        )
        for row in found
    )
