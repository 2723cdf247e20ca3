"""The first tables. Keys and constraints take their names from the metadata's convention."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "announcements",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("title", TEXT, nullable=False),
        sa.Column("title_key", TEXT, nullable=False),
        sa.Column("text", TEXT, server_default="", nullable=False),
        sa.Column("shown_from", sa.Date()),
        sa.Column("shown_through", sa.Date()),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("title_key"),
    )
    op.create_table(
        "audit",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("done_at", sa.DateTime(), nullable=False),
        sa.Column("done_by", TEXT, nullable=False),
        sa.Column("terminal", TEXT, nullable=False),
        sa.Column("operation", TEXT, nullable=False),
        sa.Column("record", TEXT, server_default="", nullable=False),
        sa.Column("detail", TEXT, server_default="", nullable=False),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_table(
        "closed_days",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("name", TEXT, server_default="", nullable=False),
        sa.Column("weekday", sa.Integer()),
        sa.Column("first_day", sa.Date()),
        sa.Column("last_day", sa.Date()),
        sa.Column("yearly", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.CheckConstraint(
            "(weekday IS NULL) != (first_day IS NULL)", name=op.f("ck_closed_days_weekday_or_dates")
        ),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("weekday"),
    )
    op.create_table(
        "departments",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("name_key", TEXT, nullable=False),
        sa.Column("code", TEXT),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("code"),
        sa.UniqueConstraint("name_key"),
    )
    op.create_table(
        "library",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("uid", TEXT, nullable=False),
        sa.Column("policy", TEXT, nullable=False),
        sa.Column("revision", sa.Integer(), server_default="1", nullable=False),
        sa.Column("last_serial", sa.Integer(), server_default="0", nullable=False),
        sa.Column("nightly_through", sa.Date()),
        sa.Column("probes", sa.Integer(), server_default="0", nullable=False),
        sa.CheckConstraint("id = 1", name=op.f("ck_library_one_row")),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_table(
        "subjects",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("name_key", TEXT, nullable=False),
        sa.Column("parent_id", sa.Integer()),
        sa.ForeignKeyConstraint(["parent_id"], ["subjects.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("name_key"),
    )
    op.create_index("ix_subjects_parent_id", "subjects", ["parent_id"])
    op.create_table(
        "suppliers",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("name", TEXT, server_default="", nullable=False),
        sa.Column("email", TEXT, server_default="", nullable=False),
        sa.Column("phone", TEXT, server_default="", nullable=False),
        sa.Column("address", TEXT, server_default="", nullable=False),
        sa.Column("supplies", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("binds", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_table(
        "titles",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("kind", sa.String(24), nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("name_key", TEXT, nullable=False),
        sa.Column("authors", sa.JSON(), nullable=False),
        sa.Column("first_author_key", TEXT, nullable=False),
        sa.Column("editors", sa.JSON(), nullable=False),
        sa.Column("edition", TEXT, server_default="", nullable=False),
        sa.Column("publisher", TEXT, server_default="", nullable=False),
        sa.Column("published", TEXT, server_default="", nullable=False),
        sa.Column("description", TEXT, server_default="", nullable=False),
        sa.Column("annotation", TEXT, server_default="", nullable=False),
        sa.Column("call_number", TEXT, server_default="", nullable=False),
        sa.Column("classification", TEXT, server_default="", nullable=False),
        sa.Column("oversize", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("issues_a_volume", sa.Integer()),
        sa.Column("part_of_id", sa.Integer()),
        sa.Column("source_key", TEXT),
        sa.Column("removed", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.ForeignKeyConstraint(["part_of_id"], ["titles.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("source_key"),
    )
    op.create_index("ix_titles_call_number", "titles", ["call_number"])
    op.create_index(
        "ix_titles_first_author_key_name_key", "titles", ["first_author_key", "name_key"]
    )
    op.create_index("ix_titles_name_key", "titles", ["name_key"])
    op.create_index(
        "ix_titles_parts",
        "titles",
        ["part_of_id"],
        sqlite_where=sa.text("part_of_id IS NOT NULL"),
        postgresql_where=sa.text("part_of_id IS NOT NULL"),
    )
    op.create_table(
        "copies",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("barcode", TEXT, nullable=False),
        sa.Column("title_id", sa.Integer(), nullable=False),
        sa.Column("location", TEXT, server_default="", nullable=False),
        sa.Column("call_number", TEXT, server_default="", nullable=False),
        sa.Column("medium", TEXT, server_default="", nullable=False),
        sa.Column("owner_id", sa.Integer()),
        sa.Column("lent_from_id", sa.Integer()),
        sa.Column("supplier_id", sa.Integer()),
        sa.Column("binder_id", sa.Integer()),
        sa.Column("acquired", sa.Date()),
        sa.Column("price", sa.Integer()),
        sa.Column("replacement_charge", sa.Integer()),
        sa.Column("loan_days", sa.Integer()),
        sa.Column("times_lent", sa.Integer(), server_default="0", nullable=False),
        sa.Column("status", sa.String(24), nullable=False),
        sa.Column("status_since", sa.DateTime(), nullable=False),
        sa.Column("status_by", TEXT, nullable=False),
        sa.ForeignKeyConstraint(["binder_id"], ["suppliers.id"]),
        sa.ForeignKeyConstraint(["lent_from_id"], ["departments.id"]),
        sa.ForeignKeyConstraint(["owner_id"], ["departments.id"]),
        sa.ForeignKeyConstraint(["supplier_id"], ["suppliers.id"]),
        sa.ForeignKeyConstraint(["title_id"], ["titles.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("barcode"),
    )
    op.create_index("ix_copies_title_id", "copies", ["title_id"])
    op.create_table(
        "isbns",
        sa.Column("isbn", TEXT, nullable=False),
        sa.Column("title_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["title_id"], ["titles.id"]),
        sa.PrimaryKeyConstraint("isbn"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_isbns_title_id", "isbns", ["title_id"])
    op.create_table(
        "members",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("name_key", TEXT, nullable=False),
        sa.Column("member_class", TEXT, nullable=False),
        sa.Column("email", TEXT, server_default="", nullable=False),
        sa.Column("phone", TEXT, server_default="", nullable=False),
        sa.Column("address", TEXT, server_default="", nullable=False),
        sa.Column("postcode", TEXT, server_default="", nullable=False),
        sa.Column("city", TEXT, server_default="", nullable=False),
        sa.Column("other_id", TEXT, server_default="", nullable=False),
        sa.Column("message", TEXT, server_default="", nullable=False),
        sa.Column("email_key", TEXT),
        sa.Column("department_id", sa.Integer()),
        sa.Column("born", sa.Date()),
        sa.Column("registered", sa.Date(), nullable=False),
        sa.Column("expires", sa.Date()),
        sa.Column("loan_limit", sa.Integer()),
        sa.Column("sex", TEXT, server_default="", nullable=False),
        sa.Column("major", TEXT, server_default="", nullable=False),
        sa.Column("rank", TEXT, server_default="", nullable=False),
        sa.Column("situation", TEXT, server_default="", nullable=False),
        sa.Column("accountable_person", TEXT, server_default="", nullable=False),
        sa.Column("pin_hash", TEXT),
        sa.Column("wrong_guesses", sa.Integer(), server_default="0", nullable=False),
        sa.Column("locked_until", sa.DateTime()),
        sa.Column("left_on", sa.Date()),
        sa.Column("removed", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.ForeignKeyConstraint(["department_id"], ["departments.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("email_key"),
    )
    op.create_index("ix_members_name_key", "members", ["name_key"])
    op.create_table(
        "title_subjects",
        sa.Column("title_id", sa.Integer(), nullable=False),
        sa.Column("subject_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["subject_id"], ["subjects.id"]),
        sa.ForeignKeyConstraint(["title_id"], ["titles.id"]),
        sa.PrimaryKeyConstraint("title_id", "subject_id"),
        sqlite_with_rowid=False,
    )
    op.create_index("ix_title_subjects_subject_id", "title_subjects", ["subject_id"])
    op.create_table(
        "cards",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("barcode", TEXT, nullable=False),
        sa.Column("member_id", sa.Integer()),
        sa.Column("state", sa.String(24), nullable=False),
        sa.Column("issued", sa.Date(), nullable=False),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("barcode"),
    )
    op.create_index("ix_cards_member_id", "cards", ["member_id"])
    op.create_index(
        "one_active_card",
        "cards",
        ["member_id"],
        unique=True,
        sqlite_where=sa.text("state = 'active'"),
        postgresql_where=sa.text("state = 'active'"),
    )
    op.create_table(
        "holds",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer(), nullable=False),
        sa.Column("title_id", sa.Integer(), nullable=False),
        sa.Column("copy_id", sa.Integer()),
        sa.Column("placed_at", sa.DateTime(), nullable=False),
        sa.Column("state", sa.String(24), nullable=False),
        sa.Column("at_head", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("ready_copy_id", sa.Integer()),
        sa.Column("pickup_by", sa.Date()),
        sa.Column("closed_on", sa.Date()),
        sa.Column("ending", sa.String(24)),
        sa.CheckConstraint(
            "state != 'ready' OR ready_copy_id IS NOT NULL", name=op.f("ck_holds_ready_has_a_copy")
        ),
        sa.ForeignKeyConstraint(["copy_id"], ["copies.id"]),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.ForeignKeyConstraint(["ready_copy_id"], ["copies.id"]),
        sa.ForeignKeyConstraint(["title_id"], ["titles.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_holds_member_id", "holds", ["member_id"])
    op.create_index("ix_holds_title_id_closed_on", "holds", ["title_id", "closed_on"])
    op.create_index(
        "one_ready_hold",
        "holds",
        ["ready_copy_id"],
        unique=True,
        sqlite_where=sa.text("state = 'ready'"),
        postgresql_where=sa.text("state = 'ready'"),
    )
    op.create_table(
        "loans",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer()),
        sa.Column("member_class", TEXT, nullable=False),
        sa.Column("copy_id", sa.Integer(), nullable=False),
        sa.Column("lent_at", sa.DateTime(), nullable=False),
        sa.Column("lent_on", sa.Date(), nullable=False),
        sa.Column("lent_by", TEXT, nullable=False),
        sa.Column("lent_where", TEXT, nullable=False),
        sa.Column("due", sa.Date(), nullable=False),
        sa.Column("renewals", sa.Integer(), server_default="0", nullable=False),
        sa.Column("renewed_on", sa.Date()),
        sa.Column("steps_through", sa.Integer()),
        sa.Column("limit_then", sa.Integer()),
        sa.Column("two_copies_then", sa.Boolean()),
        sa.Column("same_day", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("closed_at", sa.DateTime()),
        sa.Column("closed_on", sa.Date()),
        sa.Column("closed_by", TEXT),
        sa.Column("closed_where", TEXT),
        sa.Column("ending", sa.String(24)),
        sa.CheckConstraint("due >= lent_on", name=op.f("ck_loans_due_not_before_loan")),
        sa.ForeignKeyConstraint(["copy_id"], ["copies.id"]),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_loans_copy_id", "loans", ["copy_id"])
    op.create_index("ix_loans_member_id_closed_at", "loans", ["member_id", "closed_at"])
    op.create_index(
        "ix_loans_open_by_due",
        "loans",
        ["due"],
        sqlite_where=sa.text("closed_at IS NULL"),
        postgresql_where=sa.text("closed_at IS NULL"),
    )
    op.create_index(
        "one_open_loan",
        "loans",
        ["copy_id"],
        unique=True,
        sqlite_where=sa.text("closed_at IS NULL"),
        postgresql_where=sa.text("closed_at IS NULL"),
    )
    op.create_table(
        "scans",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("copy_id", sa.Integer(), nullable=False),
        sa.Column("scanned_at", sa.DateTime(), nullable=False),
        sa.Column("member_id", sa.Integer()),
        sa.Column("due", sa.Date()),
        sa.Column("scanned_by", TEXT, nullable=False),
        sa.Column("scanned_where", TEXT, nullable=False),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.ForeignKeyConstraint(["copy_id"], ["copies.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_scans_copy_id", "scans", ["copy_id"])
    op.create_table(
        "staff",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("login", TEXT, nullable=False),
        sa.Column("login_key", TEXT),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("email", TEXT, server_default="", nullable=False),
        sa.Column("phone", TEXT, server_default="", nullable=False),
        sa.Column("address", TEXT, server_default="", nullable=False),
        sa.Column("job_title", TEXT, server_default="", nullable=False),
        sa.Column("email_key", TEXT),
        sa.Column("role", sa.String(24), nullable=False),
        sa.Column("member_id", sa.Integer()),
        sa.Column("password_hash", TEXT),
        sa.Column("wrong_guesses", sa.Integer(), server_default="0", nullable=False),
        sa.Column("locked_until", sa.DateTime()),
        sa.Column("removed", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.PrimaryKeyConstraint("id"),
        sa.UniqueConstraint("email_key"),
        sa.UniqueConstraint("login_key"),
    )
    op.create_table(
        "suggestions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("version", sa.Integer(), server_default="1", nullable=False),
        sa.Column("member_id", sa.Integer()),
        sa.Column("suggested", sa.Date(), nullable=False),
        sa.Column("title", TEXT, server_default="", nullable=False),
        sa.Column("author", TEXT, server_default="", nullable=False),
        sa.Column("publisher", TEXT, server_default="", nullable=False),
        sa.Column("isbn", TEXT, server_default="", nullable=False),
        sa.Column("call_number", TEXT, server_default="", nullable=False),
        sa.Column("note", TEXT, server_default="", nullable=False),
        sa.Column("decision", TEXT, server_default="", nullable=False),
        sa.Column("reply", TEXT, server_default="", nullable=False),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_suggestions_member_id", "suggestions", ["member_id"])
    op.create_table(
        "fines",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer(), nullable=False),
        sa.Column("loan_id", sa.Integer(), nullable=False),
        sa.Column("reason", sa.String(24), nullable=False),
        sa.Column("amount", sa.Integer(), nullable=False),
        sa.Column("charged_on", sa.Date(), nullable=False),
        sa.Column("pay_by", sa.Date(), nullable=False),
        sa.Column("paid_whole", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.CheckConstraint("amount >= 0", name=op.f("ck_fines_not_negative")),
        sa.ForeignKeyConstraint(["loan_id"], ["loans.id"]),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_fines_loan_id", "fines", ["loan_id"])
    op.create_index("ix_fines_member_id", "fines", ["member_id"])
    op.create_table(
        "notices",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.String(24), nullable=False),
        sa.Column("dated", sa.Date(), nullable=False),
        sa.Column("copy_id", sa.Integer(), nullable=False),
        sa.Column("loan_id", sa.Integer()),
        sa.Column("hold_id", sa.Integer()),
        sa.Column("due", sa.Date()),
        sa.Column("pickup_by", sa.Date()),
        sa.Column("amount", sa.Integer()),
        sa.Column("pay_by", sa.Date()),
        sa.Column("suspended_through", sa.Date()),
        sa.Column("blocked", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("excluded", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("state", sa.String(24), nullable=False),
        sa.Column("attempts", sa.Integer(), server_default="0", nullable=False),
        sa.Column("next_attempt_at", sa.DateTime()),
        sa.Column("leased_until", sa.DateTime()),
        sa.Column("sent_at", sa.DateTime()),
        sa.Column("last_error", TEXT, server_default="", nullable=False),
        sa.ForeignKeyConstraint(["copy_id"], ["copies.id"]),
        sa.ForeignKeyConstraint(["hold_id"], ["holds.id"]),
        sa.ForeignKeyConstraint(["loan_id"], ["loans.id"]),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.PrimaryKeyConstraint("id"),
        sqlite_autoincrement=True,
    )
    op.create_index("ix_notices_member_id", "notices", ["member_id"])
    op.create_index("ix_notices_state", "notices", ["state"])
    op.create_table(
        "sanctions",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("member_id", sa.Integer(), nullable=False),
        sa.Column("loan_id", sa.Integer()),
        sa.Column("kind", sa.String(24), nullable=False),
        sa.Column("added_on", sa.Date(), nullable=False),
        sa.Column("first_day", sa.Date(), nullable=False),
        sa.Column("last_day", sa.Date()),
        sa.ForeignKeyConstraint(["loan_id"], ["loans.id"]),
        sa.ForeignKeyConstraint(["member_id"], ["members.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_sanctions_member_id", "sanctions", ["member_id"])
    op.create_table(
        "sign_ons",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("staff_id", sa.Integer(), nullable=False),
        sa.Column("role", sa.String(24), nullable=False),
        sa.Column("terminal", TEXT, nullable=False),
        sa.Column("started_at", sa.DateTime(), nullable=False),
        sa.Column("ended_at", sa.DateTime()),
        sa.ForeignKeyConstraint(["staff_id"], ["staff.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_sign_ons_staff_id", "sign_ons", ["staff_id"])
    op.create_table(
        "settlements",
        sa.Column("id", sa.Integer(), nullable=False),
        sa.Column("fine_id", sa.Integer(), nullable=False),
        sa.Column("kind", sa.String(24), nullable=False),
        sa.Column("amount", sa.Integer(), nullable=False),
        sa.Column("settled_at", sa.DateTime(), nullable=False),
        sa.Column("settled_by", TEXT, nullable=False),
        sa.Column("note", TEXT, server_default="", nullable=False),
        sa.CheckConstraint("amount > 0", name=op.f("ck_settlements_positive")),
        sa.ForeignKeyConstraint(["fine_id"], ["fines.id"]),
        sa.PrimaryKeyConstraint("id"),
    )
    op.create_index("ix_settlements_fine_id", "settlements", ["fine_id"])
    op.create_table(
        "titles_to_index",
        sa.Column("title_id", sa.Integer(), nullable=False),
        sa.ForeignKeyConstraint(["title_id"], ["titles.id"]),
        sa.PrimaryKeyConstraint("title_id"),
    )
    if op.get_bind().dialect.name == "postgresql":
        _index_words_on_postgresql()
    else:
        _index_words_on_sqlite()


def _index_words_on_postgresql() -> None:
    op.execute("CREATE TABLE title_words (title_id integer PRIMARY KEY, words tsvector NOT NULL)")
    # Every search reads through the words that are not yet merged, so few may wait (in KiB).
    op.execute(
        "CREATE INDEX ix_title_words ON title_words USING gin (words)"
        " WITH (gin_pending_list_limit = 512)"
    )


def _index_words_on_sqlite() -> None:
    # FTS5 answers a prefix of any other length by merging every word that starts with it.
    lengths = " ".join(map(str, range(2, 17)))
    op.execute(
        "CREATE VIRTUAL TABLE title_words USING fts5(name, people, subjects,"
        f" tokenize = 'ascii', prefix = '{lengths}', detail = none, columnsize = 0)"
    )
