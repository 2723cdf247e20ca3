"""Makes a change apply once, however often it is sent: its id commits together with it."""

from datetime import UTC, datetime, timedelta
from hashlib import sha256
from typing import Any

from sqlalchemy import Connection, bindparam, select

from circulation.engine.caller import Caller
from circulation.engine.work import Work
from circulation.operations.declaration import Operation, Result
from circulation.operations.lending import Lent
from circulation.operations.signing_in import SignedIn, SignedOn
from circulation.operations.wire import wire
from circulation.refusals import Code, Refusal
from circulation.store.prepared import Prepared
from circulation.store.tables import requests

#: An answer may name a member and a book, so it is kept no longer than a retry could need it.
ANSWERS_KEPT = timedelta(days=1)
IDS_KEPT = timedelta(days=90)
_A_PRUNING = 2000
_BLANK = {"answer": None, "fingerprint": ""}

_REMEMBER = Prepared(requests.insert().inline())
_RECALL = select(requests).where(requests.c.id == bindparam("id"))


def remember(work: Work, request_id: str, request: Operation[Any], answer: object) -> None:
    """If the id is taken, the transaction fails with DuplicateError."""
    if isinstance(answer, SignedIn | SignedOn):
        return  # an id must never stand in for a PIN, so the repeat is checked like the first
    kind: type = type(request)
    row = {
        "id": request_id,
        "done_at": work.now,
        "fingerprint": _fingerprint(request, work.caller),
        "refused": isinstance(answer, Refusal),
        "answer": wire(kind).dump_answer(answer).decode(),
        "loan_id": answer.loan_id if isinstance(answer, Lent) else None,
    }
    _REMEMBER.send(work.db, row)


def recall(
    db: Connection, request_id: str, request: Operation[Result], caller: Caller, otherwise: Refusal
) -> Result | Refusal:
    """The answer that this id was given, if it has been applied."""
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
    db.execute(requests.update().where(requests.c.answer.is_not(None)).values(_BLANK))


def prune(db: Connection) -> bool:
    """Whether more is left. By the real clock: a job run as of a later day must forget no more."""
    now, ids = datetime.now(UTC), select(requests.c.id).limit(_A_PRUNING)
    answered = ids.where(requests.c.answer.is_not(None), requests.c.done_at < now - ANSWERS_KEPT)
    blanked = db.execute(requests.update().where(requests.c.id.in_(answered)).values(_BLANK))
    old = ids.where(requests.c.done_at < now - IDS_KEPT)
    deleted = db.execute(requests.delete().where(requests.c.id.in_(old)))
    return _A_PRUNING in (blanked.rowcount, deleted.rowcount)


def _fingerprint(request: Operation[Any], caller: Caller) -> str:
    # A request's repr leaves out its secrets.
    whose = f"{caller.kiosk_id} {caller.tag} {request!r}"
    return sha256(whose.encode(errors="replace")).hexdigest()[:32]
