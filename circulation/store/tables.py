"""Defines every table. A change here needs a migration, and a test compares the two.

Columns that end in `_by` hold an actor's tag: `member:7`, `staff:2`, `kiosk:Lobby`, `operator`.
Columns that end in `_key` hold the text of their namesake as it is compared or sorted.
`version` counts edits, so that the second of two editors is told and overwrites nothing.
"""

from datetime import UTC, datetime
from enum import StrEnum
from typing import Any

from sqlalchemy import (
    JSON,
    BigInteger,
    Boolean,
    CheckConstraint,
    Column,
    Date,
    DateTime,
    Dialect,
    Double,
    Enum,
    ForeignKey,
    Index,
    Integer,
    MetaData,
    Table,
    Text,
    TextClause,
    TypeDecorator,
    false,
    literal_column,
    text,
    true,
)

from circulation import terms
from circulation.refusals import Code

# The kinds of column that the tables are made of.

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
    """A time that is stored in UTC, so that a clock change cannot reorder events."""

    impl = DateTime
    cache_ok = True

    def process_bind_param(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.astimezone(UTC).replace(tzinfo=None)

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        return value and value.replace(tzinfo=UTC)


def term(
    name: str, values: type[StrEnum], *, nullable: bool = False, default: str | None = None
) -> Column[str]:
    """Makes a column that holds one of an enum's values."""
    stored = Enum(values, native_enum=False, length=24, values_callable=lambda e: list(map(str, e)))
    return Column(name, stored, nullable=nullable, server_default=default)


def own_id() -> Column[int]:
    return Column("id", Integer, primary_key=True)


def link(name: str, table: str, *, nullable: bool = False, index: bool = False) -> Column[int]:
    return Column(name, Integer, ForeignKey(f"{table}.id"), nullable=nullable, index=index)


def texts(*names: str) -> list[Column[str]]:
    return [Column(name, Text, nullable=False, server_default="") for name in names]


def count(name: str, start: int = 0) -> Column[int]:
    return Column(name, Integer, nullable=False, server_default=str(start))


def flag(name: str) -> Column[bool]:
    return Column(name, Boolean, nullable=False, server_default=false())


def partial_index(name: str, *columns: str, where: str, unique: bool = False) -> Index:
    return Index(
        name, *columns, unique=unique, sqlite_where=text(where), postgresql_where=text(where)
    )


# Titles, copies, subjects, departments and suppliers.

# What two indexes hold, so that lending and importing hardly write to them. To use one, a query
# repeats its condition word for word.
SET_ASIDE = "status NOT IN ('available', 'on_loan')"
NO_PLAIN_VOLUME = "(removed OR kind != 'volume')"

departments = Table(
    "departments",
    metadata,
    own_id(),
    count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, unique=True),
    # The four digits in a generated barcode (M2).
    Column("code", Text, unique=True),
)

suppliers = Table(
    "suppliers",
    metadata,
    own_id(),
    count("version", 1),
    *texts("name", "email", "phone", "address"),
    flag("supplies"),
    flag("binds"),
)

subjects = Table(
    "subjects",
    metadata,
    own_id(),
    count("version", 1),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, unique=True),
    link("parent_id", "subjects", nullable=True, index=True),
)

titles = Table(
    "titles",
    metadata,
    own_id(),
    count("version", 1),
    term("kind", terms.TitleKind),
    Column("name", Text, nullable=False),
    Column("name_key", Text, nullable=False, index=True),
    Column("authors", JSON, nullable=False),
    Column("first_author_key", Text, nullable=False),
    Column("editors", JSON, nullable=False),
    *texts("edition", "publisher", "published", "description", "annotation"),
    *texts("call_number", "classification"),
    flag("oversize"),
    Column("issues_a_volume", Integer),
    link("part_of_id", "titles", nullable=True),
    # How an import knows a record that it has seen before.
    Column("source_key", Text, unique=True),
    # A removed title stays for the sake of past loans, and is shown nowhere else.
    flag("removed"),
    Index(None, "call_number"),
    Index(None, "first_author_key", "name_key"),
    partial_index("ix_titles_parts", "part_of_id", where="part_of_id IS NOT NULL"),
    partial_index("ix_titles_few", "kind", "name_key", where=NO_PLAIN_VOLUME),
)

