"""The data folder and its settings: `lendpoint.toml`, overridden by the environment."""

import os
import re
import tomllib
from datetime import UTC, tzinfo
from pathlib import Path
from typing import Annotated, Any
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo

from platformdirs import user_data_path
from pydantic import (
    AfterValidator,
    BaseModel,
    ConfigDict,
    Field,
    SecretStr,
    ValidationError,
    ValidationInfo,
    field_validator,
)
from pydantic_settings import (
    BaseSettings,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
    SettingsError,
)

from circulation.errors import LendpointError, WrongCallError, problems
from circulation.notices.settings import MailSettings
from circulation.server.settings import ServerSettings
from circulation.toml_files import read_toml_text, unknown_key
from circulation.ways import EyeMode
from devices.barcodes.settings import BarcodeSettings
from devices.camera.settings import CameraSettings
from devices.scanner.settings import ScannerSettings
from devices.sound.settings import SoundSettings

FILE_NAME = "lendpoint.toml"
LONGEST_FILE = 100_000
_PREFIX = "LENDPOINT_"


def _known_zone(name: str) -> str:
    try:
        if name:
            ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError("should be an IANA time zone, such as Europe/Paris") from None
    return name


def _server_url(url: str) -> str:
    try:
        parts = urlsplit(url)
        usable = parts.scheme in ("http", "https") and parts.hostname and parts.port != 0
    except ValueError:
        usable = False
    if url and not (usable and set(url).isdisjoint("@?# ") and url.isprintable()):
        raise ValueError("should be empty, or like https://library.example.org:8443")
    return url.rstrip("/")


def _one_line(text: str) -> str:
    if any(character < " " for character in text):
        raise ValueError("should be one line of text")
    return text


class _Section(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, str_strip_whitespace=True)


class LibrarySettings(_Section):
    name: Annotated[str, AfterValidator(_one_line)] = Field(
        default="", max_length=100, description="The library's name, on the kiosk and in notices."
    )
    timezone: Annotated[str, AfterValidator(_known_zone)] = Field(
        default="", max_length=100, description="An IANA name. Empty for this machine's zone."
    )

    @property
    def zone(self) -> tzinfo:
        if self.timezone:
            return ZoneInfo(self.timezone)
        from tzlocal import get_localzone

        try:
            return get_localzone() or UTC
        except (KeyError, ValueError, OSError):
            raise WrongCallError(
                "library.timezone: set it, because this machine's time zone cannot be read."
            ) from None


class DatabaseSettings(_Section):
    url: str = Field(
        default="",
        max_length=4096,
        repr=False,
        description="Such as postgresql://user:password@host/database. Empty for library.db here.",
    )


