"""The `speech` section of the settings."""

from typing import Annotated

from pydantic import AfterValidator, Field

from devices.drivers import DeviceSettings, Drivers

DRIVERS = Drivers(
    "speech",
    espeak="devices.speech.espeak:EspeakSpeech",
    simulated="devices.speech.simulated:SimulatedSpeech",
    off="devices.speech.base:Speech",
)


class SpeechSettings(DeviceSettings):
    """How a kiosk speaks."""

    kind: Annotated[str, AfterValidator(DRIVERS.check)] = Field(
        default="espeak", description="What speaks: espeak, simulated or off."
    )
    rate: int = Field(default=160, ge=80, le=450, description="Words a minute.")
    volume: int = Field(
        default=90, ge=0, le=100, description="Loudness, as a percentage of the system's volume."
    )
