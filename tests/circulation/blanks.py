"""Stores that are migrated already, since that takes longer than most tests."""

import shutil
import sqlite3
import uuid
from contextlib import closing

import psycopg
from sqlalchemy import make_url

from circulation.policies.policy import parse_policy, policy_text
from circulation.store.creation import create_library
from circulation.store.database import sqlite_url
from circulation.store.tables import metadata

TABLES = *metadata.tables, "title_words"
EMPTY = ";".join(
    [
        "SET LOCAL session_replication_role = replica",  # no triggers and no foreign keys
        *(f"DELETE FROM {name}" for name in TABLES),
        "SELECT setval(oid, 1, false) FROM pg_class WHERE relkind = 'S'",
    ]
)


class BlankFiles:
    def __init__(self, folder):
        self._template = folder / "library.db"
        create_library(sqlite_url(self._template), policy_text("basic")).close()

    def fill(self, url, policy):
        parse_policy(policy)
        with closing(sqlite3.connect(shutil.copy(self._template, make_url(url).database))) as db:
            db.execute("PRAGMA synchronous = OFF")
            db.execute("UPDATE library SET uid = ?, policy = ?", (uuid.uuid4().hex, policy))
            db.commit()


class BlankDatabases:
    """They are emptied and lent again, so a test that alters a table must make its own."""

    def __init__(self, server):
        self._server = server
        self._connections = {}
        self._free = []

    def take(self):
        if not self._free:
            url = self._server.new_database()
            create_library(url, policy_text("basic")).close()
            self._connections[url] = psycopg.connect(url, autocommit=True)
            self._free.append(url)
        return self._free.pop()

    def fill(self, url, policy):
        parse_policy(policy)
        db = self._connections[url]
        with db.transaction():
            db.execute(EMPTY)
            new = "INSERT INTO library (id, uid, policy) VALUES (1, %s, %s)"
            db.execute(new, (uuid.uuid4().hex, policy))

    def give_back(self, url):
        self._free.append(url)

    def close(self):
        for db in self._connections.values():
            db.close()
