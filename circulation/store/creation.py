"""Makes a new library."""

import uuid

from sqlalchemy import inspect

from circulation.errors import StoreError
from circulation.rules.policy import parse_policy
from circulation.store import tables
from circulation.store.database import Store
from circulation.store.migrations import upgrade


def create_library(url: str, policy_text: str) -> Store:
    """An empty library under this policy. Refuses a database that holds anything."""
    parse_policy(policy_text)
    store = Store(url)
    store.create_file()
    try:
        with store.writing() as db:
            if inspect(db).get_table_names():
                raise StoreError(f"{store.name} already holds a library. Nothing was changed.")
            upgrade(db, None)
            row = {"id": 1, "uid": uuid.uuid4().hex, "policy": policy_text}
            db.execute(tables.library.insert().values(row))
    except StoreError:
        store.close()
        raise
    return store
