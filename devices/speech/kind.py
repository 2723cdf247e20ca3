"""The voice as a kind of device."""

from collections.abc import Callable

from devices.findings import CheckContext, Findings, Severity
from devices.health import Health
from devices.kind import DeviceKind
from devices.sound.kind import IF_SILENT
from devices.speech.base import DRIVERS, Speech, SpeechSettings


class SpeechKind(DeviceKind[SpeechSettings, Speech]):
    """Describes the voice that reads the screens aloud."""

    name = noun = "speech"
    settings_model, drivers = SpeechSettings, DRIVERS
    icon, severity = "SPEAKER", Severity.WARN
    instructions = "Hear each language", IF_SILENT

    def start(self, driver: Speech, on_health: Callable[[Health], None]) -> None:
        on_health(driver.health)  # it is ready as soon as it is made

    def check(self, context: CheckContext, settings: SpeechSettings) -> Findings:
        """Opens the voice, which takes nothing from a running kiosk, and says nothing."""
        health = context.reported_health.get(self.noun, self.first_health(context, settings))
        yield self.finding(health, f"Speech is set to {settings.kind}.")

    def how_to_enable(self) -> str:
        return "To have the screens read aloud, set speech.kind to espeak."


SPEECH = SpeechKind()
