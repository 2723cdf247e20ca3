"""What every speech driver offers."""

from devices.health import Health
from devices.speech.settings import SpeechSettings

#: In characters, which is about half an hour of speech. The rest is not said.
LONGEST_SPEECH = 20_000


class Speech:
    """By itself it says nothing, and so is the driver for `off`.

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
