"""The operation that checks a library's records against its invariants."""

from circulation.operations.declaration import Access, Effect, Operation, Record

#: The most violations that are listed of any one kind.
MOST_LISTED = 1000
#: The `rule` of a violation that is a fault in the database itself.
STORE = "store"


class Violation(Record):
    """A record that breaks an invariant, or a fault in the database."""

    #: The invariant's id, from "I1" to "I8", or "store".
    rule: str
    #: A table and an id, as in the audit trail: "copies:12".
    record: str
    #: Holds barcodes and ids, but no name or address.
    detail: str


class Check(Operation[tuple[Violation, ...]], access=Access.ADMIN, effect=Effect.BROWSES):
    """Checks the database and every invariant, and lists the violations.

    It reads one consistent view and writes nothing, so kiosks go on lending meanwhile.
    """
