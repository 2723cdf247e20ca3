"""Converts money between decimals and whole numbers of the minor unit, in which it is stored."""

from dataclasses import dataclass
from decimal import Decimal

# In minor units. It fits a 32-bit column.
LARGEST_AMOUNT = 2_000_000_000


@dataclass(frozen=True)
class Currency:
    """A currency's ISO 4217 code, and its number of decimal places."""

    code: str
    digits: int

    def minor(self, amount: Decimal) -> int:
        """Converts to minor units. Raises ValueError if the currency cannot hold it exactly."""
        if not amount.is_finite() or not 0 <= amount <= Decimal(self.decimal(LARGEST_AMOUNT)):
            raise ValueError(f"should be an amount from 0 to {self.decimal(LARGEST_AMOUNT)}")
        if amount != round(amount, self.digits):
            raise ValueError(f"should have at most {self.digits} decimal places in {self.code}")
        return int(amount.scaleb(self.digits))

    def decimal(self, minor: int) -> str:
        """Writes an amount of minor units as a decimal, such as "1.50"."""
        return f"{Decimal(minor).scaleb(-self.digits):f}"