isbns = Table(
    "isbns",
    metadata,
    Column("isbn", Text, primary_key=True),
    link("title_id", "titles", index=True),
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
    own_id(),
    count("version", 1),
    Column("barcode", Text, nullable=False, unique=True),
    link("title_id", "titles", index=True),
    *texts("location", "call_number", "medium"),
    link("owner_id", "departments", nullable=True),
    link("lent_from_id", "departments", nullable=True),
    link("supplier_id", "suppliers", nullable=True),
    # Who has it while it is in repair.
    link("binder_id", "suppliers", nullable=True),
    Column("acquired", Date),
    Column("price", Integer),
    Column("replacement_charge", Integer),
    Column("loan_days", Integer),
    count("times_lent"),
    term("status", terms.CopyStatus),
    Column("status_since", Moment, nullable=False),
    Column("status_by", Text, nullable=False),
    partial_index("ix_copies_set_aside", "status", where=SET_ASIDE),
)

# A copy's earlier barcodes, which an event that is still in a kiosk's journal may name.
former_barcodes = Table(
    "former_barcodes",
    metadata,
    own_id(),
    Column("barcode", Text, nullable=False, index=True),
    link("copy_id", "copies"),
    Column("used_until", Moment, nullable=False),
)


# Members, staff and their credentials.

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


# Loans, holds, fines and sanctions.

loans = Table(
    "loans",
    metadata,
    own_id(),
    # Empty once history is erased; the class stays, for statistics.
    link("member_id", "members", nullable=True),
    Column("member_class", Text, nullable=False),
    link("copy_id", "copies"),
    Column("lent_at", Moment, nullable=False),
    Column("lent_on", Date, nullable=False),
    Column("lent_by", Text, nullable=False),
    Column("lent_where", Text, nullable=False),
    Column("due", Date, nullable=False),
    count("renewals"),
    Column("renewed_on", Date),
    Column("steps_through", Integer),
    # The terms it was made under, for auditing limits and due dates. Where empty, today's apply.
    Column("limit_then", Integer),
    Column("two_copies_then", Boolean),
    flag("same_day"),
    Column("closed_at", Moment),
    Column("closed_on", Date),
    Column("closed_by", Text),
    Column("closed_where", Text),
    term("ending", terms.LoanEnding, nullable=True),
    CheckConstraint("due >= lent_on", name="due_not_before_loan"),
    Index(None, "member_id", "closed_at"),
    Index(None, "copy_id", "lent_at"),
    Index(None, "lent_at"),
    # Statistics count in an index, and take these few away.
    partial_index("ix_loans_cancelled", "lent_at", where="ending = 'cancelled'"),
    partial_index("one_open_loan", "copy_id", where="closed_at IS NULL", unique=True),
    partial_index("ix_loans_open_by_due", "due", where="closed_at IS NULL"),
)

# Each time that a loan's due date moved later. A late event is priced by the date then in force.
due_changes = Table(
    "due_changes",
    metadata,
    own_id(),
    link("loan_id", "loans", index=True),
    *(Column(name, Date, nullable=False) for name in ("changed_on", "old_due", "new_due")),
)

# Scans that began or ended no loan: with no member, a return (R1). See `replication.late_scans`.
scans = Table(
    "scans",
    metadata,
    own_id(),
    link("copy_id", "copies", index=True),
    Column("scanned_at", Moment, nullable=False),
    link("member_id", "members", nullable=True),
    Column("due", Date),
    Column("scanned_by", Text, nullable=False),
    Column("scanned_where", Text, nullable=False),
)

holds = Table(
    "holds",
    metadata,
    own_id(),
    link("member_id", "members", index=True),
    link("title_id", "titles"),
    # Empty for a title hold.
    link("copy_id", "copies", nullable=True),
    Column("placed_at", Moment, nullable=False),
    term("state", terms.HoldState),
    flag("at_head"),
    link("ready_copy_id", "copies", nullable=True),
    Column("pickup_by", Date),
    Column("closed_on", Date),
    term("ending", terms.HoldEnding, nullable=True),
    # Staff have put its copy on the hold shelf.
    flag("shelved"),
    # It closed with its copy on the hold shelf, and staff have yet to fetch that.
    Column("to_clear_since", Date),
    Column("ready_at", Moment),
    CheckConstraint("state != 'ready' OR ready_copy_id IS NOT NULL", name="ready_has_a_copy"),
    Index(None, "title_id", "closed_on"),
    partial_index("ix_holds_open", "id", where="closed_on IS NULL"),
    partial_index("ix_holds_to_clear", "to_clear_since", where="to_clear_since IS NOT NULL"),
    partial_index("one_ready_hold", "ready_copy_id", where="state = 'ready'", unique=True),
)
#: Spelled as in its partial index, which a plan cannot use for a parameter.
READY = holds.c.state == literal_column("'ready'")

