"""Checks a PIN or a password, and locks the account after too many wrong ones."""

from datetime import timedelta

from sqlalchemy import Table

from circulation.engine.rows import AnyRow
from circulation.engine.work import Work
from circulation.refusals import Code, Refusal
from circulation.store.tables import members

UNLOCKED = {"wrong_guesses": 0, "locked_until": None}
# A kiosk that works offline knows the server's time only this well.
_CLOCKS_DIFFER = timedelta(seconds=30)


def check(
    work: Work, table: Table, row: AnyRow, hashed: str | None, guess: str, wrong: Code
) -> Refusal | None:
    """Return the refusal rather than raising it, so that the wrong guess stays counted."""
    if is_locked(work, row):
        # Right or wrong, the answer is the same; otherwise guessing could go on.
        return Refusal(Code.LOCKED_OUT)
    if not work.verify(hashed, guess):
        return Refusal(wrong, limit=count_wrong(work, table, row))
    if row.wrong_guesses or row.locked_until:
        work.db.execute(table.update().where(table.c.id == row.id).values(UNLOCKED))
    return None


def is_locked(work: Work, row: AnyRow) -> bool:
    """A lock with more time left than any is given was set by a wrong clock, and does not hold."""
    longest = timedelta(minutes=work.policy.guesses.lock_minutes) + _CLOCKS_DIFFER
    return bool(row.locked_until and work.now < row.locked_until <= work.now + longest)


def confirm_member(work: Work, member: AnyRow, pin: str | None) -> Refusal | None:
    """Before a change to how they sign in, which whoever found their visit open must not make."""
    if work.by_staff:
        return None
    return check(work, members, member, member.pin_hash, pin or "", Code.WRONG_PIN)


def count_wrong(work: Work, table: Table, row: AnyRow) -> int:
    """Gives the tries that are left."""
    account, limits = table.update().where(table.c.id == row.id), work.policy.guesses
    left: int = max(0, limits.allowed - row.wrong_guesses - 1)
    if left:
        work.db.execute(account.values(wrong_guesses=row.wrong_guesses + 1))
    else:
        until = work.now + timedelta(minutes=limits.lock_minutes)
        until = max(until, row.locked_until or until)  # a guess made offline may be old
        work.db.execute(account.values(wrong_guesses=0, locked_until=until))
    return left
