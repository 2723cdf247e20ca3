"""Keeps what a SIP2 kiosk must remember for itself, in `sip2.db` and `sip2.intent`.

That is the change in flight, the events that need staff, wrong and verified PINs, and the eyes and
IDs that members have linked.
"""

import fcntl
import hmac
import json
import os
import secrets
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field, fields
from datetime import datetime, timedelta
from functools import cached_property
from pathlib import Path
from uuid import uuid4

import sqlalchemy as sa

from backend_client.backend import RefusedError
from backend_client.offline.database import KioskDatabase
from backend_client.offline.verifiers import PinSealer
from backend_client.sip2.settings import Sip2Settings
from circulation import files
from circulation.errors import LendpointError, StoreError, WrongCallError
from circulation.members.signin.credentials import _fingerprints
from circulation.members.signin.lockout import PAUSE, TRIED_MANY_CARDS, WINDOW, is_guessing
from circulation.operations.credentials import Credentials, Eye
from circulation.operations.fields import LONGEST_LINE
from circulation.refusals import Code, Refusal
from circulation.security.keys import decrypt, encrypt, key_id
from circulation.security.passwords import hash_secret
from circulation.store.tables import Moment
from circulation.terms import EventKind

FORMAT = 1

_metadata = sa.MetaData()
reviews = sa.Table(
    "reviews",
    _metadata,
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("event_id", sa.Text, nullable=False, unique=True),
    sa.Column("event", sa.Text, nullable=False),
    sa.Column("happened_at", Moment, nullable=False),
    sa.Column("card", sa.Text, nullable=False),
    sa.Column("barcode", sa.Text, nullable=False),
    sa.Column("title", sa.Text, nullable=False),
    sa.Column("reason", sa.Text, nullable=False),
    sa.Column("detail", sa.Text, nullable=False),
    # Whether the server has yet to be asked what became of it.
    sa.Column("in_doubt", sa.Boolean, nullable=False),
    sa.Column("settled_at", Moment),
    sa.Column("note", sa.Text, nullable=False, default=""),
    sqlite_autoincrement=True,
)
guesses = sa.Table(
    "guesses",
    _metadata,
    sa.Column("card", sa.Text, primary_key=True),
    sa.Column("wrong", sa.Integer, nullable=False),
    sa.Column("last_at", Moment, nullable=False),
)
verified = sa.Table(
    "verified",
    _metadata,
    sa.Column("card", sa.Text, primary_key=True),
    sa.Column("verifier", sa.Text, nullable=False),
    # The code that the card was last refused or barred with.
    sa.Column("refusal", sa.Text, nullable=False),
    sa.Column("last_at", Moment, nullable=False, index=True),
)
people = sa.Table(
    "people",
    _metadata,
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("card", sa.Text, nullable=False, unique=True),
    sa.Column("sealed_card", sa.Text, nullable=False),
    sa.Column("document", sa.Text, unique=True),
    sa.Column("key_id", sa.Text, nullable=False),
)
eyes = sa.Table(
    "eyes",
    _metadata,
    sa.Column("id", sa.Integer, primary_key=True),
    sa.Column("person", sa.ForeignKey("people.id", ondelete="CASCADE"), unique=True),
    sa.Column("templates", sa.Text, nullable=False),
    sa.Column("consent", sa.Text, nullable=False),
    sa.Column("consented_at", Moment, nullable=False),
    sqlite_autoincrement=True,
)
_BLOCK_BYTES = 4096
#: A settled entry is reading history, and is erased after this long.
KEPT_SETTLED = timedelta(days=30)
_UNSETTLED = reviews.c.settled_at.is_(None)
# Wrong PINs that did not lead to a lock are forgotten after this long.
_GUESSES_KEPT = timedelta(days=1)
_GUESSES = sa.select(guesses).where(guesses.c.card == sa.bindparam("card"))


def sip2_file(folder: Path) -> KioskDatabase:
    return KioskDatabase(folder / "sip2.db", _metadata, FORMAT)


