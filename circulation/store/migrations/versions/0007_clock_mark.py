"""The latest true time. It starts empty, because records may have been dated ahead by choice."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.create_table(
        "clock_mark",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("seen", sa.DateTime()),
        sa.Column("known", sa.DateTime(), nullable=False),
        sa.Column("boot", TEXT, nullable=False),
        sa.Column("uptime", sa.Double(), nullable=False),
        sa.Column("steady", sa.Double(), nullable=False),
        sa.Column("doubted", sa.Boolean(), server_default=sa.false(), nullable=False),
        sa.Column("last_scan", sa.Integer(), server_default="0", nullable=False),
    )
