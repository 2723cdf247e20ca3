"""Makes a new library."""

import uuid

from sqlalchemy import Connection, inspect

from circulation.errors import StoreError
from circulation.policies.policy import parse_policy
from circulation.store import tables
from circulation.store.database import Store
from circulation.store.migrations import upgrade

_ANYTHING = """SELECT 1 FROM pg_class JOIN pg_namespace ON pg_namespace.oid = relnamespace
    WHERE nspname !~ '^pg_|^information_schema$' AND relkind IN ('r', 'p', 'v', 'm', 'f', 'S')
    AND pg_class.oid NOT IN (SELECT objid FROM pg_depend WHERE deptype = 'e') LIMIT 1"""


def create_library(url: str, policy_text: str) -> Store:
    """An empty library under this policy. Refuses a database that holds anything."""
    parse_policy(policy_text)
    store = Store(url)
    store.create_file()
    try:
        with store.writing() as db:
            make_tables(store, db)
            row = {"id": 1, "uid": uuid.uuid4().hex, "policy": policy_text}
            db.execute(tables.library.insert().values(row))
    except StoreError:
        store.close()
        raise
    return store


def make_tables(store: Store, db: Connection, revision: str = "head") -> None:
    """Refuses a database that holds anything, other than PostgreSQL's extensions."""
    names = inspect(db).get_table_names()
    if tables.library.name in names:
        raise StoreError(f"{store.name} already holds a library. Nothing was changed.")
    if names or (not store.is_embedded and db.exec_driver_sql(_ANYTHING).first()):
        raise StoreError(f"{store.name} is not empty. Nothing was changed.")
    if not store.is_embedded and db.exec_driver_sql("SHOW server_encoding").scalar() != "UTF8":
        raise StoreError(
            f"{store.name} cannot hold every script. Make it with: createdb -E UTF8 -T template0"
        )
    upgrade(db, None, revision)
