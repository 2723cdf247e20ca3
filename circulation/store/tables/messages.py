"""Defines the tables of notices, receipts, suggestions and announcements."""

from sqlalchemy import (
    Column,
    Date,
    Index,
    Integer,
    Table,
    Text,
)

from circulation import terms
from circulation.store.tables.columns import (
    Moment,
    count,
    flag,
    link,
    metadata,
    own_id,
    term,
    texts,
)

notices = Table(
    "notices",
    metadata,
    own_id(),
    link("member_id", "members", index=True),
    term("kind", terms.NoticeKind),
    # The day of its cause, which a late job may reach only afterwards.
    Column("dated", Date, nullable=False),
    link("copy_id", "copies"),
    link("loan_id", "loans", nullable=True),
    link("hold_id", "holds", nullable=True),
    Column("due", Date),
    Column("pickup_by", Date),
    Column("amount", Integer),
    Column("pay_by", Date),
    Column("suspended_through", Date),
    flag("blocked"),
    flag("excluded"),
    term("state", terms.NoticeState),
    count("attempts"),
    Column("next_attempt_at", Moment),
    Column("leased_until", Moment),
    Column("sent_at", Moment),
    *texts("last_error"),
    # The first refusal that may have been the member's own. An outage does not count.
    Column("refused_since", Date),
    # How often staff have sent it again.
    count("resent"),
    Index(None, "state"),
    # An id is part of a mail's Message-ID, so it is never used twice.
    sqlite_autoincrement=True,
)

# Each is deleted once it is sent or given up.
receipts = Table(
    "receipts",
    metadata,
    own_id(),
    link("member_id", "members"),
    Column("reference", Text, nullable=False),
    Column("subject", Text, nullable=False),
    Column("text", Text, nullable=False),
    Column("queued_at", Moment, nullable=False),
    count("attempts"),
    Column("next_attempt_at", Moment),
    Column("leased_until", Moment),
    # A late report must not be taken for one about a newer receipt.
    sqlite_autoincrement=True,
)

suggestions = Table(
    "suggestions",
    metadata,
    own_id(),
    count("version", 1),
    link("member_id", "members", nullable=True, index=True),
    Column("suggested", Date, nullable=False),
    *texts("title", "author", "publisher", "isbn", "call_number", "note", "decision", "reply"),
)

announcements = Table(
    "announcements",
    metadata,
    own_id(),
    count("version", 1),
    Column("title", Text, nullable=False),
    Column("title_key", Text, nullable=False, unique=True),
    *texts("text"),
    Column("shown_from", Date),
    Column("shown_through", Date),
)
