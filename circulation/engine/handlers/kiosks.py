from datetime import datetime

from sqlalchemy import ColumnElement, Connection, select

from circulation.engine import rows
from circulation.engine.work import Refused, Work
from circulation.folding import same_name_key
from circulation.operations.kiosks import AddKiosk, Kiosk, ListKiosks, RevokeKiosk
from circulation.refusals import Code
from circulation.store.tables import fleet, kiosks, sessions, sign_ons


def add_kiosk(work: Work, request: AddKiosk) -> Kiosk:
    key = same_name_key(request.name)
    if rows.exists(work, kiosks.c.name_key == key):
        raise Refused(
            Code.DUPLICATE, "A kiosk has this name. Revoke it, or choose another.", field="name"
        )
    rows.must_be_unique(work, kiosks.c.token_hash, request.token_hash, 0, "token_hash")
    added = kiosks.insert().values(
        name=request.name, name_key=key, token_hash=request.token_hash, added_at=work.now
    )
    row = work.db.execute(added.returning(kiosks)).one()
    work.about("kiosks", row.id)
    return rows.to_record(Kiosk, row)


def list_kiosks(work: Work, request: ListKiosks) -> tuple[Kiosk, ...]:
    return rows.listed(work, Kiosk, select(kiosks).order_by(kiosks.c.id), request)


def revoke_kiosk(work: Work, request: RevokeKiosk) -> Kiosk:
    named = kiosks.update().where(kiosks.c.name_key == same_name_key(request.name))
    revoked = named.values(name_key=None, revoked_at=work.now).returning(kiosks)
    row = work.db.execute(revoked).first()
    if row is None:
        raise Refused(Code.NOT_FOUND, "No kiosk in service has this name.", field="name")
    end_sessions(work.db, sessions.c.kiosk_id == row.id, work.now)
    work.db.execute(fleet.delete().where(fleet.c.name_key == same_name_key(request.name)))
    work.about("kiosks", row.id)
    return rows.to_record(Kiosk, row)


def end_sessions(db: Connection, which: ColumnElement[bool], now: datetime) -> None:
    """With their sign-ons, or the list would show those staff at the terminal for ever."""
    ended = db.execute(sessions.delete().where(which).returning(sessions.c.sign_on_id))
    if ids := [each for each in ended.scalars() if each]:
        still_on = sign_ons.update().where(sign_ons.c.id.in_(ids), sign_ons.c.ended_at.is_(None))
        db.execute(still_on.values(ended_at=now))
