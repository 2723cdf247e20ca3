"""Says where a copy that has been handed in must go, if not back on the shelf."""

from sqlalchemy import bindparam, func, select

from circulation.engine.context import OperationContext
from circulation.holds.shelf import last_day
from circulation.policies.facts import CopyFacts
from circulation.refusals import Routing
from circulation.store.prepared import Prepared
from circulation.store.tables import cards, copies, departments, holds
from circulation.terms import CardState, CopyStatus, HoldState, RoutingReason
from circulation.text.folding import same_name_key

_SHOWN_OF_A_CARD = 4
_ACTIVE_CARD = (cards.c.member_id == holds.c.member_id) & (cards.c.state == CardState.ACTIVE)
_HOLDER = Prepared(
    select(holds.c.member_id, holds.c.pickup_by, cards.c.barcode)
    .outerjoin_from(holds, cards, _ACTIVE_CARD)
    .where(
        holds.c.title_id == bindparam("title"),
        holds.c.closed_on.is_(None),
        holds.c.ready_copy_id == bindparam("copy"),
        holds.c.state == HoldState.READY,
    )
)
_HERE = departments.alias("here")
_HOME = func.coalesce(copies.c.lent_from_id, copies.c.owner_id)
_ELSEWHERE = Prepared(
    select(departments.c.name)
    .join_from(copies, departments, departments.c.id == _HOME)
    .join(_HERE, _HERE.c.id != departments.c.id)
    .where(copies.c.id == bindparam("copy"), _HERE.c.name_key == bindparam("here"))
)


def route(
    ctx: OperationContext, copy: CopyFacts, status: CopyStatus, handed_in_at: str
) -> Routing | None:
    """Routes a copy that now has this status. An unknown `handed_in_at` counts as nowhere."""
    here = {"copy": copy.id, "here": same_name_key(handed_in_at)}
    elsewhere = _ELSEWHERE.first(ctx.db, here) if handed_in_at else None
    destination = elsewhere.name if elsewhere else ""
    if status is CopyStatus.ON_HOLD_SHELF and (
        hold := _HOLDER.first(ctx.db, {"title": copy.title_id, "copy": copy.id})
    ):
        ctx.concerns = hold.member_id
        return Routing(
            RoutingReason.HOLD, destination, _masked(hold.barcode or ""), last_day(hold.pickup_by)
        )
    return Routing(RoutingReason.OTHER_DEPARTMENT, destination) if destination else None


def _masked(card: str) -> str:
    """Gives the last digits of a card, and never more than half of a short number."""
    return card[len(card) - min(_SHOWN_OF_A_CARD, len(card) // 2) :]
