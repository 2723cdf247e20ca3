"""Finds what is wrong with the look of a screen, from its real widgets."""

from itertools import combinations

from PySide6.QtCore import QPoint, QRect
from PySide6.QtGui import QTextLayout

from kiosk.borrower.window.pages.pin import PinDots
from kiosk.ui.focus import shown
from kiosk.ui.theme import LEAST_CONTRAST, SMALLEST, SMALLEST_LARGE, Colour, contrast
from kiosk.ui.widgets.buttons import StripButton, TouchButton
from kiosk.ui.widgets.keyboard import TypingField
from kiosk.ui.widgets.messages import Cover
from kiosk.ui.widgets.rows import LineList
from kiosk.ui.widgets.surfaces import Badge, Illustration, Surface
from kiosk.ui.widgets.text import FittedText

_KINDS = FittedText, TouchButton, LineList, Badge, Illustration, Cover, PinDots


def faults(screens, words):
    """Adds to `words` each text that it meets, with whether it is the kiosk's own."""
    theme = screens.scene.theme
    parts = [each for each in shown(screens.front) if isinstance(each, _KINDS)]
    assert len(parts) > 3
    boxes = [QRect(each.mapTo(screens, QPoint()), each.size()) for each in parts]
    # 64 pixels at 1080p, and the same share of a smaller screen.
    least = 64 * min(screens.width(), screens.height()) / 1080
    for part, box in zip(parts, boxes, strict=True):
        found = list(_placement(part))
        if isinstance(part, FittedText):
            found += _text(part, theme, words)
        elif isinstance(part, TouchButton):
            found += _button(part, theme, least, words)
        elif isinstance(part, LineList):
            found += _rows(part, theme, least, words)
        if isinstance(part, TouchButton | LineList | Illustration) and not part.accessibleName():
            found.append("has no accessible name")
        if theme.low and isinstance(part, TouchButton | LineList) and part.isEnabled():
            found += ["is out of low reach"] * (box.top() < screens.height() // 2)
        yield from (f"{_name(part)} {fault}" for fault in found)
    for (one, its), (other, others) in combinations(zip(parts, boxes, strict=True), 2):
        if its.intersects(others):
            yield f"{_name(one)} overlaps {_name(other)}"


def missing_glyphs(text, font):
    layout = QTextLayout(text, font)
    layout.beginLayout()
    layout.createLine()
    layout.endLayout()
    return any(0 in run.glyphIndexes() for run in layout.glyphRuns())


def _name(part):
    return repr((part.text() if hasattr(part, "text") else type(part).__name__)[:40])


def _placement(part):
    box = part.geometry()
    while (parent := part.parentWidget()) is not None:
        if not parent.rect().contains(box):
            yield "sticks out"
            return
        box, part = box.translated(parent.pos()), parent


def _lettering(lettering, box, theme, *, may_be_cut):
    if lettering.height > box.height() or lettering.width > box.width() + 3:
        yield "is clipped"
    if (lettering.cut or lettering.broken) and not may_be_cut:
        yield "is cut short"
    if lettering.face.font.pixelSize() < theme.px(SMALLEST_LARGE if theme.large else SMALLEST):
        yield "is too small to read"


def _text(text, theme, words):
    words[text.text()] = not text.outside
    yield from _lettering(text.lettering(), text.rect(), theme, may_be_cut=text.outside)
    card = text
    while card and not isinstance(card, Surface):
        card = card.parentWidget()
    ground = card.colour if card else Colour.PAPER
    if contrast(theme.colour(text.colour), theme.colour(ground)) < LEAST_CONTRAST:
        yield "is faint"


def _button(button, theme, least, words):
    outside = isinstance(button, StripButton) or (
        isinstance(button, TypingField) and bool(button.accessibleDescription())
    )
    words[button.accessibleName()] = words[button.accessibleDescription()] = not outside
    for lettering, box in button.letterings():
        yield from _lettering(lettering, box, theme, may_be_cut=outside)
        if lettering.lines and not button.rect().contains(box):
            yield "spills over"
    if min(button.width(), button.height()) < least:
        yield "is too small to tap"


def _rows(rows, theme, least, words):
    for place, line in enumerate(rows.lines[:8]):
        row = rows.row(place)
        words.update({line.title: False, line.detail: False, line.label: True})
        detail = row.words[-1]
        yield from _lettering(*detail, theme, may_be_cut=line.private_detail)
        if row.label:
            yield from _lettering(row.label, row.target, theme, may_be_cut=False)
        if row.target and min(row.target.width(), row.target.height()) < least:
            yield "has a line that is too small to tap"
    if rows.height() < theme.px(150):
        yield "is too short to scroll"
