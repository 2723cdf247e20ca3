"""Each kiosk's heartbeat, and whether it is in service."""

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    pass
