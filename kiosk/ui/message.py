"""The two forms of what a screen says: a large message, and a line of a list."""

import textwrap
from dataclasses import dataclass

from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

_LONGEST_PART = 200


@dataclass(frozen=True)
class ScreenMessage:
    """One piece of news, to be shown large."""

    tone: Tone
    icon: Icon
    #: A word or two, to be read from across the room.
    verdict: str
    title: str = ""
    byline: str = ""
    #: The due date, or why not.
    statement: str = ""
    #: What to do next.
    advice: str = ""
    #: Whether to show the picture of where the library's label is.
    shows_label: bool = False
    #: What there is to count, where the message is about no one book.
    tally: str = ""
    #: The words of the library's own system.
    quoted: str = ""


@dataclass(frozen=True)
class ListLine:
    """One line of a list. With no icon it is a heading, or goes on from the line before."""

    tone: Tone
    icon: Icon | None
    title: str
    detail: str = ""
    #: The name of its button. With no `label`, the whole line is the button.
    action: str = ""
    label: str = ""
    #: Whether the title, and the detail, are spoken only where the borrower has chosen that.
    private: bool = True
    private_detail: bool = False
    #: On a coloured ground, and read out with its page.
    stands_out: bool = False
    #: Between the title and the detail, and as private as the title.
    byline: str = ""


def in_parts(text: str) -> list[str]:
    """Splits long prose into pieces that each fit a line of a list."""
    return [part for line in text.splitlines() for part in textwrap.wrap(line, _LONGEST_PART)]


def dotted(*parts: str) -> str:
    """Joins the parts that are not empty, with a dot between each two."""
    return " · ".join(filter(None, parts))
