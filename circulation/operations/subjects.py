"""The tree of subjects."""

from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Id, Line, Name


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


class SubjectRow(Record):
    subject: Subject
    #: Its parent's name.
    parent: str
    has_children: bool


class FindSubjects(Listing[SubjectRow], access=Access.ANYONE, effect=Effect.BROWSES):
    """All subjects at any depth, by name."""

    #: Only those whose name begins like this.
    name: Line = ""
    #: Only those directly below this one, or with 0 those at the top.
    below: Annotated[int, Field(ge=0, lt=2**31)] | None = None
