"""Dated guesses and visits that can be ended. It also clears what told whose an erased loan was."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    flags = "offline", "forgiven"
    op.create_table(
        "guesses",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("member_id", sa.Integer(), sa.ForeignKey("members.id"), index=True),
        sa.Column("login_hash", TEXT, index=True),
        sa.Column("terminal_key", TEXT, nullable=False),
        sa.Column("guessed_at", sa.DateTime(), nullable=False),
        *(sa.Column(n, sa.Boolean(), server_default=sa.false(), nullable=False) for n in flags),
    )
    op.create_index("ix_guesses_terminal_key_guessed_at", "guesses", ["terminal_key", "guessed_at"])
    op.create_table(
        "right_pins",
        sa.Column("member_id", sa.Integer(), primary_key=True, autoincrement=False),
        sa.Column("given_at", sa.DateTime(), nullable=False),
    )
    op.add_column(
        "members", sa.Column("visit_epoch", sa.Integer(), server_default="0", nullable=False)
    )
    op.add_column("members", sa.Column("spared_visit", TEXT, server_default="", nullable=False))
    op.add_column("sessions", sa.Column("visit", TEXT, server_default="", nullable=False))

    op.drop_index("trace_in_audit_record", "audit")
    named = sa.text("substr(record, 1, 8) = 'members:'")
    columns = ["record", "done_at"]
    op.create_index(
        "trace_in_audit_record", "audit", columns, sqlite_where=named, postgresql_where=named
    )
    op.execute("UPDATE loans SET limit_then = NULL WHERE member_id IS NULL")
    op.execute(
        "UPDATE audit SET record = '' WHERE done_by = 'member'"
        " AND (record LIKE 'suggestions:%' OR record LIKE 'receipts:%')"
    )
    # Kiosks lose nothing: they copy the library afresh after this upgrade in any case.
    op.execute(
        "DELETE FROM changes WHERE EXISTS (SELECT 1 FROM loans WHERE member_id IS NULL)"
        " OR EXISTS (SELECT 1 FROM members WHERE removed AND member_class = '')"
    )
