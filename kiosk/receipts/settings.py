"""The `receipts` section of the settings."""

from circulation.sections import Section


class ReceiptSettings(Section):
    pass
