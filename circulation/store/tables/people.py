"""Defines the tables of members, staff and their credentials."""

from sqlalchemy import (
    Boolean,
    Column,
    Date,
    ForeignKey,
    Index,
    Integer,
    Table,
    Text,
    true,
)

from circulation import terms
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

members = Table(
    "members",
    metadata,
    own_id(),
    count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, index=True),
    Column("member_class", Text, nullable=False),
    *texts("email", "phone", "address", "postcode", "city", "other_id", "message"),
    Column("email_key", Text, unique=True),
    link("department_id", "departments", nullable=True),
    Column("born", Date),
    Column("registered", Date, nullable=False),
    Column("expires", Date),
    Column("loan_limit", Integer),
    *texts("sex", "major", "rank", "situation", "accountable_person"),
    Column("pin_hash", Text),
    count("wrong_guesses"),
    Column("locked_until", Moment),
    Column("left_on", Date),
    # Only the id and the class remain of a removed member (M3).
    flag("removed"),
    Column("keeps_history", Boolean, nullable=False, server_default=true()),
    # Raising the epoch ends the member's visits, but for the spared one.
    count("visit_epoch"),
    *texts("spared_visit"),
)

# Wrong PINs, and wrong passwords with no member. See `members.signin.lockout`.
guesses = Table(
    "guesses",
    metadata,
    own_id(),
    link("member_id", "members", nullable=True, index=True),
    Column("login_hash", Text, index=True),
    Column("terminal_key", Text, nullable=False),
    Column("guessed_at", Moment, nullable=False),
    flag("offline"),
    # A right PIN given offline followed it, so it counts only against its terminal.
    flag("forgiven"),
    Index(None, "terminal_key", "guessed_at"),
)

# When each member's count of wrong PINs last began afresh.
right_pins = Table(
    "right_pins",
    metadata,
    Column("member_id", Integer, primary_key=True, autoincrement=False),
    Column("given_at", Moment, nullable=False),
)

# Who was last signed in at each terminal, and so may be mailed a receipt.
visits = Table(
    "visits",
    metadata,
    Column("terminal", Text, primary_key=True),
    link("member_id", "members"),
    Column("seen_at", Moment, nullable=False),
    count("receipts"),
)

cards = Table(
    "cards",
    metadata,
    own_id(),
    # Rows are never deleted, so a number is never used twice (I5).
    Column("barcode", Text, nullable=False, unique=True),
    link("member_id", "members", nullable=True, index=True),
    term("state", terms.CardState),
    Column("issued", Date, nullable=False),
    # When it was reported lost, where that is known.
    Column("lost_at", Moment),
    partial_index("one_active_card", "member_id", where="state = 'active'", unique=True),
)

# A keyed hash of an ID's issuer and number. `key_id` tells which key, here and in `eyes`.
linked_ids = Table(
    "linked_ids",
    metadata,
    own_id(),
    Column("member_id", Integer, ForeignKey("members.id"), nullable=False, unique=True),
    Column("hash", Text, nullable=False, unique=True),
    Column("key_id", Text, nullable=False),
)

eyes = Table(
    "eyes",
    metadata,
    own_id(),
    Column("member_id", Integer, ForeignKey("members.id"), nullable=False, unique=True),
    # Encrypted.
    Column("templates", Text, nullable=False),
    Column("key_id", Text, nullable=False),
    Column("consent", Text, nullable=False),
    Column("consented_at", Moment, nullable=False),
    Column("enrolled_by", Text, nullable=False),
    # Kiosks know an eye by its id, so none is used twice.
    sqlite_autoincrement=True,
)

staff = Table(
    "staff",
    metadata,
    own_id(),
    count("version", 1),
    Column("login", Text, nullable=False),
    Column("login_key", Text, unique=True),
    Column("name", Text, nullable=False),
    *texts("email", "phone", "address", "job_title"),
    Column("email_key", Text, unique=True),
    term("role", terms.Role),
    link("member_id", "members", nullable=True),
    Column("password_hash", Text),
    # Only 0.2.0 and earlier wrote these two.
    count("wrong_guesses"),
    Column("locked_until", Moment),
    # The name of a removed account stays, because the audit trail refers to it.
    flag("removed"),
)

sign_ons = Table(
    "sign_ons",
    metadata,
    own_id(),
    link("staff_id", "staff", index=True),
    term("role", terms.Role),
    Column("terminal", Text, nullable=False),
    Column("started_at", Moment, nullable=False),
    Column("ended_at", Moment),
)
