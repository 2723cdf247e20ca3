"""Work that the product does once in its life, or slowly on purpose, and tests do by the thousand.

These apply under pytest alone. Commands started afresh have none, nor has what is timed.
"""

import os
from functools import partial
from unittest.mock import patch

from argon2 import PasswordHasher
from sqlalchemy import Engine, event

from circulation.security import passwords

#: With this set, the tests also try what `make test` has no time for.
EXHAUSTIVE = bool(os.environ.get("LENDPOINT_TEST_EXHAUSTIVE"))
#: While this is in the environment, a forked command hashes with the product's own hasher.
FULL_HASHING = "TEST_FULL_HASHING"
FULL_HASHER = passwords._hasher
_CHEAP_HASHER = partial(PasswordHasher, time_cost=1, memory_cost=8, parallelism=1)


def cheap_hashing():
    """For a benchmark that times no sign-in. A hash records its cost, so checking is cheap too."""
    return patch.object(passwords, "_hasher", _CHEAP_HASHER)


def economise():
    passwords._hasher = _CHEAP_HASHER
    compiled = _CompiledStatements()

    @event.listens_for(Engine, "engine_connect")
    def share(connection):
        connection.execution_options(compiled_cache=compiled)


class _CompiledStatements(dict):
    """SQLAlchemy's cache, for all engines. Its keys begin with the dialect, new in each engine."""

    def get(self, key):
        return super().get((type(key[0]), *key[1:]))

    def __setitem__(self, key, statement):
        if len(self) > 5000:  # a migration's tables are new each time, and so are its keys
            self.clear()
        super().__setitem__((type(key[0]), *key[1:]), statement)
