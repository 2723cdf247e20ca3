"""Finds a copy, and sets its status."""

from collections.abc import Callable
from typing import NamedTuple

from sqlalchemy import bindparam, select

from circulation.engine.context import OperationContext, Refused
from circulation.engine.rows import AnyRow
from circulation.policies import facts
from circulation.refusals import Code, Item
from circulation.store.prepared import Prepared, Query
from circulation.store.tables import copies, holds, titles
from circulation.terms import CopyStatus, TitleKind
from circulation.text import labels

#: What `item` needs from `copies` joined with `titles`.
ITEM_COLUMNS = (
    copies.c.barcode,
    copies.c.status,
    copies.c.location,
    copies.c.call_number,
    titles.c.name.label("title"),
    titles.c.authors,
    titles.c.call_number.label("title_call_number"),
)


class StoredCopy(NamedTuple):
    """A copy, with what lending needs of its title."""

    id: int
    title_id: int
    barcode: str
    status: CopyStatus
    location: str
    call_number: str
    loan_days: int | None
    title: str
    authors: list[str]
    title_call_number: str
    kind: TitleKind
    title_is_held: bool


_HELD = select(holds.c.id).where(holds.c.title_id == copies.c.title_id, holds.c.closed_on.is_(None))
_COPIES = select(
    *ITEM_COLUMNS,
    *copies.c["id", "title_id", "loan_days"],
    titles.c.kind,
    _HELD.exists().label("title_is_held"),
).join_from(copies, titles)
_BY_BARCODE = Query(StoredCopy, _COPIES.where(copies.c.barcode == bindparam("barcode")))
_BY_ID = Query(StoredCopy, _COPIES.where(copies.c.id == bindparam("copy")))
_OF_TITLE = Query(
    StoredCopy, _COPIES.where(copies.c.title_id == bindparam("title")).order_by(copies.c.id)
)
_SET_STATUS = Prepared(
    copies.update()
    .where(copies.c.id == bindparam("copy"))
    .values(times_lent=copies.c.times_lent + bindparam("lent"))
)


def copy_numbered(ctx: OperationContext, barcode: str) -> StoredCopy | None:
    return _BY_BARCODE.first(ctx.db, {"barcode": barcode})


def find_copy(ctx: OperationContext, label: str) -> StoredCopy:
    """Finds the copy that a scanned label names, or refuses."""
    return ask_for_copy(ctx, label)()


def ask_for_copy(ctx: OperationContext, label: str) -> Callable[[], StoredCopy]:
    """Gives a function that waits for the copy, or refuses."""
    answers = [_BY_BARCODE.ask(ctx.db, {"barcode": each}) for each in labels.readings(label)]

    def copy() -> StoredCopy:
        for answer in answers:
            if found := answer():
                ctx.audit_record("copies", found[0].id)
                return found[0]
        # Only now, because some libraries use the ISBN as the copy's barcode.
        raise Refused(Code.ISBN_NOT_ITEM if labels.is_publishers(label) else Code.UNKNOWN_ITEM)

    return copy


def copy_row(ctx: OperationContext, copy_id: int) -> StoredCopy:
    return _BY_ID.one(ctx.db, {"copy": copy_id})


def copy_facts(row: StoredCopy | AnyRow) -> facts.CopyFacts:
    loose_issue = row.kind is TitleKind.JOURNAL
    return facts.CopyFacts(row.id, row.title_id, row.status, 0 if loose_issue else row.loan_days)


def copies_of(ctx: OperationContext, title_id: int) -> list[facts.CopyFacts]:
    return [copy_facts(row) for row in _OF_TITLE.rows(ctx.db, {"title": title_id})]


def item(row: StoredCopy | AnyRow, status: CopyStatus | None = None) -> Item:
    """Describes a copy for an answer, with this status if it has just changed."""
    call_number = row.call_number or row.title_call_number
    authors = tuple(row.authors)
    return Item(row.barcode, row.title, authors, status or row.status, row.location, call_number)


def set_status(
    ctx: OperationContext, copy_id: int, status: CopyStatus, binder_id: int | None = None
) -> None:
    values = {
        "copy": copy_id,
        "lent": int(status is CopyStatus.ON_LOAN),
        "status": status,
        "status_since": ctx.now,
        "status_by": ctx.caller.tag,
        "binder_id": binder_id,
    }
    _SET_STATUS.send(ctx.db, values)
