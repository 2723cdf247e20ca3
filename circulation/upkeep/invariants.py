"""Checks a store's records against the invariants I1 to I8, for `lendpoint check`.

It trusts no constraint and no `_key` column, since whoever damaged the store may have got round
them. A loan is judged by the terms recorded with it, so a later change of policy breaks nothing.
"""

from collections.abc import Callable, Iterator
from itertools import groupby, islice
from operator import attrgetter
from typing import Any

from sqlalchemy import Column, Text, case, cast, func, literal, select
from sqlalchemy.exc import DBAPIError

from circulation.catalogue.rules import CIRCULATING
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.engine.rows import AnySelect
from circulation.operations.checking import MOST_LISTED, STORE, Check, Violation
from circulation.store import integrity, tables
from circulation.store.integrity import Finding, raw
from circulation.store.tables import cards, copies, fines, holds, loans, members, settlements
from circulation.terms import CardState, CopyStatus, HoldState, SettlementKind
from circulation.text.folding import same_name_key
from circulation.text.labels import isbn_13

_COPIES = select(copies.c.id, copies.c.barcode, raw(copies.c.status).label("status"))


@handles(Check)
def check(ctx: OperationContext, request: Check) -> tuple[Violation, ...]:
    found = [each for audit in integrity.AUDITS for each in _run(ctx, STORE, audit, ctx.db)]
    for rule, audit in AUDITS:
        found += _run(ctx, rule, audit, ctx)
    return tuple(dict.fromkeys(found))


def _status_and_loans(ctx: OperationContext) -> Iterator[Finding]:
    """Finds copies with no known status, or whose status disagrees with their loans."""
    out = select(loans.c.copy_id).where(loans.c.closed_at.is_(None))
    yield from _miscounted(ctx, CopyStatus.ON_LOAN, "open loan", out)
    known = raw(copies.c.status).in_(list(CopyStatus))
    for row in ctx.db.execute(_COPIES.where(~known | copies.c.status.is_(None))):
        yield f"copies:{row.id}", f"Copy {row.barcode} has no known status."


def _hold_shelf(ctx: OperationContext) -> Iterator[Finding]:
    """Finds copies and ready holds that disagree about the hold shelf."""
    ready = holds.c.state == HoldState.READY
    waiting = select(holds.c.ready_copy_id).where(ready)
    yield from _miscounted(ctx, CopyStatus.ON_HOLD_SHELF, "ready hold", waiting)
    its_copy = select(1).where(
        copies.c.id == holds.c.ready_copy_id, copies.c.title_id == holds.c.title_id
    )
    for hold_id in ctx.db.scalars(select(holds.c.id).where(ready, ~its_copy.exists())):
        yield f"holds:{hold_id}", "It is ready, but points at no copy of its title."


def _limits(ctx: OperationContext) -> Iterator[Finding]:
    """Finds loans past a member's limit, or of a second copy, that no review accounts for."""
    policy = ctx.policy
    out = (
        select(loans.c.id, loans.c.member_id, loans.c.limit_then, loans.c.two_copies_then)
        .add_columns(copies.c.barcode, copies.c.title_id)
        .add_columns(members.c.member_class, members.c.loan_limit)
        .add_columns(loans.c.id.in_(select(tables.reviews.c.loan_id)).label("reviewed"))
        .select_from(loans.join(copies).join(members))
        .where(loans.c.closed_at.is_(None))
        .order_by(loans.c.member_id, loans.c.id)
    )
    for member_id, theirs in groupby(ctx.db.execute(out), attrgetter("member_id")):
        had = set()
        for number, loan in enumerate(theirs, 1):
            of_class = policy.classes.get(loan.member_class)
            limits = loan.limit_then, loan.loan_limit, of_class and of_class.loan_limit
            limit = next((each for each in limits if isinstance(each, int)), number)
            two_copies = loan.two_copies_then
            if two_copies is None:
                two_copies = policy.loans.two_copies_of_a_title
            lent = f"Copy {loan.barcode} was lent to member {member_id}"
            if number > limit and not loan.reviewed:
                yield f"loans:{loan.id}", f"{lent} as loan {number}, past the limit of {limit}."
            if loan.title_id in had and not (two_copies or loan.reviewed):
                yield f"loans:{loan.id}", f"{lent}, who had another copy of the title."
            had.add(loan.title_id)


def _fines(ctx: OperationContext) -> Iterator[Finding]:
    """Finds negative amounts, and fines with more settled than was charged."""
    its = select(func.coalesce(func.sum(settlements.c.amount), 0))
    settled = its.where(settlements.c.fine_id == fines.c.id).scalar_subquery()
    wrong = (fines.c.amount < 0) | (fines.c.amount < settled)
    for fine_id, amount in ctx.db.execute(select(fines.c.id, fines.c.amount).where(wrong)):
        why = (
            "Its amount is negative." if amount < 0 else "More is paid and waived than was charged."
        )
        yield f"fines:{fine_id}", why
    odd = (settlements.c.amount < 0) | raw(settlements.c.kind).not_in(list(SettlementKind))
    for row in ctx.db.execute(select(settlements.c.id, settlements.c.fine_id).where(odd)):
        why = f"Its settlement {row.id} is negative, or is neither a payment nor a waiver."
        yield f"fines:{row.fine_id}", why


def _unique_barcodes(ctx: OperationContext) -> Iterator[Finding]:
    for table in cards, copies:
        # Grouped by an expression, so that the rows are read and not the unique index.
        barcode = cast(table.c.barcode, Text) + ""
        twice = select(barcode, func.min(table.c.id), func.max(table.c.id)).group_by(barcode)
        for number, first, last in ctx.db.execute(twice.having(func.count() > 1)):
            yield f"{table.name}:{last}", f"Its barcode {number} is also {table.name}:{first}'s."


