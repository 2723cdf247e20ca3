"""Every table. A change here needs a migration, and a test compares the two.

Columns that end in `_by` hold an actor's tag: `member:7`, `staff:2`, `kiosk:Lobby`, `operator`.
Columns that end in `_key` hold the text of their namesake as it is compared or sorted.
`version` counts edits, so that the second of two editors is told and overwrites nothing.
"""

from datetime import UTC, datetime
from enum import StrEnum

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Date,
    DateTime,
    Dialect,
    Enum,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    TypeDecorator,
    false,
    text,
)

from circulation import terms
from circulation.refusals import Code

metadata = MetaData(
    naming_convention={
        "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        "uq": "uq_%(table_name)s_%(column_0_N_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
        "fk": "fk_%(table_name)s_%(column_0_name)s",
        "pk": "pk_%(table_name)s",
    }
)


class Moment(TypeDecorator[datetime]):
    """Stored in UTC, so that a clock change cannot reorder events."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


def _term(name: str, values: type[StrEnum], *, nullable: bool = False) -> Column[str]:
    stored = Enum(values, native_enum=False, length=24, values_callable=lambda e: list(map(str, e)))
    return Column(name, stored, nullable=nullable)


def _id() -> Column[int]:
    return Column("id", Integer, primary_key=True)


def _link(name: str, table: str, *, nullable: bool = False, index: bool = False) -> Column[int]:
    return Column(name, Integer, ForeignKey(f"{table}.id"), nullable=nullable, index=index)


def _texts(*names: str) -> list[Column[str]]:
    return [Column(name, Text, nullable=False, server_default="") for name in names]


def _count(name: str, start: int = 0) -> Column[int]:
    return Column(name, Integer, nullable=False, server_default=str(start))


def _flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False, server_default=false())


def _partial(name: str, *columns: str, where: str, unique: bool = False) -> Index:
    return Index(
        name, *columns, unique=unique, sqlite_where=text(where), postgresql_where=text(where)
    )


library = Table(
    "library",
    metadata,
    _id(),
    Column("uid", Text, nullable=False),
    Column("policy", Text, nullable=False),
    # Rises when the policy or a closed day changes, so that every process reloads them.
    _count("revision", 1),
    _count("last_serial"),
    Column("nightly_through", Date),
    _count("probes"),
    CheckConstraint("id = 1", name="one_row"),
)

closed_days = Table(
    "closed_days",
    metadata,
    _id(),
    _count("version", 1),
    *_texts("name"),
    Column("weekday", Integer, unique=True),
    Column("first_day", Date),
    Column("last_day", Date),
    _flag("yearly"),
    CheckConstraint("(weekday IS NULL) != (first_day IS NULL)", name="weekday_or_dates"),
)

departments = Table(
    "departments",
    metadata,
    _id(),
    _count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, unique=True),
    # The four digits in a generated barcode (M2).
    Column("code", Text, unique=True),
)

suppliers = Table(
    "suppliers",
    metadata,
    _id(),
    _count("version", 1),
    *_texts("name", "email", "phone", "address"),
    _flag("supplies"),
    _flag("binds"),
)

subjects = Table(
    "subjects",
    metadata,
    _id(),
    _count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, unique=True),
    _link("parent_id", "subjects", nullable=True, index=True),
)

titles = Table(
    "titles",
    metadata,
    _id(),
    _count("version", 1),
    _term("kind", terms.TitleKind),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, index=True),
    Column("authors", JSON, nullable=False),
    Column("first_author_key", Text, nullable=False),
    Column("editors", JSON, nullable=False),
    *_texts("edition", "publisher", "published", "description", "annotation"),
    *_texts("call_number", "classification"),
    _flag("oversize"),
    Column("issues_a_volume", Integer),
    _link("part_of_id", "titles", nullable=True),
    # How an import knows a record that it has seen before.
    Column("source_key", Text, unique=True),
    # A removed title stays for the sake of past loans, and is shown nowhere else.
    _flag("removed"),
    Index(None, "call_number"),
    Index(None, "first_author_key", "name_key"),
    _partial("ix_titles_parts", "part_of_id", where="part_of_id IS NOT NULL"),
)

isbns = Table(
    "isbns",
    metadata,
    Column("isbn", Text, primary_key=True),
    _link("title_id", "titles", index=True),
    sqlite_with_rowid=False,
)

title_subjects = Table(
    "title_subjects",
    metadata,
    Column("title_id", Integer, ForeignKey("titles.id"), primary_key=True),
    Column("subject_id", Integer, ForeignKey("subjects.id"), primary_key=True, index=True),
    sqlite_with_rowid=False,
)

# Titles whose subjects changed, too many to index afresh while a kiosk waits.
titles_to_index = Table(
    "titles_to_index",
    metadata,
    Column("title_id", Integer, ForeignKey("titles.id"), primary_key=True),
)

copies = Table(
    "copies",
    metadata,
    _id(),
    _count("version", 1),
    Column("barcode", Text, nullable=False, unique=True),
    _link("title_id", "titles", index=True),
    *_texts("location", "call_number", "medium"),
    _link("owner_id", "departments", nullable=True),
    _link("lent_from_id", "departments", nullable=True),
    _link("supplier_id", "suppliers", nullable=True),
    # Who has it while it is in repair.
    _link("binder_id", "suppliers", nullable=True),
    Column("acquired", Date),
    Column("price", Integer),
    Column("replacement_charge", Integer),
    Column("loan_days", Integer),
    _count("times_lent"),
    _term("status", terms.CopyStatus),
    Column("status_since", Moment, nullable=False),
    Column("status_by", Text, nullable=False),
)

members = Table(
    "members",
    metadata,
    _id(),
    _count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, index=True),
    Column("member_class", Text, nullable=False),
    *_texts("email", "phone", "address", "postcode", "city", "other_id", "message"),
    Column("email_key", Text, unique=True),
    _link("department_id", "departments", nullable=True),
    Column("born", Date),
    Column("registered", Date, nullable=False),
    Column("expires", Date),
    Column("loan_limit", Integer),
    *_texts("sex", "major", "rank", "situation", "accountable_person"),
    Column("pin_hash", Text),
    _count("wrong_guesses"),
    Column("locked_until", Moment),
    Column("left_on", Date),
    # Only the id and the class remain of a removed member (M3).
    _flag("removed"),
)

cards = Table(
    "cards",
    metadata,
    _id(),
    # Rows are never deleted, so a number is never used twice (I5).
    Column("barcode", Text, nullable=False, unique=True),
    _link("member_id", "members", nullable=True, index=True),
    _term("state", terms.CardState),
    Column("issued", Date, nullable=False),
    _partial("one_active_card", "member_id", where="state = 'active'", unique=True),
)

loans = Table(
    "loans",
    metadata,
    _id(),
    # Empty once history is erased; the class stays, for statistics.
    _link("member_id", "members", nullable=True),
    Column("member_class", Text, nullable=False),
    _link("copy_id", "copies", index=True),
    Column("lent_at", Moment, nullable=False),
    Column("lent_on", Date, nullable=False),
    Column("lent_by", Text, nullable=False),
    Column("lent_where", Text, nullable=False),
    Column("due", Date, nullable=False),
    _count("renewals"),
    Column("renewed_on", Date),
    Column("steps_through", Integer),
    # The terms it was made under, which I3 and I7 are audited by. Where empty, today's apply.
    Column("limit_then", Integer),
    Column("two_copies_then", Boolean),
    _flag("same_day"),
    Column("closed_at", Moment),
    Column("closed_on", Date),
    Column("closed_by", Text),
    Column("closed_where", Text),
    _term("ending", terms.LoanEnding, nullable=True),
    CheckConstraint("due >= lent_on", name="due_not_before_loan"),
    Index(None, "member_id", "closed_at"),
    _partial("one_open_loan", "copy_id", where="closed_at IS NULL", unique=True),
    _partial("ix_loans_open_by_due", "due", where="closed_at IS NULL"),
)

# Scans that began or ended no loan: with no member, a return (R1). See `engine.offline.history`.
scans = Table(
    "scans",
    metadata,
    _id(),
    _link("copy_id", "copies", index=True),
    Column("scanned_at", Moment, nullable=False),
    _link("member_id", "members", nullable=True),
    Column("due", Date),
    Column("scanned_by", Text, nullable=False),
    Column("scanned_where", Text, nullable=False),
)

holds = Table(
    "holds",
    metadata,
    _id(),
    _link("member_id", "members", index=True),
    _link("title_id", "titles"),
    # Empty for a title hold.
    _link("copy_id", "copies", nullable=True),
    Column("placed_at", Moment, nullable=False),
    _term("state", terms.HoldState),
    _flag("at_head"),
    _link("ready_copy_id", "copies", nullable=True),
    Column("pickup_by", Date),
    Column("closed_on", Date),
    _term("ending", terms.HoldEnding, nullable=True),
    CheckConstraint("state != 'ready' OR ready_copy_id IS NOT NULL", name="ready_has_a_copy"),
    Index(None, "title_id", "closed_on"),
    _partial("one_ready_hold", "ready_copy_id", where="state = 'ready'", unique=True),
)

fines = Table(
    "fines",
    metadata,
    _id(),
    _link("member_id", "members", index=True),
    _link("loan_id", "loans", index=True),
    _term("reason", terms.FineReason),
    Column("amount", Integer, nullable=False),
    Column("charged_on", Date, nullable=False),
    Column("pay_by", Date, nullable=False),
    _flag("paid_whole"),
    CheckConstraint("amount >= 0", name="not_negative"),
)

settlements = Table(
    "settlements",
    metadata,
    _id(),
    _link("fine_id", "fines", index=True),
    _term("kind", terms.SettlementKind),
    Column("amount", Integer, nullable=False),
    Column("settled_at", Moment, nullable=False),
    Column("settled_by", Text, nullable=False),
    *_texts("note"),
    CheckConstraint("amount > 0", name="positive"),
)

sanctions = Table(
    "sanctions",
    metadata,
    _id(),
    _link("member_id", "members", index=True),
    _link("loan_id", "loans", nullable=True),
    _term("kind", terms.SanctionKind),
    Column("added_on", Date, nullable=False),
    Column("first_day", Date, nullable=False),
    # An exclusion has none until it lifts.
    Column("last_day", Date),
)

notices = Table(
    "notices",
    metadata,
    _id(),
    _link("member_id", "members", index=True),
    _term("kind", terms.NoticeKind),
    # The day of its cause, which a late job may reach only afterwards.
    Column("dated", Date, nullable=False),
    _link("copy_id", "copies"),
    _link("loan_id", "loans", nullable=True),
    _link("hold_id", "holds", nullable=True),
    Column("due", Date),
    Column("pickup_by", Date),
    Column("amount", Integer),
    Column("pay_by", Date),
    Column("suspended_through", Date),
    _flag("blocked"),
    _flag("excluded"),
    _term("state", terms.NoticeState),
    _count("attempts"),
    Column("next_attempt_at", Moment),
    Column("leased_until", Moment),
    Column("sent_at", Moment),
    *_texts("last_error"),
    Index(None, "state"),
    # An id is part of a mail's Message-ID, so it is never used twice.
    sqlite_autoincrement=True,
)

staff = Table(
    "staff",
    metadata,
    _id(),
    _count("version", 1),
    Column("login", Text, nullable=False),
    Column("login_key", Text, unique=True),
    Column("name", Text, nullable=False),
    *_texts("email", "phone", "address", "job_title"),
    Column("email_key", Text, unique=True),
    _term("role", terms.Role),
    _link("member_id", "members", nullable=True),
    Column("password_hash", Text),
    _count("wrong_guesses"),
    Column("locked_until", Moment),
    # The name of a removed account stays, because the audit trail refers to it.
    _flag("removed"),
)

sign_ons = Table(
    "sign_ons",
    metadata,
    _id(),
    _link("staff_id", "staff", index=True),
    _term("role", terms.Role),
    Column("terminal", Text, nullable=False),
    Column("started_at", Moment, nullable=False),
    Column("ended_at", Moment),
)

suggestions = Table(
    "suggestions",
    metadata,
    _id(),
    _count("version", 1),
    _link("member_id", "members", nullable=True, index=True),
    Column("suggested", Date, nullable=False),
    *_texts("title", "author", "publisher", "isbn", "call_number", "note", "decision", "reply"),
)

announcements = Table(
    "announcements",
    metadata,
    _id(),
    _count("version", 1),
    Column("title", Text, nullable=False),
    Column("title_key", Text, nullable=False, unique=True),
    *_texts("text"),
    Column("shown_from", Date),
    Column("shown_through", Date),
)

# Holds ids and field names but no personal values, so erasing a member need not rewrite it.
audit = Table(
    "audit",
    metadata,
    _id(),
    Column("done_at", Moment, nullable=False),
    Column("done_by", Text, nullable=False),
    Column("terminal", Text, nullable=False),
    Column("operation", Text, nullable=False),
    *_texts("record", "detail"),
)

# A keyed hash of an ID's issuer and number. `key_id` tells which key, here and in `eyes`.
linked_ids = Table(
    "linked_ids",
    metadata,
    _id(),
    Column("member_id", Integer, ForeignKey("members.id"), nullable=False, unique=True),
    Column("hash", Text, nullable=False, unique=True),
    Column("key_id", Text, nullable=False),
)

eyes = Table(
    "eyes",
    metadata,
    _id(),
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

kiosks = Table(
    "kiosks",
    metadata,
    _id(),
    Column("name", Text, nullable=False),
    # Empty once it is revoked, so that its name can be used again.
    Column("name_key", Text, unique=True),
    Column("token_hash", Text, nullable=False, unique=True),
    Column("added_at", Moment, nullable=False),
    Column("revoked_at", Moment),
)

# A member's visit or a staff sign-on, at a kiosk that reaches the library through the server.
sessions = Table(
    "sessions",
    metadata,
    Column("token_hash", Text, primary_key=True),
    _link("kiosk_id", "kiosks", index=True),
    _link("member_id", "members", nullable=True),
    _link("staff_id", "staff", nullable=True),
    _link("sign_on_id", "sign_ons", nullable=True),
    Column("expires_at", Moment, nullable=False),
)

# The id of each change that came through the server. See `engine.once`.
requests = Table(
    "requests",
    metadata,
    Column("id", Text, primary_key=True),
    Column("done_at", Moment, nullable=False, index=True),
    *_texts("fingerprint"),
    Column("answer", Text),
    _flag("refused"),
    Column("loan_id", Integer),
    # Whether it has also come in a kiosk's journal.
    _flag("journalled"),
    _partial("ix_requests_answered", "done_at", where="answer IS NOT NULL"),
)

reviews = Table(
    "reviews",
    metadata,
    _id(),
    Column("kiosk", Text, nullable=False),
    _term("event", terms.EventKind),
    Column("happened_at", Moment, nullable=False),
    *_texts("card", "barcode"),
    _link("loan_id", "loans", nullable=True, index=True),
    _term("reason", Code),
    *_texts("detail"),
    Column("settled_at", Moment),
    *_texts("settled_by", "note"),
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
    _partial("ix_changes_by_transaction", "transaction_id", where="transaction_id IS NOT NULL"),
    sqlite_autoincrement=True,
)
