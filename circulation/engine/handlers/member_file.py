"""Tables are found by their links to members, so one that is added later cannot be forgotten."""

import re
from collections.abc import Iterator, Sequence
from datetime import datetime

from sqlalchemy import Column, ColumnElement, Table, or_, select

from circulation.engine import bulk
from circulation.engine.borrowers import find_member
from circulation.engine.rows import AnyRow
from circulation.engine.work import Work
from circulation.operations.member_file import GetMemberFile, MemberFile, Section
from circulation.store import tables
from circulation.store.tables import audit, copies, departments, members, reviews, titles

_SECRET = re.compile(r"(^|_)hash$|^templates$")
_BOOKKEEPING = re.compile(r"_key$|^(key_id|version|member_id|removed)$")
_MONEY = re.compile(r"(^|_)amount$")
_A_MEMBER = re.compile(r"member:[0-9]+")
#: Of these tables the rest is not about the member, or is for admins alone.
_ONLY = {
    tables.staff: ("login", "name"),
    copies: ("barcode", "status", "status_since"),
}
_NAMES = {
    copies: select(copies.c.id, copies.c.barcode + " " + titles.c.name).join_from(copies, titles),
    titles: select(titles.c.id, titles.c.name),
    departments: select(departments.c.id, departments.c.name),
    tables.kiosks: select(tables.kiosks.c.id, tables.kiosks.c.name),
}


def get_member_file(work: Work, request: GetMemberFile) -> MemberFile:
    member = find_member(work, request.member)
    tag = f"member:{member.id}"
    found: dict[Table, Sequence[AnyRow]] = {}
    for table, theirs in _about(member.id, tag):
        query = select(table).where(theirs).order_by(*table.primary_key)
        found[table] = work.db.execute(query).all()
    records = [
        f"{table.name}:{row.id}"
        for table, its in found.items()
        if "id" in table.c and table not in _ONLY
        for row in its
    ]
    found[audit] = _audited(work, tag, records)
    sections = tuple(_section(work, table, its, tag) for table, its in found.items())
    return MemberFile(
        member.name, work.now.astimezone(work.zone), work.policy.currency.code, sections
    )


def _about(member_id: int, tag: str) -> Iterator[tuple[Table, ColumnElement[bool]]]:
    def their(column: Column[object]) -> ColumnElement[object]:
        return select(column).where(column.table.c.member_id == member_id).scalar_subquery()

    yield members, members.c.id == member_id
    for table in tables.metadata.sorted_tables:
        if links := [key.parent for key in table.foreign_keys if key.references(members)]:
            yield table, or_(*(link == member_id for link in links))
    yield tables.settlements, tables.settlements.c.fine_id.in_(their(tables.fines.c.id))
    their_cards = reviews.c.card.in_(their(tables.cards.c.barcode))
    yield reviews, their_cards | reviews.c.loan_id.in_(their(tables.loans.c.id))
    yield copies, copies.c.status_by == tag


def _audited(work: Work, tag: str, records: list[str]) -> list[AnyRow]:
    """What they did, and what was done to their records."""
    entries = {row.id: row for row in work.db.execute(select(audit).where(audit.c.done_by == tag))}
    entries |= {row.id: row for row in bulk.among(work.db, select(audit), audit.c.record, records)}
    return [entries[each] for each in sorted(entries)]


def _section(work: Work, table: Table, found: Sequence[AnyRow], tag: str) -> Section:
    shown = [
        column
        for column in table.c
        if column.name in _ONLY.get(table, table.c.keys()) and not _BOOKKEEPING.search(column.name)
    ]
    told = [_column(work, c, [row._mapping[c] for row in found], tag) for c in shown]
    cells = zip(*(values for _, values in told), strict=True)
    return Section(table.name, tuple(name for name, _ in told), tuple(cells))


def _column(
    work: Work, column: Column[object], values: list[object], tag: str
) -> tuple[str, list[str]]:
    name = column.name
    if _SECRET.search(name):
        return name.removesuffix("_hash"), ["held" if value else "" for value in values]
    for key in column.foreign_keys:
        if (query := _NAMES.get(key.column.table)) is not None:
            named = {
                r[0]: r[1] for r in bulk.among(work.db, query, key.column, set(values) - {None})
            }
            return name.removesuffix("_id"), [named.get(value, "") for value in values]
    return name, [_cell(work, name, value, tag) for value in values]


def _cell(work: Work, name: str, value: object, tag: str) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, datetime):
        return value.astimezone(work.zone).isoformat(timespec="seconds")
    if isinstance(value, int) and _MONEY.search(name):
        return work.policy.currency.decimal(value)
    if name.endswith("_by") and value != tag and _A_MEMBER.fullmatch(str(value)):
        return "another member"
    return str(value)
