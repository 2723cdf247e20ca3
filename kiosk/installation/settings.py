"""Defines the settings, and reads them from `lendpoint.toml` and the environment."""

import json
import os
import re
import tomllib
from collections.abc import Generator, Mapping
from dataclasses import dataclass
from datetime import UTC, tzinfo
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Annotated, Any, Literal
from zoneinfo import ZoneInfo

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    SecretStr,
    ValidationError,
    create_model,
    field_validator,
    model_validator,
)

from backend_client.settings import BackendSettings, OfflineSettings
from backend_client.sip2.settings import Sip2Settings
from circulation.configuration import OneLine, SettingsSection, read_toml_text, unknown_key
from circulation.errors import LendpointError, WrongCallError, problems
from circulation.files import default_data_folder
from circulation.notices.settings import MailSettings
from circulation.server.settings import ServerSettings
from circulation.terms import EyeMode
from circulation.text.addresses import mailable
from kiosk.installation.device_kinds import KINDS, OTHER_SECTIONS, device_kind

if TYPE_CHECKING:
    from devices.barcodes.codes import BarcodeSettings
    from devices.camera import CameraSettings
    from devices.kind import DeviceKind, SettingsT
    from devices.printer import PrinterSettings
    from devices.scanner import ScannerSettings
    from devices.sound import SoundSettings

FILE_NAME = "lendpoint.toml"
LONGEST_FILE = 100_000
_PREFIX = "LENDPOINT_"

Language = Literal["en", "es", "fr", "de", "zh", "ar"]
#: Each language is named in itself, so that someone who reads no other can find it.
LANGUAGES: dict[Language, str] = {
    "en": "English",
    "es": "Español",
    "fr": "Français",
    "de": "Deutsch",
    "zh": "中文",
    "ar": "العربية",
}

_Language = Annotated[Language, BeforeValidator(lambda given: str(given).strip().lower())]

_A_HASH = re.compile(r"\$argon2id\$v=19\$m=\d{1,6},t=\d{1,2},p=\d(\$[A-Za-z0-9+/]{11,}){2}")


def _known_zone(name: str) -> str:
    try:
        if name:
            ZoneInfo(name)
    except (KeyError, ValueError, OSError):
        raise ValueError("should be an IANA time zone, such as Europe/Paris") from None
    return name


def _colour(text: str) -> str:
    if not re.fullmatch(r"(#[0-9A-Fa-f]{6})?", text):
        raise ValueError("should be empty, or a colour such as #0B6E4F")
    return text


def _split_at_commas(value: object) -> object:
    """Reads a list from an environment variable."""
    if isinstance(value, str):
        return [part.strip() for part in re.split(r'[][,"]', value) if part.strip()]
    return value


