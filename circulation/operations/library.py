"""Operations on the library as a whole: its policy, its nightly job and its audit trail."""

from datetime import datetime
from typing import Annotated

from pydantic import Field, StringConstraints

from circulation.operations.declaration import Access, Effect, Listing, Operation, Record
from circulation.operations.fields import Id
from circulation.policies.policy import LONGEST_POLICY


class GetPolicy(Operation[str], access=Access.ANYONE, effect=Effect.BROWSES):
    """Gives the TOML text of the policy in force."""


class SetPolicy(Operation[None], access=Access.ADMIN, needs_clock=True):
    """Replaces the policy. Due dates that were already given stand."""

    text: Annotated[str, StringConstraints(max_length=LONGEST_POLICY)]


class NightlyDone(Record):
    """What one batch of the nightly job did."""

    #: How many overdue steps, such as reminders and fines, it took.
    steps: int
    lapsed_holds: int
    #: The `resume` of the next batch; None after the last.
    resume: int | None


class NightlyBatch(
    Operation[NightlyDone], access=Access.ADMIN, effect=Effect.UPKEEP, needs_clock=True
):
    """Runs one batch of the nightly job, short enough that no kiosk waits for it."""

    #: 0 to begin, and then the `resume` of the last answer.
    resume: Annotated[int, Field(ge=0, lt=2**31)] = 0


class Probe(Operation[None], access=Access.ANYONE, effect=Effect.UPKEEP):
    """Makes a trivial write, to prove that the store can save a change."""


class AuditEntry(Record):
    """One entry of the audit trail."""

    done_at: datetime
    #: A tag, such as `staff:2`.
    done_by: str
    terminal: str
    operation: str
    #: The table and the id that it concerns, such as "copies:12".
    record: str
    detail: str
    id: int = 0
    #: The name behind `done_by`.
    name: str = ""


class ListAudit(Listing[AuditEntry], access=Access.ADMIN, effect=Effect.READS):
    """Lists the audit trail, newest first.

    Reading it adds an entry, so ask for the next page by `before`, not by `start`.
    """

    #: Lists only the entries with a lower id.
    before: Id | None = None
    #: Leaves out what staff only looked at.
    only_changes: bool = False