fines = Table(
    "fines",
    metadata,
    own_id(),
    link("member_id", "members", index=True),
    link("loan_id", "loans", index=True),
    term("reason", terms.FineReason),
    Column("amount", Integer, nullable=False),
    Column("charged_on", Date, nullable=False),
    Column("pay_by", Date, nullable=False),
    flag("paid_whole"),
    # Set where more than the true charge was paid or waived. See `fines.corrections`.
    Column("true_amount", Integer),
    # What `charged_on` was before any correction.
    Column("first_charged_on", Date),
    CheckConstraint("amount >= 0", name="not_negative"),
)

settlements = Table(
    "settlements",
    metadata,
    own_id(),
    link("fine_id", "fines", index=True),
    term("kind", terms.SettlementKind),
    Column("amount", Integer, nullable=False),
    Column("settled_at", Moment, nullable=False),
    Column("settled_by", Text, nullable=False),
    *texts("note"),
    CheckConstraint("amount > 0", name="positive"),
)

sanctions = Table(
    "sanctions",
    metadata,
    own_id(),
    link("member_id", "members", index=True),
    link("loan_id", "loans", nullable=True),
    term("kind", terms.SanctionKind),
    Column("added_on", Date, nullable=False),
    Column("first_day", Date, nullable=False),
    # An exclusion has none until it lifts.
    Column("last_day", Date),
    # The true day of its overdue step, where a late renewal has shown that to be after `added_on`.
    Column("step_on", Date),
)


# Notices, receipts, suggestions and announcements.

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


# Kiosks, sessions, requests, reviews and the feed.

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


# The policy, the clock, closed days and the audit trail.

library = Table(
    "library",
    metadata,
    own_id(),
    Column("uid", Text, nullable=False),
    Column("policy", Text, nullable=False),
    # Rises when the policy or a closed day changes, so that every process reloads them.
    count("revision", 1),
    count("last_serial"),
    Column("nightly_through", Date),
    count("probes"),
    CheckConstraint("id = 1", name="one_row"),
)

# One row, a `circulation.clock.Mark`, from when a machine's clock is first judged.
clock_mark = Table(
    "clock_mark",
    metadata,
    own_id(),
    Column("seen", Moment),
    Column("known", Moment, nullable=False),
    Column("boot", Text, nullable=False),
    Column("uptime", Double, nullable=False),
    Column("steady", Double, nullable=False),
    flag("doubted"),
    # While the clock is doubted, scans after this one are dated by the best known time.
    count("last_scan"),
)

closed_days = Table(
    "closed_days",
    metadata,
    own_id(),
    count("version", 1),
    *texts("name"),
    Column("weekday", Integer, unique=True),
    Column("first_day", Date),
    Column("last_day", Date),
    flag("yearly"),
    CheckConstraint("(weekday IS NULL) != (first_day IS NULL)", name="weekday_or_dates"),
)

# Holds ids and field names but no personal values, so erasing a member need not rewrite it.
audit = Table(
    "audit",
    metadata,
    own_id(),
    Column("done_at", Moment, nullable=False),
    Column("done_by", Text, nullable=False),
    Column("terminal", Text, nullable=False),
    Column("operation", Text, nullable=False),
    *texts("record", "detail"),
)


# Indexes the rows that name a member in long tables, for `members.history_erasure`.
# A row leaves these indexes when it is erased. A query must repeat an index's condition to use it.


def _index(condition: str, *columns: Column[Any]) -> TextClause:
    where = text(condition)
    name = f"trace_in_{columns[0].table.name}_{columns[0].name}"
    Index(name, *columns, sqlite_where=where, postgresql_where=where)
    return where


def _tagged(column: Column[Any], *others: Column[Any], also: str = "") -> TextClause:
    return _index(f"substr({column.name}, 1, 7) = 'member:'{also}", column, *others)


DONE_BY_MEMBER = _tagged(audit.c.done_by, audit.c.done_at)
ABOUT_MEMBER = _index("substr(record, 1, 8) = 'members:'", audit.c.record, audit.c.done_at)
SHELVED_BY_MEMBER = _tagged(copies.c.status_by, also=" AND status != 'on_loan'")
CLOSED_BY_MEMBER = _tagged(loans.c.closed_by, loans.c.closed_at)
SCANNED_BY_MEMBER = _tagged(scans.c.scanned_by)
_index("member_id IS NOT NULL", scans.c.member_id)
_index("member_id IS NOT NULL", requests.c.member_id)
