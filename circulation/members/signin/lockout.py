"""Checks PINs and passwords, and limits how fast they can be guessed.

A card is locked everywhere by wrong PINs in a row. A login is locked at the terminal where its
wrong passwords were typed. A terminal where many accounts get a wrong guess is slowed.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from datetime import UTC, datetime, time, timedelta
from hashlib import sha256
from typing import NamedTuple

from sqlalchemy import ColumnElement, Text, bindparam, func, select, text

from circulation.engine.context import OperationContext
from circulation.members.borrowers import StoredMember
from circulation.policies.policy import LockoutPolicy
from circulation.refusals import Code, Refusal
from circulation.store.prepared import Prepared
from circulation.store.tables import Moment, guesses, library, members, reviews, right_pins
from circulation.terms import EventKind
from circulation.text.folding import same_name_key

#: A terminal is slowed while this many accounts, or guesses, have gone wrong there within WINDOW.
#: A typo that the right PIN followed is not among them, so a busy kiosk stays far below both.
MANY_ACCOUNTS = 10
MANY_GUESSES = 50
WINDOW = timedelta(minutes=15)
#: How long a slowed terminal then checks nothing after each wrong guess.
PAUSE = timedelta(seconds=30)
SLOWED = Refusal(
    Code.LOCKED_OUT, "Too many wrong guesses here. Wait half a minute.", field="terminal"
)
TRIED_MANY_CARDS = "Wrong PINs were given for many cards. Someone may be guessing at this terminal."
_TRIED_MANY_LOGINS = "Wrong passwords were given for many logins at this terminal."
_LOCKED_MANY_CARDS = "Wrong PINs given offline locked several cards. Someone may be guessing here."
#: Matches the open review entries that report guessing. They name no card.
ALERTS = (reviews.c.reason == Code.LOCKED_OUT) & reviews.c.settled_at.is_(None)

#: How many cards one kiosk's journal may keep locked at a time.
MOST_LATE_LOCKS = 3
#: A guess that reaches the library later than this counts for nothing.
KEPT = timedelta(days=14)
# Multiples of `guesses.allowed`, for one login at all terminals within one lock's time. Past the
# first, each terminal gets one try. Past the second, none does.
_ONE_TRY_EACH = 4
_NO_TRIES = 10
# Another server, or a kiosk that works offline, agrees with this one's time only so well.
_CLOCKS_DIFFER = timedelta(seconds=30)

# In `right_pins`, the one row that stands for all members who keep no history.
_NOBODY = 0

_MEMBER = bindparam("member", type_=members.c.id.type)
_RECORD = Prepared(guesses.insert().inline())
_AT_TERMINAL = Prepared(
    select(*guesses.c["member_id", "login_hash", "guessed_at"]).where(
        guesses.c.terminal_key == bindparam("terminal"),
        guesses.c.guessed_at.between(bindparam("since"), bindparam("until")),
    )
)
_LAST_RIGHT = Prepared(select(right_pins.c.given_at).where(right_pins.c.member_id == _MEMBER))
_IN_A_ROW = Prepared(
    select(guesses.c.guessed_at).where(guesses.c.member_id == _MEMBER, ~guesses.c.forgiven)
)
_FORGET = guesses.delete().where(guesses.c.member_id == _MEMBER)
_NOTE_RIGHT = text(
    "INSERT INTO right_pins (member_id, given_at) VALUES (:member, :at)"
    " ON CONFLICT (member_id) DO UPDATE SET given_at = excluded.given_at"
).bindparams(bindparam("at", type_=Moment))
_JOIN_FLEET = text("INSERT INTO fleet (name, name_key) VALUES (:name, :key) ON CONFLICT DO NOTHING")
_ADVISORY_LOCK = Prepared(
    select(func.pg_advisory_xact_lock(1, func.hashtext(bindparam("name", type_=Text))))
)


class GuessTally(NamedTuple):
    """An account's wrong guesses in a row, and the end of its lock."""

    wrong_guesses: int
    locked_until: datetime | None


def tally(moments: Iterable[datetime], limits: LockoutPolicy, before: int = 0) -> GuessTally:
    """Counts wrong guesses in the order of their times. One made during a lock does not count."""
    count, until = before, None
    for at in sorted(moments):
        if until is None or at >= until:
            count += 1
            if count >= limits.allowed:
                count, until = 0, at + timedelta(minutes=limits.lock_minutes)
    return GuessTally(count, until)


