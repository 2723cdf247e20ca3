"""Issues, blocks and destroys cards, and sets and unlocks PINs."""

from sqlalchemy import select

from circulation.catalogue.numbering import new_barcode
from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.members.borrowers import find_card, find_member, member_facts
from circulation.members.rules import standing
from circulation.members.signin import lockout, visits
from circulation.operations.cards import (
    Card,
    DestroyCard,
    IssueCard,
    ListCards,
    ReportCardLost,
    SetPin,
    Unlock,
)
from circulation.refusals import Code, Refusal
from circulation.store.tables import cards, members
from circulation.terms import CardState


@handles(SetPin)
def set_pin(ctx: OperationContext, request: SetPin) -> Refusal | None:
    row = find_member(ctx, request.member)
    if refusal := lockout.confirm_member(ctx, row, request.old):
        return refusal
    member = members.update().where(members.c.id == row.id)
    ctx.db.execute(member.values(pin_hash=ctx.hash(request.pin)))
    lockout.forgive(ctx, row)
    visits.end_all(ctx, members.c.id == row.id)
    return None


@handles(Unlock, uses_row_locks=True)
def unlock(ctx: OperationContext, request: Unlock) -> None:
    lockout.forgive(ctx, find_member(ctx, request.member))


@handles(IssueCard)
def issue_card(ctx: OperationContext, request: IssueCard) -> Card:
    member = find_member(ctx, request.member)
    if member.left_on:
        raise Refused(Code.MEMBERSHIP_EXPIRED, "This member has left.")
    status = standing(member_facts(ctx, member), ctx.rule_context)
    if status.excluded:
        raise Refused(Code.MEMBER_BLOCKED, "An excluded member gets no card.", blocks=status.blocks)
    if rows.exists(ctx, cards.c.member_id == member.id, cards.c.state == CardState.ACTIVE):
        raise Refused(Code.CARD_ACTIVE, "Report the member's present card lost first.")
    barcode = request.barcode or new_barcode(ctx, "card", member.department_id)
    rows.must_be_unique(ctx, cards.c.barcode, barcode, 0, "barcode")
    issued = cards.insert().values(
        barcode=barcode, member_id=member.id, state=CardState.ACTIVE, issued=ctx.today
    )
    ctx.audit_record("cards", ctx.db.execute(issued.returning(cards.c.id)).scalar_one())
    return Card(barcode, CardState.ACTIVE, ctx.today)


@handles(ListCards)
def list_cards(ctx: OperationContext, request: ListCards) -> tuple[Card, ...]:
    theirs = select(cards).where(cards.c.member_id == find_member(ctx, request.member).id)
    return rows.listed(ctx, Card, theirs.order_by(cards.c.id.desc()), request)


@handles(ReportCardLost)
def report_card_lost(ctx: OperationContext, request: ReportCardLost) -> Card:
    card = find_card(ctx, request.card)
    if card.state is CardState.ACTIVE:
        ctx.db.execute(cards.update().where(cards.c.id == card.id).values(lost_at=ctx.now))
        visits.end_all(ctx, members.c.id == card.member_id)
    _set_state(ctx, card.id, CardState.LOST)
    return Card(card.barcode, CardState.LOST, card.issued)


@handles(DestroyCard)
def destroy_card(ctx: OperationContext, request: DestroyCard) -> None:
    card = find_card(ctx, request.card)
    if card.state is CardState.ACTIVE:
        raise Refused(Code.CARD_ACTIVE, "An active card cannot be destroyed.")
    _set_state(ctx, card.id, CardState.DESTROYED)


def _set_state(ctx: OperationContext, card_id: int, state: CardState) -> None:
    ctx.db.execute(cards.update().where(cards.c.id == card_id).values(state=state))
    ctx.audit_record("cards", card_id)
