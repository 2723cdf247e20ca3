"""The operation that tells anyone where a title's copies are."""

from circulation.operations.declaration import Access, Effect, Listing, Record
from circulation.operations.fields import Id
from circulation.refusals import Item


class Shelved(Record):
    """One copy of a title, as anyone may see it."""

    item: Item
    #: True if it may not leave the library.
    for_use_in_library: bool


class ListShelved(Listing[Shelved], access=Access.ANYONE, effect=Effect.BROWSES):
    """Lists a title's copies that are not withdrawn, the available ones first."""

    title_id: Id
