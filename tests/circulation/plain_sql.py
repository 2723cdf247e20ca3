"""Reads and damages a library's store behind the engine's back."""

import re
import sqlite3
from contextlib import closing


def connect(library):
    db = sqlite3.connect(library.folder / "library.db", isolation_level=None)
    db.row_factory = sqlite3.Row
    return db


def query(library, statement, *values):
    with closing(connect(library)) as db:
        return [tuple(row) for row in db.execute(statement, values)]


def damage(library, script):
    with closing(connect(library)) as db:
        db.executescript(f"PRAGMA ignore_check_constraints = ON; {script}")


def without_constraints(library, table):
    """Rebuilds a table with no unique, check or not-null constraint."""
    [(made,)] = query(library, "SELECT sql FROM sqlite_master WHERE name = ?", table)
    columns = re.findall(r"^\t(?!CONSTRAINT)(\w+ \w+)", made, re.MULTILINE)
    loose = ", ".join(columns).replace("id INTEGER", "id INTEGER PRIMARY KEY", table != "isbns")
    damage(
        library,
        f"""CREATE TABLE loose ({loose}); INSERT INTO loose SELECT * FROM {table};
        DROP TABLE {table}; ALTER TABLE loose RENAME TO {table}""",
    )
