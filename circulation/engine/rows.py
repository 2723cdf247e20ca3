"""Reads, saves and removes a record, the same way for every table."""

from collections.abc import Collection, Mapping
from dataclasses import fields
from typing import Any, TypeVar

from sqlalchemy import Column, ColumnElement, Table, select

from circulation.engine.context import OperationContext, Refused
from circulation.operations.declaration import Listing, Record, Stored
from circulation.refusals import Code
from circulation.store import prepared
from circulation.text.addresses import is_mailable

AnyRow = prepared.AnyRow
AnySelect = prepared.AnySelect
_Record = TypeVar("_Record", bound=Record)


def get(ctx: OperationContext, table: Table, row_id: int, field: str = "") -> AnyRow:
    """Reads a row by its id, and refuses if it is absent or removed."""
    row = ctx.db.execute(select(table).where(table.c.id == row_id)).first()
    if row is None or getattr(row, "removed", False):
        raise Refused(Code.NOT_FOUND, f"There is no number {row_id} in {table.name}.", field=field)
    return row


def page(ctx: OperationContext, query: AnySelect, request: Listing[Any]) -> list[AnyRow]:
    return list(ctx.db.execute(query.offset(request.start).limit(request.limit)))


def listed(
    ctx: OperationContext, kind: type[_Record], query: AnySelect, request: Listing[_Record]
) -> tuple[_Record, ...]:
    """Reads the requested page of a query as records."""
    return tuple(to_record(kind, row) for row in page(ctx, query, request))


def exists(ctx: OperationContext, *conditions: ColumnElement[bool]) -> bool:
    return ctx.db.execute(select(1).where(*conditions).limit(1)).first() is not None


def to_record(kind: type[_Record], row: AnyRow, **others: Any) -> _Record:
    """Makes a record. Each field comes from `others`, or else from the column of its name."""
    columns = row._mapping
    names = (field.name for field in fields(kind) if field.name not in others)
    return kind(**{name: columns[name] for name in names}, **others)


def to_values(record: Stored, *, without: Collection[str] = ()) -> dict[str, Any]:
    names = (field.name for field in fields(record))
    return {n: getattr(record, n) for n in names if n not in ("id", "version", *without)}


def must_be_unique(
    ctx: OperationContext, column: Column[Any], value: object, own_id: int, field: str
) -> None:
    """Refuses if another row has this value (I5). Any number of rows may have None."""
    if value is not None and exists(ctx, column == value, column.table.c.id != own_id):
        raise Refused(Code.DUPLICATE, f"Another record has this {field}.", field=field)


def must_not_be_below(
    ctx: OperationContext, link: Column[Any], own_id: int, above: int | None
) -> None:
    """Keeps a tree from becoming a loop."""
    while above is not None:
        if above == own_id:
            raise Refused(Code.INVALID, "It cannot be placed below itself.", field=link.name)
        above = get(ctx, link.table, above, link.name)._mapping[link.name]


def save(ctx: OperationContext, table: Table, record: Stored, values: Mapping[str, Any]) -> AnyRow:
    """Adds or changes the row, after checking its version and whatever it points at."""
    old = get(ctx, table, record.id)._mapping if record.id else None
    if old is not None and old["version"] != record.version:
        raise Refused(Code.CHANGED_BY_OTHER, "Someone else has changed this. Open it again.")
    email = values.get("email")
    # An address that an older release took must not stop other fields from being changed.
    if email and (old is None or old["email"] != email) and not is_mailable(email):
        why = "email: should be one address, such as name@example.org"
        raise Refused(Code.INVALID, why, field="email")
    for name, value in values.items():
        for link in table.c[name].foreign_keys if value is not None else ():
            get(ctx, link.column.table, value, name)
    if old is None:
        row = ctx.db.execute(table.insert().values(values).returning(table)).one()
        ctx.audit_record(table.name, row.id, "added")
        return row
    return change(ctx, table, record.id, **{n: v for n, v in values.items() if old[n] != v})


def change(ctx: OperationContext, table: Table, row_id: int, /, **values: Any) -> AnyRow:
    """Changes a row that has a version, and notes for the audit which fields."""
    ctx.audit_record(table.name, row_id, " ".join(n for n in values if not n.endswith("_key")))
    update = table.update().where(table.c.id == row_id).values(version=table.c.version + 1)
    return ctx.db.execute(update.values(values).returning(table)).one()


def delete(ctx: OperationContext, table: Table, row_id: int) -> None:
    """Deletes a row, or refuses while any other row points at it."""
    get(ctx, table, row_id)
    for other in table.metadata.sorted_tables:
        for link in other.foreign_keys:
            if link.references(table) and exists(ctx, link.parent == row_id):
                raise Refused(Code.IN_USE, f"It is still used by {other.name.replace('_', ' ')}.")
    ctx.db.execute(table.delete().where(table.c.id == row_id))
    ctx.audit_record(table.name, row_id)
