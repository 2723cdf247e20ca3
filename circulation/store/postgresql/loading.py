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


def number_on(db: Connection, table: str, *, past: int = 0) -> None:
    """After rows were added with ids of their own, which a sequence knows nothing of."""
    db.exec_driver_sql(
        f"SELECT setval(pg_get_serial_sequence('{table}', 'id'), greatest(max(id), %s) + 1, false)"
        f" FROM {table}",
        (past,),
    )
