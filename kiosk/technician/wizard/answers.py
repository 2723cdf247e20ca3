"""What the wizard has been told so far, and how that becomes settings and a library."""

from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, field
from enum import StrEnum, auto
from pathlib import Path

from circulation.rules.policy import policy_text
from circulation.store.creation import create_library
from circulation.store.database import Store
from kiosk.diagnostics.code import set_code
from kiosk.diagnostics.finding import Found
from kiosk.diagnostics.saving import save_settings, try_settings
from kiosk.installation.settings import Settings, load_settings
from kiosk.installation.wiring import Installation

DEVICES = "scanner", "printer", "camera", "eye"


class Where(StrEnum):
    LOCAL = auto()
    SERVER = auto()
    SIP2 = auto()


#: The setting that each question gives.
_ASKED = {
    Where.LOCAL: {},
    Where.SERVER: {"server": "backend.url", "token": "backend.token", "ca_file": "backend.ca_file"},
    Where.SIP2: {
        "address": "backend.url",
        "user": "backend.user",
        "password": "backend.password",
        "institution": "backend.institution",
        "location": "sip2.location",
    },
}
_ALWAYS_ASKED = {"name": "library.name", "zone": "library.timezone"}


@dataclass(repr=False)
class Answers:
    folder: Path
    #: Called once everything has been written.
    finished: Callable[[], None]
    found: list[Found] = field(default_factory=list)
    #: By section. None where they have chosen to have none.
    chosen: dict[str, Found | None] = field(default_factory=dict)
    where: Where = Where.LOCAL
    policy: str = "basic"
    preset: str = "generic"
    #: By question.
    typed: dict[str, str] = field(
        default_factory=lambda: {"server": "https://", "address": "sip2://"}
    )
    code: str = ""

    def candidates(self, section: str) -> list[Found]:
        device = "camera" if section == "eye" else section
        return [each for each in self.found if each.device == device]

    def device(self, section: str) -> Found | None:
        """A camera is never chosen for them: it may be pointing at the room."""
        if section in self.chosen or section in ("camera", "eye"):
            return self.chosen.get(section)
        return next((each for each in self.candidates(section) if each.sure), None)

    def keep_devices_of(self, settings: Settings) -> None:
        """Those that are set already, in the file or the environment, stay chosen."""
        for section in DEVICES:
            now, device = getattr(settings, section), "camera" if section == "eye" else section
            if "kind" in now.model_fields_set and now.kind != "off":
                port = getattr(now, _place(section))
                name = f"As it is set: {now.kind} {port}".strip()
                self.chosen.setdefault(section, Found(device, name, now.kind, port))

    def question_of(self, setting: str) -> str:
        asked = _ASKED[self.where] | _ALWAYS_ASKED
        return next((question for question, key in asked.items() if key == setting), "")

    def changes(self) -> dict[str, object]:
        """Another kind of backend's settings are cleared, in case a first try saved them."""
        changes: dict[str, object] = {
            key: None for each in _ASKED.values() for key in each.values()
        }
        for question, key in (_ASKED[self.where] | _ALWAYS_ASKED).items():
            text = self.typed.get(question, "")
            changes[key] = (text if question == "password" else text.strip()) or None
        changes["sip2.preset"] = self.preset if self.where is Where.SIP2 else None
        for section in DEVICES:
            if found := self.device(section):
                changes |= found.changes(section)
            elif section in self.chosen:
                changes |= dict.fromkeys((f"{section}.kind", f"{section}.{_place(section)}"))
        return changes

    def trial(self, *sections: str) -> Settings:
        """As they would be with the answers for these sections. Off the UI thread."""
        changes = {k: v for k, v in self.changes().items() if k.partition(".")[0] in sections}
        return load_settings(self.folder).model_copy(update=try_settings(self.folder, changes))

    def write(self) -> None:
        """The code comes first: whatever then fails, they can get in to put it right."""
        set_code(self.folder, self.code)
        save_settings(self.folder, self.changes())
        here = Installation.load(self.folder)
        if not here.settings.backend.url:
            with closing(Store(here.database_url)) as store:
                is_missing = store.is_missing()
            if is_missing:
                create_library(here.database_url, policy_text(self.policy)).close()


def _place(section: str) -> str:
    return "device" if section in ("camera", "eye") else "port"