def is_guessing(accounts: Collection[object]) -> bool:
    """Tells whether a terminal is being guessed at, from the account of each recent wrong guess."""
    return len(set(accounts)) >= MANY_ACCOUNTS or len(accounts) >= MANY_GUESSES


def is_locked(ctx: OperationContext, member: StoredMember) -> bool:
    """Tells whether a card is locked. A lock longer than any given came from a wrong clock."""
    longest = timedelta(minutes=ctx.policy.guesses.lock_minutes) + _CLOCKS_DIFFER
    return bool(member.locked_until and ctx.now < member.locked_until <= ctx.now + longest)


def check_pin(ctx: OperationContext, member: StoredMember, pin: str) -> Refusal | None:
    """Checks a PIN, and counts a wrong one.

    The caller must return the refusal and not raise it, or the count would be rolled back.
    """
    if is_locked(ctx, member):
        # Right or wrong, the answer is the same; otherwise guessing could go on.
        return Refusal(Code.LOCKED_OUT)
    recent = _recent_guesses(ctx, at_cards=True)
    if _must_wait(ctx, recent):
        return SLOWED
    if ctx.verify(member.pin_hash, pin):
        forgive(ctx, member)
        return None
    _record_guess(ctx, member_id=member.id)
    if is_guessing([*(account for account, _ in recent), member.id]):
        _alert(ctx, TRIED_MANY_CARDS)
    counted = tally([ctx.now], ctx.policy.guesses, member.wrong_guesses)
    _save_tally(ctx, member, counted)
    left = 0 if counted.locked_until else ctx.policy.guesses.allowed - counted.wrong_guesses
    return Refusal(Code.WRONG_PIN, limit=left)


def confirm_member(ctx: OperationContext, member: StoredMember, pin: str | None) -> Refusal | None:
    """Checks the PIN again before a member changes how they sign in. Staff need none."""
    return None if ctx.by_staff else check_pin(ctx, member, pin or "")


def forgive(ctx: OperationContext, member: StoredMember) -> None:
    """Resets a card's count and lock, after the right PIN, a new PIN, or an unlocking by staff."""
    ctx.db.execute(_FORGET, {"member": member.id})
    _note_right(ctx, member.id if member.keeps_history else _NOBODY, ctx.now)
    _save_tally(ctx, member, GuessTally(0, None))


def record_late_right(ctx: OperationContext, member: StoredMember, at: datetime) -> None:
    """Records a right PIN that was given offline. Only later wrong ones are still in a row."""
    if any(at < later for later in _last_right(ctx, member.id)):
        return
    _note_right(ctx, member.id if member.keeps_history else _NOBODY, at)
    if _in_a_row(ctx, member) or member.wrong_guesses or member.locked_until:
        earlier = guesses.c.member_id == member.id, guesses.c.guessed_at <= at
        ctx.db.execute(guesses.delete().where(*earlier, guesses.c.offline))
        # These still count against their terminal, or it could buy guesses with false events.
        ctx.db.execute(guesses.update().where(*earlier).values(forgiven=True))
        _save_tally(ctx, member, tally(_in_a_row(ctx, member), ctx.policy.guesses))


def record_late_wrong(ctx: OperationContext, member: StoredMember, at: datetime) -> None:
    """Records a wrong PIN that was given offline, in its place among the others by time."""
    if at < _counted_from(ctx, member) or _late_locks(ctx) >= MOST_LATE_LOCKS:
        return
    limits, known = ctx.policy.guesses, _in_a_row(ctx, member)
    undated = max(0, member.wrong_guesses - tally(known, limits).wrong_guesses)
    count, until = tally([*known, at], limits, undated)
    _record_guess(ctx.as_of(at), member_id=member.id, offline=True)
    if member.locked_until and is_locked(ctx, member):
        until = max(member.locked_until, until or member.locked_until)
    _save_tally(ctx, member, GuessTally(count, until))
    if until and until > ctx.now and _late_locks(ctx) >= MOST_LATE_LOCKS:
        _alert(ctx, _LOCKED_MANY_CARDS)
    elif is_guessing([account for account, _ in _recent_guesses(ctx.as_of(at), at_cards=True)]):
        _alert(ctx, TRIED_MANY_CARDS)


