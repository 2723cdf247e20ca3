"""What members choose about their history, and receipts by e-mail."""

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    pass
