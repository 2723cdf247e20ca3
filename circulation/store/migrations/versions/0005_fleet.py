"""Each kiosk's heartbeat, and whether it is in service."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    texts = "version", "devices", "paper", "faults", "note", "told", "telling"
    flags = "paused_locally", "stopped", "paused"
    op.create_table(
        "fleet",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("name", TEXT, nullable=False),
        sa.Column("name_key", TEXT, nullable=False, unique=True),
        *(sa.Column(name, TEXT, server_default="", nullable=False) for name in texts),
        *(sa.Column(n, sa.Boolean(), server_default=sa.false(), nullable=False) for n in flags),
        *(sa.Column(name, sa.DateTime()) for name in ("seen_at", "faulty_since", "leased_until")),
        sa.Column("backlog", sa.Integer(), server_default="0", nullable=False),
        sa.Column("alerts", sa.Integer(), server_default="0", nullable=False),
        sqlite_autoincrement=True,
    )