def check_password(
    ctx: OperationContext, login: str, hashed: str | None, password: str
) -> Refusal | None:
    """Checks a password, and counts a wrong one.

    A login that does not exist has no hash, and is counted and locked like any other.
    """
    login_hash, here = _hash_of(ctx, login), _terminal_key(ctx)
    _take_advisory_lock(ctx, login_hash)
    tried = select(*guesses.c["terminal_key", "guessed_at"]).where(
        guesses.c.login_hash == login_hash, guesses.c.guessed_at <= ctx.now + _CLOCKS_DIFFER
    )
    by_terminal: dict[str, list[datetime]] = defaultdict(list)
    for terminal, at in ctx.db.execute(tried):
        by_terminal[terminal].append(at)
    if _login_is_locked(ctx, by_terminal.pop(here, []), by_terminal.values()):
        return Refusal(Code.LOCKED_OUT)
    recent = _recent_guesses(ctx, at_cards=False)
    if _must_wait(ctx, recent):
        return SLOWED
    if ctx.verify(hashed, password):
        these = guesses.c.login_hash == login_hash, guesses.c.terminal_key == here
        ctx.db.execute(guesses.delete().where(*these))
        return None
    _record_guess(ctx, login_hash=login_hash)
    if is_guessing([*(account for account, _ in recent), login_hash]):
        _alert(ctx, _TRIED_MANY_LOGINS)
    return Refusal(Code.WRONG_PASSWORD)


def unlock_login(ctx: OperationContext, login: str) -> None:
    ctx.db.execute(guesses.delete().where(guesses.c.login_hash == _hash_of(ctx, login)))


def erase(ctx: OperationContext, member_ids: Sequence[int], before: datetime | None) -> None:
    """Erases when these members were at a kiosk, which would tell whose a loan was."""
    last = right_pins.c.given_at
    old = right_pins.delete().where(right_pins.c.member_id.in_(member_ids))
    erased = ctx.db.scalars((old.where(last < before) if before else old).returning(last)).all()
    if erased and before is None:
        _note_right(ctx, _NOBODY, max(erased))
    done_with = guesses.c.forgiven | (guesses.c.guessed_at < (before or ctx.now - WINDOW))
    ctx.db.execute(guesses.delete().where(guesses.c.member_id.in_(member_ids), done_with))


def prune(ctx: OperationContext) -> None:
    """Deletes old guesses. A card keeps its count.

    They must be old by the real clock too, so that a job run as of a later day lifts no lock.
    """
    old = min(ctx.now, datetime.now(UTC)) - KEPT
    ctx.db.execute(right_pins.delete().where(right_pins.c.given_at < old))
    # An account's guesses go together, or those that are left would be grouped differently.
    for account in guesses.c.member_id, guesses.c.login_hash:
        stale = select(account).group_by(account).having(func.max(guesses.c.guessed_at) < old)
        ctx.db.execute(guesses.delete().where(account.in_(stale)))


def _login_is_locked(
    ctx: OperationContext, here: Sequence[datetime], elsewhere: Iterable[Sequence[datetime]]
) -> bool:
    """Tells from the times of a login's wrong passwords whether it is locked at this terminal."""
    limits = ctx.policy.guesses
    since = ctx.now - timedelta(minutes=limits.lock_minutes)
    lately_here = sum(at > since for at in here)
    lately = lately_here + sum(at > since for each in elsewhere for at in each)
    if lately >= limits.allowed * (_ONE_TRY_EACH if lately_here else _NO_TRIES):
        return True
    until = tally(here, limits).locked_until
    return until is not None and ctx.now < until


def _recent_guesses(ctx: OperationContext, *, at_cards: bool) -> list[tuple[object, datetime]]:
    """Gives the account and time of this terminal's recent wrong guesses, at cards or at logins."""
    _take_advisory_lock(ctx, f"terminal {_terminal_key(ctx)}")
    since, until = ctx.now - WINDOW, ctx.now + _CLOCKS_DIFFER
    span = {"terminal": _terminal_key(ctx), "since": since, "until": until}
    return [
        (member_id or login_hash, at)
        for member_id, login_hash, at in _AT_TERMINAL.rows(ctx.db, span)
        if bool(member_id) == at_cards
    ]


