"""Defines what a store's drivers offer, and the faults of a transaction that they raise."""

from contextlib import AbstractContextManager
from typing import Protocol

from sqlalchemy import Connection

from circulation.errors import StoreError


class CollisionError(StoreError):
    """The transaction lost to another and was undone. It may be run again."""


class DuplicateError(StoreError):
    """The transaction would have repeated a value that must be unique."""


class UnstorableError(StoreError):
    """The transaction held a value that the database cannot keep."""


class StoreBusyError(StoreError):
    """Another writer kept the store's write lock for too long."""


class StoreAccess(Protocol):
    """What migrations and snapshots need of a store. `Store` has it, and so has each driver."""

    name: str

    @property
    def is_embedded(self) -> bool: ...
    def reading(self) -> AbstractContextManager[Connection]: ...
    def writing(self, *, shared: bool = False) -> AbstractContextManager[Connection]: ...


class StoreDriver(StoreAccess, Protocol):
    """One kind of database behind a `Store`, which describes each method."""

    def create_file(self) -> None: ...
    def is_missing(self) -> bool: ...
    def is_still_there(self) -> bool: ...
    def autocommit_read(self) -> AbstractContextManager[Connection]: ...
    def empty_log(self) -> None: ...
    def close(self) -> None: ...
