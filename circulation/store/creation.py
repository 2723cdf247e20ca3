"""Makes a new library."""

import uuid

from circulation.errors import StoreError
from circulation.policies.policy import parse_policy
from circulation.store import tables
from circulation.store.database import Store
from circulation.store.migrations import make_tables


def create_library(url: str, policy_text: str) -> Store:
    """Makes an empty library under this policy. It refuses a database that holds anything."""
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
