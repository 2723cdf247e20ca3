"""Operations on the tree of subjects."""

from typing import Annotated

from pydantic import Field

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record, Stored
from circulation.operations.fields import Id, Line, Name


class Subject(Stored):
    """A subject heading, which may lie below another."""

    name: Name
    parent_id: Id | None = None


class SaveSubject(Operation[Subject], access=Access.LIBRARIAN):
    """Adds or changes a subject.

    If it has many titles, a search by words follows the change only after the nightly job.
    """

    subject: Subject


class GetSubject(Operation[Subject], access=Access.ANYONE, effect=Effect.READS):
    """Gives a subject."""

    subject_id: Id


class ListSubjects(Listing[Subject], access=Access.ANYONE, effect=Effect.BROWSES):
    """Lists by name the subjects directly below one subject, or those at the top."""

    parent_id: Id | None = None


class RemoveSubject(Operation[None], access=Access.LIBRARIAN):
    """Deletes a subject that has no titles and no subjects below it."""

    subject_id: Id


class SubjectRow(Record):
    """A subject, with its place in the tree."""

    subject: Subject
    #: Its parent's name.
    parent: str
    has_children: bool


class FindSubjects(Listing[SubjectRow], access=Access.ANYONE, effect=Effect.BROWSES):
    """Lists subjects at any depth, by name."""

    #: Only those whose name begins like this.
    name: Line = ""
    #: Only those directly below this one, or with 0 those at the top.
    below: Annotated[int, Field(ge=0, lt=2**31)] | None = None
