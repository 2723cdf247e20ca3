"""Declares the `sip2` section of the settings."""

import re
from datetime import UTC, datetime
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, BeforeValidator, Field, SecretStr, model_validator

from circulation.configuration import OneLine, SettingsSection

#: What each preset changes. A setting that the library gives comes first.
PRESETS: dict[str, dict[str, object]] = {
    "generic": {},
    "koha": {"send_fee_unaccepted": True},
    "evergreen": {"expiry_field": "PA"},
    "folio": {"ask_without_pin": False, "list_unavailable_holds": False},
}
_ASCII = bytes(range(128))


def _encoding(name: str) -> str:
    try:
        if name == "auto" or _ASCII.decode(name, "replace").encode(name) == _ASCII:
            return name
    except (LookupError, ValueError):
        pass
    raise ValueError("should be auto, or an encoding such as utf-8, cp850, latin-1 or ascii")


def _pattern(text: str) -> str:
    try:
        re.compile(text)
    except (re.error, OverflowError) as error:
        raise ValueError(f"should be a regular expression, such as 2[0-9]{{13}}: {error}") from None
    return text


def _date_format(text: str) -> str:
    day = datetime(2027, 11, 23, tzinfo=UTC)
    try:
        if not text or datetime.strptime(day.strftime(text), text).replace(tzinfo=UTC) == day:
            return text
    except (ValueError, re.error):
        pass
    raise ValueError("should have a day, a month and a year, such as %d/%m/%Y")


def _delimiter(text: str) -> str:
    if not re.fullmatch(r"[!-~]", text) or text.isalnum() or text in "+-.":
        raise ValueError("should be one punctuation mark, such as |")
    return text


def _word(given: object) -> object:
    """Puts a choice in lower case, so that `Koha` and a bare 93 are taken too."""
    return str(given).strip().lower() if isinstance(given, str | int) else given


_Word = BeforeValidator(_word)
_Pattern = Annotated[OneLine, AfterValidator(_pattern)]


class Sip2Settings(SettingsSection):
    """Says how this library's system speaks SIP2, and what the kiosk may do without it."""

    preset: Annotated[Literal["generic", "koha", "evergreen", "folio"], _Word] = Field(
        default="generic", description="The library's system: generic, koha, evergreen or folio."
    )
    login: Annotated[Literal["auto", "93", "prompts", "prompts+93", "none"], _Word] = Field(
        default="auto", description="How to log in: auto, 93, prompts, prompts+93 or none."
    )
    location: OneLine = Field(
        default="",
        max_length=255,
        description="The login's location code (CP). For FOLIO, the service point's UUID.",
    )
    branch: OneLine = Field(
        default="",
        max_length=255,
        description="The code of the branch where books are returned (AP) and holds collected.",
    )
    terminal_password: SecretStr = Field(
        default=SecretStr(""), max_length=255, description="AC. For Alma, the desk's password."
    )
    certificate_file: OneLine = Field(
        default="", max_length=4096, description="A PEM client certificate, for sip2s://."
    )
    key_file: OneLine = Field(
        default="", max_length=4096, description="Its private key, if that is in another file."
    )

    encoding: Annotated[str, _Word, AfterValidator(_encoding)] = Field(
        default="auto", max_length=40, description="auto, or such as utf-8, cp850 or latin-1."
    )
    terminator: Annotated[Literal["cr", "crlf"], _Word] = Field(
        default="cr", description="What ends each request: cr or crlf."
    )
    delimiter: Annotated[str, AfterValidator(_delimiter)] = Field(
        default="|", description="What ends each field."
    )
    send_checksums: bool = Field(
        default=True, description="Whether requests carry a sequence number and a checksum."
    )
    verify_checksums: bool = Field(
        default=True, description="Whether those of a reply must be right, where it has them."
    )
    keepalive_seconds: float = Field(
        default=20, ge=0.05, le=3600, description="An idle connection is tested this often."
    )
    settle_seconds: float = Field(
        default=4,
        ge=0,
        le=15,
        description="After a lost reply, how long the server is given to finish.",
    )

    card_pattern: _Pattern = Field(
        default="", max_length=500, description="A regular expression that every card matches."
    )
    item_pattern: _Pattern = Field(
        default="", max_length=500, description="One that every book's barcode matches."
    )
    date_format: Annotated[OneLine, AfterValidator(_date_format)] = Field(
        default="", max_length=100, description="How the server writes due dates, such as %d/%m/%Y."
    )
    currency: str = Field(
        default="USD", pattern=r"^[A-Z]{3}$", description="Of amounts for which it names none."
    )
    ask_without_pin: bool = Field(
        default=True,
        description="Whether a card may be looked up with no PIN. Not where that counts as a try.",
    )
    look_first: bool = Field(
        default=False, description="Whether to ask about every book before lending it."
    )
    send_fee_unaccepted: bool = Field(
        default=False, description="Whether to send BON until a fee is accepted, or leave BO out."
    )
    list_unavailable_holds: bool = Field(
        default=True, description="Whether its unavailable holds (CD) are holds that still wait."
    )
    expiry_field: str = Field(
        default="", pattern=r"^([A-Z]{2})?$", description="The field with a card's expiry, if any."
    )

    pin_tries: int = Field(
        default=5, ge=1, le=100, description="Wrong PINs in a row that lock a card at this kiosk."
    )
    lock_minutes: int = Field(default=15, ge=1, le=10_080, description="How long that lock lasts.")
    keep_links: bool = Field(
        default=False, description="Whether this kiosk may link eyes and IDs to cards."
    )

    offline: Annotated[Literal["off", "returns", "loans"], _Word] = Field(
        default="off", description="What goes on without the server: off, returns, or loans too."
    )
    offline_cards: Annotated[Literal["verified", "any"], _Word] = Field(
        default="verified",
        description="Who borrows offline: cards lately verified here, or any, with no PIN check.",
    )
    offline_verified_days: int = Field(
        default=30, ge=1, le=366, description="How long a card counts as lately verified."
    )
    offline_loan_days: int = Field(
        default=14, ge=1, le=366, description="The length of a loan made offline."
    )
    offline_loans_per_card: int = Field(
        default=5, ge=1, le=1000, description="The most unsent loans to one card."
    )
    offline_loans_in_all: int = Field(
        default=500, ge=1, le=100_000, description="The most unsent loans at this kiosk."
    )

    @model_validator(mode="before")
    @classmethod
    def _from_the_preset(cls, given: Any) -> Any:
        if isinstance(given, dict):
            return PRESETS.get(str(_word(given.get("preset"))), {}) | given
        return given
