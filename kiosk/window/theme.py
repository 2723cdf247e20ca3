"""The kiosk's whole look: colours, type and spacing, drawn for 1920x1080 and scaled."""

import math
from dataclasses import dataclass
from enum import Enum, StrEnum
from typing import NamedTuple, Self

from PySide6.QtGui import QFont


class Colour(StrEnum):
    PAPER = "#F7F4EE"
    WHITE = "#FFFFFF"
    LINE = "#E2DDD2"
    INK = "#1A1E33"
    SOFT_INK = "#42465A"
    ACCENT = "#2F3A94"
    ACCENT_DEEP = "#1F2768"
    ACCENT_LIGHT = "#B9C0EE"
    ACCENT_WASH = "#E6E8F8"
    GREEN = "#0D6035"
    GREEN_WASH = "#DFF1E5"
    RED = "#9E1B1B"
    RED_WASH = "#FBE6E2"
    AMBER = "#FFD770"
    # Only in pictures.
    BEAM = "#F2573F"
    CORAL = "#EE8A6B"
    TEAL = "#3E9C93"
    MINT = "#9AD5C8"
    GOLD = "#F2B84B"


class Scheme(NamedTuple):
    """Text in `ink` or `soft` on `ground` has a contrast of 7:1 or more."""

    ground: Colour
    ink: Colour
    soft: Colour


class Tone(Enum):
    GOOD = Scheme(Colour.GREEN, Colour.WHITE, Colour.WHITE)
    BAD = Scheme(Colour.RED, Colour.WHITE, Colour.WHITE)
    CALM = Scheme(Colour.ACCENT_WASH, Colour.INK, Colour.SOFT_INK)
    CAREFUL = Scheme(Colour.AMBER, Colour.INK, Colour.INK)


class Type(Enum):
    """Pixel size, weight, and line height as a multiple of the size."""

    DISPLAY = 96, QFont.Weight.Bold, 1.1
    VERDICT = 80, QFont.Weight.Bold, 1.12
    HEADING = 60, QFont.Weight.Bold, 1.16
    TITLE = 46, QFont.Weight.DemiBold, 1.22
    BUTTON = 36, QFont.Weight.DemiBold, 1.25
    LEAD = 36, QFont.Weight.Normal, 1.36
    STRONG = 30, QFont.Weight.DemiBold, 1.3
    BODY = 30, QFont.Weight.Normal, 1.36
    SMALL = 25, QFont.Weight.Medium, 1.36


MARGIN = 64
GAP = 32
RADIUS = 40
#: The least height of anything that is tapped.
TARGET = 108
_FAMILIES = ["Inter", "Noto Sans", "DejaVu Sans"]


@dataclass(frozen=True)
class Theme:
    scale: float = 1.0
    portrait: bool = False

    @classmethod
    def for_size(cls, width: int, height: int) -> Self:
        if height > width:
            scale = min(width / 1080, height / 1800)
        else:
            scale = min(math.sqrt(width * height / (1920 * 1080)), width / 1640, height / 1080)
        # In steps, so that dragging a window's edge does not rebuild it at every pixel.
        return cls(max(0.2, math.floor(scale * 40) / 40), height > width)

    def px(self, size: float) -> int:
        return max(1, round(size * self.scale))

    def font(self, style: Type) -> QFont:
        size, weight, _ = style.value
        font = QFont(_FAMILIES)
        font.setPixelSize(self.px(size))
        font.setWeight(weight)
        font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
        font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
        if size >= Type.HEADING.value[0]:
            font.setLetterSpacing(QFont.SpacingType.PercentageSpacing, 97.5)
        return font

    def line_height(self, style: Type) -> int:
        size, _, leading = style.value
        return self.px(size * leading)
