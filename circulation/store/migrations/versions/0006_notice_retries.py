"""Records since when a notice has been refused, and how often staff have sent it again."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"


def upgrade() -> None:
    op.add_column("notices", sa.Column("refused_since", sa.Date()))
    op.add_column("notices", sa.Column("resent", sa.Integer(), server_default="0", nullable=False))
