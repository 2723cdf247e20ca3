"""Defines a page: lines in the printer's own type, and pictures of what it has no type for."""

import unicodedata
from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import Enum

#: The longest page, and the space between lines, in dots. There are eight to the millimetre.
LONGEST_PAGE = 40_000
LEADING = 6
_PLAINER = str.maketrans(
    dict.fromkeys("‘’‚ʼʻ", "'")
    | dict.fromkeys("“”„", '"')
    | dict.fromkeys("‐‑‒–—−", "-")
    | {"…": "...", "•": "*"}
)


class Size(Enum):
    """The dots across and down one character."""

    SMALL = 9, 17
    NORMAL = 12, 24
    TALL = 12, 48
    LARGE = 24, 48

    def columns(self, width: int) -> int:
        return width // self.value[0]


@dataclass(frozen=True)
class Text:
    """One line. What the code page lacks prints as a question mark: see `in_code_page`."""

    text: str = field(repr=False)
    size: Size = Size.NORMAL
    bold: bool = False
    inverse: bool = False
    centred: bool = False

    @property
    def height(self) -> int:
        return self.size.value[1] + LEADING


@dataclass(frozen=True)
class Picture:
    """An image at the left margin, a bit to a dot with 1 for black. `width` is a multiple of 8."""

    width: int
    bits: bytes = field(repr=False)
    #: What it says, for the simulator's record.
    text: str = field(default="", repr=False)

    @property
    def height(self) -> int:
        return len(self.bits) * 8 // self.width


@dataclass(frozen=True)
class Feed:
    """A length of blank paper."""

    #: In dots, up to 255.
    height: int


Block = Text | Picture | Feed
Page = Sequence[Block]


def in_code_page(text: str, code_page: str) -> str | None:
    """Returns the text as this code page can have it, or None if it has to be drawn."""
    composed = unicodedata.normalize("NFC", text).translate(_PLAINER)
    plain = "".join(
        " " if unicodedata.category(each) in ("Cc", "Zs", "Zl", "Zp") else each
        for each in composed
        if unicodedata.category(each) != "Cf"
    )
    try:
        plain.encode(code_page)
    except UnicodeEncodeError:
        return None
    return plain
