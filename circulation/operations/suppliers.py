"""Suppliers and binders. One firm may be both."""

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Email, Id, Line, Name, Paragraph


class Supplier(Stored):
    name: Name
    email: Email = ""
    phone: Line = ""
    address: Paragraph = ""
    supplies: bool = True
    binds: bool = False


class SaveSupplier(Operation[Supplier], access=Access.LIBRARIAN):
    supplier: Supplier


class ListSuppliers(Listing[Supplier], access=Access.LIBRARIAN, effect=Effect.READS):
    """By name."""


class RemoveSupplier(Operation[None], access=Access.LIBRARIAN):
    supplier_id: Id
