"""Operations on departments, which own and lend copies and have members."""

from typing import Annotated

from pydantic import StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Id, Name


class Department(Stored):
    """A department or branch of the library."""

    name: Name
    #: The four digits that stand for it in generated barcodes.
    code: Annotated[str, StringConstraints(pattern=r"^[0-9]{4}$")] | None = None


class SaveDepartment(Operation[Department], access=Access.LIBRARIAN):
    """Adds or changes a department."""

    department: Department


class ListDepartments(Listing[Department], access=Access.ANYONE, effect=Effect.READS):
    """Lists the departments by name."""


class RemoveDepartment(Operation[None], access=Access.LIBRARIAN):
    """Deletes a department that no record refers to."""

    department_id: Id
