"""Wrong PINs, and the cards that may borrow offline. Each is kept under a keyed hash."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path

import sqlalchemy as sa

from backend_client.offline.database import KioskDatabase
from backend_client.offline.verifiers import PinSealer
from backend_client.sip2.settings import Sip2Settings
from backend_client.sip2.storage.pending import PendingChange
from backend_client.sip2.storage.reviews import ReviewStore
from backend_client.sip2.storage.tables import guesses, verified
from circulation.members.signin.lockout import PAUSE, TRIED_MANY_CARDS, WINDOW, is_guessing
from circulation.passwords import hash_secret
from circulation.refusals import Code, Refusal
from circulation.terms import EventKind

# Wrong PINs that did not lead to a lock are forgotten after this long.
_GUESSES_KEPT = timedelta(days=1)
_GUESSES = sa.select(guesses).where(guesses.c.card == sa.bindparam("card"))


@dataclass(frozen=True)
class VerifiedCard:
    """A card as it last was at the server."""

    #: Empty where it signed in with no PIN.
    verifier: str
    refusal: Code | None


class CardStore:
    def __init__(
        self,
        file: KioskDatabase,
        key_file: Path,
        options: Sip2Settings,
        now: Callable[[], datetime],
    ) -> None:
        self._file, self._key_file, self._options, self._now = file, key_file, options, now
        self._lock_lasts = timedelta(minutes=options.lock_minutes)
        self._verified_lasts = timedelta(days=options.offline_verified_days)

    def wrong_guesses(self, card: str) -> int:
        """In a row. The server may count none, and this kiosk is then all that stops guessing."""
        with self._file.reading() as db:
            row = db.execute(_GUESSES, {"card": self._sealer.fingerprint(card)}).first()
        if row is None:
            return 0
        lasts = self._lock_lasts if self.locks(row.wrong) else _GUESSES_KEPT
        return row.wrong if abs(self._now() - row.last_at) < lasts else 0

    def locks(self, wrong_guesses: int) -> bool:
        return wrong_guesses >= self._options.pin_tries

    def must_wait(self) -> bool:
        """Whether so many cards have lately had a wrong PIN that none is checked just now."""
        now = self._now()
        lately = sa.select(guesses).where(guesses.c.last_at.between(now - WINDOW, now + PAUSE))
        with self._file.reading() as db:
            rows = db.execute(lately).all()
        cards = [row.card for row in rows]
        return is_guessing(cards) and now < max(row.last_at for row in rows) + PAUSE

    def count_wrong(self, card: str) -> Refusal:
        wrong = self.wrong_guesses(card) + 1
        self._put(guesses, card, wrong=wrong)
        if self.must_wait():
            self._alert()
        return Refusal(Code.WRONG_PIN, limit=max(0, self._options.pin_tries - wrong))

    def forgive(self, card: str) -> None:
        self._drop(guesses, card)

    def remember(self, card: str, pin: str | None, refusal: Code | None) -> None:
        """With no PIN, a verifier that it has stays, and grows no younger."""
        if self._options.offline != "loans":
            return
        if pin is None and (seen := self.seen(card)) and seen.verifier:
            row = verified.update().where(verified.c.card == self._sealer.fingerprint(card))
            with self._file.writing() as db:
                db.execute(row.values(refusal=refusal or ""))
        else:
            verifier = self._sealer.seal(hash_secret(pin)) if pin else ""
            self._put(verified, card, verifier=verifier, refusal=refusal or "")

    def forget(self, card: str, *, if_pin_is: str | None = None) -> None:
        if if_pin_is is None or ((seen := self.seen(card)) and self.matches(seen, if_pin_is)):
            self._drop(verified, card)

    def forget_all(self) -> None:
        with self._file.writing() as db:
            db.execute(verified.delete())
            db.execute(guesses.delete())

    def seen(self, card: str) -> VerifiedCard | None:
        if self._options.offline != "loans":
            return None
        its = sa.select(verified).where(verified.c.card == self._sealer.fingerprint(card))
        with self._file.reading() as db:
            row = db.execute(its).first()
        if row is None or abs(self._now() - row.last_at) > self._verified_lasts:
            return None
        return VerifiedCard(row.verifier, Code(row.refusal) if row.refusal else None)

    def matches(self, seen: VerifiedCard, pin: str) -> bool:
        return self._sealer.verify(seen.verifier, pin)

    def erase_old(self) -> None:
        now, longest = self._now(), max(self._lock_lasts, _GUESSES_KEPT)
        stale = verified.c.last_at < now - self._verified_lasts
        with self._file.writing() as db:
            db.execute(guesses.delete().where(guesses.c.last_at < now - longest))
            db.execute(verified.delete().where(stale | (self._options.offline != "loans")))

    @cached_property
    def _sealer(self) -> PinSealer:
        return PinSealer(self._key_file)

    def _alert(self) -> None:
        """Lists the kiosk for review, once until staff settle that."""
        reviews = ReviewStore(self._file)
        if not any(each.detail == TRIED_MANY_CARDS for each in reviews.listed()):
            about = PendingChange(EventKind.WRONG_PIN, self._now())
            reviews.add(about, Code.LOCKED_OUT, TRIED_MANY_CARDS)

    def _put(self, table: sa.Table, card: str, **values: object) -> None:
        row = {"card": self._sealer.fingerprint(card), "last_at": self._now(), **values}
        with self._file.writing() as db:
            db.execute(table.insert().prefix_with("OR REPLACE"), row)

    def _drop(self, table: sa.Table, card: str) -> None:
        with self._file.writing() as db:
            db.execute(table.delete().where(table.c.card == self._sealer.fingerprint(card)))
