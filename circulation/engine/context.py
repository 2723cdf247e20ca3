"""Defines what a handler is given, and how it refuses."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, tzinfo
from typing import Any, Self

from sqlalchemy import Connection

from circulation.clock import ClockVerdict
from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.engine.policy_cache import Rules
from circulation.policies.facts import RuleContext
from circulation.policies.policy import Policy
from circulation.refusals import Code, Refusal
from circulation.security.passwords import Verify
from circulation.store.prepared import AnyRow
from circulation.terms import Role


class Refused(Exception):
    """Refuses an operation and rolls it back.

    To keep its writes, a handler returns the refusal instead.
    """

    def __init__(self, why: Code | Refusal, detail: str = "", **more: Any) -> None:
        self.refusal = (
            replace(why, **more) if isinstance(why, Refusal) else Refusal(why, detail, **more)
        )


@dataclass
class OperationContext:
    """One operation in progress: its transaction, caller, time and policy."""

    db: Connection
    caller: Caller
    role: Role
    now: datetime
    zone: tzinfo
    rules: Callable[[], Rules]
    pin_required: bool
    verify: Verify
    hash: Callable[[str], str]
    capabilities: Capabilities
    #: Whether other writers may be at work too. See `locks`.
    uses_row_locks: bool = False
    #: Set while the machine's clock is doubted. `now` is then the best known time.
    doubted: ClockVerdict | None = None
    #: What the audit entry is about. See `about`.
    record: str = ""
    detail: str = ""
    #: Whether personal data was erased, which must then leave the store's log too.
    erased: bool = False
    #: Whether a kiosk's cursor shows that the store has gone back in time, unnoticed.
    has_gone_back: bool = False
    #: The member whom the request or its answer names.
    concerns: int | None = None
    #: Each gives a member whose history is to be erased before the commit, if they keep none.
    pending_erasures: list[Callable[[], Sequence[AnyRow]]] = field(default_factory=list)
    #: Gives the refusal, if the caller's visit has been ended. See `visits.ask_if_ended`.
    visit_ended: Callable[[], Refusal | None] = lambda: None

    @property
    def today(self) -> date:
        return self.now.astimezone(self.zone).date()

    @property
    def rule_context(self) -> RuleContext:
        return RuleContext(self.today, *self.rules())

    @property
    def policy(self) -> Policy:
        return self.rules()[0]

    @property
    def by_staff(self) -> bool:
        return self.role in (Role.LIBRARIAN, Role.ADMIN)

    def acts_for(self, member_id: int | None) -> bool:
        """Says whether the caller is staff, or is this member in a visit that goes on."""
        own = self.role is Role.MEMBER and self.caller.member_id == member_id
        return self.by_staff or (own and not self.visit_ended())

    def must_act_for(self, member_id: int | None) -> None:
        if not self.acts_for(member_id):
            raise Refused(Code.NOT_ALLOWED)

    def audit_record(self, table: str, row_id: int, detail: str = "") -> None:
        """Names what the audit entry is about. Give ids and field names, nothing personal."""
        self.record, self.detail = f"{table}:{row_id}", detail

    def as_of(self, moment: datetime) -> Self:
        """Gives a copy of the context that acts as if it were this moment."""
        return replace(self, now=moment)
