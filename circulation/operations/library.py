"""The library as a whole: its policy, its nightly job and its audit trail."""

from datetime import datetime
from typing import Annotated

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Id
from circulation.policies.policy import LONGEST_POLICY


class GetPolicy(Operation[str], access=Access.ANYONE, effect=Effect.BROWSES):
    """The text of the policy in force."""


class SetPolicy(Operation[None], access=Access.ADMIN, needs_clock=True):
    """Due dates already given stand."""

    text: Annotated[str, StringConstraints(max_length=LONGEST_POLICY)]


class NightlyDone(Record):
    steps: int
    lapsed_holds: int
    #: The `resume` of the next batch; None after the last.
    resume: int | None


class NightlyBatch(
    Operation[NightlyDone], access=Access.ADMIN, effect=Effect.UPKEEP, needs_clock=True
):
    """Part of the nightly job, short enough that no kiosk waits for it."""

    resume: Annotated[int, Field(ge=0, lt=2**31)] = 0


class Probe(Operation[None], access=Access.ANYONE, effect=Effect.UPKEEP):
    """Proves that a change can be made durable."""


class AuditEntry(Record):
    done_at: datetime
    done_by: str
    terminal: str
    operation: str
    record: str
    detail: str
    id: int = 0
    #: The name behind `done_by`.
    name: str = ""


class ListAudit(Listing[AuditEntry], access=Access.ADMIN, effect=Effect.READS):
    """Newest first. Reading adds an entry, so ask for the next page by `before`, not `start`."""

    #: Only those with a lower id.
    before: Id | None = None
    #: Leaves out what staff only looked at.
    only_changes: bool = False
