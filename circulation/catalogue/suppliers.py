from sqlalchemy import func, select

from circulation.engine import rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext
from circulation.operations.suppliers import ListSuppliers, RemoveSupplier, SaveSupplier, Supplier
from circulation.store.tables import suppliers


@handles(SaveSupplier)
def save_supplier(work: OperationContext, request: SaveSupplier) -> Supplier:
    row = rows.save(work, suppliers, request.supplier, rows.to_values(request.supplier))
    return rows.to_record(Supplier, row)


@handles(ListSuppliers)
def list_suppliers(work: OperationContext, request: ListSuppliers) -> tuple[Supplier, ...]:
    by_name = select(suppliers).order_by(func.lower(suppliers.c.name), suppliers.c.id)
    return rows.listed(work, Supplier, by_name, request)


@handles(RemoveSupplier)
def remove_supplier(work: OperationContext, request: RemoveSupplier) -> None:
    rows.delete(work, suppliers, request.supplier_id)
