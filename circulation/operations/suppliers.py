"""Operations on suppliers and binders."""

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Email, Id, Line, Name, Paragraph


class Supplier(Stored):
    """A firm that supplies copies, binds them, or does both."""

    name: Name
    email: Email = ""
    phone: Line = ""
    address: Paragraph = ""
    supplies: bool = True
    binds: bool = False


class SaveSupplier(Operation[Supplier], access=Access.LIBRARIAN):
    """Adds or changes a supplier or a binder."""

    supplier: Supplier


class ListSuppliers(Listing[Supplier], access=Access.LIBRARIAN, effect=Effect.READS):
    """Lists the suppliers and binders by name."""


class RemoveSupplier(Operation[None], access=Access.LIBRARIAN):
    """Deletes a supplier or a binder that no copy refers to."""

    supplier_id: Id
