from dataclasses import replace

from sqlalchemy import func, select

from circulation.catalogue import copy_rows, stock
from circulation.catalogue.numbering import new_barcode
from circulation.catalogue.rules import NEW, staff_may_set
from circulation.engine import paging, rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
from circulation.holds import shelf
from circulation.lending.loans import end_loan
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
from circulation.store.tables import copies, former_barcodes, holds, suppliers, titles
from circulation.terms import CopyStatus, HoldEnding, LoanEnding

_SET_BY_STATUS = ("status", "status_since", "status_by", "binder_id", "times_lent")


@handles(SaveCopy)
def save_copy(work: OperationContext, request: SaveCopy) -> Copy:
    copy = request.copy
    _, queue = shelf.catch_up(work, copy.title_id)
    row = _change(work, copy, queue) if copy.id else _add(work, copy)
    shelf.serve_from_shelf(work, copy.title_id)
    return _copy(work, row.id)


@handles(GetCopy)
def get_copy(work: OperationContext, request: GetCopy) -> Copy:
    return _copy(work, stock.find_copy(work, request.item).id)


@handles(ListCopies)
def list_copies(work: OperationContext, request: ListCopies) -> tuple[Copy, ...]:
    wanted = paging.ids(work, copy_rows.in_order(request.title_id, request.status), request)
    found = paging.filled(work, select(copies), copies.c.id, wanted)
    return tuple(rows.to_record(Copy, row) for row in found)


@handles(DescribeCopy)
def describe_copy(work: OperationContext, request: DescribeCopy) -> CopyRow:
    return copy_rows.described(work, [stock.find_copy(work, request.item).id])[0]


@handles(ListCopyRows)
def list_copy_rows(work: OperationContext, request: ListCopyRows) -> tuple[CopyRow, ...]:
    wanted = copy_rows.in_order(request.title_id, request.status, reverse=request.newest_first)
    return copy_rows.described(work, paging.ids(work, wanted, request))


@handles(SetCopyStatus)
def set_copy_status(work: OperationContext, request: SetCopyStatus) -> Copy:
    row, queue = shelf.copy_and_queue(work, request.item)
    copy, status = stock.copy_facts(row), request.status
    if status not in (allowed := staff_may_set(copy.status)):
        why = f"A copy that is {copy.status} can become {', '.join(sorted(allowed))}."
        raise Refused(Code.WRONG_STATUS, why, field="status", item=stock.item(row))
    _check_binder(work, request)
    if copy.status is CopyStatus.WITHDRAWN:
        rows.get(work, titles, copy.title_id)
        rows.change(work, copies, copy.id, times_lent=0)
    if copy.status is CopyStatus.ON_LOAN:
        end_loan(work, copy.id, LoanEnding.WRITTEN_OFF)
    if status is CopyStatus.WITHDRAWN:
        on_this = [hold for hold in queue if hold.copy_id == copy.id]
        shelf.close(work, on_this, HoldEnding.CANCELLED, taken=copy.id)
        queue = [hold for hold in queue if hold not in on_this]
    if status is CopyStatus.AVAILABLE:
        shelf.shelve(work, copy)
    else:
        stock.set_status(work, copy.id, status, request.binder_id)
        shelf.take_off_shelf(work, copy, queue)
    work.about("copies", copy.id, status)
    return _copy(work, copy.id)


@handles(RemoveCopy)
def remove_copy(work: OperationContext, request: RemoveCopy) -> None:
    copy_id = stock.find_copy(work, request.item).id
    work.db.execute(former_barcodes.delete().where(former_barcodes.c.copy_id == copy_id))
    rows.delete(work, copies, copy_id)


def _add(work: OperationContext, copy: Copy) -> rows.AnyRow:
    if copy.status not in NEW:
        why = "A new copy is available or in_processing."
        raise Refused(Code.WRONG_STATUS, why, field="status")
    barcode = copy.barcode or new_barcode(work, "copy", copy.owner_id)
    old = work.db.execute(select(copies).where(copies.c.barcode == barcode)).first()
    if old and old.status is CopyStatus.WITHDRAWN:
        copy = replace(copy, id=old.id, version=old.version)
    rows.must_be_unique(work, copies.c.barcode, barcode, copy.id, "barcode")
    if old is None:
        _take_over_barcode(work, barcode)
    values = rows.to_values(copy)
    values.update(barcode=barcode, binder_id=None, times_lent=0)
    values.update(status_since=work.now, status_by=work.caller.tag)
    return rows.save(work, copies, copy, values)


def _change(work: OperationContext, copy: Copy, queue: list[facts.Hold]) -> rows.AnyRow:
    shelf.catch_up(work, rows.get(work, copies, copy.id).title_id)
    old = rows.get(work, copies, copy.id)
    if old.title_id != copy.title_id and (
        old.status in (CopyStatus.ON_LOAN, CopyStatus.ON_HOLD_SHELF)
        or rows.exists(work, holds.c.copy_id == old.id, holds.c.closed_on.is_(None))
    ):
        why = "A copy that is on loan or held cannot move to another title."
        raise Refused(Code.IN_USE, why, field="title_id")
    barcode = copy.barcode or new_barcode(work, "copy", copy.owner_id)
    rows.must_be_unique(work, copies.c.barcode, barcode, copy.id, "barcode")
    values = rows.to_values(copy, without=_SET_BY_STATUS) | {"barcode": barcode}
    row = rows.save(work, copies, copy, values)
    if barcode != old.barcode:
        _take_over_barcode(work, barcode)
        former = {"barcode": old.barcode, "copy_id": old.id, "used_until": work.now}
        work.db.execute(former_barcodes.insert().values(former))
    if row.status is CopyStatus.ON_HOLD_SHELF and row.loan_days == 0:
        stock.set_status(work, row.id, CopyStatus.AVAILABLE)
        shelf.take_off_shelf(work, stock.copy_facts(stock.copy_row(work, row.id)), queue)
    return row


def _take_over_barcode(work: OperationContext, barcode: str) -> None:
    """Until now, a scan of this barcode could only mean the copy that last had it."""
    last = select(func.max(former_barcodes.c.id)).where(former_barcodes.c.barcode == barcode)
    its = former_barcodes.update().where(former_barcodes.c.id == last.scalar_subquery())
    work.db.execute(its.values(used_until=work.now))


def _check_binder(work: OperationContext, request: SetCopyStatus) -> None:
    if request.binder_id and not (
        request.status is CopyStatus.IN_REPAIR
        and rows.get(work, suppliers, request.binder_id, "binder_id").binds
    ):
        why = "Only a copy in repair has a binder, and that must be a firm that binds."
        raise Refused(Code.INVALID, why, field="binder_id")


def _copy(work: OperationContext, copy_id: int) -> Copy:
    return rows.to_record(Copy, rows.get(work, copies, copy_id))
