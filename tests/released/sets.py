"""What each release wrote, as `write` saved it."""

import json
import sqlite3
from contextlib import closing
from datetime import datetime
from pathlib import Path
from types import SimpleNamespace
from zipfile import ZipFile

VERSIONS = sorted(path.stem for path in Path(__file__).parent.glob("*.zip"))
#: The settings of a set's SIP2 kiosk. The first release had none, and made no backups.
SIP2 = {"keep_links": True, "offline": "loans"}


def unpack(version, folder):
    """Gives the data folders, `library`, `kiosk` and `sip2`, and the facts that `write` noted."""
    with ZipFile(Path(__file__).with_name(f"{version}.zip")) as archive:
        archive.extractall(folder)
    facts = json.loads((folder / "facts.json").read_text())
    facts["written"] = datetime.fromisoformat(facts["written"])
    return SimpleNamespace(
        **{name: folder / name for name in ("library", "kiosk", "sip2")}, **facts
    )


def records(path, like=None):
    """Every row of a SQLite store. With `like`, only the tables and columns that it has."""
    with closing(sqlite3.connect(path)) as db:
        db.row_factory = sqlite3.Row
        names = like or [
            name
            for (name,) in db.execute("SELECT name FROM sqlite_master WHERE type = 'table'")
            if not name.startswith(("sqlite_", "title_words", "alembic_"))
        ]
        found = {}
        for name in names:
            columns = ", ".join(like[name][0]) if like and like[name] else "*"
            rows = db.execute(f"SELECT {columns} FROM {name} ORDER BY 1")
            found[name] = list(map(dict, rows))
    return found


def format_of(path):
    with closing(sqlite3.connect(path)) as db:
        return db.execute("SELECT version_num FROM alembic_version").fetchone()[0]
