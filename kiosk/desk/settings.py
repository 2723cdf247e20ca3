"""The `desk` section of the settings."""

from circulation.sections import Section


class DeskSettings(Section):
    pass
