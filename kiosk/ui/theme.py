"""The kiosk's look: its colours, and its type and spacing, drawn for 1920x1080 and scaled."""

import math
from dataclasses import dataclass
from enum import Enum, StrEnum
from functools import cache, cached_property, lru_cache
from typing import NamedTuple, Self

from PySide6.QtGui import QColor, QFont, QFontMetricsF

from kiosk.installation.settings import Language
from kiosk.ui.preferences import Aid, Preferences

LEAST_CONTRAST = 7
MARGIN = 64
GAP = 32
RADIUS = 40
#: The height of a screen's main buttons, and of its lesser ones.
TARGET, LESSER = 104, 84
#: Text that has to shrink to fit stops at this size; the second is for large text.
SMALLEST, SMALLEST_LARGE = 22, 30
_FAMILIES = ["Inter", "Noto Sans Arabic", "WenQuanYi Micro Hei", "Noto Sans", "DejaVu Sans"]
_LEAST_LEADING = {"ar": 1.45, "zh": 1.24}


class Colour(StrEnum):
    """The colours by name. `Theme.colour` shades each for an accent or for high contrast."""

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
    """A ground and two inks. Text in `ink` or `soft` on `ground` has a contrast of 7:1 or more."""

    ground: Colour
    ink: Colour
    soft: Colour


class Tone(Enum):
    """The colours of good, bad, neutral and cautionary news."""

    GOOD = Scheme(Colour.GREEN, Colour.WHITE, Colour.WHITE)
    BAD = Scheme(Colour.RED, Colour.WHITE, Colour.WHITE)
    CALM = Scheme(Colour.ACCENT_WASH, Colour.INK, Colour.SOFT_INK)
    CAREFUL = Scheme(Colour.AMBER, Colour.INK, Colour.INK)


# Light and dark change places, so every pair that was readable still is.
HIGH_CONTRAST: dict[Colour, str] = {
    Colour.PAPER: "#000000",
    Colour.WHITE: "#000000",
    Colour.LINE: "#FFFFFF",
    Colour.INK: "#FFFFFF",
    Colour.SOFT_INK: "#FFFFFF",
    Colour.ACCENT: "#FFE94A",
    Colour.ACCENT_DEEP: "#FFFFFF",
    Colour.ACCENT_LIGHT: "#565656",
    Colour.ACCENT_WASH: "#161616",
    Colour.GREEN: "#8CF5B0",
    Colour.GREEN_WASH: "#05240F",
    Colour.RED: "#FFB3AB",
    Colour.RED_WASH: "#2B0806",
    Colour.AMBER: "#3D2E00",
}


def contrast(one: str, other: str) -> float:
    """Gives the contrast ratio of two colours, as WCAG defines it."""
    dark, light = sorted(map(_luminance, (QColor(one), QColor(other))))
    return (light + 0.05) / (dark + 0.05)


@cache
def shades_of(accent: str) -> dict[Colour, str]:
    """Makes the accent's shades from a library's own colour, dark enough to read text in."""
    if not accent:
        return {}
    colour = QColor(accent)
    hue, saturation = max(0.0, colour.hslHueF()), colour.hslSaturationF()

    def shade(lightness: float, vividness: float = 1) -> str:
        return QColor.fromHslF(hue, min(saturation, vividness), lightness).name()

    wash, lightness = shade(0.94, 0.55), colour.lightnessF()
    while (
        min(contrast(shade(lightness), ground) for ground in (wash, Colour.PAPER)) < LEAST_CONTRAST
    ):
        lightness = max(0.0, lightness - 0.01)
    return {
        Colour.ACCENT: shade(lightness),
        Colour.ACCENT_DEEP: shade(lightness * 0.7),
        Colour.ACCENT_LIGHT: shade(0.8, 0.5),
        Colour.ACCENT_WASH: wash,
    }


def _luminance(colour: QColor) -> float:
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in (colour.redF(), colour.greenF(), colour.blueF())
    )
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


class Type(Enum):
    """The styles of text: pixel size, size in large text, weight, and line height over size."""

    DISPLAY = 92, 100, QFont.Weight.Bold, 1.1
    VERDICT = 80, 88, QFont.Weight.Bold, 1.12
    HEADING = 60, 70, QFont.Weight.Bold, 1.16
    TITLE = 46, 58, QFont.Weight.DemiBold, 1.22
    BUTTON = 36, 48, QFont.Weight.DemiBold, 1.2
    LEAD = 36, 50, QFont.Weight.Normal, 1.34
    STRONG = 30, 44, QFont.Weight.DemiBold, 1.26
    BODY = 30, 44, QFont.Weight.Normal, 1.34
    SMALL = 25, 38, QFont.Weight.Medium, 1.3


