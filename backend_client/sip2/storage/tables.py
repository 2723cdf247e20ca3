"""`sip2.db`, beside the journal."""

from pathlib import Path

import sqlalchemy as sa

from backend_client.offline.database import KioskDatabase
from circulation.store.tables import Moment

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
    # The server has yet to be asked what became of it.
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


def sip2_file(folder: Path) -> KioskDatabase:
    return KioskDatabase(folder / "sip2.db", _metadata, FORMAT)
