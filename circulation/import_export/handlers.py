"""Handles the operations that import, preview and export a batch of records."""

from collections import defaultdict
from collections.abc import Collection

from sqlalchemy import Column, ColumnElement, select

from circulation.engine import bulk, rows
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.import_export.batches.catalogue import CatalogueBatch
from circulation.import_export.batches.members import MemberBatch
from circulation.members.rules import expiry
from circulation.operations.transfer import (
    ExportCopies,
    ExportedCopy,
    ExportedLoan,
    ExportedMember,
    ExportLoans,
    ExportMembers,
    Imported,
    ImportMembers,
    ImportTitles,
    PreviewMembers,
    PreviewTitles,
)
from circulation.store.tables import (
    cards,
    copies,
    departments,
    isbns,
    loans,
    members,
    subjects,
    title_subjects,
    titles,
)
from circulation.terms import CardState


@handles(ImportTitles)
def import_titles(ctx: OperationContext, request: ImportTitles) -> Imported:
    return _save_batch(ctx, CatalogueBatch(ctx, request.entries))


@handles(PreviewTitles)
def preview_titles(ctx: OperationContext, request: PreviewTitles) -> Imported:
    return CatalogueBatch(ctx, request.entries, request.earlier).result()


@handles(ImportMembers)
def import_members(ctx: OperationContext, request: ImportMembers) -> Imported:
    return _save_batch(ctx, MemberBatch(ctx, request.entries))


@handles(PreviewMembers)
def preview_members(ctx: OperationContext, request: PreviewMembers) -> Imported:
    return MemberBatch(ctx, request.entries, request.earlier).result()


@handles(ExportCopies)
def export_copies(ctx: OperationContext, request: ExportCopies) -> tuple[ExportedCopy, ...]:
    sibling = copies.alias()
    first = select(sibling.c.barcode).where(sibling.c.title_id == copies.c.title_id)
    query = select(
        copies,
        *titles.c["authors", "editors", "edition", "publisher", "published", "kind"],
        titles.c.classification,
        titles.c.name.label("title"),
        titles.c.call_number.label("title_call_number"),
        _department(copies.c.owner_id).label("owner"),
        _department(copies.c.lent_from_id).label("lent_from"),
        first.order_by(sibling.c.id).limit(1).scalar_subquery().label("record"),
    ).join_from(copies, titles)
    found = _page(ctx, query, copies.c.id, request)
    ids = {row.title_id for row in found}
    numbers = _texts_by_title(ctx, select(isbns.c.title_id, isbns.c.isbn), ids)
    about = _texts_by_title(
        ctx, select(title_subjects.c.title_id, subjects.c.name).join(subjects), ids
    )
    return tuple(
        rows.to_record(
            ExportedCopy,
            row,
            authors=tuple(row.authors),
            editors=tuple(row.editors),
            isbns=tuple(sorted(numbers[row.title_id])),
            subjects=tuple(sorted(about[row.title_id])),
            call_number=row.call_number or row.title_call_number,
        )
        for row in found
    )


@handles(ExportMembers)
def export_members(ctx: OperationContext, request: ExportMembers) -> tuple[ExportedMember, ...]:
    active = (cards.c.member_id == members.c.id) & (cards.c.state == CardState.ACTIVE)
    department = _department(members.c.department_id).label("department")
    query = select(members, cards.c.barcode.label("card"), department).outerjoin(cards, active)
    return tuple(
        rows.to_record(ExportedMember, row, expires=expiry(row.registered, row.expires, ctx.policy))
        for row in _page(ctx, query.where(~members.c.removed), members.c.id, request)
    )


@handles(ExportLoans)
def export_loans(ctx: OperationContext, request: ExportLoans) -> tuple[ExportedLoan, ...]:
    card = select(cards.c.barcode).where(cards.c.member_id == loans.c.member_id)
    query = select(
        *loans.c["id", "due", "renewals", "ending"],
        loans.c.lent_on.label("lent"),
        loans.c.closed_on.label("returned"),
        copies.c.barcode,
        titles.c.name.label("title"),
        card.order_by(cards.c.id.desc()).limit(1).scalar_subquery().label("card"),
    ).select_from(loans.join(copies).join(titles))
    found = _page(ctx, query, loans.c.id, request)
    return tuple(rows.to_record(ExportedLoan, row) for row in found)


def _save_batch(ctx: OperationContext, batch: CatalogueBatch | MemberBatch) -> Imported:
    """Saves a batch, and notes its counts for the audit trail."""
    batch.write()
    done = batch.result()
    titles_too = f", {done.titles_added} titles added" if done.titles_added else ""
    ctx.audit_record("library", 1, f"{done.added} added, {done.updated} updated{titles_too}")
    return done


def _page(
    ctx: OperationContext,
    query: rows.AnySelect,
    key: Column[int],
    request: ExportCopies | ExportMembers | ExportLoans,
) -> list[rows.AnyRow]:
    """Reads one page of an export by id, and notes its size for the audit trail."""
    page = query.where(key > request.after).order_by(key).limit(request.limit)
    found = list(ctx.db.execute(page))
    ctx.audit_record(
        key.table.name, found[0].id if found else request.after, f"{len(found)} exported"
    )
    return found


def _department(link: Column[int]) -> ColumnElement[str]:
    return select(departments.c.name).where(departments.c.id == link).scalar_subquery()


def _texts_by_title(
    ctx: OperationContext, pairs: rows.AnySelect, ids: Collection[int]
) -> dict[int, list[str]]:
    """Groups the texts of a query for (title id, text) by title."""
    found = defaultdict(list)
    for title_id, text in bulk.among(ctx.db, pairs, pairs.selected_columns[0], ids):
        found[title_id].append(text)
    return found
