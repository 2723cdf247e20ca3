"""Collects all the data that the store holds on one member.

Tables are found by their links to members, so one that is added later cannot be forgotten.
"""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import NamedTuple

from sqlalchemy import Column, ColumnElement, Table, and_, or_, select

from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.engine.rows import AnyRow
from circulation.members.borrowers import find_member
from circulation.operations.member_file import GetMemberFile, MemberFile, Section
from circulation.store import tables
from circulation.store.tables import (
    CLOSED_BY_MEMBER,
    DONE_BY_MEMBER,
    SCANNED_BY_MEMBER,
    audit,
    copies,
    departments,
    loans,
    members,
    reviews,
    scans,
    titles,
)

_SECRET = re.compile(r"(^|_)hash$|^templates$")
_BOOKKEEPING = re.compile(r"_key$|^(key_id|version|member_id|removed|fingerprint)$|visit")
_MONEY = re.compile(r"(^|_)amount$")
_A_MEMBER = re.compile(r"member:[0-9]+")
# The most records to look for in one pass over the audit trail, which has no index for this.
_MOST_RECORDS = 20_000
_NAMES = {
    copies: select(copies.c.id, copies.c.barcode + " " + titles.c.name).join_from(copies, titles),
    titles: select(titles.c.id, titles.c.name),
    departments: select(departments.c.id, departments.c.name),
    tables.kiosks: select(tables.kiosks.c.id, tables.kiosks.c.name),
}


class _SectionSource(NamedTuple):
    """The rows of one table that make a section of the file."""

    name: str
    table: Table
    theirs: ColumnElement[bool]
    #: If given, only these columns are shown. The rest is not about the member, or is for admins.
    only: tuple[str, ...] = ()


@handles(GetMemberFile)
def get_member_file(ctx: OperationContext, request: GetMemberFile) -> MemberFile:
    member = find_member(ctx, request.member)
    tag = f"member:{member.id}"
    sections, records = [], []
    for part in _parts(member.id, tag):
        query = select(part.table).where(part.theirs)
        found = ctx.db.execute(query.order_by(*part.table.primary_key)).all()
        sections.append(_section(ctx, part, found, tag))
        if "id" in part.table.c and not part.only:
            records += [f"{part.name}:{row.id}" for row in found]
    # What they did, and what was done to their records.
    trail = _SectionSource(audit.name, audit, and_(DONE_BY_MEMBER, audit.c.done_by == tag))
    about = bulk.one_of(ctx.db, audit.c.record, records[:_MOST_RECORDS])
    # Apart, as an OR would test both on every row and use no index.
    entries = [
        row for each in (trail.theirs, about) for row in ctx.db.execute(select(audit).where(each))
    ]
    older = bulk.among(ctx.db, select(audit), audit.c.record, records[_MOST_RECORDS:])
    in_order = sorted({*entries, *older}, key=lambda entry: entry.id)
    sections.append(_section(ctx, trail, in_order, tag))
    now = ctx.now.astimezone(ctx.zone)
    return MemberFile(member.name, now, ctx.policy.currency.code, tuple(sections))


def _parts(member_id: int, tag: str) -> Iterator[_SectionSource]:
    """Yields a part for each table that refers to the member, by a link or by their tag."""

    def their(column: Column[object]) -> ColumnElement[object]:
        return select(column).where(column.table.c.member_id == member_id).scalar_subquery()

    def whole(table: Table, theirs: ColumnElement[bool]) -> _SectionSource:
        return _SectionSource(
            table.name, table, theirs, ("login", "name") if table is tables.staff else ()
        )

    yield whole(members, members.c.id == member_id)
    for table in tables.metadata.sorted_tables:
        links = [
            column
            for column in table.c
            if column.name == "member_id" or column.references(members.c.id)
        ]
        if links:
            yield whole(table, or_(*(link == member_id for link in links)))
    yield whole(tables.settlements, tables.settlements.c.fine_id.in_(their(tables.fines.c.id)))
    their_cards = reviews.c.card.in_(their(tables.cards.c.barcode))
    yield whole(reviews, their_cards | reviews.c.loan_id.in_(their(loans.c.id)))
    # Their tag on records that are not theirs.
    not_theirs = loans.c.member_id.is_distinct_from(member_id)
    returned = and_(CLOSED_BY_MEMBER, loans.c.closed_by == tag, not_theirs)
    yield _SectionSource("returns", loans, returned, ("copy_id", "closed_at", "closed_where"))
    scanned = and_(SCANNED_BY_MEMBER, scans.c.scanned_by == tag, scans.c.member_id.is_(None))
    yield _SectionSource("return_scans", scans, scanned, ("copy_id", "scanned_at", "scanned_where"))
    yield _SectionSource(
        "copies", copies, copies.c.status_by == tag, ("barcode", "status", "status_since")
    )


def _section(
    ctx: OperationContext, part: _SectionSource, found: Sequence[AnyRow], tag: str
) -> Section:
    shown = [
        column
        for column in part.table.c
        if (column.name in part.only if part.only else not _BOOKKEEPING.search(column.name))
    ]
    told = [_column(ctx, c, [row._mapping[c] for row in found], tag) for c in shown]
    cells = zip(*(values for _, values in told), strict=True)
    return Section(part.name, tuple(name for name, _ in told), tuple(cells))


def _column(
    ctx: OperationContext, column: Column[object], values: list[object], tag: str
) -> tuple[str, list[str]]:
    """Gives a column's heading and cells, with secrets hidden and links replaced by names."""
    name = column.name
    if _SECRET.search(name):
        return name.removesuffix("_hash"), ["held" if value else "" for value in values]
    for key in column.foreign_keys:
        if (query := _NAMES.get(key.column.table)) is not None:
            named = {
                r[0]: r[1] for r in bulk.among(ctx.db, query, key.column, set(values) - {None})
            }
            return name.removesuffix("_id"), [named.get(value, "") for value in values]
    return name, [_cell(ctx, name, value, tag) for value in values]


def _cell(ctx: OperationContext, name: str, value: object, tag: str) -> str:
    """Writes one value as text, and hides the id of any other member."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return value.astimezone(ctx.zone).isoformat(timespec="seconds")
    if isinstance(value, int) and _MONEY.search(name):
        return ctx.policy.currency.decimal(value)
    if name.endswith("_by") and value != tag and _A_MEMBER.fullmatch(str(value)):
        return "another member"
    return str(value)
