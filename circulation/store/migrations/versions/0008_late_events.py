"""What a late event from a kiosk needs to know about the time before it arrived."""

import sqlalchemy as sa
from alembic import op

from circulation.store.migrations import TEXT

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "due_changes",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("loan_id", sa.Integer(), sa.ForeignKey("loans.id"), nullable=False, index=True),
        *(sa.Column(n, sa.Date(), nullable=False) for n in ("changed_on", "old_due", "new_due")),
    )
    op.create_table(
        "former_barcodes",
        sa.Column("id", sa.Integer(), primary_key=True),
        sa.Column("barcode", TEXT, nullable=False, index=True),
        sa.Column("copy_id", sa.Integer(), sa.ForeignKey("copies.id"), nullable=False),
        sa.Column("used_until", sa.DateTime(), nullable=False),
    )
    op.add_column("cards", sa.Column("lost_at", sa.DateTime()))
    op.add_column("holds", sa.Column("ready_at", sa.DateTime()))
    op.add_column("fines", sa.Column("true_amount", sa.Integer()))
    op.add_column("fines", sa.Column("first_charged_on", sa.Date()))
    op.add_column("sanctions", sa.Column("step_on", sa.Date()))
    op.add_column("reviews", sa.Column("amount", sa.Integer()))
    op.execute(
        "UPDATE fines SET true_amount = 0 WHERE id IN"
        " (SELECT fine_id FROM settlements WHERE kind = 'waiver' AND note = 'Charged in error')"
    )
