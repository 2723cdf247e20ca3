from sqlalchemy import bindparam, func, select

from circulation import documents, labels
from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
from circulation.fleet import kiosk_secrets
from circulation.folding import same_name_key
from circulation.members import borrowers
from circulation.members.rules import loan_limit, member_refusal
from circulation.members.signin import credentials, lockout, visits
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

_READY_HOLDS = select(func.count()).where(
    holds.c.member_id == bindparam("member"), holds.c.state == HoldState.READY
)


@handles(Identify)
def identify(work: OperationContext, request: Identify) -> Identified:
    for reading in labels.readings(request.label):
        card = borrowers.card_numbered(work, reading)
        copy = stock.copy_numbered(work, reading)
        active = card is not None and card.state is CardState.ACTIVE
        if active or copy:
            return Identified(reading if active else None, stock.item(copy) if copy else None)
        if card:
            raise Refused(Code.CARD_LOST)
    if holders_card := credentials.card_by_id(work, request.label):
        return Identified(holders_card, None, by_id=True)
    if documents.is_licence(documents.reduced(request.label)):
        raise Refused(Code.UNKNOWN_CARD, "No member has linked this ID.", field="document")
    raise Refused(Code.ISBN_NOT_ITEM if labels.is_publishers(request.label) else Code.UNKNOWN_CARD)


@handles(SignIn, uses_row_locks=True)
def sign_in(work: OperationContext, request: SignIn) -> SignedIn | Refusal:
    label = request.card
    if request.eye:
        label = credentials.card_by_eye(work, request.eye, request.card)
    card = borrowers.find_card(work, label)
    if card.state is not CardState.ACTIVE:
        raise Refused(Code.CARD_LOST)
    row = borrowers.member_row(work, card.member_id)
    work.about("members", row.id)
    work.concerns = row.id
    if request.eye:
        if lockout.is_locked(work, row):
            raise Refused(Code.LOCKED_OUT)
    elif request.pin is not None:
        if refusal := lockout.check_pin(work, row, request.pin):
            return refusal
        kiosk_secrets.note_right_pin(work, row.id)
    elif work.pin_required:  # no guess was made, so none is counted
        raise Refused(Code.WRONG_PIN, "This library asks for a PIN.", field="pin")
    if row.message and not request.resuming:  # it is for the next visit, and this is it
        rows.change(work, members, row.id, message="")
    visit = visits.begin(work, row, request.eye)
    member = borrowers.member_facts(work, row)
    return SignedIn(
        member_id=row.id,
        card=card.barcode,
        name=row.name,
        message=row.message,
        loans=len(member.loans),
        loan_limit=loan_limit(member, work.policy),
        currency=work.policy.currency,
        barred=Refusal(Code.WRONG_CLOCK) if work.doubted else member_refusal(member, work.day),
        has_email=work.ways.mail and bool(row.email),
        overdue=sum(loan.due < work.today for loan in member.loans),
        ready_holds=work.db.execute(_READY_HOLDS, {"member": row.id}).scalar_one(),
        visit=visit,
    )


@handles(SignOn, uses_row_locks=True)
def sign_on(work: OperationContext, request: SignOn) -> SignedOn | Refusal:
    named = select(staff).where(staff.c.login_key == same_name_key(request.login))
    row = work.db.execute(named.with_for_update(key_share=True)).first()
    if row:
        work.about("staff", row.id)
    hashed = row.password_hash if row else None
    if refusal := lockout.check_password(work, request.login, hashed, request.password):
        return refusal
    assert row  # no password matches a missing hash
    started = sign_ons.insert().values(
        staff_id=row.id, role=row.role, terminal=work.caller.terminal, started_at=work.now
    )
    sign_on_id = work.db.execute(started.returning(sign_ons.c.id)).scalar_one()
    return SignedOn(row.id, sign_on_id, row.name, row.role)


@handles(SignOut, uses_row_locks=True)
def sign_out(work: OperationContext, request: SignOut) -> None:
    if work.caller.member_id:
        visits.end(work, work.caller.member_id)
    if work.caller.sign_on_id and work.by_staff:
        ended = sign_ons.update().where(sign_ons.c.id == work.caller.sign_on_id)
        work.db.execute(ended.values(ended_at=work.now))
        work.about("sign_ons", work.caller.sign_on_id)
