"""The `sip2` section of the settings."""

from circulation.sections import Section


class Sip2Settings(Section):
    pass