@dataclass(frozen=True)
class PendingChange:
    """A change that is on its way to the server, or that a review is about."""

    #: One of checkout, return, renewal, hold or cancellation.
    event: str
    at: datetime
    card: str = ""
    barcode: str = ""
    id: str = field(default_factory=lambda: uuid4().hex)


class PendingChangeFile:
    """Holds the change in flight, which is on disk before any byte of it is sent.

    It is one block, overwritten in place: a commit to SQLite would cost more than the round trip.
    """

    def __init__(self, descriptor: int) -> None:
        self._descriptor = descriptor

    def left_behind(self) -> PendingChange | None:
        """Gives the change that a crash left. One that cannot be read was never sent."""
        text = os.pread(self._descriptor, _BLOCK_BYTES, 0).strip()
        if not text:
            return None
        try:
            event, at, *rest = json.loads(text)
            return PendingChange(event, datetime.fromisoformat(at), *rest)
        except (ValueError, TypeError):
            return None

    def record(self, change: PendingChange) -> None:
        row = change.event, change.at.isoformat(), change.card, change.barcode, change.id
        self._write(json.dumps(row))
        os.fdatasync(self._descriptor)

    def clear(self) -> None:
        """Forgets the change. If a power cut undoes this, it is only looked up once more."""
        self._write("")

    def _write(self, text: str) -> None:
        if os.pwrite(self._descriptor, text.encode().ljust(_BLOCK_BYTES), 0) < _BLOCK_BYTES:
            raise OSError(0, "the disk is full")


@contextmanager
def lock_pending_change(folder: Path) -> Iterator[PendingChangeFile]:
    """Opens the file, after waiting for any other process that is sending a change."""
    path = folder / "sip2.intent"
    try:
        descriptor = _open(path)
        try:
            fcntl.flock(descriptor, fcntl.LOCK_EX)
            yield PendingChangeFile(descriptor)
        finally:
            os.close(descriptor)
    except OSError as error:
        raise StoreError(f"Cannot write {path}: {error.strerror}.") from None


def _open(path: Path) -> int:
    try:
        return os.open(path, os.O_RDWR)
    except FileNotFoundError:
        path.parent.mkdir(parents=True, exist_ok=True)
        path.touch(mode=0o600)
        files.sync(path.parent)
        return os.open(path, os.O_RDWR)


