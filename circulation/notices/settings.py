"""The `mail` section of the settings."""

from ipaddress import ip_address
from typing import Literal
from urllib.parse import urlsplit

from pydantic import ConfigDict, Field, SecretStr, ValidationInfo, field_validator

from circulation.configuration import OneLine, SettingsSection
from circulation.text.addresses import ascii_domain, mailable

_USUAL_PORTS = {"starttls": 587, "tls": 465, "none": 25}


class MailSettings(SettingsSection):
    """How to reach the mail server, and how notices write dates and money."""

    # A password may begin or end with a space.
    model_config = ConfigDict(hide_input_in_errors=True, str_strip_whitespace=False)

    host: str = Field(
        default="",
        max_length=253,
        description="The mail server. Empty to send no mail: every notice is then for printing.",
    )
    port: int | None = Field(
        default=None,
        ge=1,
        le=65535,
        description="Unless set: 587 for starttls, 465 for tls and 25 for none.",
    )
    security: Literal["starttls", "tls", "none"] = Field(
        default="starttls", description="starttls, tls, or none for a relay that you trust."
    )
    user: OneLine = Field(
        default="",
        max_length=254,
        description="The login at the mail server. Empty if it needs none.",
    )
    password: SecretStr = Field(
        default=SecretStr(""), max_length=1024, description="The password for that login."
    )
    oauth_token_url: OneLine = Field(
        default="",
        max_length=2048,
        description="The OAuth 2 token endpoint, to log in with XOAUTH2 in place of a password.",
    )
    oauth_client_id: OneLine = Field(
        default="",
        max_length=1024,
        validate_default=True,
        description="The id of the application that is registered there.",
    )
    oauth_client_secret: SecretStr = Field(
        default=SecretStr(""), max_length=4096, description="That application's secret."
    )
    oauth_refresh_token: SecretStr = Field(
        default=SecretStr(""),
        max_length=16384,
        validate_default=True,
        description="The mailbox's refresh token. Empty for the client credentials grant.",
    )
    oauth_scope: OneLine = Field(
        default="",
        max_length=1024,
        description="Such as https://outlook.office365.com/.default for Microsoft 365.",
    )
    sender: str = Field(
        default="",
        max_length=254,
        validate_default=True,
        description="The address that notices come from, such as library@example.org.",
    )
    ca_file: OneLine = Field(
        default="",
        max_length=4096,
        description="The full path of a PEM file, if a private authority signed the server's key.",
    )
    timeout: float = Field(
        default=15, ge=0.1, le=600, description="Seconds to wait for each answer from the server."
    )
    locale: str = Field(
        default="en",
        max_length=35,
        description="How notices write dates and money, mailed or printed: en, en_GB, fr_CA...",
    )

    @property
    def server_port(self) -> int:
        return self.port or _USUAL_PORTS[self.security]

    @field_validator("host")
    @classmethod
    def _name_or_number(cls, host: str) -> str:
        try:
            return host and (str(ip_address(host)) if ":" in host else ascii_domain(host))
        except ValueError:
            raise ValueError("should be a name such as mail.example.org, with no port") from None

    @field_validator("user")
    @classmethod
    def _no_password_in_clear(cls, user: str, info: ValidationInfo) -> str:
        if user and info.data.get("security") == "none":
            raise ValueError("should be empty while security is none: a password needs TLS")
        return user

    @field_validator("oauth_token_url")
    @classmethod
    def _token_url_is_private(cls, url: str, info: ValidationInfo) -> str:
        if url and not _is_private_url(url):
            raise ValueError("should be an https:// address, or http:// on this machine")
        if url and info.data.get("user") == "":
            raise ValueError("needs mail.user, which names the mailbox")
        return url

    @field_validator("oauth_client_id")
    @classmethod
    def _client_id_goes_with_url(cls, client_id: str, info: ValidationInfo) -> str:
        url = info.data.get("oauth_token_url")
        if url is not None and bool(url) != bool(client_id):
            raise ValueError("should be set together with mail.oauth_token_url")
        return client_id

    @field_validator("oauth_refresh_token")
    @classmethod
    def _has_a_grant(cls, token: SecretStr, info: ValidationInfo) -> SecretStr:
        if info.data.get("oauth_token_url") and not (token or info.data.get("oauth_client_secret")):
            raise ValueError("should be set, unless mail.oauth_client_secret is")
        return token

    @field_validator("sender")
    @classmethod
    def _a_host_needs_a_sender(cls, sender: str, info: ValidationInfo) -> str:
        return mailable(sender) if sender or info.data.get("host") else ""

    @field_validator("locale")
    @classmethod
    def _known_locale(cls, name: str) -> str:
        from babel import Locale, UnknownLocaleError  # slow, and needed only if it is set

        try:
            return str(Locale.parse(name.replace("-", "_")))
        except (ValueError, UnknownLocaleError):
            raise ValueError("should be a locale such as en, en_GB or fr_CA") from None


def _is_private_url(url: str) -> bool:
    """Says whether secrets that are sent there cannot be read on the way."""
    try:
        parts = urlsplit(url)
        host = parts.hostname or ""
        if parts.port == 0 or "@" in parts.netloc or " " in url or not url.isascii():
            return False
        if parts.scheme == "https":
            return bool(ip_address(host) if ":" in host else ascii_domain(host))
        return parts.scheme == "http" and (host == "localhost" or ip_address(host).is_loopback)
    except ValueError:
        return False
