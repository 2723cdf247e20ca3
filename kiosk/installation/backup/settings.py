"""The `backup` section of the settings."""

from pydantic import Field

from circulation.sections import OneLine, Section


class BackupSettings(Section):
    folder: OneLine = Field(
        default="",
        max_length=4096,
        description="Where backups go. Best on another disk. Empty for backups/ here.",
    )
    keep: int = Field(
        default=14, ge=1, le=10_000, description="How many to keep there. Older ones are deleted."
    )
