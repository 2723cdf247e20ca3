"""The `technician` section of the settings."""

import re

from pydantic import Field, SecretStr, field_validator

from circulation.notices.addresses import mailable
from circulation.sections import Section

_A_HASH = re.compile(r"\$argon2id\$v=19\$m=\d{1,6},t=\d{1,2},p=\d(\$[A-Za-z0-9+/]{11,}){2}")


class TechnicianSettings(Section):
    code_hash: SecretStr = Field(
        default=SecretStr(""),
        max_length=256,
        description="Of the code that opens diagnostics. `lendpoint technician code` sets it.",
    )
    email: str = Field(
        default="",
        max_length=254,
        description="Who is told of a silent or faulty kiosk. Set it beside `mail`.",
    )
    alert_minutes: float = Field(
        default=5, ge=0, le=10_080, description="How long that must last before they are told."
    )
    alert_when_off: bool = Field(
        default=True, description="Whether a kiosk that was shut down properly counts as silent."
    )

    @field_validator("code_hash")
    @classmethod
    def _never_the_code_itself(cls, hashed: SecretStr) -> SecretStr:
        text = hashed.get_secret_value().strip()
        if text and not _A_HASH.fullmatch(text):
            raise ValueError("should be a hash, not the code. Run: lendpoint technician code")
        return SecretStr(text)

    @field_validator("email")
    @classmethod
    def _one_address(cls, address: str) -> str:
        return address and mailable(address)
