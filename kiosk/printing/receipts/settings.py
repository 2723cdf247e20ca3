"""The `receipts` section of the settings."""

from typing import Literal

from pydantic import Field

from circulation.sections import Section


class ReceiptSettings(Section):
    paper: Literal["ask", "always", "never"] = Field(
        default="ask", description="Whether a visit's receipt is printed: ask, always or never."
    )
    email: bool = Field(default=True, description="Whether borrowers are offered it by e-mail.")
    slips: bool = Field(
        default=True,
        description="Whether a returned copy that is held or in transit prints a slip.",
    )
    lettering: Literal["printer", "drawn"] = Field(
        default="printer",
        description="printer, for its own type where it has the letters, or drawn throughout.",
    )
