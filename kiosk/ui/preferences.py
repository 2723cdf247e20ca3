"""How one borrower wants the kiosk to be. It is forgotten when their visit ends."""

from dataclasses import dataclass, replace
from enum import StrEnum, auto
from typing import Self

from kiosk.installation.settings import Language


class Aid(StrEnum):
    """The accessibility aids. Each is a button of this name, which turns it on or off."""

    SPEECH = auto()
    SPEAK_TITLES = auto()
    LARGE_TEXT = auto()
    HIGH_CONTRAST = auto()
    LOW_REACH = auto()
    LONGER_TIME = auto()


@dataclass(frozen=True)
class Preferences:
    """A borrower's language and aids."""

    language: Language = "en"
    aids: frozenset[Aid] = frozenset()

    @property
    def spoken(self) -> bool:
        """True if the screens are read aloud."""
        return Aid.SPEECH in self.aids

    @property
    def unhurried(self) -> bool:
        """True if they get longer before a timeout. Listening takes longer than reading."""
        return not self.aids.isdisjoint({Aid.LONGER_TIME, Aid.SPEECH})

    def toggled(self, aid: Aid) -> Self:
        aids = self.aids ^ {aid}
        if Aid.SPEAK_TITLES in aids:
            aids = aids - {Aid.SPEAK_TITLES} if aid is Aid.SPEECH else aids | {Aid.SPEECH}
        return replace(self, aids=aids)
