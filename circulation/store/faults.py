"""Faults of a transaction that say nothing against the store, and that the engine answers."""

from circulation.errors import StoreError


class CollisionError(StoreError):
    """It lost to another transaction and was undone. It may be run again."""


class DuplicateError(StoreError):
    """It would have repeated a value that must be unique."""


class UnstorableError(StoreError):
    """It held a value that the database cannot keep."""


class StoreBusyError(StoreError):
    """Another writer kept the store's write lock for too long."""
