"""Draws a panel's view with the kiosk's own widgets."""

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPaintEvent
from PySide6.QtWidgets import QLayout, QSizePolicy, QWidget

from kiosk.borrower.visit.view import Action
from kiosk.technician.panel import (
    ICONS,
    ConsolePanel,
    FieldView,
    PanelButton,
    PanelLayout,
    PanelView,
    TileView,
)
from kiosk.ui import art
from kiosk.ui.inputs import Inputs
from kiosk.ui.message import dotted
from kiosk.ui.theme import MARGIN, Colour, Theme, Tone, Type
from kiosk.ui.widgets.buttons import OnTap, TouchButton, Weight
from kiosk.ui.widgets.keyboard import Keyboard, keypad
from kiosk.ui.widgets.messages import MessageStrip
from kiosk.ui.widgets.rows import COLOURS, LineList
from kiosk.ui.widgets.surfaces import (
    STRETCH,
    Badge,
    Surface,
    column,
    fix_height,
    grid,
    lay_out_now,
    pane,
    row,
    shared,
)
from kiosk.ui.widgets.text import FittedText, Lettering, TextBlock, fit, set_in_lines, stacked

_GAP = 20
_BUTTON = 88
#: Up to this many tiles are drawn large.
_FEW = 4


_FIELD_HEIGHT = 108
_TALLEST_TILE = 400


class StateTile(TouchButton):
    """Draws a part of the kiosk with its state."""

    corner = 32

    def __init__(self, theme: Theme, tile: TileView, on_tap: OnTap, *, roomy: bool) -> None:
        super().__init__(theme, tile.name, tile.label, on_tap, Weight.NEWS)
        self.setMaximumHeight(theme.px(_TALLEST_TILE))
        self._roomy = roomy
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        self._tile = tile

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
        return stacked((name, state), left, width, self.height())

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


class FieldButton(TouchButton):
    """Draws a field's label, and below that the end of what has been typed."""

    corner = 24

    def __init__(self, theme: Theme, entry: FieldView, on_tap: OnTap) -> None:
        name = Action.FIELD.of(entry.name)
        super().__init__(theme, name, entry.label, on_tap, Weight.KEY, None, _FIELD_HEIGHT)
        self.active = False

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
        return stacked((label, Lettering(face, (end,), False)), left, width, self.height())

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        px, colour = self.theme.px, self.theme.colour
        (label, above), (typed, box) = self.letterings()
        label.paint(painter, above, colour(Colour.ACCENT if self.active else Colour.SOFT_INK), 0)
        typed.paint(painter, box, colour(Colour.INK), 0)
        if self.active:
            caret = QRect(box.left() + typed.width, box.top() + px(3), px(4), box.height() - px(6))
            painter.fillRect(caret, QColor(colour(Colour.ACCENT)))