def _must_wait(ctx: OperationContext, recent: Sequence[tuple[object, datetime]]) -> bool:
    accounts = [account for account, _ in recent]
    return is_guessing(accounts) and ctx.now < max(at for _, at in recent) + PAUSE


def _late_locks(ctx: OperationContext) -> int:
    """Counts the cards that are locked because of this kiosk's offline guesses."""
    locked = select(func.count(members.c.id.distinct())).join_from(guesses, members)
    since = ctx.now - timedelta(minutes=ctx.policy.guesses.lock_minutes)
    sent = guesses.c.terminal_key == _terminal_key(ctx), guesses.c.guessed_at > since
    query = locked.where(*sent, guesses.c.offline, members.c.locked_until > ctx.now)
    return ctx.db.execute(query).scalar_one()


def _counted_from(ctx: OperationContext, member: StoredMember) -> datetime:
    """Gives the last right PIN's time, or else the earliest at which one would still be known."""
    known = [ctx.now - KEPT, *_last_right(ctx, member.id)]
    if not member.keeps_history:
        known += _last_right(ctx, _NOBODY)
    elif (days := ctx.policy.history.keep_days) is not None:
        known.append(datetime.combine(ctx.today - timedelta(days), time(), ctx.zone))
    return max(known)


def _note_right(ctx: OperationContext, member_id: int, at: datetime) -> None:
    later = _last_right(ctx, _NOBODY) if member_id == _NOBODY else []
    ctx.db.execute(_NOTE_RIGHT, {"member": member_id, "at": max([at, *later])})


def _last_right(ctx: OperationContext, member_id: int) -> list[datetime]:
    """Gives the last right PIN's time. Empty if there is none, or a wrong clock put it ahead."""
    noted = _LAST_RIGHT.rows(ctx.db, {"member": member_id})
    return [at for (at,) in noted if at <= ctx.now + _CLOCKS_DIFFER]


def _in_a_row(ctx: OperationContext, member: StoredMember) -> list[datetime]:
    """Gives the times of the wrong PINs that no right one has followed."""
    return [at for (at,) in _IN_A_ROW.rows(ctx.db, {"member": member.id}) if at <= ctx.now]


def _record_guess(ctx: OperationContext, **account: object) -> None:
    _RECORD.send(ctx.db, {"terminal_key": _terminal_key(ctx), "guessed_at": ctx.now, **account})


def _save_tally(ctx: OperationContext, member: StoredMember, now: GuessTally) -> None:
    if now.locked_until and now.locked_until <= ctx.now:
        now = now._replace(locked_until=None)
    if now != (member.wrong_guesses, member.locked_until):
        ctx.db.execute(members.update().where(members.c.id == member.id).values(now._asdict()))


def _alert(ctx: OperationContext, detail: str) -> None:
    """Lists the terminal for review, once until staff settle that. The fleet shows it too."""
    terminal, news = ctx.caller.terminal, {"happened_at": ctx.now, "detail": detail}
    listed: ColumnElement[bool] = ALERTS & (reviews.c.kiosk == terminal)
    if not ctx.db.execute(reviews.update().where(listed).values(news)).rowcount:
        about = {"kiosk": terminal, "event": EventKind.WRONG_PIN, "reason": Code.LOCKED_OUT}
        ctx.db.execute(reviews.insert().values(about | news))
    # Alerts are mailed only about the fleet, which a terminal with no heartbeat has not joined.
    ctx.db.execute(_JOIN_FLEET, {"name": terminal, "key": _terminal_key(ctx)})


def _hash_of(ctx: OperationContext, login: str) -> str:
    """Gives a hash of a login, too short to give away a password that was typed in its place."""
    salted = f"{ctx.db.scalar(select(library.c.uid))} {same_name_key(login)}"
    return sha256(salted.encode(errors="replace")).hexdigest()[:5]


def _take_advisory_lock(ctx: OperationContext, name: str) -> None:
    """Makes guesses that share a count wait for each other, where no row stands for that count."""
    if ctx.uses_row_locks:
        _ADVISORY_LOCK.send(ctx.db, {"name": name})


def _terminal_key(ctx: OperationContext) -> str:
    return same_name_key(ctx.caller.terminal)
