"""Finds a member, and loads what the rules need to know about them."""

from collections.abc import Callable
from datetime import date, datetime
from typing import NamedTuple

from sqlalchemy import BigInteger, and_, bindparam, cast, func, select

from circulation.engine.context import OperationContext, Refused
from circulation.engine.rows import exists
from circulation.members.rules import member_refusal
from circulation.policies import facts
from circulation.refusals import Code
from circulation.store.prepared import Query
from circulation.store.tables import cards, copies, fines, loans, members, sanctions, settlements
from circulation.terms import CardState, FineReason
from circulation.text import labels


class StoredCard(NamedTuple):
    """An active or a lost card."""

    id: int
    barcode: str
    member_id: int
    state: CardState
    issued: date


class StoredMember(NamedTuple):
    """What lending and signing in need of a member's row."""

    id: int
    name: str
    member_class: str
    email: str
    message: str
    department_id: int | None
    registered: date
    expires: date | None
    loan_limit: int | None
    left_on: date | None
    pin_hash: str | None
    wrong_guesses: int
    locked_until: datetime | None
    keeps_history: bool
    visit_epoch: int
    has_active_card: bool


class _Debt(NamedTuple):
    """The sum that a member owes."""

    #: None for a member with no fines.
    owed: int | None


#: The open loans, with the columns in the order of `LoanFacts`.
OPEN_LOANS = (
    select(*loans.c["id", "member_id", "copy_id"], copies.c.title_id)
    .add_columns(*loans.c["lent_on", "due", "renewals", "renewed_on", "steps_through"])
    .join_from(loans, copies)
    .where(loans.c.closed_at.is_(None))
)
#: What is left of the fine in the enclosing query (I4).
OUTSTANDING = fines.c.amount - (
    select(func.coalesce(func.sum(settlements.c.amount), 0))
    .where(settlements.c.fine_id == fines.c.id)
    .scalar_subquery()
)
#: A step's fine, from a job that ran with its clock ahead of `today`. It is not owed yet.
CHARGED_AHEAD = and_(
    fines.c.reason == FineReason.OVERDUE_STEP,
    fines.c.charged_on > bindparam("today"),
    loans.c.closed_at.is_(None),
)
SANCTION_COLUMNS = tuple(sanctions.c[name] for name in facts.SanctionFacts._fields)
_CARD = Query(
    StoredCard,
    select(cards).where(
        cards.c.barcode == bindparam("barcode"), cards.c.state != CardState.DESTROYED
    ),
)
_WHO = bindparam("member", type_=members.c.id.type)
_ACTIVE_CARD = cards.c.member_id == members.c.id, cards.c.state == CardState.ACTIVE
HAS_ACTIVE_CARD = select(cards.c.id).where(*_ACTIVE_CARD).exists().label("has_active_card")
_MEMBERS = select(members, HAS_ACTIVE_CARD)
_BY_ID = _MEMBERS.where(members.c.id == _WHO, ~members.c.removed)
_MEMBER = Query(StoredMember, _BY_ID)
_LOCKED_MEMBER = Query(StoredMember, _BY_ID.with_for_update(key_share=True, of=members))
_LOANS = Query(facts.LoanFacts, OPEN_LOANS.where(loans.c.member_id == _WHO))
_SANCTIONS = Query(facts.SanctionFacts, select(sanctions).where(sanctions.c.member_id == _WHO))
_OWED = Query(
    _Debt,
    select(cast(func.sum(OUTSTANDING), BigInteger).label("owed"))
    .join_from(fines, loans)
    .where(fines.c.member_id == _WHO, ~CHARGED_AHEAD),
)


def card_numbered(ctx: OperationContext, barcode: str) -> StoredCard | None:
    return _CARD.first(ctx.db, {"barcode": barcode})


def find_card(ctx: OperationContext, label: str) -> StoredCard:
    """Finds the active or lost card that a scanned label names, or refuses."""
    for reading in labels.readings(label):
        if card := card_numbered(ctx, reading):
            return card
    raise Refused(Code.UNKNOWN_CARD)


def member_row(ctx: OperationContext, member_id: int) -> StoredMember:
    """Locks and reads a member's row, or refuses if there is none."""
    return _ask_for_row(ctx, member_id)()


def find_member(ctx: OperationContext, who: int | str) -> StoredMember:
    """Finds a member whom the caller may act for. Staff may look one up by a lost card."""
    member_id = _member_id(ctx, who, by_lost_card=ctx.by_staff)
    _must_act_for(ctx, member_id)
    row = member_row(ctx, member_id)
    ctx.audit_record("members", row.id)
    return row


def member_facts(ctx: OperationContext, row: StoredMember) -> facts.MemberFacts:
    return _ask_for_facts(ctx, row.id)(row)


def load_member(ctx: OperationContext, member_id: int) -> facts.MemberFacts:
    """Locks a member, and loads their facts in one round trip."""
    their_row, their_facts = _ask_for_row(ctx, member_id), _ask_for_facts(ctx, member_id)
    return their_facts(their_row())


def borrower(ctx: OperationContext, who: int | str) -> facts.MemberFacts:
    """Locks and loads a member, and refuses unless they may borrow (C1)."""
    member_id = _member_id(ctx, who, by_lost_card=False)
    their_row, their_facts = _ask_for_row(ctx, member_id), _ask_for_facts(ctx, member_id)
    _must_act_for(ctx, member_id)  # only now, so that its query shares their round trip
    row = their_row()
    if not row.has_active_card:
        had_one = exists(ctx, cards.c.member_id == member_id)
        raise Refused(Code.CARD_LOST if had_one else Code.UNKNOWN_CARD)
    ctx.audit_record("members", member_id)
    member = their_facts(row)
    if refusal := member_refusal(member, ctx.rule_context):
        raise Refused(refusal)
    return member


def _member_id(ctx: OperationContext, who: int | str, *, by_lost_card: bool) -> int:
    if isinstance(who, str):
        card = find_card(ctx, who)
        if card.state is not CardState.ACTIVE and not by_lost_card:
            raise Refused(Code.CARD_LOST)
        return card.member_id
    return who


def _must_act_for(ctx: OperationContext, member_id: int) -> None:
    ctx.must_act_for(member_id)
    ctx.concerns = member_id


def _ask_for_row(ctx: OperationContext, member_id: int) -> Callable[[], StoredMember]:
    query = _LOCKED_MEMBER if ctx.uses_row_locks else _MEMBER
    answer = query.ask(ctx.db, {"member": member_id})

    def row() -> StoredMember:
        if found := answer():
            return found[0]
        raise Refused(Code.NOT_FOUND, f"There is no member {member_id}.")

    return row


def _ask_for_facts(
    ctx: OperationContext, member_id: int
) -> Callable[[StoredMember], facts.MemberFacts]:
    theirs = {"member": member_id}
    lent, imposed = _LOANS.ask(ctx.db, theirs), _SANCTIONS.ask(ctx.db, theirs)
    fined = _OWED.ask(ctx.db, {**theirs, "today": ctx.today})
    return lambda row: facts.MemberFacts(
        id=row.id,
        member_class=row.member_class,
        registered=row.registered,
        own_expiry=row.expires,
        own_limit=row.loan_limit,
        left_on=row.left_on,
        loans=tuple(lent()),
        sanctions=tuple(imposed()),
        outstanding=fined()[0].owed or 0,
    )