class StepProgress(QWidget):
    """Draws a bar for each of the wizard's steps. With none, it takes no room."""

    def __init__(self, theme: Theme) -> None:
        super().__init__()
        self._theme, self._step, self._steps = theme, 0, 0
        self._pitch = theme.px(44 if theme.portrait else 72)

    def show_step(self, step: int, steps: int) -> None:
        self._step, self._steps = step, steps
        self.setFixedWidth(steps * self._pitch)
        self.setVisible(bool(steps))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        px = self._theme.px
        bar = QRect(px(10), self.height() // 2 - px(7), self._pitch - px(10), px(14))
        with QPainter(self) as painter:
            for place in range(self._steps):
                colour = self._theme.colour(Colour.ACCENT if place < self._step else Colour.LINE)
                art.paint_card(painter, bar.translated(place * self._pitch, 0), colour, px(7))


class PanelWidget(QWidget):
    """Draws the views of one shape, at one size. All else may change at any draw."""

    def __init__(
        self, parent: QWidget, theme: Theme, inputs: Inputs, panel: ConsolePanel, view: PanelView
    ) -> None:
        super().__init__(parent)
        self.theme, self.panel, self.view, self._inputs = theme, panel, view, inputs
        self._drawn: object = None
        self._buttons: object = None
        self._tiles = [
            StateTile(theme, each, inputs.tap, roomy=len(view.tiles) <= _FEW) for each in view.tiles
        ]
        self._fields = [FieldButton(theme, each, inputs.tap) for each in view.entries]
        self._rows: LineList | None = None
        #: The card behind the list, if nothing is beside it. It then ends at the last line.
        self._card: Surface | None = None
        self._title = FittedText(theme, Type.TITLE, lines=1)
        self._caption = FittedText(theme, Type.SMALL, colour=Colour.SOFT_INK, lines=1, outside=True)
        self._warning = FittedText(theme, Type.STRONG, lines=1, centred=True)
        self._chip = Surface(theme, Colour.AMBER, 44).fill(column(theme, self._warning), 32, 1)
        self._notice = MessageStrip(theme)
        self._foot = pane(column(theme))
        heading = TextBlock(theme, self._title, self._caption, gap=0)
        self._progress = StepProgress(theme)
        badge = Badge(theme, 80, view.icon)
        head = pane(row(theme, badge, (heading, 1), self._progress, self._chip, gap=_GAP))
        fix_height(theme, head, 92)
        picture = panel.picture(theme)
        if view.body is PanelLayout.WHOLE and picture:
            # The picture has the whole screen, and the rest stands in its middle.
            middle = pane(column(theme, head, (self._notice, 1), self._foot, gap=_GAP))
            middle.setFixedSize(theme.px(700 if theme.portrait else 900), theme.px(500))
            picture.setLayout(row(theme, middle))
            self.setLayout(column(theme, picture))
        else:
            body = pane(self._body(view, picture))
            layout = column(theme, head, (body, 1), self._foot, gap=_GAP)
            side = theme.px(MARGIN * 3 // 4 if theme.portrait else MARGIN)
            layout.setContentsMargins(side, theme.px(_GAP), side, theme.px(28))
            self.setLayout(layout)

    def draw(self, view: PanelView, caption: str, warning: str, progress: tuple[int, int]) -> None:
        if (drawn := (view, caption, warning, progress, self.size())) == self._drawn:
            return
        self._drawn, self.view = drawn, view
        self._title.say(view.title)
        self._caption.say(dotted(view.subtitle, caption))
        self._progress.show_step(*progress)
        self._warning.say(warning)
        self._chip.setVisible(bool(warning))
        self._notice.say(view.notice)
        for tile, each in zip(self._tiles, view.tiles, strict=True):
            tile.show_tile(each)
        for field, entry in zip(self._fields, view.entries, strict=True):
            field.show_entry(entry)
        if self._rows:
            self._rows.list(view.lines, self.panel.name)
        if (view.back_button, view.buttons) != self._buttons:
            self._buttons = view.back_button, view.buttons
            self._fill_foot(view)
        if self._card:
            self._card.setVisible(bool(view.lines))
        lay_out_now()
        if self._card and (rows := self._rows):  # only now is its width known
            heights = (rows.row(place).box.height() for place in range(len(view.lines)))
            self._card.setMaximumHeight(sum(heights) + 2 * self.theme.px(14))
            lay_out_now()
        for block in self.findChildren(TextBlock):
            block.arrange()

    def _body(self, view: PanelView, picture: QWidget | None) -> QLayout:
        theme, tall, notice = self.theme, self.theme.portrait, self._notice
        beside = column if tall else row
        fix_height(theme, notice, 220 if tall else 140)
        if view.body is PanelLayout.TILES:
            across = 1 if tall or len(self._tiles) < _FEW else 2 if len(self._tiles) == _FEW else 3
            tiles = grid(theme, self._tiles, across, gap=16)
            return column(theme, notice, (tiles, 1000), STRETCH, gap=_GAP)
        if view.body is PanelLayout.FORM:
            across = 1 if tall else 3 if len(self._fields) > 4 else 2
            keys = Surface(theme, Colour.ACCENT_WASH, 32)
            keys.fill(column(theme, Keyboard(theme, self._inputs.tap, exact=True)), 14, 10)
            keys.setMaximumHeight(theme.px(600))
            fields = grid(theme, self._fields, across, gap=16)
            return column(theme, notice, fields, STRETCH, (keys, 1000), gap=16)
        if view.body is PanelLayout.KEYPAD:
            pad = keypad(theme, self._inputs.tap)
            pad.setMaximumSize(theme.px(660), theme.px(760))
            keys = Surface(theme, Colour.ACCENT_WASH).fill(
                row(theme, STRETCH, (pad, 100), STRETCH), 24
            )
            fix_height(theme, notice, 280)
            said = pane(column(theme, STRETCH, notice, *self._fields, STRETCH, gap=_GAP))
            return beside(theme, (said, 3 if tall else 4), (pane(column(theme, keys)), 4), gap=48)
        self._rows = LineList(theme, view.title, self._inputs)
        listed = Surface(theme, radius=32).fill(column(theme, self._rows), 20, 14)
        if picture:
            both = beside(theme, (picture, 4), (listed, 5), gap=_GAP)
            return column(theme, notice, (both, 1), gap=_GAP)
        self._card = listed
        return column(theme, notice, (listed, 10_000), STRETCH, gap=_GAP)

    def _fill_foot(self, view: PanelView) -> None:
        theme, holder = self.theme, self._foot.layout()
        assert holder
        if (item := holder.takeAt(0)) and (old := item.widget()):
            old.hide()
            old.deleteLater()
        back_button = [self._button(view.back_button)] if view.back_button else []
        buttons = [self._button(each) for each in view.buttons]
        two_rows = theme.portrait and len(buttons) > 2
        if two_rows:
            layout = column(theme, shared(theme, *buttons), shared(theme, *back_button), gap=16)
        else:
            layout = row(theme, *back_button, STRETCH, *buttons, gap=16)
        fix_height(theme, self._foot, 2 * _BUTTON + 18 if two_rows else _BUTTON)
        holder.addWidget(foot := pane(layout))
        foot.show()

    def _button(self, button: PanelButton) -> TouchButton:
        weight = Weight.MAIN if button.main else Weight.OTHER
        return TouchButton(
            self.theme, button.name, button.label, self._inputs.tap, weight, button.icon, _BUTTON
        )
