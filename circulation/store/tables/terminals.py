"""Defines the tables of kiosks, sessions, requests, reviews and the feed."""

from sqlalchemy import (
    BigInteger,
    Column,
    Date,
    ForeignKey,
    Integer,
    Table,
    Text,
)

from circulation import terms
from circulation.refusals import Code
from circulation.store.tables.columns import (
    Moment,
    count,
    flag,
    link,
    metadata,
    own_id,
    partial_index,
    term,
    texts,
)

kiosks = Table(
    "kiosks",
    metadata,
    own_id(),
    Column("name", Text, nullable=False),
    # Empty once it is revoked, so that its name can be used again.
    Column("name_key", Text, unique=True),
    Column("token_hash", Text, nullable=False, unique=True),
    Column("added_at", Moment, nullable=False),
    Column("revoked_at", Moment),
    term("claim", terms.Claim, default=terms.Claim.UNCLAIMED),
    *texts("public_key"),
)

# Who has lately given the right PIN at each kiosk. Kept only if offline PINs go by that.
kiosk_users = Table(
    "kiosk_users",
    metadata,
    Column("member_id", Integer, ForeignKey("members.id"), primary_key=True),
    Column("kiosk_id", Integer, ForeignKey("kiosks.id"), primary_key=True),
    Column("seen_on", Date, nullable=False),
)

# Each kiosk's last heartbeat. By name, because one that opens the store itself has nothing else.
fleet = Table(
    "fleet",
    metadata,
    own_id(),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, unique=True),
    Column("seen_at", Moment),
    *texts("version", "devices", "paper"),
    count("backlog"),
    flag("paused_locally"),
    flag("stopped"),
    # The names of what has failed, a line each, and when the newest of them did.
    *texts("faults"),
    Column("faulty_since", Moment),
    flag("paused"),
    *texts("note"),
    # The trouble that the last alert told of, and that the one under way tells of.
    *texts("told", "telling"),
    count("alerts"),
    Column("leased_until", Moment),
    # An id is part of a mail's Message-ID, so it is never used twice.
    sqlite_autoincrement=True,
)

# A member's visit or a staff sign-on, at a kiosk that reaches the library through the server.
sessions = Table(
    "sessions",
    metadata,
    Column("token_hash", Text, primary_key=True),
    link("kiosk_id", "kiosks", index=True),
    link("member_id", "members", nullable=True),
    link("staff_id", "staff", nullable=True),
    link("sign_on_id", "sign_ons", nullable=True),
    Column("expires_at", Moment, nullable=False),
    *texts("visit"),
)

# The id of each change that came through the server. See `engine.idempotency`.
requests = Table(
    "requests",
    metadata,
    Column("id", Text, primary_key=True),
    Column("done_at", Moment, nullable=False, index=True),
    *texts("fingerprint"),
    Column("answer", Text),
    flag("refused"),
    Column("loan_id", Integer),
    # Whether it has also come in a kiosk's journal.
    flag("journalled"),
    # Whom a kept answer is about.
    Column("member_id", Integer),
    partial_index("ix_requests_answered", "done_at", where="answer IS NOT NULL"),
)

reviews = Table(
    "reviews",
    metadata,
    own_id(),
    Column("kiosk", Text, nullable=False),
    term("event", terms.EventKind),
    Column("happened_at", Moment, nullable=False),
    *texts("card", "barcode"),
    link("loan_id", "loans", nullable=True, index=True),
    term("reason", Code),
    *texts("detail"),
    Column("settled_at", Moment),
    *texts("settled_by", "note"),
    # What the member paid beyond the true charge.
    Column("amount", Integer),
)

# Written by triggers on the tables that replicas hold. See `feed`.
changes = Table(
    "changes",
    metadata,
    Column("id", BigInteger().with_variant(Integer, "sqlite"), primary_key=True),
    Column("table_name", Text, nullable=False),
    Column("row_id", Integer, nullable=False),
    Column("changed_at", Moment, nullable=False),
    # PostgreSQL's only.
    Column("transaction_id", BigInteger),
    partial_index(
        "ix_changes_by_transaction", "transaction_id", where="transaction_id IS NOT NULL"
    ),
    sqlite_autoincrement=True,
)