class LibrarySettings(SettingsSection):
    """The library's name, time zone and look."""

    name: OneLine = Field(
        default="", max_length=100, description="The library's name, on the kiosk and in notices."
    )
    timezone: Annotated[str, AfterValidator(_known_zone)] = Field(
        default="",
        max_length=100,
        description="The IANA name of the zone that due dates go by. Empty for this machine's.",
    )
    logo: OneLine = Field(
        default="",
        max_length=4096,
        description="A PNG, JPEG or SVG file of up to 5 MB, for the kiosk's header. "
        "A bad one is logged and left out.",
    )
    accent: Annotated[str, AfterValidator(_colour)] = Field(
        default="",
        description="A colour such as #0B6E4F. It is darkened if text would be faint."
        " Empty for indigo.",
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


class DatabaseSettings(SettingsSection):
    """The place of the store."""

    url: str = Field(
        default="",
        max_length=4096,
        repr=False,
        description="Such as postgresql://user:password@host/database. Empty for library.db here.",
    )


class SignInSettings(SettingsSection):
    """The ways in which a member may sign in."""

    pin: bool = Field(default=True, description="Whether a card needs its PIN.")
    eye: EyeMode = Field(
        default="alone",
        description="An enrolled eye signs in alone, stands for the PIN (with_card), or is off.",
    )
    key_file: OneLine = Field(
        default="",
        max_length=4096,
        description="The key to eye templates and linked IDs. Empty for keys/library.key.",
    )


class KioskSettings(SettingsSection):
    """The name, timeouts and languages of this kiosk."""

    name: OneLine = Field(
        default="Kiosk",
        min_length=1,
        max_length=100,
        description="How loans and the audit trail name this kiosk.",
    )
    timeout_seconds: int = Field(
        default=60, ge=10, le=3600, description="A visit ends after this long with no scan or tap."
    )
    warning_seconds: int = Field(
        default=20,
        ge=5,
        le=600,
        description="The last part of that time, at most half, shows a warning.",
    )
    summary_seconds: int = Field(
        default=15, ge=3, le=600, description="How long the summary stays up."
    )
    longer_time: int = Field(
        default=5,
        ge=2,
        le=20,
        description="How many times as long those last, for a borrower who asks.",
    )
    department: OneLine = Field(
        default="",
        max_length=500,
        description="Where it stands. Returns that belong to another department go to staff.",
    )
    language: _Language = Field(default="en", description="What each visit starts in.")
    languages: Annotated[tuple[_Language, ...], BeforeValidator(_split_at_commas)] = Field(
        default=tuple(LANGUAGES), max_length=20, description="What borrowers may choose from."
    )

    @property
    def offered_languages(self) -> tuple[Language, ...]:
        """The starting language, and then the others."""
        return tuple(dict.fromkeys((self.language, *self.languages)))


class DeskSettings(SettingsSection):
    """The name and timeouts of this staff desk."""

    name: OneLine = Field(
        default="Desk",
        min_length=1,
        max_length=100,
        description="How loans and sign-ons name this desk. A server uses the registered name.",
    )
    department: OneLine = Field(
        default="",
        max_length=500,
        description="The department where this desk stands, so that others' copies are sent home.",
    )
    lock_minutes: float = Field(
        default=10, gt=0, le=1440, description="The desk locks after this long with nobody at it."
    )
    timeout_seconds: float = Field(
        default=15, ge=0.1, le=120, description="How long the desk waits for the server."
    )
    scan_key_ms: int = Field(
        default=35,
        ge=5,
        le=200,
        description="Keys that come closer together than this are a scanner's, not a typist's.",
    )


class TechnicianSettings(SettingsSection):
    """The code that opens diagnostics, and who gets alerts."""

    code_hash: SecretStr = Field(
        default=SecretStr(""),
        max_length=256,
        description="The hash of the diagnostics code, which `lendpoint technician code` sets.",
    )
    email: str = Field(
        default="",
        max_length=254,
        description="Who is told of a silent or faulty kiosk. Set it beside `mail`.",
    )
    alert_minutes: float = Field(
        default=5,
        ge=0,
        le=10_080,
        description="How long a silence or a fault must last before they are told.",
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


class ReceiptSettings(SettingsSection):
    """The receipts and slips that are offered."""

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


class BackupSettings(SettingsSection):
    """The place and number of backups."""

    folder: OneLine = Field(
        default="",
        max_length=4096,
        description="Where backups go. Best on another disk. Empty for backups/ here.",
    )
    keep: int = Field(
        default=14, ge=1, le=10_000, description="How many to keep there. Older ones are deleted."
    )


class Settings(SettingsSection):
    """Holds every section of the settings.

    A device's section is no field: its model is imported only once it is given or asked for. This
    is not pydantic-settings, whose import alone would add a tenth to the kiosk's start.
    """

    model_config = ConfigDict(extra="allow")

    library: LibrarySettings = LibrarySettings()
    database: DatabaseSettings = DatabaseSettings()
    backend: BackendSettings = BackendSettings()
    sip2: Sip2Settings = Sip2Settings()
    offline: OfflineSettings = OfflineSettings()
    signin: SignInSettings = SignInSettings()
    kiosk: KioskSettings = KioskSettings()
    receipts: ReceiptSettings = ReceiptSettings()
    desk: DeskSettings = DeskSettings()
    technician: TechnicianSettings = TechnicianSettings()
    backup: BackupSettings = BackupSettings()
    mail: MailSettings = MailSettings()
    server: ServerSettings = ServerSettings()

    if TYPE_CHECKING:
        # Shorthands for `of`. A new kind of device need not be listed here.
        scanner: ScannerSettings = Field(default=...)
        camera: CameraSettings = Field(default=...)
        barcodes: BarcodeSettings = Field(default=...)
        eye: CameraSettings = Field(default=...)
        sound: SoundSettings = Field(default=...)
        printer: PrinterSettings = Field(default=...)
    else:

        def __getattr__(self, name):
            try:
                return super().__getattr__(name)
            except AttributeError:
                if name not in section_names():
                    raise
            return section_model(name)()

    def of(self, kind: "DeviceKind[SettingsT, Any]") -> "SettingsT":
        """Returns the section of one kind of device."""
        section: SettingsT = getattr(self, kind.name)
        return section

    @property
    def eye_mode(self) -> EyeMode:
        """The way in which this kiosk offers signing in by eye."""
        return "off" if self.eye.kind == "off" else self.signin.eye

    def __iter__(self) -> Generator[tuple[str, Any], None, None]:
        """Yields every section with its name, those of devices included."""
        return ((name, getattr(self, name)) for name in section_names())

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and list(self) == list(other)

    @model_validator(mode="before")
    @classmethod
    def _validate_device_sections(cls, sections: dict[str, Any]) -> dict[str, Any]:
        for name in sections.keys() - cls.model_fields.keys():
            if why := unknown_setting(name):
                raise ValueError(f"{name}: {why}")
            given = sections[name]
            sections = sections | {name: section_model(name, given).model_validate(given)}
        return sections


def section_names() -> list[str]:
    return [*Settings.model_fields, *KINDS, *OTHER_SECTIONS]


def section_model(name: str, values: object = None) -> type[BaseModel]:
    """Returns a section's model. For a device, that depends on the driver that `values` name."""
    model: type[BaseModel]
    if name in KINDS:
        model = device_kind(name).model_for(values if isinstance(values, Mapping) else {})
    elif name in OTHER_SECTIONS:
        model = resolve_name(OTHER_SECTIONS[name])
    else:
        model = type(Settings.model_fields[name].default)
    return model


def unknown_setting(dotted: str, values: object = None) -> str | None:
    """Lists the sections or keys that there are, if this is not one. `values` pick the driver."""
    name, _, key = dotted.partition(".")
    if name in section_names():
        return unknown_key(section_model(name, values), key) if key else None
    sections: dict[str, Any] = dict.fromkeys(section_names(), (object, None))
    return unknown_key(create_model("Sections", **sections), name)


def section_problems(name: str, values: object, error: ValidationError) -> dict[str, str]:
    """Says what each wrong key of a section accepts."""
    wrong = {f"{name}.{key}".rstrip("."): why for key, why in problems(error)}
    return {key: unknown_setting(key, values) or _plainly(why) for key, why in wrong.items()}


def data_folder(given: Path | None) -> Path:
    folder = given or default_data_folder()
    if os.path.lexists(folder) and not folder.is_dir():
        raise WrongCallError(f"The data folder {folder} is not a folder.")
    return folder.absolute()


@dataclass(frozen=True)
class SalvagedSettings:
    """The sound part of the settings, so that one wrong line hides nothing else."""

    #: A broken section holds its defaults.
    settings: Settings
    #: Names each wrong key and what it accepts. Empty if all are sound.
    problem: str = ""
    broken: frozenset[str] = frozenset()


def load_settings(folder: Path) -> Settings:
    """Reads the settings, or raises WrongCallError naming each wrong key and what it accepts."""
    read = salvage(folder)
    if read.problem:
        raise WrongCallError(read.problem)
    return read.settings


def salvage(folder: Path) -> SalvagedSettings:
    """Reads the settings section by section, and keeps those that are sound."""
    try:
        written = parse_file(folder, file_text(folder))
    except LendpointError as error:
        return SalvagedSettings(Settings(), str(error), frozenset(section_names()))
    named = {
        name.upper().removeprefix(_PREFIX).lower().replace("__", ".", 1): name
        for name in os.environ
        if name.upper().startswith(_PREFIX) and "__" in name
    }
    wrong = {
        key: why for key in (*written, *named) if (why := unknown_setting(key.partition(".")[0]))
    }
    sound, broken, problem = {}, set(), ""
    for name in section_names():
        try:
            given = _with_variables(name, written.get(name, {}))
            if given != {}:  # as the template leaves each section
                sound[name] = section_model(name, given).model_validate(given)
        except WrongCallError as error:
            problem = str(error)
            broken.add(name)
        except ValidationError as error:
            wrong |= section_problems(name, given, error)
            broken.add(name)
    if wrong:
        path = folder / FILE_NAME
        lines = (f"{key} (in {named.get(key, path)}): {why}" for key, why in wrong.items())
        problem = "Wrong setting:\n  " + "\n  ".join(lines)
    return SalvagedSettings(Settings.model_validate(sound), problem, frozenset(broken))


def file_text(folder: Path) -> str:
    path = folder / FILE_NAME
    return read_toml_text(path, LONGEST_FILE) if os.path.lexists(path) else ""


def parse_file(folder: Path, text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except (tomllib.TOMLDecodeError, RecursionError) as error:
        raise WrongCallError(f"{folder / FILE_NAME} is not valid TOML: {error}") from None


def variables(section: str) -> dict[str, str]:
    """Returns the keys of this section that the environment sets."""
    prefix = f"{_PREFIX}{section}__".lower()
    lowered = ((name.lower(), value) for name, value in os.environ.items())
    return {name[len(prefix) :]: value for name, value in lowered if name.startswith(prefix)}


def overridden(written: dict[str, Any]) -> dict[str, Any]:
    """Returns the sections that are given, with the environment's keys over the written ones."""
    sections = {name: _with_variables(name, written.get(name, {})) for name in section_names()}
    return written | {name: given for name, given in sections.items() if given}


def _with_variables(name: str, written: Any) -> Any:
    try:
        given = json.loads(os.environ.get(f"{_PREFIX}{name.upper()}", "{}")) | variables(name)
    except (ValueError, TypeError, RecursionError):
        raise WrongCallError(
            f"A variable names a whole section. Give each as {_PREFIX}<SECTION>__<KEY>."
        ) from None
    return written | given if isinstance(written, dict) else written


def _plainly(why: str) -> str:
    if "valid boolean" in why:
        return "should be true or false"
    return "should be a [section]" if "valid dictionary" in why else why
