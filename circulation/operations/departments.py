"""Departments, which own and lend copies and have members."""

from typing import Annotated

from pydantic import StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Id, Name


class Department(Stored):
    name: Name
    #: The four digits in the barcodes generated for it (M2).
    code: Annotated[str, StringConstraints(pattern=r"^[0-9]{4}$")] | None = None


class SaveDepartment(Operation[Department], access=Access.LIBRARIAN):
    department: Department


class ListDepartments(Listing[Department], access=Access.ANYONE, effect=Effect.READS):
    """By name."""


class RemoveDepartment(Operation[None], access=Access.LIBRARIAN):
    department_id: Id
