"""Kiosks and what a server needs for them, and signing in by ID or by eye."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0002"
down_revision = "0001"

# Each table that replicas hold, and the columns whose change they must hear of (None for all).
_WATCHED = {
    "library": "policy, revision",
    "closed_days": None,
    "titles": "kind, name, authors, call_number",
    "copies": None,
    "members": None,
    "cards": None,
    "loans": None,
    "holds": None,
    "fines": None,
    "sanctions": None,
    "settlements": None,
    "linked_ids": None,
    "eyes": None,
}


def upgrade() -> None:
    _create_tables()
    if op.get_bind().dialect.name == "postgresql":
        _watch_on_postgresql()
    else:
        _watch_on_sqlite()


def _create_tables() -> None:
    op.create_table(
        "linked_ids",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column(
            "member_id", sa.Integer(), sa.ForeignKey("members.id"), nullable=False, unique=True
        ),
        sa.Column("hash", sa.Text(), nullable=False, unique=True),
        sa.Column("key_id", sa.Text(), nullable=False),
    )
    op.create_table(
        "eyes",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column(
            "member_id", sa.Integer(), sa.ForeignKey("members.id"), nullable=False, unique=True
        ),
        sa.Column("templates", sa.Text(), nullable=False),
        sa.Column("key_id", sa.Text(), nullable=False),
        sa.Column("consent", sa.Text(), nullable=False),
        sa.Column("consented_at", sa.DateTime(), nullable=False),
        sa.Column("enrolled_by", sa.Text(), nullable=False),
        sqlite_autoincrement=True,
    )
    op.create_table(
        "kiosks",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("name_key", TEXT, unique=True),
        sa.Column("token_hash", TEXT, nullable=False, unique=True),
        sa.Column("added_at", sa.DateTime(), nullable=False),
        sa.Column("revoked_at", sa.DateTime()),
    )
    op.create_table(
        "sessions",
        sa.Column("token_hash", TEXT, primary_key=True),
        sa.Column("kiosk_id", sa.Integer(), sa.ForeignKey("kiosks.id"), nullable=False, index=True),
        sa.Column("member_id", sa.Integer(), sa.ForeignKey("members.id")),
        sa.Column("staff_id", sa.Integer(), sa.ForeignKey("staff.id")),
        sa.Column("sign_on_id", sa.Integer(), sa.ForeignKey("sign_ons.id")),
        sa.Column("expires_at", sa.DateTime(), nullable=False),
    )
    op.create_table(
        "requests",
        sa.Column("id", TEXT, primary_key=True),
        sa.Column("done_at", sa.DateTime(), nullable=False, index=True),
        sa.Column("fingerprint", TEXT, server_default="", nullable=False),
        sa.Column("answer", TEXT),
        sa.Column("refused", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("loan_id", sa.Integer()),
        sa.Column("journalled", sa.Boolean(), server_default=sa.false(), nullable=False),
    )
    _index_where_set("ix_requests_answered", "requests", "done_at", "answer")
    op.create_table(
        "reviews",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("kiosk", TEXT, nullable=False),
        sa.Column("event", sa.String(24), nullable=False),
        sa.Column("happened_at", sa.DateTime(), nullable=False),
        sa.Column("card", TEXT, server_default="", nullable=False),
        sa.Column("barcode", TEXT, server_default="", nullable=False),
        sa.Column("loan_id", sa.Integer(), sa.ForeignKey("loans.id"), index=True),
        sa.Column("reason", sa.String(24), nullable=False),
        sa.Column("detail", TEXT, server_default="", nullable=False),
        sa.Column("settled_at", sa.DateTime()),
        sa.Column("settled_by", TEXT, server_default="", nullable=False),
        sa.Column("note", TEXT, server_default="", nullable=False),
    )
    op.create_table(
        "changes",
        sa.Column("id", sa.BigInteger().with_variant(sa.Integer(), "sqlite"), primary_key=True),
        sa.Column("table_name", TEXT, nullable=False),
        sa.Column("row_id", sa.Integer(), nullable=False),
        sa.Column("changed_at", sa.DateTime(), nullable=False),
        sa.Column("transaction_id", sa.BigInteger()),
        sqlite_autoincrement=True,
    )
    _index_where_set("ix_changes_by_transaction", "changes", "transaction_id", "transaction_id")


def _index_where_set(name: str, table: str, column: str, optional: str) -> None:
    where = sa.text(f"{optional} IS NOT NULL")
    op.create_index(name, table, [column], sqlite_where=where, postgresql_where=where)


def _triggers() -> list[tuple[str, str, str]]:
    """Each one's name, its event, and the values that it notes. A settlement changes its fine."""
    return [
        (
            f"note_{table}_{change.lower()}",
            f"{change} OF {columns} ON {table}"
            if columns and change == "UPDATE"
            else f"{change} ON {table}",
            f"'fines', {row}.fine_id" if table == "settlements" else f"'{table}', {row}.id",
        )
        for table, columns in _WATCHED.items()
        for change, row in (("INSERT", "NEW"), ("UPDATE", "NEW"), ("DELETE", "OLD"))
    ]


def _watch_on_sqlite() -> None:
    for name, event, noted in _triggers():
        op.execute(
            f"CREATE TRIGGER {name} AFTER {event} WHEN EXISTS (SELECT 1 FROM kiosks) BEGIN"
            " INSERT INTO changes (table_name, row_id, changed_at)"
            f" VALUES ({noted}, strftime('%Y-%m-%d %H:%M:%f000')); END"
        )


def _watch_on_postgresql() -> None:
    for name, event, noted in _triggers():
        op.execute(
            f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
            " INSERT INTO changes (table_name, row_id, changed_at, transaction_id)"
            f" SELECT {noted}, now() AT TIME ZONE 'UTC',"
            " CAST(CAST(pg_current_xact_id() AS text) AS bigint)"
            " WHERE EXISTS (SELECT 1 FROM kiosks); RETURN NULL; END $$"
        )
        op.execute(f"CREATE TRIGGER {name} AFTER {event} FOR EACH ROW EXECUTE FUNCTION {name}()")
