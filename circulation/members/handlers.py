"""Adds, changes and lists members, renews and ends memberships, and erases a removed member."""

from sqlalchemy import Boolean, Text, literal, select

from circulation import clock
from circulation.catalogue import numbering
from circulation.engine import idempotency, paging, rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.holds import shelf
from circulation.members import history_erasure
from circulation.members.borrowers import find_member, member_facts
from circulation.members.rules import expiry
from circulation.members.signin import visits
from circulation.operations.fields import FIRST_DATE
from circulation.operations.members import (
    EndMembership,
    GetMember,
    ListMembers,
    Member,
    RemoveMember,
    RenewMembership,
    SaveMember,
)
from circulation.policies.calendar import anniversary
from circulation.refusals import Code
from circulation.store import tables
from circulation.store.tables import cards, members
from circulation.terms import CardState
from circulation.text.folding import fold, same_name_key

_MEMBERS = select(members, cards.c.barcode.label("card")).outerjoin(
    cards, (cards.c.member_id == members.c.id) & (cards.c.state == CardState.ACTIVE)
)
# Every column that is not named here is erased, so one added later cannot be forgotten.
_KEPT = ("id", "version", "member_class")
_BLANK: dict[type, object] = {Text: "", Boolean: False}
# Their session stays, to be refused: without it a 0.2.0 kiosk would lend from its replica.
_DELETED_WITH_MEMBER = (
    *(tables.notices, tables.sanctions, tables.holds, tables.scans, tables.guesses),
    *(tables.right_pins, tables.eyes, tables.linked_ids, tables.receipts, tables.visits),
    tables.kiosk_users,
)


@handles(SaveMember)
def save_member(ctx: OperationContext, request: SaveMember) -> Member:
    member, policy = request.member, ctx.policy
    member_class = policy.class_called(member.member_class or policy.membership.default_class)
    if member_class is None:
        why = f"member_class: should be one of {', '.join(policy.classes)}"
        raise Refused(Code.INVALID, why, field="member_class")
    if member.born and member.born >= ctx.today:
        raise Refused(Code.INVALID, "born: should lie in the past", field="born")
    email_key = same_name_key(member.email) or None
    rows.must_be_unique(ctx, members.c.email_key, email_key, member.id, "email")
    values = rows.to_values(member, without=("card", "left_on"))
    values.update(member_class=member_class, name_key=fold(member.name), email_key=email_key)
    if member.registered is None:
        if ctx.doubted and not member.id:  # the membership would end on the wrong day
            raise Refused(Code.WRONG_CLOCK, clock.explain(ctx.doubted, ctx.zone))
        values["registered"] = (
            rows.get(ctx, members, member.id).registered if member.id else ctx.today
        )
    if member.keeps_history is None:
        del values["keeps_history"]
    if not member.id and ctx.db.dialect.name == "sqlite":  # which would use a lost id again
        values["id"] = numbering.next_member_id(ctx.db)
    saved = rows.save(ctx, members, member, values)
    history_erasure.schedule(ctx, saved.id)
    return _load_member(ctx, saved.id)


@handles(GetMember)
def get_member(ctx: OperationContext, request: GetMember) -> Member:
    return _load_member(ctx, find_member(ctx, request.member).id)


@handles(ListMembers)
def list_members(ctx: OperationContext, request: ListMembers) -> tuple[Member, ...]:
    words = literal(" ") + members.c.name_key
    named = [words.contains(f" {word}", autoescape=True) for word in fold(request.name).split()]
    # A removed member has no name, so for most rows the index alone answers this.
    present = (members.c.name_key > "").is_(True) | ~members.c.removed
    by_name = select(members.c.id).where(present, *named).order_by(members.c.name_key, members.c.id)
    found = paging.page(ctx, by_name, _MEMBERS, request)
    return tuple(rows.to_record(Member, row) for row in found)


@handles(RenewMembership)
def renew_membership(ctx: OperationContext, request: RenewMembership) -> Member:
    row = find_member(ctx, request.member)
    if row.left_on:
        raise Refused(Code.MEMBERSHIP_EXPIRED, "Someone who rejoins is a new member.")
    through = request.through
    if through and through < ctx.today:
        raise Refused(Code.INVALID, "through: should not lie in the past", field="through")
    if through is None and (years := ctx.policy.membership.years):
        expires = expiry(row.registered, row.expires, ctx.policy) or ctx.today
        through = anniversary(max(expires, ctx.today), years)
    return _load_member(ctx, rows.change(ctx, members, row.id, expires=through).id)


@handles(EndMembership)
def end_membership(ctx: OperationContext, request: EndMembership) -> Member:
    row = find_member(ctx, request.member)
    shelf.cancel_all_of(ctx, row.id)
    visits.end_all(ctx, members.c.id == row.id)
    return _load_member(ctx, rows.change(ctx, members, row.id, left_on=row.left_on or ctx.today).id)


@handles(RemoveMember)
def remove_member(ctx: OperationContext, request: RemoveMember) -> None:
    member = member_facts(ctx, find_member(ctx, request.member))
    if member.loans:
        raise Refused(Code.IN_USE, "This member still has loans.")
    if member.outstanding:
        owed = ctx.policy.currency.decimal(member.outstanding)
        raise Refused(Code.IN_USE, f"This member still owes {owed}.")
    shelf.cancel_all_of(ctx, member.id)
    history_erasure.erase_all(ctx, member.id)
    for table in _DELETED_WITH_MEMBER:
        ctx.db.execute(table.delete().where(table.c.member_id == member.id))
    theirs = cards.update().where(cards.c.member_id == member.id)
    ctx.db.execute(theirs.values(state=CardState.DESTROYED))
    _erase_traces(ctx, member.id)
    for table in cards, tables.loans, tables.suggestions, tables.staff:
        ctx.db.execute(table.update().where(table.c.member_id == member.id).values(member_id=None))
    blank = {
        column.name: None if column.nullable else _BLANK.get(type(column.type), 0)
        for column in members.c
        if column.name not in _KEPT
    }
    rows.change(ctx, members, member.id, **blank | {"registered": FIRST_DATE, "removed": True})
    ctx.audit_record("members", member.id)
    ctx.erased = True


def _erase_traces(ctx: OperationContext, member_id: int) -> None:
    """Erases free text that may describe a member, and their tag on the loans that stay."""
    loans, settlements, suggestions = tables.loans, tables.settlements, tables.suggestions
    their_fines = select(tables.fines.c.id).where(tables.fines.c.member_id == member_id)
    their_notes = settlements.update().where(settlements.c.fine_id.in_(their_fines))
    ctx.db.execute(their_notes.values(note=""))
    suggested = suggestions.update().where(suggestions.c.member_id == member_id)
    ctx.db.execute(suggested.values(note="", reply=""))
    for by in loans.c.lent_by, loans.c.closed_by:
        tagged = loans.update().where(loans.c.member_id == member_id, by == f"member:{member_id}")
        ctx.db.execute(tagged.values({by: "member"}))
    their_cards = select(cards.c.barcode).where(cards.c.member_id == member_id)
    reviewed = tables.reviews.update().where(tables.reviews.c.card.in_(their_cards))
    ctx.db.execute(reviewed.values(card="", note=""))
    idempotency.forget_answers(ctx.db)


def _load_member(ctx: OperationContext, member_id: int) -> Member:
    return rows.to_record(Member, ctx.db.execute(_MEMBERS.where(members.c.id == member_id)).one())
