from sqlalchemy import select

from circulation import documents, labels
from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.fleet import kiosk_secrets
from circulation.keys import decrypt, encrypt, key_id
from circulation.members import borrowers
from circulation.members.borrowers import find_member
from circulation.members.signin import credentials, lockout, visits
from circulation.operations.credentials import (
    Credentials,
    EnrolEye,
    EraseAllCredentials,
    EraseEye,
    Eye,
    GetCredentials,
    LinkId,
    ListEyes,
    ReadEyes,
    UnlinkId,
)
from circulation.refusals import Code, Refusal
from circulation.store.tables import eyes, linked_ids, members

SHORTEST_ID = 5


@handles(GetCredentials)
def get_credentials(ctx: OperationContext, request: GetCredentials) -> Credentials:
    member_id = find_member(ctx, request.member).id
    since = ctx.db.scalar(select(eyes.c.consented_at).where(eyes.c.member_id == member_id))
    return Credentials(rows.exists(ctx, linked_ids.c.member_id == member_id), since)


@handles(LinkId)
def link_id(ctx: OperationContext, request: LinkId) -> None:
    member_id = find_member(ctx, request.member).id
    readings = credentials.readings_of(request.document)
    if (
        not readings
        or len(readings[0]) < SHORTEST_ID
        or readings[0] == documents.LICENCE
        or "\N{REPLACEMENT CHARACTER}" in readings[0]
        or labels.is_publishers(readings[0])
        or any(borrowers.card_numbered(ctx, r) or stock.copy_numbered(ctx, r) for r in readings)
    ):
        raise Refused(Code.NOT_AN_ID, "That is not the barcode of an ID.", field="document")
    key = credentials.library_key(ctx)
    hashes = credentials.fingerprints(key, readings)
    if rows.exists(ctx, linked_ids.c.hash.in_(hashes), linked_ids.c.member_id != member_id):
        raise Refused(Code.DUPLICATE, "Another member has linked this ID.", field="document")
    _unlink(ctx, member_id)
    linked = {"member_id": member_id, "hash": hashes[0], "key_id": key_id(key)}
    ctx.db.execute(linked_ids.insert().values(linked))


@handles(UnlinkId)
def unlink_id(ctx: OperationContext, request: UnlinkId) -> None:
    _unlink(ctx, find_member(ctx, request.member).id)
    ctx.erased = True


@handles(EnrolEye)
def enrol_eye(ctx: OperationContext, request: EnrolEye) -> Refusal | None:
    member = find_member(ctx, request.member)
    if ctx.ways.eye == "off":
        raise Refused(Code.NOT_ALLOWED, "signin.eye is off.")
    if not request.consent.strip():
        raise Refused(Code.NO_CONSENT, "An eye is enrolled only with the member's consent.")
    if refusal := lockout.confirm_member(ctx, member, request.pin):
        return refusal
    key = credentials.library_key(ctx)
    ctx.erased = _erase_eye(ctx, member.id)
    enrolled = {
        "member_id": member.id,
        "templates": encrypt(key, " ".join(request.templates), f"eye {member.id}"),
        "key_id": key_id(key),
        "consent": request.consent,
        "consented_at": ctx.now,
        "enrolled_by": ctx.caller.tag,
    }
    ctx.db.execute(eyes.insert().values(enrolled))
    return None


@handles(EraseEye)
def erase_eye(ctx: OperationContext, request: EraseEye) -> None:
    _erase_eye(ctx, find_member(ctx, request.member).id)
    ctx.erased = True


@handles(EraseAllCredentials)
def erase_all_credentials(ctx: OperationContext, request: EraseAllCredentials) -> None:
    visits.end_all(ctx, members.c.id.in_(select(linked_ids.c.member_id)))
    for table in eyes, linked_ids:
        ctx.db.execute(table.delete())
    ctx.erased = True


@handles(ListEyes)
def list_eyes(ctx: OperationContext, request: ListEyes) -> tuple[tuple[int, int], ...]:
    _must_be_trusted_with_eyes(ctx)
    found = ctx.db.execute(select(eyes.c.id, eyes.c.member_id).order_by(eyes.c.id))
    return tuple((eye_id, member_id) for eye_id, member_id in found)


@handles(ReadEyes)
def read_eyes(ctx: OperationContext, request: ReadEyes) -> tuple[Eye, ...]:
    _must_be_trusted_with_eyes(ctx)
    key = credentials.library_key(ctx)
    wanted = select(*eyes.c["id", "member_id", "templates"]).where(eyes.c.id.in_(request.ids))
    return tuple(
        Eye(row.id, tuple(opened.split()))
        for row in ctx.db.execute(wanted)
        if (opened := decrypt(key, row.templates, f"eye {row.member_id}"))
    )


def _must_be_trusted_with_eyes(ctx: OperationContext) -> None:
    """A desk reads them under a sign-on, to be sure that a new eye is nobody else's."""
    if not (ctx.by_staff or kiosk_secrets.trust(ctx).gets_secrets):
        why = "Eyes go only to staff, and to the kiosk that claimed this token."
        raise Refused(Code.NOT_ALLOWED, why)


def _unlink(ctx: OperationContext, member_id: int) -> None:
    # A sign-in does not say whether an ID stood for the card, so any visit may have begun with it.
    if ctx.db.execute(linked_ids.delete().where(linked_ids.c.member_id == member_id)).rowcount:
        visits.end_all(ctx, members.c.id == member_id)


def _erase_eye(ctx: OperationContext, member_id: int) -> bool:
    """Gives whether they had one."""
    had_one = ctx.db.execute(eyes.delete().where(eyes.c.member_id == member_id)).rowcount > 0
    if had_one:
        visits.end_by_eye(ctx, member_id)
    return had_one
