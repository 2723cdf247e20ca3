"""What needs a member of staff. The library's system has no such list, so the kiosk keeps it."""

from dataclasses import dataclass, fields
from datetime import datetime, timedelta

import sqlalchemy as sa

from backend_client.offline.database import KioskDatabase
from backend_client.sip2.storage.pending import PendingChange
from backend_client.sip2.storage.tables import reviews
from circulation.errors import LendpointError, WrongCallError
from circulation.operations.fields import LONGEST_LINE
from circulation.refusals import Code

#: A settled entry is reading history, and is erased after this long.
KEPT_SETTLED = timedelta(days=30)
_OPEN = reviews.c.settled_at.is_(None)


@dataclass(frozen=True)
class KioskReview:
    """Named as the central server's `Review` is."""

    id: int
    kiosk: str
    event: str
    happened_at: datetime
    card: str
    barcode: str
    title: str
    reason: str
    detail: str
    settled_at: datetime | None
    note: str


class ReviewStore:
    def __init__(self, file: KioskDatabase, kiosk: str = "") -> None:
        self._file, self._kiosk = file, kiosk

    def add(self, about: PendingChange, reason: Code, detail: str, title: str = "") -> None:
        """In place of any entry about the same event."""
        self._put(about, {"reason": reason, "detail": detail, "title": title, "in_doubt": False})

    def doubt(self, about: PendingChange, detail: str) -> None:
        """Until the server can be asked."""
        found = {"reason": Code.OUTCOME_UNKNOWN, "detail": detail, "title": "", "in_doubt": True}
        self._put(about, found)

    def doubts(self) -> list[tuple[PendingChange, str]]:
        with self._file.reading() as db:
            rows = db.execute(sa.select(reviews).where(reviews.c.in_doubt, _OPEN))
            return [
                (
                    PendingChange(row.event, row.happened_at, row.card, row.barcode, row.event_id),
                    row.detail,
                )
                for row in rows
            ]

    def withdraw(self, about: PendingChange) -> None:
        with self._file.writing() as db:
            db.execute(reviews.delete().where(reviews.c.event_id == about.id))

    def listed(self, *, settled: bool = False) -> list[KioskReview]:
        """Oldest first."""
        if not self._file.path.exists():
            return []
        columns = (reviews.c[each.name] for each in fields(KioskReview) if each.name != "kiosk")
        wanted = sa.select(*columns).where(~_OPEN if settled else _OPEN).order_by(reviews.c.id)
        with self._file.reading() as db:
            return [KioskReview(kiosk=self._kiosk, **row._asdict()) for row in db.execute(wanted)]

    def settle(self, number: int, note: str, now: datetime) -> None:
        if len(note) > LONGEST_LINE or not note.isprintable():
            raise WrongCallError(f"A note is one line of at most {LONGEST_LINE} characters.")
        entry = reviews.update().where(
            reviews.c.id == (number if abs(number) < 2**63 else 0), _OPEN
        )
        with self._file.writing() as db:
            if not db.execute(entry.values(settled_at=now, note=note.strip())).rowcount:
                raise LendpointError(f"There is no open entry {number}.")

    def erase_old(self, now: datetime) -> None:
        with self._file.writing() as db:
            db.execute(reviews.delete().where(reviews.c.settled_at < now - KEPT_SETTLED))

    def close(self) -> None:
        self._file.close()

    def _put(self, about: PendingChange, found: dict[str, object]) -> None:
        what = {"event": about.event, "card": about.card, "barcode": about.barcode}
        with self._file.writing() as db:
            same = reviews.update().where(reviews.c.event_id == about.id)
            if not db.execute(same.values(found)).rowcount:
                new = reviews.insert().values(event_id=about.id, happened_at=about.at, **what)
                db.execute(new.values(found))
