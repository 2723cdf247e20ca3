"""The key that each kiosk has bound to its token, and which members each has lately seen."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    claim = sa.Column("claim", sa.String(24), server_default="unclaimed", nullable=False)
    op.add_column("kiosks", claim)
    op.add_column("kiosks", sa.Column("public_key", TEXT, server_default="", nullable=False))
    op.create_table(
        "kiosk_users",
        sa.Column("member_id", sa.Integer(), sa.ForeignKey("members.id"), primary_key=True),
        sa.Column("kiosk_id", sa.Integer(), sa.ForeignKey("kiosks.id"), primary_key=True),
        sa.Column("seen_on", sa.Date(), nullable=False),
    )
