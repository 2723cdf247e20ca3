"""What members choose about their history, receipts by e-mail, and departments on replicas."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column(
        "members",
        sa.Column("keeps_history", sa.Boolean(), server_default=sa.true(), nullable=False),
    )
    op.add_column("requests", sa.Column("member_id", sa.Integer()))
    _create_tables()
    _index_traces()
    _watch_departments()


def _create_tables() -> None:
    op.create_table(
        "visits",
        sa.Column("terminal", TEXT, primary_key=True),
        sa.Column("member_id", sa.Integer(), sa.ForeignKey("members.id"), nullable=False),
        sa.Column("seen_at", sa.DateTime(), nullable=False),
        sa.Column("receipts", sa.Integer(), server_default="0", nullable=False),
    )
    op.create_table(
        "receipts",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("member_id", sa.Integer(), sa.ForeignKey("members.id"), nullable=False),
        sa.Column("reference", TEXT, nullable=False),
        sa.Column("subject", TEXT, nullable=False),
        sa.Column("text", TEXT, nullable=False),
        sa.Column("queued_at", sa.DateTime(), nullable=False),
        sa.Column("attempts", sa.Integer(), server_default="0", nullable=False),
        sa.Column("next_attempt_at", sa.DateTime()),
        sa.Column("leased_until", sa.DateTime()),
        sqlite_autoincrement=True,
    )


def _index_traces() -> None:
    for table, columns, where in (
        ("audit", ["done_by", "done_at"], "substr(done_by, 1, 7) = 'member:'"),
        ("audit", ["record", "done_at"], "operation = 'SignIn' AND record != ''"),
        ("copies", ["status_by"], "substr(status_by, 1, 7) = 'member:' AND status != 'on_loan'"),
        ("loans", ["closed_by", "closed_at"], "substr(closed_by, 1, 7) = 'member:'"),
        ("scans", ["scanned_by"], "substr(scanned_by, 1, 7) = 'member:'"),
        ("scans", ["member_id"], "member_id IS NOT NULL"),
        ("requests", ["member_id"], "member_id IS NOT NULL"),
    ):
        only = sa.text(where)
        name = f"trace_in_{table}_{columns[0]}"
        op.create_index(name, table, columns, sqlite_where=only, postgresql_where=only)


def _watch_departments() -> None:
    for change, row in ("INSERT", "NEW"), ("UPDATE", "NEW"), ("DELETE", "OLD"):
        name, event = f"note_departments_{change.lower()}", f"{change} ON departments"
        if op.get_bind().dialect.name == "postgresql":
            op.execute(
                f"CREATE FUNCTION {name}() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN"
                " INSERT INTO changes (table_name, row_id, changed_at, transaction_id)"
                f" SELECT 'departments', {row}.id, now() AT TIME ZONE 'UTC',"
                " CAST(CAST(pg_current_xact_id() AS text) AS bigint)"
                " WHERE EXISTS (SELECT 1 FROM kiosks); RETURN NULL; END $$"
            )
            op.execute(
                f"CREATE TRIGGER {name} AFTER {event} FOR EACH ROW EXECUTE FUNCTION {name}()"
            )
        else:
            op.execute(
                f"CREATE TRIGGER {name} AFTER {event} WHEN EXISTS (SELECT 1 FROM kiosks) BEGIN"
                " INSERT INTO changes (table_name, row_id, changed_at)"
                f" VALUES ('departments', {row}.id, strftime('%Y-%m-%d %H:%M:%f000')); END"
            )
