"""The `desk` section of the settings."""

from pydantic import Field

from circulation.sections import OneLine, Section


class DeskSettings(Section):
    name: OneLine = Field(
        default="Desk",
        min_length=1,
        max_length=100,
        description="How loans and sign-ons name this desk. A server uses the registered name.",
    )
    department: OneLine = Field(
        default="",
        max_length=500,
        description="The department where this desk stands, so that others' copies are sent home.",
    )
    lock_minutes: float = Field(
        default=10, gt=0, le=1440, description="The desk locks after this long with nobody at it."
    )
    timeout_seconds: float = Field(
        default=15, ge=0.1, le=120, description="How long the desk waits for the server."
    )
    scan_key_ms: int = Field(
        default=35,
        ge=5,
        le=200,
        description="Keys that come closer together than this are a scanner's, not a typist's.",
    )
