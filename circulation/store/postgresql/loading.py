"""Adds many rows at once."""

from collections.abc import Iterable, Sequence

import psycopg
from sqlalchemy import Connection
from sqlalchemy.exc import DBAPIError

from circulation.store.postgresql.server import pipeline


def copy_in(db: Connection, table: str, columns: str, rows: Iterable[Sequence[object]]) -> None:
    try:
        statement = f"COPY {table} ({columns}) FROM STDIN".encode()
        with pipeline(db).cursor() as cursor, cursor.copy(statement) as copy:
            for row in rows:
                copy.write_row(row)
    except psycopg.Error as error:  # as `db.execute` would raise it
        raise DBAPIError.instance(None, None, error, psycopg.Error) from error


def last_number(db: Connection, table: str) -> int:
    """Gives the last id that the table's sequence gave out, or was told to go past."""
    sequence = db.exec_driver_sql("SELECT pg_get_serial_sequence(%s, 'id')", (table,)).scalar_one()
    last = f"SELECT last_value - CAST(NOT is_called AS integer) FROM {sequence}"
    return int(db.exec_driver_sql(last).scalar_one())


def number_on(db: Connection, table: str, *, past: int = 0) -> None:
    """Moves a table's sequence past the rows that were added with ids of their own."""
    db.exec_driver_sql(
        f"SELECT setval(pg_get_serial_sequence('{table}', 'id'), greatest(max(id), %s) + 1, false)"
        f" FROM {table}",
        (past,),
    )
