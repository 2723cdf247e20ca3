"""The `backend` and `offline` sections of the settings."""

import re
from typing import Annotated
from urllib.parse import urlsplit

from pydantic import AfterValidator, Field, SecretStr, ValidationInfo, field_validator

from circulation.sections import OneLine, Section


def _server_url(url: str) -> str:
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if url and not (usable and set(url).isdisjoint("@?# ") and url.isprintable()):
        raise ValueError("should be empty, or like https://library.example.org:8443")
    return url.rstrip("/")


class BackendSettings(Section):
    url: Annotated[str, AfterValidator(_server_url)] = Field(
        default="", max_length=4096, description="The central server. Empty for the local store."
    )
    token: SecretStr = Field(
        default=SecretStr(""),
        max_length=256,
        validate_default=True,
        description="This kiosk's token, from `lendpoint kiosk add` on the server.",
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
        description="Seconds to wait for the server before going offline.",
    )

    @field_validator("token")
    @classmethod
    def _a_server_needs_one(cls, token: SecretStr, info: ValidationInfo) -> SecretStr:
        text = token.get_secret_value().strip()
        if info.data.get("url") and not re.fullmatch(r"[!-~]+", text):
            raise ValueError("should be the token that `lendpoint kiosk add` gave on the server")
        return SecretStr(text)


class OfflineSettings(Section):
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
