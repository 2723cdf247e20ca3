"""Generated barcodes (M2)."""

from typing import Literal

from circulation.engine import rows
from circulation.engine.work import Work
from circulation.labels import library_number
from circulation.store.tables import cards, copies, departments, library

_NEXT = library.update().values(last_serial=library.c.last_serial + 1)


def new_barcode(work: Work, kind: Literal["card", "copy"], department_id: int | None) -> str:
    """Passes over numbers that were imported."""
    code = department_id and rows.get(work, departments, department_id).code
    start = f"{2 if kind == 'card' else 3}{code or '0000'}"
    while True:
        serial = work.db.execute(_NEXT.returning(library.c.last_serial)).scalar_one()
        barcode = library_number(f"{start}{serial:08}")
        if not any(rows.exists(work, table.c.barcode == barcode) for table in (cards, copies)):
            return barcode
