"""Money is a whole number of the currency's minor unit. Decimals exist only at the edges."""

from dataclasses import dataclass
from decimal import Decimal

# In minor units. It fits a 32-bit column.
LARGEST_AMOUNT = 2_000_000_000


@dataclass(frozen=True)
class Currency:
    code: str
    digits: int

    def minor(self, amount: Decimal) -> int:
        """Raises ValueError for an amount that this currency cannot hold exactly."""
        if not amount.is_finite() or not 0 <= amount <= Decimal(self.decimal(LARGEST_AMOUNT)):
            raise ValueError(f"should be an amount from 0 to {self.decimal(LARGEST_AMOUNT)}")
        if amount != round(amount, self.digits):
            raise ValueError(f"should have at most {self.digits} decimal places in {self.code}")
        return int(amount.scaleb(self.digits))

    def decimal(self, minor: int) -> str:
        return f"{Decimal(minor).scaleb(-self.digits):f}"
