"""The `technician` section of the settings."""

from circulation.sections import Section


class TechnicianSettings(Section):
    pass
