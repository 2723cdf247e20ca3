"""A library's whole store, taken once and put into any number of new libraries."""

from contextlib import closing

import psycopg

from tests.circulation.blanks import EMPTY, TABLES
from tests.circulation.plain_sql import connect


class FileSnapshot:
    def __init__(self, library):
        with closing(connect(library)) as db:
            self._pages = db.serialize()

    def put_in(self, library):
        """Before its first call."""
        (library.folder / "library.db").write_bytes(self._pages)


class DatabaseSnapshot:
    def __init__(self, library):
        rows = """SELECT format(
            'INSERT INTO {0} SELECT * FROM json_populate_recordset(NULL::{0}, %L)', json_agg({0}.*)
        ) FROM {0} HAVING count(*) > 0"""
        counters = """SELECT format('SELECT setval(%L, %s)', sequencename, last_value)
            FROM pg_sequences WHERE last_value IS NOT NULL"""
        with psycopg.connect(library.url) as db:
            found = db.execute(" UNION ALL ".join([*map(rows.format, TABLES), counters]))
            self._script = ";".join([EMPTY, *(statement for (statement,) in found)])

    def put_in(self, library):
        with psycopg.connect(library.url) as db:
            db.execute(self._script)