class Face(NamedTuple):
    """A font at one size, with its measurements."""

    font: QFont
    metrics: QFontMetricsF
    line_height: int
    #: From the top of a line.
    baseline: int


@dataclass(frozen=True)
class Theme:
    """The scale, language and aids that one set of widgets is drawn for."""

    scale: float = 1.0
    portrait: bool = False
    #: The least height of anything that is tapped.
    slim: int = 68
    language: Language = "en"
    large: bool = False
    high_contrast: bool = False
    low: bool = False
    accent: str = ""

    @classmethod
    def for_size(
        cls, width: int, height: int, preferences: Preferences | None = None, accent: str = ""
    ) -> Self:
        if height > width:
            scale = min(width / 1080, height / 1880)
        else:
            scale = min(math.sqrt(width * height / (1920 * 1080)), width / 1640, height / 1080)
        # In steps, so that dragging a window's edge does not rebuild it at every pixel.
        scale = max(0.2, math.floor(scale * 40) / 40)
        preferences = preferences or Preferences()
        return cls(
            scale,
            portrait=height > width,
            slim=78 if width >= height > 1200 * scale else 68,
            language=preferences.language,
            large=Aid.LARGE_TEXT in preferences.aids,
            high_contrast=Aid.HIGH_CONTRAST in preferences.aids,
            low=Aid.LOW_REACH in preferences.aids,
            accent=accent,
        )

    @property
    def mirrored(self) -> bool:
        return self.language == "ar"

    def px(self, size: float) -> int:
        """Scales a length that was drawn for 1920x1080."""
        return round(size * self.scale) or 1

    def colour(self, name: Colour) -> str:
        return (HIGH_CONTRAST if self.high_contrast else shades_of(self.accent)).get(name, name)

    def face(self, style: Type, shrink: float = 1) -> Face:
        key = style, shrink
        return self._faces.get(key) or self._faces.setdefault(key, self._find_face(*key))

    @cached_property
    def _faces(self) -> dict[tuple[Type, float], Face]:
        return {}

    def _find_face(self, style: Type, shrink: float) -> Face:
        usual, large, weight, leading = style.value
        size = max(large * shrink, SMALLEST_LARGE) if self.large else max(usual * shrink, SMALLEST)
        if self.high_contrast:  # thin light strokes on black glare
            weight = QFont.Weight(max(weight.value, QFont.Weight.Medium.value))
        leading = max(leading, _LEAST_LEADING.get(self.language, 0))
        # Letter spacing would pull Arabic's joined letters apart.
        tight = usual >= Type.HEADING.value[0] and self.language not in _LEAST_LEADING
        return _face(self.px(size), weight, self.px(size * leading), tight, self.mirrored)

    def font(self, style: Type) -> QFont:
        return QFont(self.face(style).font)


@lru_cache(maxsize=512)
def _face(size: int, weight: QFont.Weight, line_height: int, tight: bool, arabic: bool) -> Face:
    font = QFont(_FAMILIES)
    font.setPixelSize(size)
    font.setWeight(weight)
    font.setHintingPreference(QFont.HintingPreference.PreferNoHinting)
    font.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    if tight:
        font.setLetterSpacing(QFont.SpacingType.PercentageSpacing, 97.5)
    metrics = QFontMetricsF(font)
    # Arabic hangs further below the line.
    above = size * 0.45 if arabic else metrics.capHeight() * 0.92
    return Face(font, metrics, line_height, round((line_height + above) / 2))


def keep_characters_as_typed(font: QFont) -> None:
    """Stops Inter from drawing the x of a barcode such as 2x4 as a times sign."""
    try:
        font.setFeature(QFont.Tag("calt"), 0)
    except TypeError:
        # PySide 6.8.0 cannot name a feature. Scripts that need shaping, such as Arabic, keep it.
        plain = font.styleStrategy().value | QFont.StyleStrategy.PreferNoShaping.value
        font.setStyleStrategy(QFont.StyleStrategy(plain))
