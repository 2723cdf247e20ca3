"""The tree of subjects."""

from circulation.operations.declaration import Access, Effect, Listing, Operation, Stored
from circulation.operations.fields import Id, Name


class Subject(Stored):
    name: Name
    parent_id: Id | None = None


class SaveSubject(Operation[Subject], access=Access.LIBRARIAN):
    """Where it has many titles, search by words follows a change only after the nightly job."""

    subject: Subject


class GetSubject(Operation[Subject], access=Access.ANYONE, effect=Effect.READS):
    subject_id: Id


class ListSubjects(Listing[Subject], access=Access.ANYONE, effect=Effect.BROWSES):
    """Those directly below a subject, or at the top, by name."""

    parent_id: Id | None = None


class RemoveSubject(Operation[None], access=Access.LIBRARIAN):
    """M4."""

    subject_id: Id
