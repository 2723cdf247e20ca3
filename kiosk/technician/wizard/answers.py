"""Keeps what the wizard has been told, and turns that into settings and a library."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from enum import StrEnum, auto
from pathlib import Path

from circulation.policies.policy import policy_text
from circulation.store.creation import create_library
from circulation.store.database import Store
from devices.discovery import FoundDevice
from devices.kind import AnyKind
from kiosk.diagnostics.technician_code import set_code
from kiosk.installation.device_kinds import device_kind, device_kinds
from kiosk.installation.settings import Settings, load_settings
from kiosk.installation.settings_file import save_settings, try_settings
from kiosk.installation.wiring import Installation

_ALWAYS_ASKED = {"name": "library.name", "zone": "library.timezone"}


def wizard_kinds() -> dict[str, AnyKind]:
    """Returns the kinds that are plugged in somewhere. Those chosen by the wizard come first."""
    kinds = sorted(device_kinds(), key=lambda kind: not kind.chosen_when_found)
    return {kind.name: kind for kind in kinds if kind.port_key}


def find_devices(root: Path = Path("/")) -> list[FoundDevice]:
    """Lists what is plugged in. Those that are surely what they are listed as come first."""
    found = dict.fromkeys(each for kind in device_kinds() for each in kind.discover(root))
    return sorted(found, key=lambda each: not each.sure)


class BackendChoice(StrEnum):
    """The places where a library's records can be."""

    LOCAL = auto()
    SERVER = auto()
    SIP2 = auto()


#: The setting that each question gives.
_ASKED = {
    BackendChoice.LOCAL: {},
    BackendChoice.SERVER: {
        "server": "backend.url",
        "token": "backend.token",
        "ca_file": "backend.ca_file",
    },
    BackendChoice.SIP2: {
        "address": "backend.url",
        "user": "backend.user",
        "password": "backend.password",
        "institution": "backend.institution",
        "location": "sip2.location",
    },
}


@dataclass(repr=False)
class WizardAnswers:
    """The answers that have been given so far."""

    folder: Path
    #: Called once everything has been written.
    finished: Callable[[], None]
    found: list[FoundDevice] = field(default_factory=list)
    #: By section. None where they have chosen to have none.
    chosen: dict[str, FoundDevice | None] = field(default_factory=dict)
    where: BackendChoice = BackendChoice.LOCAL
    policy: str = "basic"
    preset: str = "generic"
    #: By question.
    typed: dict[str, str] = field(
        default_factory=lambda: {"server": "https://", "address": "sip2://"}
    )
    code: str = ""

    def candidates(self, section: str) -> list[FoundDevice]:
        return [each for each in self.found if each.device == section]

    def device(self, section: str) -> FoundDevice | None:
        """Returns the device that they chose, or else the one that is chosen for them."""
        if section in self.chosen or not device_kind(section).chosen_when_found:
            return self.chosen.get(section)
        return next((each for each in self.candidates(section) if each.sure), None)

    def keep_devices_of(self, settings: Settings) -> None:
        """Counts the devices that the file or the environment already sets as chosen."""
        for section, kind in wizard_kinds().items():
            now = settings.of(kind)
            if "kind" in now.model_fields_set and now.kind != "off":
                name = f"As it is set: {now.kind} {kind.port(now)}".strip()
                found = FoundDevice(name, kind.port(now), device=section, kind=now.kind)
                self.chosen.setdefault(section, found)

    def question_of(self, setting: str) -> str:
        asked = _ASKED[self.where] | _ALWAYS_ASKED
        return next((question for question, key in asked.items() if key == setting), "")

    def changes(self) -> dict[str, object]:
        """Returns the settings to save. Those of another backend, from a first try, are cleared."""
        changes: dict[str, object] = {}
        for asked in _ASKED.values():
            changes |= dict.fromkeys(asked.values())
        for question, key in (_ASKED[self.where] | _ALWAYS_ASKED).items():
            text = self.typed.get(question, "")
            changes[key] = (text if question == "password" else text.strip()) or None
        changes["sip2.preset"] = self.preset if self.where is BackendChoice.SIP2 else None
        for section, kind in wizard_kinds().items():
            driver, port = f"{section}.kind", f"{section}.{kind.port_key}"
            if found := self.device(section):
                changes |= {driver: found.kind, port: found.port}
            elif section in self.chosen:
                changes |= {driver: None, port: None}
        return changes

    def trial(self, *sections: str) -> Settings:
        """Returns the settings with the answers for these sections. Call it off the UI thread."""
        changes = {k: v for k, v in self.changes().items() if k.partition(".")[0] in sections}
        return load_settings(self.folder).model_copy(update=try_settings(self.folder, changes))

    def backend_trial(self) -> Settings:
        """Does the same for the backend. A SIP2 server's clock is judged by the time zone."""
        return self.trial("backend", "sip2", *["library"] * (self.where is BackendChoice.SIP2))

    def write(self) -> None:
        """Saves everything. The code is first, so that they can get in whatever then fails."""
        set_code(self.folder, self.code)
        save_settings(self.folder, self.changes())
        installation = Installation.load(self.folder)
        if installation.connection.has_store:
            with closing(Store(installation.database_url)) as store:
                is_missing = store.is_missing()
            if is_missing:
                create_library(installation.database_url, policy_text(self.policy)).close()
