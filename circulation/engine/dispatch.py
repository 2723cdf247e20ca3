"""Runs an operation: checks the request and caller, calls its handler, and writes the audit."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import UTC, datetime, tzinfo
from functools import partial
from typing import Any, NamedTuple

from pydantic import ValidationError
from sqlalchemy import Connection, bindparam, select

from circulation import clock
from circulation.engine import idempotency
from circulation.engine.caller import Caller
from circulation.engine.capabilities import Capabilities
from circulation.engine.context import OperationContext, Refused
from circulation.engine.policy_cache import PolicyCache
from circulation.engine.registry import RegisteredHandler
from circulation.errors import StoreError, problems
from circulation.operations.declaration import Access, Effect, Operation, Result
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal
from circulation.security.passwords import Verify
from circulation.store.database import Store
from circulation.store.interface import CollisionError, DuplicateError, UnstorableError
from circulation.store.prepared import Prepared
from circulation.store.tables import audit, sign_ons, staff
from circulation.terms import Role

_ALLOWED_ROLES = {
    Access.ANYONE: set(Role),
    Access.OWN: {Role.MEMBER, Role.LIBRARIAN, Role.ADMIN},
    Access.LIBRARIAN: {Role.LIBRARIAN, Role.ADMIN},
    Access.ADMIN: {Role.ADMIN},
}
_ROLE = Prepared(
    select(staff.c.role)
    .join(sign_ons)
    .where(
        sign_ons.c.id == bindparam("sign_on"),
        staff.c.id == bindparam("staff"),
        sign_ons.c.ended_at.is_(None),
    )
)
_AUDIT = Prepared(audit.insert().inline())
_ATTEMPTS = 3
# The pause after a deadlock. Without it the rows would be locked again before the winner woke.
_PAUSE_SECONDS = 0.05


class CheckedTime(NamedTuple):
    """The time that one operation goes by."""

    now: datetime
    doubted: clock.ClockVerdict | None = None
    #: Moves the clock's mark on, as part of a write. None unless that is due.
    move_mark: Callable[[Connection], None] | None = None


@dataclass
class EngineHooks:
    """What the subjects do around every operation. `circulation.bootstrap` fills it in."""

    find_handler: Callable[[type], RegisteredHandler]
    check_clock: Callable[[], CheckedTime]
    ask_if_visit_ended: Callable[[Connection, Caller], Callable[[], Refusal | None]]
    #: Repairs the store if it has gone back in time.
    check_continuity: Callable[[], None] = lambda: None
    #: Runs in the transaction, unless the clock is doubted.
    after_audit: Callable[[OperationContext], None] = lambda ctx: None
    #: Is given the operation's name.
    after_commit: Callable[[str, OperationContext], None] = lambda name, ctx: None


@dataclass
class Engine:
    """Runs operations. Any thread may use it, and another process cannot make it stale."""

    store: Store
    zone: tzinfo
    _hooks: EngineHooks
    _pin_required: bool
    _verify: Verify
    _hash: Callable[[str], str]
    _ways: Capabilities
    _policy_cache: PolicyCache = field(default_factory=PolicyCache)

    def check_continuity(self) -> None:
        """Repairs the store if it has gone back in time. Call it before trusting a token."""
        self._hooks.check_continuity()

    def run(
        self,
        request: Operation[Result],
        caller: Caller,
        now: datetime | None,
        request_id: str | None = None,
        before_commit: Callable[[], None] | None = None,
    ) -> Result | Refusal:
        """Runs an operation. A change is on disk when this returns, or StoreError is raised.

        A change with the `request_id` of an earlier one is not made again, and gets that one's
        answer. `before_commit` may raise to undo the change. A `now` is a person's choice, and is
        never doubted. With None, the machine's clock is used as far as it can be believed.
        """
        kind: type = type(request)
        try:
            request = wire(kind).request.validate_python(request)
        except ValidationError as error:
            key, message = problems(error)[0]
            return Refusal(Code.INVALID, f"{key}: {message}", field=key)
        self.check_continuity()
        idempotency_key = request_id if request.effect is Effect.CHANGES else None
        when = CheckedTime(now) if now else self._hooks.check_clock()
        try:
            ctx, answer = self._transact_with_retries(
                request, caller, when, idempotency_key, before_commit
            )
        except Refused as refused:
            if not idempotency_key:
                return refused.refusal
            # A repeat is looked for only now, so that a first request costs one statement.
            with self.store.autocommit_read() as db:
                return idempotency.recall(db, idempotency_key, request, caller, refused.refusal)
        if ctx.erased:
            with suppress(StoreError):  # the change is made; the log is overwritten in time anyway
                self.store.empty_log()
        if request.effect is Effect.READS and ctx.by_staff:
            with self.store.writing(shared=True) as db:
                _audit(db, ctx, request, answer)
        self._hooks.after_commit(kind.__name__, ctx)
        return answer

    def begin(
        self, db: Connection, caller: Caller, now: datetime, *, shared: bool = False
    ) -> OperationContext:
        """Makes the context for a transaction that has begun. A `shared` one uses row locks."""
        now = now.astimezone(UTC)  # in a zone, Python adds and compares by the wall clock
        rules, ended = self._policy_cache.ask(db), self._hooks.ask_if_visit_ended(db, caller)
        if not shared:  # a shared writer cannot change them, so it saves this round trip
            rules()
        role = _role(db, caller)
        secrets = self._pin_required, self._verify, self._hash, self._ways
        ctx = OperationContext(
            db, caller, role, now, self.zone, rules, *secrets, uses_row_locks=shared
        )
        ctx.visit_ended = ended
        return ctx

    def _transact_with_retries(
        self,
        request: Operation[Result],
        caller: Caller,
        when: CheckedTime,
        idempotency_key: str | None,
        before_commit: Callable[[], None] | None,
    ) -> tuple[OperationContext, Result | Refusal]:
        attempt = partial(self._transact, request, caller, when, idempotency_key, before_commit)
        try:
            for _ in range(_ATTEMPTS - 1):
                with suppress(CollisionError):
                    return attempt()
                time.sleep(_PAUSE_SECONDS)
            return attempt()
        except DuplicateError:
            raise Refused(Code.DUPLICATE, "Another record has this already.") from None
        except UnstorableError:
            raise Refused(Code.INVALID, "A value is one that the store cannot keep.") from None

    def _transact(
        self,
        request: Operation[Result],
        caller: Caller,
        when: CheckedTime,
        idempotency_key: str | None,
        before_commit: Callable[[], None] | None,
    ) -> tuple[OperationContext, Result | Refusal]:
        handler, uses_row_locks = self._hooks.find_handler(type(request))
        writes = request.effect in (Effect.CHANGES, Effect.UPKEEP)
        shared = uses_row_locks and not self.store.is_embedded
        with self.store.writing(shared=shared) if writes else self.store.reading() as db:
            ctx = self.begin(db, caller, when.now, shared=shared)
            ctx.doubted = when.doubted
            if idempotency_key:
                ctx.verify = idempotency.guarded(db, idempotency_key, ctx.verify)
            if not _is_allowed(ctx, request.access):
                raise Refused(Code.NOT_ALLOWED)
            if ctx.doubted and request.needs_clock:
                raise Refused(Code.WRONG_CLOCK, clock.explain(ctx.doubted, self.zone))
            answer: Result | Refusal = _run_handler(handler, ctx, request)
            ctx.rules()  # a damaged policy is a fault even if the handler never looked at it
            if request.effect is Effect.CHANGES or (writes and ctx.record):
                _audit(db, ctx, request, answer)
            if not ctx.doubted:  # the nightly job makes up for it
                self._hooks.after_audit(ctx)  # only now, for the audit entry is history too
            if idempotency_key:
                idempotency.remember(ctx, idempotency_key, request, answer)
            if writes and when.move_mark:
                when.move_mark(db)
            if writes and before_commit:
                before_commit()
        return ctx, answer


def _run_handler(
    handler: Callable[[OperationContext, Any], Any], ctx: OperationContext, request: Operation[Any]
) -> Any:
    """Runs the handler. What only a member may do is refused once their visit has been ended."""

    def must_be_in_visit() -> None:
        if request.access is Access.OWN and (refusal := ctx.visit_ended()):
            raise Refused(refusal)

    if not ctx.uses_row_locks:
        must_be_in_visit()
        return handler(ctx, request)
    # Asked afterwards, when the answer has come along with those to the handler's own queries.
    try:
        answer = handler(ctx, request)
    except Refused:
        must_be_in_visit()
        raise
    must_be_in_visit()
    return answer


def _is_allowed(ctx: OperationContext, access: Access) -> bool:
    if access is Access.KIOSK:
        return ctx.caller.kiosk_id is not None
    return ctx.role in _ALLOWED_ROLES[access]


def _role(db: Connection, caller: Caller) -> Role:
    if caller.staff_id:
        # Read each time, so that a demoted or removed account loses its rights at once.
        row = _ROLE.first(db, {"sign_on": caller.sign_on_id, "staff": caller.staff_id})
        return Role(row.role) if row else Role.ANYONE
    if caller.member_id:
        return Role.MEMBER
    return Role.ADMIN if caller.operator else Role.ANYONE


def _audit(db: Connection, ctx: OperationContext, request: Operation[Any], answer: object) -> None:
    entry = {
        "done_at": ctx.now,
        "done_by": ctx.caller.tag,
        "terminal": ctx.caller.terminal,
        "operation": type(request).__name__,
        "record": ctx.record,
        "detail": answer.code if isinstance(answer, Refusal) else ctx.detail,
    }
    _AUDIT.send(db, entry)
