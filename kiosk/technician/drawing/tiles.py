"""A device with its state, and a field with its label."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter
from PySide6.QtWidgets import QSizePolicy

from kiosk.borrower.visit.view import Action
from kiosk.technician.board import ICONS, FieldView, TileView
from kiosk.ui import art
from kiosk.ui.theme import Colour, Theme, Tone, Type
from kiosk.ui.widgets.buttons import Button, OnTap, Weight
from kiosk.ui.widgets.lettering import Lettering, fit, set_in_lines
from kiosk.ui.widgets.row_painter import COLOURS

_FIELD_HEIGHT = 108
_TALLEST_TILE = 400


class StateTile(Button):
    def __init__(self, theme: Theme, tile: TileView, on_tap: OnTap, *, roomy: bool) -> None:
        super().__init__(theme, tile.name, tile.label, on_tap, Weight.NEWS)
        self.setMaximumHeight(theme.px(_TALLEST_TILE))
        self._roomy = roomy
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._tile = tile

    @property
    def radius(self) -> float:
        return self.theme.px(32)

    def show_tile(self, tile: TileView) -> None:
        self.say(tile.label, tile.state)
        if tile != self._tile:
            self._tile = tile
            self.update()

    def letterings(self) -> list[tuple[Lettering, QRect]]:
        px, theme = self.theme.px, self.theme
        left = self._badge().right() + px(32 if self._roomy else 26)
        width = self.width() - left - px(88 if self._roomy else 24)
        heading, words = (Type.TITLE, Type.BODY) if self._roomy else (Type.BUTTON, Type.SMALL)
        name, face = fit(theme, heading, self.accessibleName(), width, 1), theme.face(words)
        lines = max(1, (self.height() - px(20) - name.height) // face.line_height)
        state = set_in_lines(face, self.accessibleDescription(), width, lines)
        top = (self.height() - name.height - state.height) // 2
        return [
            (name, QRect(left, top, width, name.height)),
            (state, QRect(left, top + name.height, width, state.height)),
        ]

    def _badge(self) -> QRect:
        left, side = map(self.theme.px, (40, 120) if self._roomy else (26, 88))
        return QRect(left, (self.height() - side) // 2, side, side)

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        px, colour, tone = self.theme.px, self.theme.colour, self._tile.tone
        on_disc, disc, soft = COLOURS[tone]
        for (lettering, box), each in zip(self.letterings(), (ink, colour(soft)), strict=True):
            lettering.paint(painter, box, each, 0)
        if self._roomy:
            arrow = QRect(self.width() - px(80), (self.height() - px(52)) // 2, px(52), px(52))
            art.paint_icon(painter, art.Icon.NEXT, colour(Colour.ACCENT), arrow)
        badge = self._badge()
        art.paint_badge(painter, self._tile.icon, colour(on_disc), colour(disc), badge)
        if tone is not Tone.CALM:  # so that colour is not the only sign
            mark = QRect(badge.right() - px(30), badge.bottom() - px(30), px(38), px(38))
            rim = mark.adjusted(-px(4), -px(4), px(4), px(4))
            art.paint_card(painter, rim, Colour.WHITE, rim.height() / 2)
            art.paint_badge(painter, ICONS[tone], tone.value.ink, tone.value.ground, mark)


class FieldButton(Button):
    """Its label, and below that the end of what has been typed."""

    def __init__(self, theme: Theme, entry: FieldView, on_tap: OnTap) -> None:
        name = Action.FIELD.of(entry.name)
        super().__init__(theme, name, entry.label, on_tap, Weight.KEY, None, _FIELD_HEIGHT)
        self.active = False

    @property
    def radius(self) -> float:
        return self.theme.px(24)

    def show_entry(self, entry: FieldView) -> None:
        self.say(entry.label, entry.shown)
        self.active, self.weight = entry.active, Weight.OTHER if entry.active else Weight.KEY
        self.update()

    def sizeHint(self) -> QSize:
        return self.minimumSizeHint()

    def letterings(self) -> list[tuple[Lettering, QRect]]:
        px, theme = self.theme.px, self.theme
        left, width = px(28), self.width() - px(60)
        label = fit(theme, Type.SMALL, self.accessibleName(), width, 1)
        face = theme.face(Type.BUTTON)
        end = face.metrics.elidedText(
            self.accessibleDescription(), Qt.TextElideMode.ElideLeft, width
        )
        top = (self.height() - label.height - face.line_height) // 2
        return [
            (label, QRect(left, top, width, label.height)),
            (
                Lettering(face, (end,), False),
                QRect(left, top + label.height, width, face.line_height),
            ),
        ]

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        px, colour = self.theme.px, self.theme.colour
        (label, above), (typed, box) = self.letterings()
        label.paint(painter, above, colour(Colour.ACCENT if self.active else Colour.SOFT_INK), 0)
        typed.paint(painter, box, colour(Colour.INK), 0)
        if self.active:
            caret = QRect(box.left() + typed.width, box.top() + px(3), px(4), box.height() - px(6))
            painter.fillRect(caret, QColor(colour(Colour.ACCENT)))
