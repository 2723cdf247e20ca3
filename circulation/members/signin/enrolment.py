from sqlalchemy import select

from circulation import documents, labels
from circulation.catalogue import stock
from circulation.engine import rows
from circulation.engine.registry import handles
from circulation.engine.work import OperationContext, Refused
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
def get_credentials(work: OperationContext, request: GetCredentials) -> Credentials:
    member_id = find_member(work, request.member).id
    since = work.db.scalar(select(eyes.c.consented_at).where(eyes.c.member_id == member_id))
    return Credentials(rows.exists(work, linked_ids.c.member_id == member_id), since)


@handles(LinkId)
def link_id(work: OperationContext, request: LinkId) -> None:
    member_id = find_member(work, request.member).id
    readings = credentials.readings_of(request.document)
    if (
        not readings
        or len(readings[0]) < SHORTEST_ID
        or readings[0] == documents.LICENCE
        or "\N{REPLACEMENT CHARACTER}" in readings[0]
        or labels.is_publishers(readings[0])
        or any(borrowers.card_numbered(work, r) or stock.copy_numbered(work, r) for r in readings)
    ):
        raise Refused(Code.NOT_AN_ID, "That is not the barcode of an ID.", field="document")
    key = credentials.library_key(work)
    hashes = credentials.fingerprints(key, readings)
    if rows.exists(work, linked_ids.c.hash.in_(hashes), linked_ids.c.member_id != member_id):
        raise Refused(Code.DUPLICATE, "Another member has linked this ID.", field="document")
    _unlink(work, member_id)
    linked = {"member_id": member_id, "hash": hashes[0], "key_id": key_id(key)}
    work.db.execute(linked_ids.insert().values(linked))


@handles(UnlinkId)
def unlink_id(work: OperationContext, request: UnlinkId) -> None:
    _unlink(work, find_member(work, request.member).id)
    work.erased = True


@handles(EnrolEye)
def enrol_eye(work: OperationContext, request: EnrolEye) -> Refusal | None:
    member = find_member(work, request.member)
    if work.ways.eye == "off":
        raise Refused(Code.NOT_ALLOWED, "signin.eye is off.")
    if not request.consent.strip():
        raise Refused(Code.NO_CONSENT, "An eye is enrolled only with the member's consent.")
    if refusal := lockout.confirm_member(work, member, request.pin):
        return refusal
    key = credentials.library_key(work)
    work.erased = _erase_eye(work, member.id)
    enrolled = {
        "member_id": member.id,
        "templates": encrypt(key, " ".join(request.templates), f"eye {member.id}"),
        "key_id": key_id(key),
        "consent": request.consent,
        "consented_at": work.now,
        "enrolled_by": work.caller.tag,
    }
    work.db.execute(eyes.insert().values(enrolled))
    return None


@handles(EraseEye)
def erase_eye(work: OperationContext, request: EraseEye) -> None:
    _erase_eye(work, find_member(work, request.member).id)
    work.erased = True


@handles(EraseAllCredentials)
def erase_all_credentials(work: OperationContext, request: EraseAllCredentials) -> None:
    visits.end_all(work, members.c.id.in_(select(linked_ids.c.member_id)))
    for table in eyes, linked_ids:
        work.db.execute(table.delete())
    work.erased = True


@handles(ListEyes)
def list_eyes(work: OperationContext, request: ListEyes) -> tuple[tuple[int, int], ...]:
    _must_be_trusted_with_eyes(work)
    found = work.db.execute(select(eyes.c.id, eyes.c.member_id).order_by(eyes.c.id))
    return tuple((eye_id, member_id) for eye_id, member_id in found)


@handles(ReadEyes)
def read_eyes(work: OperationContext, request: ReadEyes) -> tuple[Eye, ...]:
    _must_be_trusted_with_eyes(work)
    key = credentials.library_key(work)
    wanted = select(*eyes.c["id", "member_id", "templates"]).where(eyes.c.id.in_(request.ids))
    return tuple(
        Eye(row.id, tuple(opened.split()))
        for row in work.db.execute(wanted)
        if (opened := decrypt(key, row.templates, f"eye {row.member_id}"))
    )


def _must_be_trusted_with_eyes(work: OperationContext) -> None:
    """A desk reads them under a sign-on, to be sure that a new eye is nobody else's."""
    if not (work.by_staff or kiosk_secrets.trust(work).gets_secrets):
        why = "Eyes go only to staff, and to the kiosk that claimed this token."
        raise Refused(Code.NOT_ALLOWED, why)


def _unlink(work: OperationContext, member_id: int) -> None:
    # A sign-in does not say whether an ID stood for the card, so any visit may have begun with it.
    if work.db.execute(linked_ids.delete().where(linked_ids.c.member_id == member_id)).rowcount:
        visits.end_all(work, members.c.id == member_id)


def _erase_eye(work: OperationContext, member_id: int) -> bool:
    """Gives whether they had one."""
    had_one = work.db.execute(eyes.delete().where(eyes.c.member_id == member_id)).rowcount > 0
    if had_one:
        visits.end_by_eye(work, member_id)
    return had_one
