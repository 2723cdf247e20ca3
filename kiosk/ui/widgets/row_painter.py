"""Lays out and paints one line of a list."""

from dataclasses import dataclass
from functools import lru_cache
from itertools import accumulate

from PySide6.QtCore import QRect, Qt
from PySide6.QtGui import QPainter
from PySide6.QtWidgets import QStyle

from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.message import Line
from kiosk.ui.theme import Colour, Theme, Tone, Type
from kiosk.ui.widgets.buttons import Weight, paint_pill
from kiosk.ui.widgets.lettering import Lettering, fit, set_in_lines

#: The icon's colour, its disc's, and the detail's.
COLOURS = {
    Tone.GOOD: (Colour.GREEN, Colour.GREEN_WASH, Colour.SOFT_INK),
    Tone.BAD: (Colour.WHITE, Colour.RED, Colour.RED),
    Tone.CALM: (Colour.ACCENT, Colour.ACCENT_WASH, Colour.SOFT_INK),
    Tone.CAREFUL: (Colour.INK, Colour.AMBER, Colour.SOFT_INK),
}
#: Of a line that stands out.
GROUNDS = {Tone.BAD: Colour.RED_WASH, Tone.GOOD: Colour.GREEN_WASH}
_MOST_LINES = 12


@dataclass(frozen=True)
class Row:
    """A line as it is set at one width. Its boxes are for left to right."""

    line: Line
    box: QRect
    words: tuple[tuple[Lettering, QRect], ...]
    #: What a finger must hit.
    target: QRect | None = None
    label: Lettering | None = None


def set_row(theme: Theme, line: Line, width: int) -> Row:
    px = theme.px
    left, pad = px(96 if line.icon or not line.title else 12), px(16 if line.icon else 8)
    label, target, right = None, None, width - px(56 if line.action else 12)
    if line.label:
        most, tall = max(px(180), width * 3 // 10), px(theme.slim + 8 * theme.large)
        label = _label(theme, line.label, most - px(36), tall - px(4))
        wide = max(px(170), label.width + px(44))
        target, right = QRect(width - wide - px(12), 0, wide, tall), width - wide - px(28)
    room = max(1, right - left)
    set_lines = (
        set_in_lines(theme.face(Type.STRONG), line.title, room, 2 if line.private else 4),
        set_in_lines(theme.face(Type.SMALL), line.byline, room, 1),
        set_in_lines(theme.face(Type.SMALL), line.detail, room, _MOST_LINES),
    )
    needed = sum(each.height for each in set_lines)
    height = max(needed + 2 * pad, px(104 if line.icon else 0))
    tops = accumulate((each.height for each in set_lines), initial=(height - needed) // 2)
    words = tuple(
        (each, QRect(left, top, room, each.height))
        for each, top in zip(set_lines, tops, strict=False)
    )
    box = QRect(0, 0, width, height)
    if target:
        target.moveTop((height - target.height()) // 2)
    return Row(line, box, words, target or (box if line.action else None), label)


@lru_cache(maxsize=16)
def _label(theme: Theme, text: str, width: int, height: int) -> Lettering:
    return fit(theme, Type.SMALL, text, width, 2, height=height)


def seen(theme: Theme, row: Row, box: QRect) -> QRect:
    way = Qt.LayoutDirection.RightToLeft if theme.mirrored else Qt.LayoutDirection.LeftToRight
    return QStyle.visualRect(way, row.box, box)


def paint_row(painter: QPainter, theme: Theme, row: Row) -> None:
    px, colour, line, middle = theme.px, theme.colour, row.line, row.box.height() // 2
    ink, disc, soft = COLOURS[line.tone]
    if line.stands_out:
        ground = GROUNDS.get(line.tone, Colour.AMBER)
        art.paint_card(painter, row.box.adjusted(0, px(4), 0, -px(4)), colour(ground), px(24))
        disc, soft = Colour.RED if line.tone is Tone.BAD else Colour.WHITE, Colour.INK
    if line.icon:
        badge = seen(theme, row, QRect(px(12), middle - px(32), px(64), px(64)))
        art.paint_badge(painter, line.icon, colour(ink), colour(disc), badge)
    inks = Colour.INK if line.icon else Colour.ACCENT, Colour.INK, soft
    for (lettering, box), each in zip(row.words, inks, strict=True):
        lettering.paint(painter, seen(theme, row, box), colour(each), theme.mirrored)
    if row.label and row.target:
        box = seen(theme, row, row.target)
        on_pill = paint_pill(painter, theme, box, box.height() / 2, Weight.OTHER)
        row.label.paint(painter, box, on_pill, 0.5)
    elif row.target:
        arrow = seen(theme, row, QRect(row.box.width() - px(52), middle - px(22), px(44), px(44)))
        art.paint_icon(painter, Icon.NEXT, colour(Colour.ACCENT), arrow, mirrored=theme.mirrored)
