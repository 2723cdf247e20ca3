"""Declares the `server` section of the settings."""

from ipaddress import ip_network

from pydantic import ConfigDict, Field, SecretStr, field_validator

from circulation.configuration import OneLine, SettingsSection


class ServerSettings(SettingsSection):
    """Says where the server listens, and what limits it keeps."""

    model_config = ConfigDict(hide_input_in_errors=True)

    host: OneLine = Field(
        default="127.0.0.1",
        min_length=1,
        max_length=253,
        description="The address to listen on. 0.0.0.0 for every network of this machine.",
    )
    port: int = Field(default=8470, ge=0, le=65535, description="0 for any that is free.")
    workers: int = Field(
        default=1, ge=1, le=64, description="Processes. On PostgreSQL, one for each core."
    )
    threads: int = Field(
        default=4, ge=1, le=32, description="Scans that each process works on at once."
    )
    cert_file: OneLine = Field(
        default="",
        max_length=4096,
        description="The full path of the TLS certificate chain, as PEM. Empty for plain HTTP.",
    )
    key_file: OneLine = Field(
        default="",
        max_length=4096,
        description="The full path of its private key. Empty if the certificate's file holds it.",
    )
    proxy: str = Field(
        default="",
        max_length=1000,
        description="Addresses or networks, with commas, whose X-Forwarded-For is believed.",
    )
    visit_minutes: int = Field(
        default=15, ge=1, le=1440, description="A member's visit ends after this long unused."
    )
    staff_minutes: int = Field(
        default=120, ge=1, le=1440, description="A staff sign-on ends after this long unused."
    )
    requests_a_second: int = Field(
        default=2000, ge=1, le=1_000_000, description="What each process takes from one kiosk."
    )
    arrival_seconds: float = Field(
        default=10, ge=0.1, le=600, description="How long headers, or 512 KiB of body, may take."
    )
    log_requests: bool = Field(
        default=True, description="Whether every request is logged, or only faults."
    )
    metrics_token: SecretStr = Field(
        default=SecretStr(""),
        max_length=256,
        description="If set, /metrics needs it as a bearer token.",
    )

    @field_validator("proxy")
    @classmethod
    def _networks(cls, text: str) -> str:
        try:
            return text and ",".join(str(ip_network(each.strip())) for each in text.split(","))
        except ValueError:
            raise ValueError("should be addresses or networks, such as 10.0.0.0/24") from None