class BackendSettings(_Section):
    url: Annotated[str, AfterValidator(_server_url)] = Field(
        default="", max_length=4096, description="The central server. Empty for the local store."
    )
    token: SecretStr = Field(
        default=SecretStr(""),
        max_length=256,
        validate_default=True,
        description="This kiosk's token, from `lendpoint kiosk add` on the server.",
    )
    ca_file: Annotated[str, AfterValidator(_one_line)] = Field(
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


class OfflineSettings(_Section):
    max_age_hours: float = Field(
        default=168,
        ge=0,
        le=8784,
        description="Offline, the kiosk lends only while its replica is no older than this.",
    )
    refresh_seconds: float = Field(
        default=30, ge=1, le=3600, description="How often it fetches the server's changes."
    )
    key_file: Annotated[str, AfterValidator(_one_line)] = Field(
        default="",
        max_length=4096,
        description="The key to the replica's PIN verifiers. Empty for keys/replica.key.",
    )


class SignInSettings(_Section):
    pin: bool = Field(default=True, description="Whether a card needs its PIN.")
    eye: EyeMode = Field(
        default="alone",
        description="An enrolled eye signs in alone, stands for the PIN (with_card), or is off.",
    )
    key_file: Annotated[str, AfterValidator(_one_line)] = Field(
        default="",
        max_length=4096,
        description="The key to eye templates and linked IDs. Empty for keys/library.key.",
    )


class KioskSettings(_Section):
    name: Annotated[str, AfterValidator(_one_line)] = Field(
        default="Kiosk", min_length=1, max_length=100, description="How loans name this kiosk."
    )
    timeout_seconds: int = Field(
        default=60, ge=10, le=3600, description="A visit ends after this long with no scan or tap."
    )
    warning_seconds: int = Field(
        default=20, ge=5, le=600, description="The last part of that time, which shows a warning."
    )
    summary_seconds: int = Field(
        default=15, ge=3, le=600, description="How long the summary stays up."
    )


class Settings(BaseSettings):
    model_config = SettingsConfigDict(
        env_prefix=_PREFIX, env_nested_delimiter="__", extra="forbid", frozen=True
    )

    library: LibrarySettings = LibrarySettings()
    database: DatabaseSettings = DatabaseSettings()
    backend: BackendSettings = BackendSettings()
    offline: OfflineSettings = OfflineSettings()
    signin: SignInSettings = SignInSettings()
    kiosk: KioskSettings = KioskSettings()
    scanner: ScannerSettings = ScannerSettings()
    camera: CameraSettings = CameraSettings()
    barcodes: BarcodeSettings = BarcodeSettings()
    eye: CameraSettings = CameraSettings()
    sound: SoundSettings = SoundSettings()
    mail: MailSettings = MailSettings()
    server: ServerSettings = ServerSettings()

    @property
    def eye_mode(self) -> EyeMode:
        """What this kiosk offers."""
        return "off" if self.eye.kind == "off" else self.signin.eye

    @classmethod
    def settings_customise_sources(
        cls,
        settings_cls: type[BaseSettings],
        init_settings: PydanticBaseSettingsSource,
        env_settings: PydanticBaseSettingsSource,
        dotenv_settings: PydanticBaseSettingsSource,
        file_secret_settings: PydanticBaseSettingsSource,
    ) -> tuple[PydanticBaseSettingsSource, ...]:
        return env_settings, init_settings


def data_folder(given: Path | None) -> Path:
    folder = given or Path(os.environ.get("LENDPOINT_DATA") or user_data_path("lendpoint"))
    if os.path.lexists(folder) and not folder.is_dir():
        raise WrongCallError(f"The data folder {folder} is not a folder.")
    return folder.absolute()


def load_settings(folder: Path) -> Settings:
    """Raises WrongCallError, naming each wrong key and what it accepts."""
    path = folder / FILE_NAME
    written = _read(path)
    # Checked here because pydantic-settings passes over a section that it does not know.
    named = {
        name.upper().removeprefix(_PREFIX).lower().replace("__", "."): name
        for name in os.environ
        if name.upper().startswith(_PREFIX) and "__" in name
    }
    wrong = {key: why for key in (*written, *named) if (why := unknown_key(Settings, key))}
    try:
        if not wrong:
            return Settings(**written)
    except ValidationError as error:
        wrong = {key: unknown_key(Settings, key) or _plainly(why) for key, why in problems(error)}
    except SettingsError:
        raise WrongCallError(
            f"A variable names a whole section. Give each as {_PREFIX}<SECTION>__<KEY>."
        ) from None
    lines = (f"{key} (in {named.get(key, path)}): {why}" for key, why in wrong.items())
    raise WrongCallError("Wrong setting:\n  " + "\n  ".join(lines))


def _plainly(why: str) -> str:
    if "valid boolean" in why:
        return "should be true or false"
    return "should be a [section]" if "valid dictionary" in why else why


def _read(path: Path) -> dict[str, Any]:
    try:
        return tomllib.loads(read_toml_text(path, LONGEST_FILE)) if os.path.lexists(path) else {}
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise WrongCallError(f"{path} is not valid TOML: {error}") from None
    except LendpointError as error:
        raise WrongCallError(str(error)) from None