@dataclass(frozen=True)
class KioskReview:
    """An event that needs staff. Its fields are named as those of the server's `Review` are."""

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
    """Lists what needs a member of staff, because the library's system has no such list."""

    def __init__(self, file: KioskDatabase, kiosk: str = "") -> None:
        self._file, self._kiosk = file, kiosk

    def add(self, about: PendingChange, reason: Code, detail: str, title: str = "") -> None:
        """Lists an event for review, in place of any entry about the same event."""
        self._put(about, {"reason": reason, "detail": detail, "title": title, "in_doubt": False})

    def doubt(self, about: PendingChange, detail: str) -> None:
        """Lists a change whose outcome is unknown, until the server can be asked."""
        found = {"reason": Code.OUTCOME_UNKNOWN, "detail": detail, "title": "", "in_doubt": True}
        self._put(about, found)

    def doubts(self) -> list[tuple[PendingChange, str]]:
        with self._file.reading() as db:
            rows = db.execute(sa.select(reviews).where(reviews.c.in_doubt, _UNSETTLED))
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
        """Gives the open entries, or else the settled ones, oldest first."""
        if not self._file.path.exists():
            return []
        columns = (reviews.c[each.name] for each in fields(KioskReview) if each.name != "kiosk")
        wanted = (
            sa.select(*columns).where(~_UNSETTLED if settled else _UNSETTLED).order_by(reviews.c.id)
        )
        with self._file.reading() as db:
            return [KioskReview(kiosk=self._kiosk, **row._asdict()) for row in db.execute(wanted)]

    def settle(self, number: int, note: str, now: datetime) -> None:
        if len(note) > LONGEST_LINE or not note.isprintable():
            raise WrongCallError(f"A note is one line of at most {LONGEST_LINE} characters.")
        entry = reviews.update().where(
            reviews.c.id == (number if abs(number) < 2**63 else 0), _UNSETTLED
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


@dataclass(frozen=True)
class VerifiedCard:
    """What the server last said of a card."""

    #: It is empty where the card signed in with no PIN.
    verifier: str
    refusal: Code | None


class CardStore:
    """Keeps wrong PINs, and the cards that may borrow offline, under a keyed hash of the number."""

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
        """Counts wrong PINs in a row. If the server counts none, only this stops guessing."""
        with self._file.reading() as db:
            row = db.execute(_GUESSES, {"card": self._sealer.fingerprint(card)}).first()
        if row is None:
            return 0
        lasts = self._lock_lasts if self.locks(row.wrong) else _GUESSES_KEPT
        return row.wrong if abs(self._now() - row.last_at) < lasts else 0

    def locks(self, wrong_guesses: int) -> bool:
        return wrong_guesses >= self._options.pin_tries

    def must_wait(self) -> bool:
        """Tells whether so many cards have lately had a wrong PIN that none is checked now."""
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

    def reset_guesses(self, card: str) -> None:
        self._drop(guesses, card)

    def remember(self, card: str, pin: str | None, refusal: Code | None) -> None:
        """Lets a card borrow offline. With no PIN, its verifier stays but is not renewed."""
        if self._options.offline != "loans":
            return
        if pin is None and (known := self.verified_card(card)) and known.verifier:
            row = verified.update().where(verified.c.card == self._sealer.fingerprint(card))
            with self._file.writing() as db:
                db.execute(row.values(refusal=refusal or ""))
        else:
            verifier = self._sealer.seal(hash_secret(pin)) if pin else ""
            self._put(verified, card, verifier=verifier, refusal=refusal or "")

    def forget(self, card: str, *, if_pin_is: str | None = None) -> None:
        if if_pin_is is None or (
            (known := self.verified_card(card)) and self.matches(known, if_pin_is)
        ):
            self._drop(verified, card)

    def forget_all(self) -> None:
        with self._file.writing() as db:
            db.execute(verified.delete())
            db.execute(guesses.delete())

    def verified_card(self, card: str) -> VerifiedCard | None:
        """Gives what is known of a card, if the server has verified it lately."""
        if self._options.offline != "loans":
            return None
        its = sa.select(verified).where(verified.c.card == self._sealer.fingerprint(card))
        with self._file.reading() as db:
            row = db.execute(its).first()
        if row is None or abs(self._now() - row.last_at) > self._verified_lasts:
            return None
        return VerifiedCard(row.verifier, Code(row.refusal) if row.refusal else None)

    def matches(self, known: VerifiedCard, pin: str) -> bool:
        return self._sealer.verify(known.verifier, pin)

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


def any_member_id() -> int:
    return 1 + secrets.randbelow(2**31 - 1)


class CredentialStore:
    """Keeps eyes and linked IDs, and the cards that they stand for. All of it needs the key.

    Only a member who has linked something has a row.
    """

    def __init__(self, file: KioskDatabase, key: Callable[[], bytes]) -> None:
        self._file, self._given_key = file, key

    def member_id(self, card: str) -> int:
        """Gives the member's id if they have one, and otherwise one that nobody has."""
        with suppress(RefusedError):
            if own := self._one(people.c.id, people.c.card == self._fingerprint(card)):
                return int(own)
        while self._one(people.c.id, people.c.id == (free := any_member_id())):
            pass
        return free

    def of_member(self, member_id: int) -> Credentials:
        has_id = self._one(people.c.document, people.c.id == member_id)
        since = sa.select(eyes.c.consented_at).where(eyes.c.person == member_id)
        with self._file.reading() as db:
            return Credentials(bool(has_id), db.scalar(since))

    def card_by_document(self, readings: Sequence[str]) -> str | None:
        with suppress(RefusedError):
            return self._card(people.c.document.in_(_fingerprints(self._key(), readings)))
        return None

    def card_by_eye(self, eye_id: int) -> str | None:
        owner = sa.select(eyes.c.person).where(eyes.c.id == eye_id).scalar_subquery()
        return self._card(people.c.id == owner)

    def link(self, member_id: int, card: str, readings: Sequence[str]) -> Refusal | None:
        hashes, person = _fingerprints(self._key(), readings), self._person(member_id, card)
        if self._one(people.c.id, people.c.document.in_(hashes) & (people.c.id != member_id)):
            return Refusal(Code.DUPLICATE, "Another member has linked this ID.", field="document")
        with self._file.writing() as db:
            db.execute(person)
            db.execute(people.update().where(people.c.id == member_id).values(document=hashes[0]))
        return None

    def enrol(
        self, member_id: int, card: str, templates: Sequence[str], consent: str, now: datetime
    ) -> None:
        sealed = encrypt(self._key(), " ".join(templates), f"eye {member_id}")
        row = {"person": member_id, "templates": sealed, "consent": consent, "consented_at": now}
        self._erase(
            self._person(member_id, card),
            eyes.delete().where(eyes.c.person == member_id),
            eyes.insert().values(row),
        )

    def unlink(self, member_id: int) -> None:
        self._erase(people.update().where(people.c.id == member_id).values(document=None))

    def erase_eye(self, member_id: int) -> None:
        self._erase(eyes.delete().where(eyes.c.person == member_id))

    def erase_card(self, card: str) -> None:
        self._erase(people.delete().where(people.c.card == self._fingerprint(card)))

    def erase_all(self) -> None:
        self._erase(people.delete())

    def list_eyes(self) -> tuple[tuple[int, int], ...]:
        with self._file.reading() as db:
            found = db.execute(sa.select(eyes.c.id, eyes.c.person).order_by(eyes.c.id))
            return tuple((eye_id, member_id) for eye_id, member_id in found)

    def read_eyes(self, ids: Sequence[int]) -> tuple[Eye, ...]:
        key = self._key()
        with self._file.reading() as db:
            return tuple(
                Eye(row.id, tuple(opened.split()))
                for row in db.execute(sa.select(eyes).where(eyes.c.id.in_(ids)))
                if (opened := decrypt(key, row.templates, f"eye {row.person}"))
            )

    def _key(self) -> bytes:
        """Gives the library's key, and refuses any but the one that the rows were made with."""
        try:
            key = self._given_key()
        except StoreError as error:
            raise RefusedError(Refusal(Code.KEY_UNAVAILABLE, str(error))) from None
        if self._one(people.c.key_id, sa.true()) not in (None, key_id(key)):
            why = "This kiosk lacks the key to its eyes and IDs. Restore it to signin.key_file."
            raise RefusedError(Refusal(Code.KEY_UNAVAILABLE, why))
        return key

    def _fingerprint(self, card: str) -> str:
        return hmac.digest(self._key(), f"card {card.upper()}".encode(), "sha256").hex()

    def _person(self, member_id: int, card: str) -> sa.Insert:
        key = self._key()
        sealed = encrypt(key, card, f"card {member_id}")
        row = {"card": self._fingerprint(card), "sealed_card": sealed, "key_id": key_id(key)}
        return people.insert().prefix_with("OR IGNORE").values(id=member_id, **row)

    def _card(self, whose: sa.ColumnElement[bool]) -> str | None:
        with self._file.reading() as db:
            row = db.execute(sa.select(people).where(whose)).first()
        return decrypt(self._key(), row.sealed_card, f"card {row.id}") if row else None

    def _one(self, column: sa.ColumnElement[str], where: sa.ColumnElement[bool]) -> str | None:
        with self._file.reading() as db:
            return db.scalar(sa.select(column).where(where).limit(1))

    def _erase(self, *steps: sa.Executable) -> None:
        """Runs the steps, drops anyone left with nothing, and wipes the removed rows from disk."""
        bare = people.c.document.is_(None), people.c.id.not_in(sa.select(eyes.c.person))
        with self._file.writing() as db:
            for step in *steps, people.delete().where(*bare):
                db.execute(step)
        self._file.empty_log()
