"""Adds, changes, lists and removes suppliers and binders."""

from sqlalchemy import func, select

from circulation.engine import rows
from circulation.engine.context import OperationContext
from circulation.engine.registry import handles
from circulation.operations.suppliers import ListSuppliers, RemoveSupplier, SaveSupplier, Supplier
from circulation.store.tables import suppliers


@handles(SaveSupplier)
def save_supplier(ctx: OperationContext, request: SaveSupplier) -> Supplier:
    row = rows.save(ctx, suppliers, request.supplier, rows.to_values(request.supplier))
    return rows.to_record(Supplier, row)


@handles(ListSuppliers)
def list_suppliers(ctx: OperationContext, request: ListSuppliers) -> tuple[Supplier, ...]:
    by_name = select(suppliers).order_by(func.lower(suppliers.c.name), suppliers.c.id)
    return rows.listed(ctx, Supplier, by_name, request)


@handles(RemoveSupplier)
def remove_supplier(ctx: OperationContext, request: RemoveSupplier) -> None:
    rows.delete(ctx, suppliers, request.supplier_id)
