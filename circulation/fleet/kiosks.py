"""Adds, claims, resets and revokes the tokens of kiosks and desks."""

from sqlalchemy import select

from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.fleet import kiosk_secrets
from circulation.fleet.sessions import end_sessions
from circulation.operations.kiosks import (
    AddKiosk,
    ClaimToken,
    Kiosk,
    ListKiosks,
    ResetKiosk,
    RevokeKiosk,
)
from circulation.refusals import Code
from circulation.security.keys import seal_to
from circulation.store.tables import fleet, kiosk_users, kiosks, sessions
from circulation.terms import Claim
from circulation.text.folding import same_name_key


@handles(AddKiosk)
def add_kiosk(ctx: OperationContext, request: AddKiosk) -> Kiosk:
    key = same_name_key(request.name)
    if rows.exists(ctx, kiosks.c.name_key == key):
        raise Refused(
            Code.DUPLICATE, "A kiosk has this name. Revoke it, or choose another.", field="name"
        )
    rows.must_be_unique(ctx, kiosks.c.token_hash, request.token_hash, 0, "token_hash")
    added = kiosks.insert().values(
        name=request.name,
        name_key=key,
        token_hash=request.token_hash,
        added_at=ctx.now,
        claim=Claim.DESK_ONLY if request.desk else Claim.UNCLAIMED,
    )
    row = ctx.db.execute(added.returning(kiosks)).one()
    ctx.audit_record("kiosks", row.id)
    return rows.to_record(Kiosk, row)


@handles(ListKiosks)
def list_kiosks(ctx: OperationContext, request: ListKiosks) -> tuple[Kiosk, ...]:
    return rows.listed(ctx, Kiosk, select(kiosks).order_by(kiosks.c.id), request)


@handles(RevokeKiosk)
def revoke_kiosk(ctx: OperationContext, request: RevokeKiosk) -> Kiosk:
    named = kiosks.update().where(kiosks.c.name_key == same_name_key(request.name))
    revoked = named.values(name_key=None, revoked_at=ctx.now).returning(kiosks)
    row = ctx.db.execute(revoked).first()
    if row is None:
        raise Refused(Code.NOT_FOUND, "No kiosk in service has this name.", field="name")
    end_sessions(ctx.db, sessions.c.kiosk_id == row.id, ctx.now)
    ctx.db.execute(kiosk_users.delete().where(kiosk_users.c.kiosk_id == row.id))
    ctx.db.execute(fleet.delete().where(fleet.c.name_key == same_name_key(request.name)))
    ctx.audit_record("kiosks", row.id)
    return rows.to_record(Kiosk, row)


@handles(ClaimToken)
def claim_token(ctx: OperationContext, request: ClaimToken) -> None:
    if not ctx.caller.kiosk_id:  # it opens the store itself, and has no token
        return
    trust, key = kiosk_secrets.trust(ctx), ctx.caller.public_key
    if not (key or request.desk):
        raise Refused(Code.INVALID, "The request should be signed with the kiosk's key.")
    try:
        if key:
            seal_to(key, "")
    except ValueError:
        raise Refused(Code.INVALID, "Nothing can be sealed to this key.") from None
    if trust.claim is Claim.DESK_ONLY:
        if request.desk:
            return
        raise Refused(Code.NOT_ALLOWED, "This token is for a desk.")
    is_free = trust.claim in (Claim.UNCLAIMED, Claim.RESET)
    if not (is_free or trust.public_key):
        raise Refused(Code.IN_USE, "Another machine has claimed this token.")
    # A desk and a kiosk may share one data folder, and so one key. The kiosk's claim prevails.
    if is_free or (trust.claim is Claim.DESK and not request.desk):
        claim = Claim.DESK if request.desk else Claim.KIOSK
        own = kiosks.update().where(kiosks.c.id == ctx.caller.kiosk_id)
        ctx.db.execute(own.values(claim=claim, public_key=key))
        ctx.audit_record("kiosks", ctx.caller.kiosk_id, claim)


@handles(ResetKiosk)
def reset_kiosk(ctx: OperationContext, request: ResetKiosk) -> Kiosk:
    named = kiosks.c.name_key == same_name_key(request.name)
    claimed = kiosks.update().where(named, kiosks.c.claim.in_([Claim.KIOSK, Claim.DESK]))
    ctx.db.execute(claimed.values(claim=Claim.RESET, public_key=""))
    row = ctx.db.execute(select(kiosks).where(named)).first()
    if row is None:
        raise Refused(Code.NOT_FOUND, "No kiosk in service has this name.", field="name")
    ctx.audit_record("kiosks", row.id)
    return rows.to_record(Kiosk, row)
