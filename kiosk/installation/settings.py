"""The data folder and its settings: `lendpoint.toml`, overridden by the environment."""

import json
import os
import re
import tomllib
from datetime import UTC, tzinfo
from pathlib import Path
from typing import Annotated, Any
from zoneinfo import ZoneInfo

from platformdirs import user_data_path
from pydantic import AfterValidator, BeforeValidator, Field, ValidationError

from backend_client.settings import BackendSettings, OfflineSettings
from backend_client.sip2.settings import Sip2Settings
from circulation.errors import LendpointError, WrongCallError, problems
from circulation.notices.settings import MailSettings
from circulation.sections import OneLine, Section
from circulation.server.settings import ServerSettings
from circulation.toml_files import read_toml_text, unknown_key
from circulation.ways import EyeMode
from devices.barcodes.settings import BarcodeSettings, listed
from devices.camera.settings import CameraSettings
from devices.printer.settings import PrinterSettings
from devices.scanner.settings import ScannerSettings
from devices.sound.settings import SoundSettings
from devices.speech.settings import SpeechSettings
from kiosk.desk.settings import DeskSettings
from kiosk.diagnostics.settings import TechnicianSettings
from kiosk.installation.backup.settings import BackupSettings
from kiosk.printing.receipts.settings import ReceiptSettings
from kiosk.ui.preferences import LANGUAGES, Language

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


def _colour(text: str) -> str:
    if not re.fullmatch(r"(#[0-9A-Fa-f]{6})?", text):
        raise ValueError("should be empty, or a colour such as #0B6E4F")
    return text


_Language = Annotated[Language, BeforeValidator(lambda given: str(given).strip().lower())]


class LibrarySettings(Section):
    name: OneLine = Field(
        default="", max_length=100, description="The library's name, on the kiosk and in notices."
    )
    timezone: Annotated[str, AfterValidator(_known_zone)] = Field(
        default="", max_length=100, description="An IANA name. Empty for this machine's zone."
    )
    logo: OneLine = Field(
        default="", max_length=4096, description="A PNG, JPEG or SVG file for the kiosk's header."
    )
    accent: Annotated[str, AfterValidator(_colour)] = Field(
        default="", description="A colour such as #0B6E4F. It is darkened if text would be faint."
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


class DatabaseSettings(Section):
    url: str = Field(
        default="",
        max_length=4096,
        repr=False,
        description="Such as postgresql://user:password@host/database. Empty for library.db here.",
    )


class SignInSettings(Section):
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


class KioskSettings(Section):
    name: OneLine = Field(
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
    longer_time: int = Field(
        default=5, ge=2, le=20, description="How many times as long, for a borrower who asks."
    )
    department: OneLine = Field(
        default="",
        max_length=500,
        description="Where it stands. Returns that belong to another department go to staff.",
    )
    language: _Language = Field(default="en", description="What each visit starts in.")
    languages: Annotated[tuple[_Language, ...], BeforeValidator(listed)] = Field(
        default=tuple(LANGUAGES), max_length=20, description="What borrowers may choose from."
    )


class Settings(Section):
    """Not pydantic-settings, whose import alone would add a tenth to the kiosk's start."""

    library: LibrarySettings = LibrarySettings()
    database: DatabaseSettings = DatabaseSettings()
    backend: BackendSettings = BackendSettings()
    sip2: Sip2Settings = Sip2Settings()
    offline: OfflineSettings = OfflineSettings()
    signin: SignInSettings = SignInSettings()
    kiosk: KioskSettings = KioskSettings()
    scanner: ScannerSettings = ScannerSettings()
    camera: CameraSettings = CameraSettings()
    barcodes: BarcodeSettings = BarcodeSettings()
    eye: CameraSettings = CameraSettings()
    sound: SoundSettings = SoundSettings()
    speech: SpeechSettings = SpeechSettings()
    printer: PrinterSettings = PrinterSettings()
    receipts: ReceiptSettings = ReceiptSettings()
    desk: DeskSettings = DeskSettings()
    technician: TechnicianSettings = TechnicianSettings()
    backup: BackupSettings = BackupSettings()
    mail: MailSettings = MailSettings()
    server: ServerSettings = ServerSettings()

    @property
    def eye_mode(self) -> EyeMode:
        """What this kiosk offers."""
        return "off" if self.eye.kind == "off" else self.signin.eye


def data_folder(given: Path | None) -> Path:
    folder = given or Path(os.environ.get("LENDPOINT_DATA") or user_data_path("lendpoint"))
    if os.path.lexists(folder) and not folder.is_dir():
        raise WrongCallError(f"The data folder {folder} is not a folder.")
    return folder.absolute()


def load_settings(folder: Path) -> Settings:
    """Raises WrongCallError, naming each wrong key and what it accepts."""
    path = folder / FILE_NAME
    written = _read(path)
    named = {
        name.upper().removeprefix(_PREFIX).lower().replace("__", "."): name
        for name in os.environ
        if name.upper().startswith(_PREFIX) and "__" in name
    }
    wrong = {key: why for key in (*written, *named) if (why := unknown_key(Settings, key))}
    try:
        if not wrong:
            return Settings(**overridden(written))
    except ValidationError as error:
        wrong = {key: unknown_key(Settings, key) or _plainly(why) for key, why in problems(error)}
    lines = (f"{key} (in {named.get(key, path)}): {why}" for key, why in wrong.items())
    raise WrongCallError("Wrong setting:\n  " + "\n  ".join(lines))


def variables(section: str) -> dict[str, str]:
    """What the environment says of this section, by key."""
    prefix = f"{_PREFIX}{section}__".lower()
    lowered = ((name.lower(), value) for name, value in os.environ.items())
    return {name[len(prefix) :]: value for name, value in lowered if name.startswith(prefix)}


def overridden(written: dict[str, Any]) -> dict[str, Any]:
    sections = dict(written)
    for name in Settings.model_fields:
        try:
            given = json.loads(os.environ.get(f"{_PREFIX}{name.upper()}", "{}")) | variables(name)
        except (ValueError, TypeError, RecursionError):
            raise WrongCallError(
                f"A variable names a whole section. Give each as {_PREFIX}<SECTION>__<KEY>."
            ) from None
        if given and isinstance(section := written.get(name, {}), dict):
            sections[name] = section | given
    return sections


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