def _unique_isbns(ctx: OperationContext) -> Iterator[Finding]:
    owners: dict[str, int] = {}
    for stored, title_id in ctx.db.execute(select(tables.isbns).order_by("title_id")):
        number = str(stored)
        if not (len(number) == 13 and number.isdigit()):
            number = isbn_13(number) or number
        if (first := owners.setdefault(number, title_id)) != title_id:
            yield f"titles:{title_id}", f"Its ISBN {number} is also titles:{first}'s."


def _unique_names(ctx: OperationContext) -> Iterator[Finding]:
    named: tuple[Column[Any], ...] = (
        members.c.email,
        tables.staff.c.email,
        tables.subjects.c.name,
        tables.announcements.c.title,
    )
    for column in named:
        table = column.table
        owners: dict[str, int] = {}
        given = select(table.c.id, column).where(column != "").order_by(table.c.id)
        for row_id, text in ctx.db.execute(given):
            if (first := owners.setdefault(same_name_key(str(text)), row_id)) != row_id:
                yield f"{table.name}:{row_id}", f"Its {column.name} is also {table.name}:{first}'s."


def _members(ctx: OperationContext) -> Iterator[Finding]:
    """Finds members with several active cards, or with a birth date that is not past."""
    active = select(cards.c.member_id, func.count()).where(
        cards.c.state == CardState.ACTIVE, cards.c.member_id.is_not(None)
    )
    for member_id, count in ctx.db.execute(
        active.group_by(cards.c.member_id).having(func.count() > 1)
    ):
        yield f"members:{member_id}", f"The member has {count} active cards."
    for member_id in ctx.db.scalars(select(members.c.id).where(members.c.born >= ctx.today)):
        yield f"members:{member_id}", "The birth date does not lie in the past."


def _due_dates(ctx: OperationContext) -> Iterator[Finding]:
    """Finds loans that are due too early."""
    same_day = loans.c.same_day | (func.coalesce(copies.c.loan_days, 0) == 1)
    early = (loans.c.due < loans.c.lent_on) | ((loans.c.due == loans.c.lent_on) & ~same_day)
    dates = select(loans.c.id, copies.c.barcode, raw(loans.c.lent_on), raw(loans.c.due))
    for loan_id, barcode, lent_on, due in ctx.db.execute(dates.join(copies).where(early)):
        yield f"loans:{loan_id}", f"Copy {barcode} was lent on {lent_on} and is due on {due}."


def _set_by_staff(ctx: OperationContext) -> Iterator[Finding]:
    """Finds copies in a status that only staff may set, with no record of who did."""
    staff = select(literal("staff:") + cast(tables.staff.c.id, Text))
    by = func.coalesce(copies.c.status_by, "")
    others = _COPIES.where(
        copies.c.status.in_(set(CopyStatus) - CIRCULATING), by != "operator", by.not_in(staff)
    )
    for row in ctx.db.execute(others):
        why = f"Copy {row.barcode} is {row.status}, and records no member of staff who set that."
        yield f"copies:{row.id}", why


def _classes(ctx: OperationContext) -> Iterator[Finding]:
    """Finds members whose class the policy lacks."""
    strays = ~members.c.removed, members.c.member_class.not_in(ctx.policy.classes)
    for member_id in ctx.db.scalars(select(members.c.id).where(*strays)):
        yield f"members:{member_id}", "The member's class is not in the policy."


def _miscounted(
    ctx: OperationContext, status: CopyStatus, what: str, links: AnySelect
) -> Iterator[Finding]:
    """Finds copies in this status that `links` does not name once, and others that it names."""
    copy_id = links.selected_columns[0]
    counted = links.add_columns(func.count().label("links")).group_by(copy_id).subquery()
    count = func.coalesce(counted.c.links, 0)
    query = _COPIES.add_columns(count).outerjoin(counted, counted.c[0] == copies.c.id)
    wrong = count != case((copies.c.status == status, 1), else_=0)
    for row_id, barcode, found, number in ctx.db.execute(query.where(wrong)):
        has = f"{number or 'no'} {what}{'s' * (number > 1)}"
        yield f"copies:{row_id}", f"Copy {barcode} is {found} and has {has}."


def _run(
    ctx: OperationContext, rule: str, audit: Callable[..., Iterator[Finding]], on: object
) -> Iterator[Violation]:
    """Runs one audit, and reports it as a violation if the store cannot be read."""
    try:
        with ctx.db.begin_nested():  # or on PostgreSQL one error would end the transaction
            for record, detail in islice(audit(on), MOST_LISTED):
                yield Violation(rule, record, detail)
    except DBAPIError as error:  # damage that stops one audit must not hide what the others find
        if error.connection_invalidated:
            raise
        said = str(error.orig).partition("\n")[0]
        yield Violation(STORE, "file", f"Part of the store cannot be read: {said}.")


AUDITS: tuple[tuple[str, Callable[[OperationContext], Iterator[Finding]]], ...] = (
    (STORE, _classes),
    ("I1", _status_and_loans),
    ("I2", _hold_shelf),
    ("I3", _limits),
    ("I4", _fines),
    ("I5", _unique_barcodes),
    ("I5", _unique_isbns),
    ("I5", _unique_names),
    ("I6", _members),
    ("I7", _due_dates),
    ("I8", _set_by_staff),
)
