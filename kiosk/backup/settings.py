"""The `backup` section of the settings."""

from circulation.sections import Section


class BackupSettings(Section):
    pass
