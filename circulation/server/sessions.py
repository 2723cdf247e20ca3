"""Who is calling: the kiosk, by its token, and whoever has signed in there."""

from datetime import UTC, datetime, timedelta

from sqlalchemy import and_, bindparam, select

from circulation.engine.caller import Caller
from circulation.fleet.kiosks import end_sessions
from circulation.operations.signing_in import SignedIn, SignedOn
from circulation.security.keys import new_token, token_hash
from circulation.server.protocol import Fault, FaultError
from circulation.server.settings import ServerSettings
from circulation.store.database import Store
from circulation.store.prepared import Prepared
from circulation.store.tables import kiosks, sessions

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


class Sessions:
    """Takes hashes. Nothing is cached, so a revocation holds at once in every process."""

    def __init__(self, store: Store, settings: ServerSettings) -> None:
        self._store = store
        self._visit = timedelta(minutes=settings.visit_minutes)
        self._sign_on = timedelta(minutes=settings.staff_minutes)

    def caller(self, token: str, session: str) -> Caller:
        with self._store.autocommit_read() as db:
            row = _WHO.first(db, {"token": token, "session": session})
        if row is None:
            raise FaultError(Fault.UNKNOWN_TOKEN)
        kiosk_id, name, member_id, staff_id, sign_on_id, expires_at, visit = row
        if session:
            now = datetime.now(UTC)
            until = now + (self._sign_on if staff_id else self._visit)
            # One with more time left than any is given was begun by a clock that was ahead.
            if expires_at is None or not now < expires_at <= until + 2 * _SLACK:
                raise FaultError(Fault.SESSION_ENDED)
            if until > expires_at:
                with self._store.writing(shared=True) as db:
                    this = sessions.update().where(sessions.c.token_hash == session)
                    db.execute(this.values(expires_at=until + _SLACK))
        return Caller(name, member_id, staff_id, sign_on_id, kiosk_id=kiosk_id, visit=visit or "")

    def replace(self, kiosk: Caller, answer: object, now: datetime) -> str:
        """Ends the kiosk's session. Gives the token of a new one, if the answer earns one."""
        whose: dict[str, object]
        if isinstance(answer, SignedIn):
            whose, lasts = {"member_id": answer.member_id, "visit": answer.visit}, self._visit
        elif isinstance(answer, SignedOn):
            whose = {"staff_id": answer.staff_id, "sign_on_id": answer.sign_on_id}
            lasts = self._sign_on
        else:
            whose, lasts = {}, timedelta()
        token = new_token() if whose else ""
        with self._store.writing(shared=True) as db:
            db.execute(_LOCK, {"id": kiosk.kiosk_id})  # or two at once could each leave one
            end_sessions(db, sessions.c.kiosk_id == kiosk.kiosk_id, now)
            if token:
                row = {
                    "token_hash": token_hash(token),
                    "kiosk_id": kiosk.kiosk_id,
                    "expires_at": datetime.now(UTC) + lasts + _SLACK,
                }
                db.execute(sessions.insert(), row | whose)
        return token

    def end(self, session: str, now: datetime) -> None:
        with self._store.writing(shared=True) as db:
            end_sessions(db, sessions.c.token_hash == session, now)

    def sweep(self, now: datetime) -> None:
        """Clears away those that have expired, and so ends their sign-ons."""
        wall, longest = datetime.now(UTC), max(self._visit, self._sign_on) + 2 * _SLACK
        expired = ~sessions.c.expires_at.between(wall, wall + longest)
        with self._store.autocommit_read() as db:
            if db.scalar(select(1).where(expired).limit(1)) is None:
                return
        with self._store.writing(shared=True) as db:
            end_sessions(db, expired, now)

    def issued(self) -> frozenset[str]:
        """Every kiosk's token, revoked ones too: those kiosks must get to hear of it."""
        with self._store.autocommit_read() as db:
            return frozenset(db.scalars(select(kiosks.c.token_hash)))
