"""Decides which of the library's secrets a kiosk is given: PIN verifiers, the key, and eyes."""

from dataclasses import dataclass
from datetime import timedelta

from sqlalchemy import Date, bindparam, select, text

from circulation.engine import bulk
from circulation.engine.context import OperationContext
from circulation.store.tables import kiosk_users, kiosks, members
from circulation.terms import Claim, OfflinePins

_TOKEN = select(*kiosks.c["claim", "public_key"]).where(kiosks.c.id == bindparam("id"))
_SEEN = text(
    "INSERT INTO kiosk_users (member_id, kiosk_id, seen_on) VALUES (:member, :kiosk, :today)"
    " ON CONFLICT (member_id, kiosk_id) DO UPDATE SET seen_on = excluded.seen_on"
).bindparams(bindparam("today", type_=Date))
# Changes nothing, but makes the feed send these members' rows again.
_RESEND = members.update().values(wrong_guesses=members.c.wrong_guesses)
_PRUNED_AT_ONCE = 1000


@dataclass(frozen=True)
class KioskTrust:
    """How far the calling kiosk has proved who it is."""

    claim: Claim
    #: The key that is bound to the token, if this caller has proved that it holds it.
    public_key: str = ""

    @property
    def gets_secrets(self) -> bool:
        """True for the kiosk that claimed its token, and for a token that nobody has claimed."""
        is_the_kiosk = self.claim is Claim.KIOSK and bool(self.public_key)
        return is_the_kiosk or self.claim is Claim.UNCLAIMED


def trust(ctx: OperationContext) -> KioskTrust:
    """Gives the caller's trust. Nothing is kept from a kiosk that opens the store itself."""
    row = ctx.db.execute(_TOKEN, {"id": ctx.caller.kiosk_id}).first()
    if row is None:
        return KioskTrust(Claim.UNCLAIMED)
    return KioskTrust(row.claim, row.public_key if row.public_key == ctx.caller.public_key else "")


def with_offline_pins(ctx: OperationContext, member_ids: list[int]) -> set[int]:
    """Gives those of these members whose PINs the policy lets this kiosk check offline."""
    match ctx.policy.offline.pins:
        case OfflinePins.ALL:
            return set(member_ids)
        case OfflinePins.RECENT:
            seen = select(kiosk_users.c.member_id).where(
                kiosk_users.c.kiosk_id == ctx.caller.kiosk_id
            )
            return {row[0] for row in bulk.among(ctx.db, seen, kiosk_users.c.member_id, member_ids)}
    return set()


def note_right_pin(ctx: OperationContext, member_id: int) -> None:
    """Records that a member has used this kiosk, so that it may check their PIN offline.

    Only the right PIN counts. A token could claim anything else for any card.
    """
    if ctx.caller.kiosk_id and ctx.policy.offline.pins is OfflinePins.RECENT:
        if not with_offline_pins(ctx, [member_id]):
            ctx.db.execute(_RESEND.where(members.c.id == member_id))
        seen = {"member": member_id, "kiosk": ctx.caller.kiosk_id, "today": ctx.today}
        ctx.db.execute(_SEEN, seen)


def prune(ctx: OperationContext) -> bool:
    """Forgets some members who were seen too long ago, and says whether more may be left."""
    offline = ctx.policy.offline
    if offline.pins is not OfflinePins.RECENT:
        ctx.db.execute(kiosk_users.delete())
        return False
    old = kiosk_users.c.seen_on < ctx.today - timedelta(offline.recent_days)
    ids = ctx.db.scalars(select(kiosk_users.c.member_id).where(old).limit(_PRUNED_AT_ONCE)).all()
    if ids:
        ctx.db.execute(kiosk_users.delete().where(old, kiosk_users.c.member_id.in_(ids)))
        ctx.db.execute(_RESEND.where(members.c.id.in_(ids)))
    return len(ids) == _PRUNED_AT_ONCE
