"""Reads and damages a library's store behind the engine's back."""

import re
import sqlite3
from contextlib import closing
from datetime import date

import psycopg

from circulation.store.tables import metadata


def connect(library):
    db = sqlite3.connect(library.folder / "library.db", isolation_level=None)
    db.row_factory = sqlite3.Row
    return db


def query(library, statement, *values):
    """On either store, with dates as text."""
    if library.on_postgresql:
        with psycopg.connect(library.url) as db:
            found = db.execute(statement.replace("?", "%s"), values or None)
            rows = found.fetchall() if found.description else []
        return [tuple(str(v) if isinstance(v, date) else v for v in row) for row in rows]
    with closing(connect(library)) as db:
        return [tuple(row) for row in db.execute(statement, values)]


def damage(library, script):
    if library.on_postgresql:
        query(library, f"SET session_replication_role = replica; {script}")
        return
    with closing(connect(library)) as db:
        db.executescript(f"PRAGMA ignore_check_constraints = ON; {script}")


def dump(library):
    """Every row of every table, the search index among them."""
    tables = *metadata.tables, "title_words"
    return {name: sorted(query(library, f"SELECT * FROM {name}"), key=repr) for name in tables}


def without_constraints(library, table):
    """Rebuilds a table with no unique, check or not-null constraint."""
    [(made,)] = query(library, "SELECT sql FROM sqlite_master WHERE name = ?", table)
    made = re.sub(r", (?=\w+ [A-Z]+)", ",\n\t", made)  # as ALTER TABLE adds them, on one line
    columns = re.findall(r"^\t(?!CONSTRAINT)(\w+ \w+)", made, re.MULTILINE)
    loose = ", ".join(columns).replace("id INTEGER", "id INTEGER PRIMARY KEY", table != "isbns")
    damage(
        library,
        f"""CREATE TABLE loose ({loose}); INSERT INTO loose SELECT * FROM {table};
        DROP TABLE {table}; ALTER TABLE loose RENAME TO {table}""",
    )
