"""Tracks members' visits, ends them when their card, PIN or eye is withdrawn, and limits receipts.

A visit is named by the member's epoch when it began, the eye that began it or 0, and a random part.
The `visits` table has who was last at each terminal, since a receipt is chosen after signing out.
"""

from collections.abc import Callable
from datetime import timedelta
from secrets import token_hex

from sqlalchemy import ColumnElement, Connection, bindparam, select, text

from circulation.engine.caller import Caller
from circulation.engine.context import OperationContext, Refused
from circulation.engine.rows import exists
from circulation.members.borrowers import HAS_ACTIVE_CARD, StoredMember
from circulation.operations.signing_in import VISIT_ENDED
from circulation.refusals import Code, Refusal
from circulation.store.prepared import Prepared
from circulation.store.tables import Moment, eyes, members, visits

#: How long a visit may still mail a receipt: from the sign-out, or from the sign-in if none came.
REMEMBERED = timedelta(minutes=5)
MOST_RECEIPTS = 3

_BEGIN = text(
    "INSERT INTO visits (terminal, member_id, seen_at) VALUES (:terminal, :member, :now)"
    " ON CONFLICT (terminal) DO UPDATE"
    " SET member_id = excluded.member_id, seen_at = excluded.seen_at, receipts = 0"
).bindparams(bindparam("now", type_=Moment))
_HAS_EYE = select(eyes.c.id).where(eyes.c.id == bindparam("eye")).exists()
_STANDING = Prepared(
    select(
        *members.c["visit_epoch", "spared_visit", "removed"],
        _HAS_EYE.label("has_eye"),
        HAS_ACTIVE_CARD,
    ).where(members.c.id == bindparam("member"))
)


def begin(ctx: OperationContext, member: StoredMember, eye_id: int | None) -> str:
    """Records that a member is at this terminal, and gives the visit's name."""
    if ctx.capabilities.mail:
        ctx.db.execute(
            _BEGIN, {"terminal": _terminal_key(ctx), "member": member.id, "now": ctx.now}
        )
    return f"{member.visit_epoch} {eye_id or 0} {token_hex(8)}"


def epoch_of(visit: str) -> int:
    return int(visit.partition(" ")[0])


def ended(code: Code = Code.NOT_ALLOWED) -> Refusal:
    """Gives the refusal for a request from a visit that has been ended."""
    return Refusal(code, "This visit has been ended. Sign in again.", field=VISIT_ENDED)


def ask_if_ended(db: Connection, caller: Caller) -> Callable[[], Refusal | None]:
    """Asks whether the caller's visit has been ended, and gives a function that has the answer.

    The question goes with the next statement, so it costs no round trip.
    """
    if not caller.visit:
        return lambda: None
    eye_id = int(caller.visit.split()[1])
    found = _STANDING.ask(db, {"member": caller.member_id, "eye": eye_id})

    def refusal() -> Refusal | None:
        for row in found():  # a replica may not have heard of the member yet
            withdrawn = row.visit_epoch > epoch_of(caller.visit) or (eye_id and not row.has_eye)
            if row.removed:
                return ended(Code.NOT_FOUND)
            if withdrawn and row.spared_visit != caller.visit:
                return ended(Code.NOT_ALLOWED if row.has_active_card else Code.CARD_LOST)
        return None

    return refusal


def end_all(ctx: OperationContext, which: ColumnElement[bool]) -> None:
    """Ends the visits of these members, but for one in which the member asked for the change."""
    ending = members.update().where(which).values(visit_epoch=members.c.visit_epoch + 1)
    ctx.db.execute(ending.values(spared_visit=ctx.caller.visit))


def end_by_eye(ctx: OperationContext, member_id: int) -> None:
    """Spares the caller's own visit from the end that erasing an eye brings to those it began."""
    sparing = members.update().where(members.c.id == member_id)
    ctx.db.execute(sparing.values(spared_visit=ctx.caller.visit))


def end(ctx: OperationContext, member_id: int) -> None:
    """Records a sign-out, from which the member may still mail a receipt for a while."""
    if ctx.capabilities.mail:
        ctx.db.execute(visits.update().where(_theirs(ctx, member_id)).values(seen_at=ctx.now))


def count_receipt(ctx: OperationContext, member_id: int) -> None:
    """Counts a receipt, or refuses if the member has not just been here or has had too many."""
    recent = _theirs(ctx, member_id) & ~is_over(ctx)
    one_more = visits.update().where(recent, visits.c.receipts < MOST_RECEIPTS)
    if ctx.db.execute(one_more.values(receipts=visits.c.receipts + 1)).rowcount:
        return
    if exists(ctx, recent):
        why = f"One visit may mail {MOST_RECEIPTS} receipts."
        raise Refused(Code.LIMIT_REACHED, why, limit=MOST_RECEIPTS)
    raise Refused(Code.NOT_ALLOWED, "A receipt goes only to whoever has just used this kiosk.")


def prune(ctx: OperationContext) -> None:
    ctx.db.execute(visits.delete().where(is_over(ctx)))


def is_over(ctx: OperationContext) -> ColumnElement[bool]:
    """Matches the visits that are too long ago for a receipt."""
    return ~visits.c.seen_at.between(ctx.now - REMEMBERED, ctx.now + REMEMBERED)


def _theirs(ctx: OperationContext, member_id: int) -> ColumnElement[bool]:
    return (visits.c.terminal == _terminal_key(ctx)) & (visits.c.member_id == member_id)


def _terminal_key(ctx: OperationContext) -> str:
    return f"{ctx.caller.kiosk_id or 0} {ctx.caller.terminal}"
