"""The data folder and its settings: `lendpoint.toml`, overridden by the environment."""

import os
import tomllib
from datetime import UTC, tzinfo
from pathlib import Path
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from platformdirs import user_data_path
from pydantic import AfterValidator, BaseModel, ConfigDict, Field, ValidationError
from pydantic_settings import (
    BaseSettings,
    PydanticBaseSettingsSource,
    SettingsConfigDict,
    SettingsError,
)

from circulation.errors import LendpointError, WrongCallError, problems
from circulation.notices.settings import MailSettings
from circulation.toml_files import read_toml_text, unknown_key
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


def _local_only(url: str) -> str:
    if url:
        raise ValueError("should be empty: this release lends from its own store only")
    return url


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
        description="Such as sqlite:////srv/library.db. Empty for library.db in the data folder.",
    )


class BackendSettings(_Section):
    url: Annotated[str, AfterValidator(_local_only)] = Field(
        default="", max_length=4096, description="Empty for the local store."
    )


class SignInSettings(_Section):
    pin: bool = Field(default=True, description="Whether a card needs its PIN.")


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
    signin: SignInSettings = SignInSettings()
    kiosk: KioskSettings = KioskSettings()
    scanner: ScannerSettings = ScannerSettings()
    sound: SoundSettings = SoundSettings()
    mail: MailSettings = MailSettings()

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
