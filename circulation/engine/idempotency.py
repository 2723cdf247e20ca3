"""Makes a change apply once, however often it is sent: its id commits together with it."""

from datetime import UTC, datetime, timedelta
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, bindparam, select

from circulation.engine.caller import Caller
from circulation.engine.context import OperationContext, Refused
from circulation.operations.declaration import Operation, Result
from circulation.operations.lending import Lent, Return
from circulation.operations.signing_in import SignedIn, SignedOn
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal
from circulation.security.passwords import Verify
from circulation.store.prepared import Prepared
from circulation.store.tables import requests

#: An answer may name a member and a book, so it is kept no longer than a retry could need it.
ANSWERS_KEPT = timedelta(days=1)
IDS_KEPT = timedelta(days=90)
_PRUNING_BATCH = 2000
BLANK = {"answer": None, "fingerprint": "", "member_id": None}

_REMEMBER = Prepared(requests.insert().inline())
_TAKEN = Prepared(select(requests.c.id).where(requests.c.id == bindparam("id")))
_RECALL = select(requests).where(requests.c.id == bindparam("id"))


def guarded(db: Connection, request_id: str, verify: Verify) -> Verify:
    """Wraps `verify` so that it checks no guess under a used id.

    Such a guess would be undone as a repeat, and so go uncounted.
    """

    def unless_a_repeat(hashed: str | None, guess: str) -> bool:
        if _TAKEN.first(db, {"id": request_id}):
            raise Refused(Code.ID_REUSED)
        return verify(hashed, guess)

    return unless_a_repeat


def remember(
    ctx: OperationContext, request_id: str, request: Operation[Any], answer: object
) -> None:
    """Stores a request's id and answer. If the id is taken, DuplicateError follows."""
    if isinstance(answer, SignedIn | SignedOn):
        # An id must never stand in for a PIN, so it is not kept. It is claimed all the same, so
        # that a right guess loses a race for it just as a wrong one would.
        _REMEMBER.send(ctx.db, {"id": request_id, "done_at": ctx.now})
        ctx.db.execute(requests.delete().where(requests.c.id == request_id))
        return
    kind: type = type(request)
    row = {
        "id": request_id,
        "done_at": ctx.now,
        "fingerprint": _fingerprint(request, ctx.caller),
        "refused": isinstance(answer, Refusal),
        "answer": wire(kind).dump_answer(answer).decode(),
        "loan_id": answer.loan_id if isinstance(answer, Lent) else None,
        "member_id": _about_whom(ctx, request, answer),
    }
    _REMEMBER.send(ctx.db, row)


def recall(
    db: Connection, request_id: str, request: Operation[Result], caller: Caller, otherwise: Refusal
) -> Result | Refusal:
    """Gives the answer that this id was given, or `otherwise` if it was never applied."""
    row = db.execute(_RECALL, {"id": request_id}).first()
    if row is None:
        return otherwise
    if row.fingerprint not in ("", _fingerprint(request, caller)):
        return Refusal(Code.ID_REUSED, "This id belongs to another request.")
    if row.answer is None:
        return Refusal(Code.ALREADY_APPLIED, "The request with this id was applied earlier.")
    kind: type = type(request)
    answer: Result | Refusal = wire(kind).load_answer(row.answer, refused=row.refused)
    return answer


def forget_answers(db: Connection) -> None:
    db.execute(requests.update().where(requests.c.answer.is_not(None)).values(BLANK))


def prune(db: Connection) -> bool:
    """Erases some old answers and ids, and says whether more are left.

    It goes by the real clock, so that a job run as of a later day erases no more.
    """
    now, ids = datetime.now(UTC), select(requests.c.id).limit(_PRUNING_BATCH)
    answered = ids.where(requests.c.answer.is_not(None), requests.c.done_at < now - ANSWERS_KEPT)
    blanked = db.execute(requests.update().where(requests.c.id.in_(answered)).values(BLANK))
    old = ids.where(requests.c.done_at < now - IDS_KEPT)
    deleted = db.execute(requests.delete().where(requests.c.id.in_(old)))
    return _PRUNING_BATCH in (blanked.rowcount, deleted.rowcount)


def _about_whom(ctx: OperationContext, request: Operation[Any], answer: object) -> int | None:
    if isinstance(request, Return):
        return ctx.concerns  # a holder, and not whoever handed it in
    return getattr(answer, "member_id", None) or ctx.concerns or ctx.caller.member_id


def _fingerprint(request: Operation[Any], caller: Caller) -> str:
    # A return may erase history and must still be answerable, so nothing in it names a member.
    who = "member" if isinstance(request, Return) and caller.member_id else caller.tag
    # A request's repr leaves out its secrets.
    whose = f"{caller.kiosk_id} {who} {request!r}"
    return sha256(whose.encode(errors="replace")).hexdigest()[:32]
