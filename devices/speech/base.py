"""Defines the base class of speech drivers, and their settings."""

from typing import Annotated

from pydantic import AfterValidator, Field

from devices.drivers import Drivers
from devices.health import Health
from devices.kind import DeviceSettings

DRIVERS = Drivers(
    "speech",
    espeak="devices.speech.espeak:EspeakSpeech",
    simulated="devices.speech.simulated:SimulatedSpeech",
    off="devices.speech.base:Speech",
)

#: In characters, which is about half an hour of speech. The rest is not said.
LONGEST_SPEECH = 20_000


class SpeechSettings(DeviceSettings):
    """The `speech` section of the settings."""

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="espeak", description="What speaks: espeak, simulated or off."
    )
    rate: int = Field(default=160, ge=80, le=450, description="Words a minute.")
    volume: int = Field(
        default=90, ge=0, le=100, description="Loudness, as a percentage of the system's volume."
    )


class Speech:
    """The base of speech drivers. By itself it says nothing, and is the `off` driver.

    No method waits or raises, and none logs what is said. A fault shows in `health`.
    """

    def __init__(self, settings: SpeechSettings) -> None:
        self.settings = settings
        self.health = Health(True)

    @property
    def speaking(self) -> bool:
        return False

    def say(self, text: str, language: str) -> None:
        """Interrupts whatever is being said. `language` is a code such as `de` or `zh_CN`."""

    def hush(self) -> None:
        """Falls silent until the next `say`."""

    def stop(self) -> None:
        """Falls silent for good."""
