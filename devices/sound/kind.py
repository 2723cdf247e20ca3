"""The loudspeaker as a kind of device."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path

from devices.findings import CheckContext, Findings, Severity, ok, warn
from devices.health import Health
from devices.kind import DeviceKind, GuidedStep
from devices.permissions import user
from devices.sound.base import DRIVERS, Cue, Sound, SoundSettings, installed_players

IF_SILENT = "If you hear nothing, check the loudspeaker and its cable, then run alsamixer."
_CUES = {
    Cue.OK: ("Done", "A book was lent or returned"),
    Cue.NOTICE: ("Notice", "There is something to read"),
    Cue.REFUSED: ("Refused", "A scan or a PIN was not taken"),
    Cue.WARNING: ("Warning", "The visit is about to end"),
    Cue.TAP: ("Tap", "A button was pressed"),
}


class SoundKind(DeviceKind[SoundSettings, Sound]):
    """Describes the kiosk's sounds."""

    name = noun = "sound"
    settings_model, drivers = SoundSettings, DRIVERS
    faults = "unplug", "silence"
    icon, severity = "BELL", Severity.WARN
    instructions = "Play each sound", IF_SILENT

    def start(self, driver: Sound, on_health: Callable[[Health], None]) -> None:
        on_health(driver.health)  # it is ready as soon as it is made

    def check(self, context: CheckContext, settings: SoundSettings) -> Findings:
        """Looks for a player and a sound card, and plays nothing."""
        if settings.kind != "system":
            yield ok(self.name, f"Sound is set to {settings.kind}.")
        elif not (players := installed_players()):
            yield warn(self.name, "There is no sound player.", "sudo apt install alsa-utils")
        elif not (cards := sorted(Path("/dev/snd").glob("pcmC*p"))):
            fix = 'Plug in a loudspeaker, or set sound.kind = "off".'
            yield warn(self.name, "There is no sound card in /dev/snd.", fix)
        elif not any(os.access(card, os.R_OK | os.W_OK) for card in cards):
            fix = f"Add {user()} to the audio group (sudo usermod -aG audio {user()}), and reboot."
            yield warn(self.name, f"{cards[0]} may not be opened by {user()}: no permission.", fix)
        elif self.noun in context.reported_health:
            yield self.as_the_kiosk_reports(context, "Sound")
        else:
            yield ok(self.name, f"There is a sound card, and {players[0]} to play through it.")

    def needs_rechecking(self, settings: SoundSettings) -> bool:
        return settings.kind == "system"  # a player misses its card only when it next plays

    def how_to_enable(self) -> str:
        return "To hear results, set sound.kind to system."

    def guided_steps(self, driver: Sound) -> list[GuidedStep]:
        return [
            GuidedStep(*words, f"play:{cue}", "Play", partial(driver.play, cue))
            for cue, words in _CUES.items()
        ]


SOUND = SoundKind()
