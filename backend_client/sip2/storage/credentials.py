"""Eyes and IDs, and the cards that they stand for. All of it is useless without the key."""

import hmac
import secrets
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import datetime

import sqlalchemy as sa

from backend_client.backend import RefusedError
from backend_client.offline.database import KioskDatabase
from backend_client.sip2.storage.tables import eyes, people
from circulation.errors import StoreError
from circulation.keys import decrypt, encrypt, key_id
from circulation.members.signin.credentials import fingerprints
from circulation.operations.credentials import Credentials, Eye
from circulation.refusals import Code, Refusal


def any_member_id() -> int:
    return 1 + secrets.randbelow(2**31 - 1)


class CredentialStore:
    """Only a member who has linked something has a row."""

    def __init__(self, file: KioskDatabase, key: Callable[[], bytes]) -> None:
        self._file, self._given_key = file, key

    def member_id(self, card: str) -> int:
        """Theirs if they have one, and else one that nobody has."""
        with suppress(RefusedError):
            if own := self._one(people.c.id, people.c.card == self._fingerprint(card)):
                return int(own)
        while self._one(people.c.id, people.c.id == (free := any_member_id())):
            pass
        return free

    def credentials(self, member_id: int) -> Credentials:
        has_id = self._one(people.c.document, people.c.id == member_id)
        since = sa.select(eyes.c.consented_at).where(eyes.c.person == member_id)
        with self._file.reading() as db:
            return Credentials(bool(has_id), db.scalar(since))

    def card_by_document(self, readings: Sequence[str]) -> str | None:
        with suppress(RefusedError):
            return self._card(people.c.document.in_(fingerprints(self._key(), readings)))
        return None

    def card_by_eye(self, eye_id: int) -> str | None:
        owner = sa.select(eyes.c.person).where(eyes.c.id == eye_id).scalar_subquery()
        return self._card(people.c.id == owner)

    def link(self, member_id: int, card: str, readings: Sequence[str]) -> Refusal | None:
        hashes, person = fingerprints(self._key(), readings), self._person(member_id, card)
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
        """Refuses any key but the one in use."""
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
        """What these steps remove is then gone from the disk, as is anyone left with nothing."""
        bare = people.c.document.is_(None), people.c.id.not_in(sa.select(eyes.c.person))
        with self._file.writing() as db:
            for step in *steps, people.delete().where(*bare):
                db.execute(step)
        self._file.empty_log()
