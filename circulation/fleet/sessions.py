"""Finds who is calling: a registered kiosk by its token, and whoever has signed in there."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import ColumnElement, Connection, and_, bindparam, select

from circulation.engine.caller import Caller
from circulation.errors import LendpointError
from circulation.security.keys import new_token, token_hash
from circulation.store.database import Store
from circulation.store.prepared import Prepared
from circulation.store.tables import kiosks, sessions, sign_ons

#: One token may hold this many sessions. One more ends the one that is nearest to its expiry.
MOST_SESSIONS = 1000
# An expiry is moved only once it has aged this much, so that most requests write nothing here.
_SLACK = timedelta(seconds=30)

_ITS_OWN = and_(sessions.c.kiosk_id == kiosks.c.id, sessions.c.token_hash == bindparam("session"))
_WHO = Prepared(
    select(
        kiosks.c.id,
        kiosks.c.name,
        *sessions.c["member_id", "staff_id", "sign_on_id", "expires_at", "visit"],
    )
    .outerjoin_from(kiosks, sessions, _ITS_OWN)
    .where(kiosks.c.token_hash == bindparam("token"), kiosks.c.revoked_at.is_(None))
)
_LOCK = select(kiosks.c.id).where(kiosks.c.id == bindparam("id")).with_for_update(key_share=True)


class UnknownTokenError(LendpointError):
    """No kiosk in service has this token."""


class UnknownSessionError(LendpointError):
    """The session has ended, or is another kiosk's."""


class SessionStore:
    """Keeps sessions in the store. Nothing is cached, so a revocation holds at once everywhere."""

    def __init__(self, store: Store, visit_minutes: int = 15, staff_minutes: int = 120) -> None:
        """A member's session ends after `visit_minutes` unused, and staff's after the other."""
        self._store = store
        self._visit = timedelta(minutes=visit_minutes)
        self._sign_on = timedelta(minutes=staff_minutes)

    def caller(self, kiosk_token_hash: str, session_token: str) -> Caller:
        """Gives the caller, and prolongs their session if they show one."""
        session = session_token and token_hash(session_token)
        with self._store.autocommit_read() as db:
            row = _WHO.first(db, {"token": kiosk_token_hash, "session": session})
        if row is None:
            raise UnknownTokenError("The token is unknown or revoked.")
        kiosk_id, name, member_id, staff_id, sign_on_id, expires_at, visit = row
        if session:
            now = datetime.now(UTC)
            until = now + (self._sign_on if staff_id else self._visit)
            # One with more time left than any is given was begun by a clock that was ahead.
            if expires_at is None or not now < expires_at <= until + 2 * _SLACK:
                raise UnknownSessionError("The visit or sign-on has ended. Sign in again.")
            if until > expires_at:
                with self._store.writing(shared=True) as db:
                    this = sessions.update().where(sessions.c.token_hash == session)
                    db.execute(this.values(expires_at=until + _SLACK))
        return Caller(name, member_id, staff_id, sign_on_id, kiosk_id=kiosk_id, visit=visit or "")

    def begin(self, caller: Caller, now: datetime, *, keep_others: bool = False) -> str:
        """Ends the kiosk's sessions. Returns the token of a new one, if the caller is signed in."""
        token = new_token() if caller.member_id or caller.staff_id else ""
        ending = sessions.c.kiosk_id == caller.kiosk_id
        if keep_others:
            if not token:
                return ""
            freshest = select(sessions.c.token_hash).order_by(sessions.c.expires_at.desc())
            ending &= sessions.c.token_hash.not_in(freshest.where(ending).limit(MOST_SESSIONS - 1))
        with self._store.writing(shared=True) as db:
            db.execute(_LOCK, {"id": caller.kiosk_id})  # or two at once could each leave one
            end_sessions(db, ending, now)
            if token:
                lasts = self._sign_on if caller.staff_id else self._visit
                row = {
                    "token_hash": token_hash(token),
                    "kiosk_id": caller.kiosk_id,
                    "member_id": caller.member_id,
                    "staff_id": caller.staff_id,
                    "sign_on_id": caller.sign_on_id,
                    "visit": caller.visit,
                    "expires_at": datetime.now(UTC) + lasts + _SLACK,
                }
                db.execute(sessions.insert(), row)
        return token

    def end(self, session_token: str, now: datetime) -> None:
        with self._store.writing(shared=True) as db:
            end_sessions(db, sessions.c.token_hash == token_hash(session_token), now)

    def sweep(self, now: datetime) -> None:
        """Deletes the sessions that have expired, and ends their sign-ons."""
        wall, longest = datetime.now(UTC), max(self._visit, self._sign_on) + 2 * _SLACK
        expired = ~sessions.c.expires_at.between(wall, wall + longest)
        with self._store.autocommit_read() as db:
            if db.scalar(select(1).where(expired).limit(1)) is None:
                return
        with self._store.writing(shared=True) as db:
            end_sessions(db, expired, now)

    def token_hashes(self) -> frozenset[str]:
        """Gives the hash of every kiosk's token, revoked or not."""
        with self._store.autocommit_read() as db:
            return frozenset(db.scalars(select(kiosks.c.token_hash)))


def end_sessions(db: Connection, which: ColumnElement[bool], now: datetime) -> None:
    """Ends sessions with their sign-ons, or the list would show those staff there for ever."""
    ended = db.execute(sessions.delete().where(which).returning(sessions.c.sign_on_id))
    if ids := [each for each in ended.scalars() if each]:
        still_on = sign_ons.update().where(sign_ons.c.id.in_(ids), sign_ons.c.ended_at.is_(None))
        db.execute(still_on.values(ended_at=now))
