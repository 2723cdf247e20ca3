"""Where a title's copies are, as anyone may know it."""

from circulation.operations.declaration import Access, Effect, Listing, Record
from circulation.operations.fields import Id
from circulation.refusals import Item


class Shelved(Record):
    item: Item
    #: It may not leave the library.
    for_use_in_library: bool


class ListShelved(Listing[Shelved], access=Access.ANYONE, effect=Effect.BROWSES):
    """A title's copies that are not withdrawn, the available ones first."""

    title_id: Id
