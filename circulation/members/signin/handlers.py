"""Tells a card from a copy, signs members in and staff on, and signs both out."""

from sqlalchemy import bindparam, func, select

from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.fleet import kiosk_secrets
from circulation.members import borrowers
from circulation.members.rules import loan_limit, member_refusal
from circulation.members.signin import credentials, documents, lockout, visits
from circulation.operations.signing_in import (
    Identified,
    Identify,
    SignedIn,
    SignedOn,
    SignIn,
    SignOn,
    SignOut,
)
from circulation.refusals import Code, Refusal
from circulation.store.tables import holds, members, sign_ons, staff
from circulation.terms import CardState, HoldState
from circulation.text import labels
from circulation.text.folding import same_name_key

_READY_HOLDS = select(func.count()).where(
    holds.c.member_id == bindparam("member"), holds.c.state == HoldState.READY
)


@handles(Identify)
def identify(ctx: OperationContext, request: Identify) -> Identified:
    for reading in labels.readings(request.label):
        card = borrowers.card_numbered(ctx, reading)
        copy = stock.copy_numbered(ctx, reading)
        active = card is not None and card.state is CardState.ACTIVE
        if active or copy:
            return Identified(reading if active else None, stock.item(copy) if copy else None)
        if card:
            raise Refused(Code.CARD_LOST)
    if holders_card := credentials.card_by_id(ctx, request.label):
        return Identified(holders_card, None, by_id=True)
    if documents.is_licence(documents.reduce_licence(request.label)):
        raise Refused(Code.UNKNOWN_CARD, "No member has linked this ID.", field="document")
    raise Refused(Code.ISBN_NOT_ITEM if labels.is_publishers(request.label) else Code.UNKNOWN_CARD)


@handles(SignIn, uses_row_locks=True)
def sign_in(ctx: OperationContext, request: SignIn) -> SignedIn | Refusal:
    label = request.card
    if request.eye:
        label = credentials.card_by_eye(ctx, request.eye, request.card)
    card = borrowers.find_card(ctx, label)
    if card.state is not CardState.ACTIVE:
        raise Refused(Code.CARD_LOST)
    row = borrowers.member_row(ctx, card.member_id)
    ctx.audit_record("members", row.id)
    ctx.concerns = row.id
    if request.eye:
        if lockout.is_locked(ctx, row):
            raise Refused(Code.LOCKED_OUT)
    elif request.pin is not None:
        if refusal := lockout.check_pin(ctx, row, request.pin):
            return refusal
        kiosk_secrets.note_right_pin(ctx, row.id)
    elif ctx.pin_required:  # no guess was made, so none is counted
        raise Refused(Code.WRONG_PIN, "This library asks for a PIN.", field="pin")
    if row.message and not request.resuming:  # it is for the next visit, and this is it
        rows.change(ctx, members, row.id, message="")
    visit = visits.begin(ctx, row, request.eye)
    member = borrowers.member_facts(ctx, row)
    return SignedIn(
        member_id=row.id,
        card=card.barcode,
        name=row.name,
        message=row.message,
        loans=len(member.loans),
        loan_limit=loan_limit(member, ctx.policy),
        currency=ctx.policy.currency,
        barred=Refusal(Code.WRONG_CLOCK)
        if ctx.doubted
        else member_refusal(member, ctx.rule_context),
        has_email=ctx.capabilities.mail and bool(row.email),
        overdue=sum(loan.due < ctx.today for loan in member.loans),
        ready_holds=ctx.db.execute(_READY_HOLDS, {"member": row.id}).scalar_one(),
        visit=visit,
    )


@handles(SignOn, uses_row_locks=True)
def sign_on(ctx: OperationContext, request: SignOn) -> SignedOn | Refusal:
    named = select(staff).where(staff.c.login_key == same_name_key(request.login))
    row = ctx.db.execute(named.with_for_update(key_share=True)).first()
    if row:
        ctx.audit_record("staff", row.id)
    hashed = row.password_hash if row else None
    if refusal := lockout.check_password(ctx, request.login, hashed, request.password):
        return refusal
    assert row  # no password matches a missing hash
    started = sign_ons.insert().values(
        staff_id=row.id, role=row.role, terminal=ctx.caller.terminal, started_at=ctx.now
    )
    sign_on_id = ctx.db.execute(started.returning(sign_ons.c.id)).scalar_one()
    return SignedOn(row.id, sign_on_id, row.name, row.role)


@handles(SignOut, uses_row_locks=True)
def sign_out(ctx: OperationContext, request: SignOut) -> None:
    if ctx.caller.member_id:
        visits.end(ctx, ctx.caller.member_id)
    if ctx.caller.sign_on_id and ctx.by_staff:
        ended = sign_ons.update().where(sign_ons.c.id == ctx.caller.sign_on_id)
        ctx.db.execute(ended.values(ended_at=ctx.now))
        ctx.audit_record("sign_ons", ctx.caller.sign_on_id)
