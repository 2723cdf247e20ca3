"""Who was last signed in at each terminal. A receipt is chosen after the visit has ended."""

from datetime import timedelta

from sqlalchemy import ColumnElement, bindparam, text

from circulation.engine.rows import exists
from circulation.engine.work import Refused, Work
from circulation.refusals import Code
from circulation.store.tables import Moment, visits

#: From the sign-out, or from the sign-in where the library has heard of no sign-out.
REMEMBERED = timedelta(minutes=5)
MOST_RECEIPTS = 3

_BEGIN = text(
    "INSERT INTO visits (terminal, member_id, seen_at) VALUES (:terminal, :member, :now)"
    " ON CONFLICT (terminal) DO UPDATE"
    " SET member_id = excluded.member_id, seen_at = excluded.seen_at, receipts = 0"
).bindparams(bindparam("now", type_=Moment))


def begin(work: Work, member_id: int) -> None:
    if work.ways.mail:
        work.db.execute(_BEGIN, {"terminal": _terminal(work), "member": member_id, "now": work.now})


def end(work: Work, member_id: int) -> None:
    if work.ways.mail:
        work.db.execute(visits.update().where(_theirs(work, member_id)).values(seen_at=work.now))


def count_receipt(work: Work, member_id: int) -> None:
    """Refuses unless this member was here a moment ago, and has not had too many."""
    recent = _theirs(work, member_id) & ~over(work)
    one_more = visits.update().where(recent, visits.c.receipts < MOST_RECEIPTS)
    if work.db.execute(one_more.values(receipts=visits.c.receipts + 1)).rowcount:
        return
    if exists(work, recent):
        why = f"One visit may mail {MOST_RECEIPTS} receipts."
        raise Refused(Code.LIMIT_REACHED, why, limit=MOST_RECEIPTS)
    raise Refused(Code.NOT_ALLOWED, "A receipt goes only to whoever has just used this kiosk.")


def prune(work: Work) -> None:
    work.db.execute(visits.delete().where(over(work)))


def over(work: Work) -> ColumnElement[bool]:
    return ~visits.c.seen_at.between(work.now - REMEMBERED, work.now + REMEMBERED)


def _theirs(work: Work, member_id: int) -> ColumnElement[bool]:
    return (visits.c.terminal == _terminal(work)) & (visits.c.member_id == member_id)


def _terminal(work: Work) -> str:
    return f"{work.caller.kiosk_id or 0} {work.caller.terminal}"
