"""Finds a member by a linked ID or an enrolled eye, and guards both with the library's key."""

import hmac
from collections.abc import Iterable

from sqlalchemy import select

from circulation import documents, labels
from circulation.engine import rows
from circulation.engine.context import OperationContext, Refused
from circulation.errors import StoreError
from circulation.fleet import kiosk_secrets
from circulation.keys import key_id
from circulation.refusals import Code
from circulation.store.tables import cards, eyes, linked_ids
from circulation.terms import CardState


def library_key(ctx: OperationContext) -> bytes:
    """Refuses any key but the one in use, or servers would lock each other's members out."""
    try:
        key = ctx.ways.key() if ctx.ways.key else b""
    except StoreError as error:
        raise Refused(Code.KEY_UNAVAILABLE, str(error)) from None
    for table in eyes, linked_ids:
        in_use = ctx.db.scalar(select(table.c.key_id).limit(1))
        if not key or in_use not in (None, key_id(key)):
            why = "This machine lacks the library's key. Restore it to signin.key_file."
            raise Refused(Code.KEY_UNAVAILABLE, why)
    return key


def fingerprints(key: bytes, readings: Iterable[str]) -> list[str]:
    return [hmac.digest(key, f"id {each.upper()}".encode(), "sha256").hex() for each in readings]


def readings_of(label: str) -> tuple[str, ...]:
    return labels.readings(documents.reduced(label))


def card_by_id(ctx: OperationContext, label: str) -> str | None:
    """The active card of whoever linked this document."""
    if not rows.exists(ctx, linked_ids.c.id > 0):
        return None
    try:
        wanted = fingerprints(library_key(ctx), readings_of(label))
    except Refused:
        return None
    holder = ctx.db.scalar(select(linked_ids.c.member_id).where(linked_ids.c.hash.in_(wanted)))
    return _active_card(ctx, holder) if holder else None


def card_by_eye(ctx: OperationContext, eye_id: int, with_card: str) -> str:
    """The active card of the member whose eye the kiosk has recognised."""
    mode = ctx.ways.eye
    if ctx.caller.kiosk_id is None or mode == "off" or (mode == "with_card" and not with_card):
        raise Refused(Code.NOT_ALLOWED, "This library does not sign members in that way.")
    if not kiosk_secrets.trust(ctx).gets_secrets:  # an eye's id is no secret, and no proof
        raise Refused(Code.NOT_ALLOWED, "Only the kiosk that claimed this token may do that.")
    owner = ctx.db.scalar(select(eyes.c.member_id).where(eyes.c.id == eye_id))
    card = _active_card(ctx, owner) if owner else None
    if card is None or (with_card and card not in labels.readings(with_card)):
        raise Refused(Code.UNKNOWN_EYE)
    return card


def _active_card(ctx: OperationContext, member_id: int) -> str:
    active = cards.c.member_id == member_id, cards.c.state == CardState.ACTIVE
    card: str | None = ctx.db.scalar(select(cards.c.barcode).where(*active))
    if card is None:
        raise Refused(Code.CARD_LOST)
    return card
