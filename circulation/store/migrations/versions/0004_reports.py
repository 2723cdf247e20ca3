"""What the desk's lists and reports need."""

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    pass
