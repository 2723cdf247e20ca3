"""Links IDs and enrols eyes, finds a member by either, and guards both with the library's key."""

import hmac
from collections.abc import Iterable

from sqlalchemy import select

from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.engine.registry import handles
from circulation.errors import StoreError
from circulation.fleet import kiosk_secrets
from circulation.members import borrowers
from circulation.members.borrowers import find_member
from circulation.members.signin import documents, lockout, visits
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
from circulation.security.keys import decrypt, encrypt, key_id
from circulation.store.tables import cards, eyes, linked_ids, members
from circulation.terms import CardState
from circulation.text import labels

SHORTEST_ID = 5


def library_key(ctx: OperationContext) -> bytes:
    """Gives the library's key. Refuses any but the one in use, or servers would disagree."""
    try:
        key = ctx.capabilities.key() if ctx.capabilities.key else b""
    except StoreError as error:
        raise Refused(Code.KEY_UNAVAILABLE, str(error)) from None
    for table in eyes, linked_ids:
        in_use = ctx.db.scalar(select(table.c.key_id).limit(1))
        if not key or in_use not in (None, key_id(key)):
            why = "This machine lacks the library's key. Restore it to signin.key_file."
            raise Refused(Code.KEY_UNAVAILABLE, why)
    return key


def card_by_id(ctx: OperationContext, label: str) -> str | None:
    """Gives the active card of whoever linked this document."""
    if not rows.exists(ctx, linked_ids.c.id > 0):
        return None
    try:
        wanted = _fingerprints(library_key(ctx), _readings_of(label))
    except Refused:
        return None
    holder = ctx.db.scalar(select(linked_ids.c.member_id).where(linked_ids.c.hash.in_(wanted)))
    return _active_card(ctx, holder) if holder else None


def card_by_eye(ctx: OperationContext, eye_id: int, with_card: str) -> str:
    """Gives the active card of the member whose eye the kiosk has recognised."""
    mode = ctx.capabilities.eye
    if ctx.caller.kiosk_id is None or mode == "off" or (mode == "with_card" and not with_card):
        raise Refused(Code.NOT_ALLOWED, "This library does not sign members in that way.")
    if not kiosk_secrets.trust(ctx).gets_secrets:  # an eye's id is no secret, and no proof
        raise Refused(Code.NOT_ALLOWED, "Only the kiosk that claimed this token may do that.")
    owner = ctx.db.scalar(select(eyes.c.member_id).where(eyes.c.id == eye_id))
    card = _active_card(ctx, owner) if owner else None
    if card is None or (with_card and card not in labels.readings(with_card)):
        raise Refused(Code.UNKNOWN_EYE)
    return card


@handles(GetCredentials)
def get_credentials(ctx: OperationContext, request: GetCredentials) -> Credentials:
    member_id = find_member(ctx, request.member).id
    since = ctx.db.scalar(select(eyes.c.consented_at).where(eyes.c.member_id == member_id))
    return Credentials(rows.exists(ctx, linked_ids.c.member_id == member_id), since)


@handles(LinkId)
def link_id(ctx: OperationContext, request: LinkId) -> None:
    member_id = find_member(ctx, request.member).id
    readings = _readings_of(request.document)
    if (
        not readings
        or len(readings[0]) < SHORTEST_ID
        or readings[0] == documents.LICENCE
        or "\N{REPLACEMENT CHARACTER}" in readings[0]
        or labels.is_publishers(readings[0])
        or any(borrowers.card_numbered(ctx, r) or stock.copy_numbered(ctx, r) for r in readings)
    ):
        raise Refused(Code.NOT_AN_ID, "That is not the barcode of an ID.", field="document")
    key = library_key(ctx)
    hashes = _fingerprints(key, readings)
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
    if ctx.capabilities.eye == "off":
        raise Refused(Code.NOT_ALLOWED, "signin.eye is off.")
    if not request.consent.strip():
        raise Refused(Code.NO_CONSENT, "An eye is enrolled only with the member's consent.")
    if refusal := lockout.confirm_member(ctx, member, request.pin):
        return refusal
    key = library_key(ctx)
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
    key = library_key(ctx)
    wanted = select(*eyes.c["id", "member_id", "templates"]).where(eyes.c.id.in_(request.ids))
    return tuple(
        Eye(row.id, tuple(opened.split()))
        for row in ctx.db.execute(wanted)
        if (opened := decrypt(key, row.templates, f"eye {row.member_id}"))
    )


def _fingerprints(key: bytes, readings: Iterable[str]) -> list[str]:
    """Gives the keyed hash of each reading of an ID."""
    return [hmac.digest(key, f"id {each.upper()}".encode(), "sha256").hex() for each in readings]


def _readings_of(label: str) -> tuple[str, ...]:
    return labels.readings(documents.reduce_licence(label))


def _active_card(ctx: OperationContext, member_id: int) -> str:
    active = cards.c.member_id == member_id, cards.c.state == CardState.ACTIVE
    card: str | None = ctx.db.scalar(select(cards.c.barcode).where(*active))
    if card is None:
        raise Refused(Code.CARD_LOST)
    return card


def _must_be_trusted_with_eyes(ctx: OperationContext) -> None:
    """Refuses all but a trusted kiosk, and staff, who check that a new eye is nobody else's."""
    if not (ctx.by_staff or kiosk_secrets.trust(ctx).gets_secrets):
        why = "Eyes go only to staff, and to the kiosk that claimed this token."
        raise Refused(Code.NOT_ALLOWED, why)


def _unlink(ctx: OperationContext, member_id: int) -> None:
    # A sign-in does not say whether an ID stood for the card, so any visit may have begun with it.
    if ctx.db.execute(linked_ids.delete().where(linked_ids.c.member_id == member_id)).rowcount:
        visits.end_all(ctx, members.c.id == member_id)


def _erase_eye(ctx: OperationContext, member_id: int) -> bool:
    """Deletes a member's eye, and tells whether they had one."""
    had_one = ctx.db.execute(eyes.delete().where(eyes.c.member_id == member_id)).rowcount > 0
    if had_one:
        visits.end_by_eye(ctx, member_id)
    return had_one
