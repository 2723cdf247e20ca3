"""Generates barcodes (M2), and keeps numbers from being given out twice after a restore."""

import secrets
from collections.abc import Mapping
from typing import Literal

from sqlalchemy import Connection, inspect, select

from circulation.engine import bulk, rows
from circulation.engine.context import OperationContext
from circulation.store.tables import cards, copies, departments, library, members, metadata
from circulation.text.labels import library_number

#: A library is taken to give out fewer numbers than this between a backup and its restore.
GAP = 100_000
_SERIALS = 10**8
_SERIAL = "serial"
_NEXT = library.update().values(last_serial=library.c.last_serial + 1)
# Tables whose ids are known outside the store: kiosks keep members' and eyes', and mail notices'.
_KNOWN_BY_ID = {members.name} | {
    name
    for name, table in metadata.tables.items()
    if table.dialect_options["sqlite"]["autoincrement"] and name != "changes"
}


def new_barcode(
    ctx: OperationContext, kind: Literal["card", "copy"], department_id: int | None
) -> str:
    """Gives the next barcode. It passes over numbers that were imported."""
    code = department_id and rows.get(ctx, departments, department_id).code
    start = f"{2 if kind == 'card' else 3}{code or '0000'}"
    while True:
        serial = ctx.db.execute(_NEXT.returning(library.c.last_serial)).scalar_one()
        barcode = library_number(f"{start}{serial % _SERIALS:08}")
        if not any(rows.exists(ctx, table.c.barcode == barcode) for table in (cards, copies)):
            return barcode


def next_member_id(db: Connection) -> int:
    """Gives the first id that no member has had. The caller must be the only writer."""
    return _last_id(db, members.name) + 1


def counters(db: Connection) -> dict[str, int]:
    """Gives the last serial number, and the last id of each table that others know by its ids."""
    tables = _KNOWN_BY_ID.intersection(inspect(db).get_table_names())
    serial = db.execute(select(library.c.last_serial)).scalar_one()
    return {_SERIAL: serial} | {name: _last_id(db, name) for name in tables}


def skip_past(db: Connection, used: Mapping[str, int], *, is_complete: bool) -> None:
    """Moves each counter past `used`, and far beyond if more numbers may have been given out.

    The distance is random, or a backup that is restored twice would give the same numbers twice.
    """
    for name, own in counters(db).items():
        last = max(own, used.get(name, 0))
        if not is_complete:
            last += GAP + secrets.randbelow(_SERIALS // 20 if name == _SERIAL else 10 * GAP)
        if last == own:
            continue
        if name == _SERIAL:
            db.execute(library.update().values(last_serial=last))
        elif db.dialect.name == "postgresql":
            db.exec_driver_sql("SELECT setval(pg_get_serial_sequence(%s, 'id'), %s)", (name, last))
        else:
            db.exec_driver_sql("DELETE FROM sqlite_sequence WHERE name = ?", (name,))
            db.exec_driver_sql("INSERT INTO sqlite_sequence VALUES (?, ?)", (name, last))


def _last_id(db: Connection, table: str) -> int:
    if db.dialect.name == "postgresql":
        from circulation.store.postgresql.loading import last_number  # psycopg is slow to import

        counted = last_number(db, table)
    else:
        found = db.exec_driver_sql("SELECT max(seq) FROM sqlite_sequence WHERE name = ?", (table,))
        counted = found.scalar() or 0
    return max(counted, bulk.next_id(db, metadata.tables[table]) - 1)
