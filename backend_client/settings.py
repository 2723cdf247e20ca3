"""Declares the `backend` and `offline` sections of the settings."""

import re
from typing import Annotated, Any
from urllib.parse import urlsplit

from pydantic import (
    AfterValidator,
    Field,
    SecretStr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from circulation.configuration import OneLine, SettingsSection

#: A library's own system can take seconds over a checkout, and has no replica to fall back on.
SIP2_TIMEOUT = 8


def _is_sip2(url: object) -> bool:
    return isinstance(url, str) and url.strip().lower().startswith(("sip2://", "sip2s://"))


def _server_url(url: str) -> str:
    try:
        parts = urlsplit(url)
        known = parts.path in ("", "/") if _is_sip2(url) else parts.scheme in ("http", "https")
        usable = known and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if url and not (usable and set(url).isdisjoint("@?# ") and url.isprintable()):
        raise ValueError(
            "should be empty, or like https://library.example.org:8443 "
            "or sip2://library.example.org:6001"
        )
    return url.rstrip("/")


class BackendSettings(SettingsSection):
    """Says where the library is, and how this machine proves itself to it."""

    url: Annotated[str, AfterValidator(_server_url)] = Field(
        default="",
        max_length=4096,
        description="The central server, or a sip2:// or sip2s:// one. Empty for the local store.",
    )
    token: SecretStr = Field(
        default=SecretStr(""),
        max_length=256,
        validate_default=True,
        description="This kiosk's token, from `lendpoint kiosk add` on the server.",
    )
    key_file: OneLine = Field(
        default="",
        max_length=4096,
        description="The key that this machine binds to its token. Empty for keys/kiosk.key.",
    )
    user: OneLine = Field(
        default="", max_length=255, description="The SIP2 login. Empty if the server needs none."
    )
    password: SecretStr = Field(
        default=SecretStr(""), max_length=255, description="The password for that login."
    )
    institution: OneLine = Field(
        default="",
        max_length=255,
        description="The SIP2 institution id (AO). Empty for the one that the server gives.",
    )
    ca_file: OneLine = Field(
        default="",
        max_length=4096,
        description="A PEM file, if a private authority signed the server's certificate.",
    )
    timeout: float = Field(
        default=1.5,
        ge=0.1,
        le=20,
        description=f"Seconds to wait for the server. Unless set, {SIP2_TIMEOUT} for SIP2.",
    )

    @property
    def is_sip2(self) -> bool:
        return _is_sip2(self.url)

    @model_validator(mode="before")
    @classmethod
    def _default_sip2_timeout(cls, given: Any) -> Any:
        if isinstance(given, dict) and _is_sip2(given.get("url")):
            return {"timeout": SIP2_TIMEOUT} | given
        return given

    @field_validator("token")
    @classmethod
    def _require_token_for_server(cls, token: SecretStr, info: ValidationInfo) -> SecretStr:
        text = token.get_secret_value().strip()
        url = info.data.get("url")
        if url and not _is_sip2(url) and not re.fullmatch(r"[!-~]+", text):
            raise ValueError("should be the token that `lendpoint kiosk add` gave on the server")
        return SecretStr(text)


class OfflineSettings(SettingsSection):
    """Says how a kiosk keeps and trusts its replica."""

    max_age_hours: float = Field(
        default=168,
        ge=0,
        le=8784,
        description="Offline, the kiosk lends only while its replica is no older than this.",
    )
    refresh_seconds: float = Field(
        default=30, ge=1, le=3600, description="How often it fetches the server's changes."
    )
    key_file: OneLine = Field(
        default="",
        max_length=4096,
        description="The key to the replica's PIN verifiers. Empty for keys/replica.key.",
    )
