"""Handles what concerns the whole library: its policy, nightly job and audit trail."""

from functools import cache

from sqlalchemy import func, select

from circulation.engine import paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.policy_cache import revise
from circulation.engine.registry import handles
from circulation.errors import PolicyError
from circulation.members import naming
from circulation.operations.declaration import Effect, declared
from circulation.operations.library import (
    AuditEntry,
    GetPolicy,
    ListAudit,
    NightlyBatch,
    NightlyDone,
    Probe,
    SetPolicy,
)
from circulation.policies.other_releases import for_protocol
from circulation.policies.policy import parse_policy
from circulation.refusals import Code
from circulation.store.tables import audit, copies, fines, library, members
from circulation.upkeep import nightly


@handles(GetPolicy)
def get_policy(ctx: OperationContext, request: GetPolicy) -> str:
    return for_protocol(str(ctx.db.scalar(select(library.c.policy))), ctx.caller.protocol)


@handles(SetPolicy)
def set_policy(ctx: OperationContext, request: SetPolicy) -> None:
    if get_policy(ctx, GetPolicy()) != ctx.db.scalar(select(library.c.policy)):
        why = "This Lendpoint is too old to show all of the policy, so it cannot change it."
        raise Refused(Code.INVALID, why, field="text")
    try:
        policy = parse_policy(request.text)
    except PolicyError as error:
        raise Refused(Code.INVALID, str(error), field="text") from None
    in_use = ctx.db.scalars(select(members.c.member_class).where(~members.c.removed).distinct())
    if dropped := sorted(set(in_use) - set(policy.classes)):
        raise Refused(Code.IN_USE, f"classes: members still belong to {', '.join(dropped)}.")
    priced = func.coalesce(copies.c.price, copies.c.replacement_charge).is_not(None)
    if policy.currency.digits != ctx.policy.currency.digits and (
        rows.exists(ctx, fines.c.id > 0) or rows.exists(ctx, priced)
    ):
        why = "fines.currency: other decimal places would change the amounts already stored."
        raise Refused(Code.IN_USE, why)
    nightly.catch_up_steps(ctx)
    nightly.catch_up_holds(ctx)
    ctx.db.execute(library.update().values(policy=request.text))
    revise(ctx.db)
    ctx.audit_record("library", 1, "policy")


@handles(NightlyBatch)
def nightly_batch(ctx: OperationContext, request: NightlyBatch) -> NightlyDone:
    done = nightly.batch(ctx, request.resume)
    if done.steps or done.lapsed_holds or done.resume is None:
        ctx.audit_record("library", 1, f"{done.steps} steps, {done.lapsed_holds} lapsed holds")
    return done


@handles(Probe, uses_row_locks=True)
def probe(ctx: OperationContext, request: Probe) -> None:
    ctx.db.execute(library.update().values(probes=library.c.probes + 1))


@handles(ListAudit)
def list_audit(ctx: OperationContext, request: ListAudit) -> tuple[AuditEntry, ...]:
    newest_first = select(audit.c.id).order_by(audit.c.id.desc())
    if request.before:
        newest_first = newest_first.where(audit.c.id < request.before)
    if request.only_changes:
        newest_first = newest_first.where(audit.c.operation.not_in(_readings()))
    found = paging.page(ctx, newest_first, select(audit), request)
    names = naming.actors(ctx, (row.done_by for row in found))
    return tuple(rows.to_record(AuditEntry, row, name=names[row.done_by]) for row in found)


@cache
def _readings() -> list[str]:
    return [each.__name__ for each in declared() if each.effect is Effect.READS]
