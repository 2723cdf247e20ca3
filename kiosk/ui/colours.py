"""The kiosk's colours by name, and what each name stands for under an accent or high contrast."""

from enum import Enum, StrEnum
from functools import cache
from typing import NamedTuple

from PySide6.QtGui import QColor

LEAST_CONTRAST = 7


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
    """As WCAG defines it."""
    dark, light = sorted(map(_luminance, (QColor(one), QColor(other))))
    return (light + 0.05) / (dark + 0.05)


@cache
def shades_of(accent: str) -> dict[Colour, str]:
    """A library's own colour, darkened until text in it is easy to read."""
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
