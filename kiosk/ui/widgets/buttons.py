"""Large buttons, made for a finger. Their words shrink, or take two lines, until they fit."""

from collections.abc import Callable
from enum import Enum

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QMouseEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QAbstractButton, QSizePolicy, QStyle

from kiosk.ui import art
from kiosk.ui.art import Icon
from kiosk.ui.theme import RADIUS, TARGET, Colour, Theme, Type
from kiosk.ui.widgets.text import Lettering, fit, set_in_lines, stacked

OnTap = Callable[[str], None]
_PADDING = 16


class Weight(Enum):
    """The looks of a button: its ground, its ground while pressed, its edge and its ink."""

    MAIN = Colour.ACCENT, Colour.ACCENT_DEEP, Colour.ACCENT, Colour.WHITE
    OTHER = Colour.WHITE, Colour.ACCENT_WASH, Colour.ACCENT_LIGHT, Colour.ACCENT
    KEY = Colour.WHITE, Colour.ACCENT_LIGHT, Colour.LINE, Colour.INK
    QUIET = Colour.PAPER, Colour.ACCENT_WASH, Colour.PAPER, Colour.SOFT_INK
    CHOSEN = Colour.ACCENT_WASH, Colour.ACCENT_WASH, Colour.ACCENT, Colour.ACCENT
    NEWS = Colour.WHITE, Colour.ACCENT_WASH, Colour.LINE, Colour.INK


def paint_pill(
    painter: QPainter, theme: Theme, box: QRect, radius: float, weight: Weight, down: bool = False
) -> str:
    """Paints a button's rounded ground, and gives the colour for what goes on it."""
    ground, pressed, edge, ink = weight.value
    rim = theme.px(3)
    outlined = theme.high_contrast and weight is not Weight.QUIET
    art.paint_card(painter, box, theme.colour(ink if outlined else edge), radius)
    inside = box if weight is Weight.MAIN else box.adjusted(rim, rim, -rim, -rim)
    art.paint_card(painter, inside, theme.colour(pressed if down else ground), radius - rim)
    return theme.colour(ink)


class TouchButton(QAbstractButton):
    """A large button, which reports a tap by its name."""

    #: Its icon and words keep to one side, so that a column of them lines up.
    at_start = False
    #: The radius of its corners. With none, its ends are round.
    corner = 0

    def __init__(
        self,
        theme: Theme,
        name: str,
        text: str,
        on_tap: OnTap,
        weight: Weight = Weight.OTHER,
        icon: Icon | None = None,
        height: int = TARGET,
    ) -> None:
        super().__init__()
        self.setObjectName(name)
        self.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        self.setSizePolicy(QSizePolicy.Policy.Preferred, QSizePolicy.Policy.Fixed)
        self.clicked.connect(lambda: on_tap(self.objectName()))
        self.theme, self.weight, self._icon, self._height = theme, weight, icon, height
        self._style = Type.BUTTON if height > 90 else Type.STRONG if height > 80 else Type.SMALL
        self.say(text)

    @property
    def radius(self) -> float:
        return self.theme.px(self.corner) if self.corner else self.height() / 2

    def say(self, text: str, note: str = "") -> None:
        if (text, note) != (self.accessibleName(), self.accessibleDescription()):
            self.setText(text.replace("&", "&&"))  # or Qt would make a shortcut of it
            self.setAccessibleName(text)
            self.setAccessibleDescription(note)

    def letterings(self) -> list[tuple[Lettering, QRect]]:
        """Gives its words, and the box that each goes in."""
        px, text = self.theme.px, self.accessibleName()
        room = self.rect().adjusted(px(_PADDING), px(4), -px(_PADDING), -px(4))
        if self._icon:
            beside = room.width() - self._icon_room() - px(12) * self.at_start
            lettering = fit(self.theme, self._style, text, beside, 1, height=room.height())
            usual = self.theme.face(self._style).font.pixelSize()
            if not lettering.cut and lettering.face.font.pixelSize() >= usual * 0.8:
                left = (self.width() - lettering.width + self._icon_room()) // 2
                left = room.left() + px(12) + self._icon_room() if self.at_start else left
                return [(lettering, QRect(left, room.top(), lettering.width, room.height()))]
        return [(fit(self.theme, self._style, text, room.width(), 2, height=room.height()), room)]

    def sizeHint(self) -> QSize:
        words = self.theme.face(self._style).metrics.horizontalAdvance(self.accessibleName())
        width = int(words) + self._icon_room() + self.theme.px(self._height * 0.72)
        return QSize(width, self.theme.px(self._height))

    def minimumSizeHint(self) -> QSize:
        """Fits its words in the smallest type, on two lines where there is height for that."""
        px, face = self.theme.px, self.theme.face(self._style, 0)
        words = self.accessibleName().split()
        splits = range(len(words)) if 2 * face.line_height <= px(self._height - 8) else [0]
        halves = ([" ".join(words[:at]), " ".join(words[at:])] for at in splits)
        width = min((max(map(face.metrics.horizontalAdvance, each)) for each in halves), default=0)
        return QSize(max(px(self.theme.slim), int(width) + 2 * px(_PADDING) + 2), px(self._height))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        """Drops the second of two quick taps, which would land on the next screen's button."""

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            ink = paint_pill(
                painter, self.theme, self._face(), self.radius, self.weight, down=self.isDown()
            )
            self._paint_face(painter, ink)

    def _face(self) -> QRect:
        return self.rect()

    def _seen(self, box: QRect) -> QRect:
        return QStyle.visualRect(self.layoutDirection(), self.rect(), box)

    def _icon_room(self) -> int:
        return self.theme.px(min(58, self._height * 0.64)) if self._icon else 0

    def _paint_icon(self, painter: QPainter, ink: str, box: QRect) -> None:
        if self._icon:
            stroke = 2.6 if self._icon is Icon.TICK else 2
            mirrored = self.isRightToLeft()
            art.paint_icon(painter, self._icon, ink, self._seen(box), stroke, mirrored=mirrored)

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        [(lettering, box)], room = self.letterings(), self._icon_room()
        lettering.paint(painter, self._seen(box), ink, 0.5)
        if box.left() > room:
            side = room * 3 // 4
            self._paint_icon(
                painter, ink, QRect(box.left() - room, (self.height() - side) // 2, side, side)
            )


class ToggleButton(TouchButton):
    """A switch, which is filled and ticked while it is on. A quiet one is outlined instead."""

    def set_on(self, on: bool) -> None:
        if not self.isCheckable():
            self.setCheckable(True)
            self._off = self.weight, self._icon
        weight, icon = self._off
        lit = (Weight.CHOSEN, icon) if weight is Weight.QUIET else (Weight.MAIN, Icon.TICK)
        self.weight, self._icon = lit if on else self._off
        self.setChecked(on)

    def nextCheckState(self) -> None:
        """Does nothing, since the visit decides whether it is on."""


class TileButton(TouchButton):
    """One of a screen's main choices, with a line that says what it takes."""

    corner = RADIUS

    def letterings(self) -> list[tuple[Lettering, QRect]]:
        px, theme = self.theme.px, self.theme
        room = self.rect().adjusted(px(32), self._badge().bottom() + px(8), -px(20), -px(20))
        share = room.height() * 3 // 5
        name = fit(theme, Type.TITLE, self.accessibleName(), room.width(), 1, height=share)
        rest = room.height() - name.height
        note = fit(theme, Type.SMALL, self.accessibleDescription(), room.width(), 1, height=rest)
        top = room.bottom() - name.height - note.height
        return [
            (name, QRect(room.left(), top, room.width(), name.height)),
            (note, QRect(room.left(), top + name.height, room.width(), note.height)),
        ]

    def _badge(self) -> QRect:
        px = self.theme.px
        side = px(min(88, self._height - 156))
        return QRect(px(32), px(22), side, side)

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        for lettering, box in self.letterings():
            lettering.paint(painter, self._seen(box), ink, self.isRightToLeft())
        assert self._icon
        colour = self.theme.colour
        disc = Colour.WHITE if self.weight is Weight.MAIN else Colour.ACCENT_WASH
        box = self._seen(self._badge())
        art.paint_badge(painter, self._icon, colour(Colour.ACCENT), colour(disc), box)


class StripButton(TouchButton):
    """A heading and a line below it, such as an announcement. Both may be cut short."""

    corner = 32

    def sizeHint(self) -> QSize:
        return QSize(1, self.theme.px(self._height))

    minimumSizeHint = sizeHint

    def letterings(self) -> list[tuple[Lettering, QRect]]:
        px, theme = self.theme.px, self.theme
        left, width = px(128), self.width() - px(196)
        first = set_in_lines(theme.face(Type.STRONG), self.accessibleName(), width, 1)
        face = theme.face(Type.SMALL)
        lines = max(1, (self.height() - px(16) - first.height) // face.line_height)
        second = set_in_lines(face, self.accessibleDescription(), width, lines)
        return stacked((first, second), left, width, self.height())

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        px, colour, mirrored = self.theme.px, self.theme.colour, self.isRightToLeft()
        for lettering, box in self.letterings():
            lettering.paint(painter, self._seen(box), ink, mirrored)
        assert self._icon
        badge = self._seen(QRect(px(28), (self.height() - px(76)) // 2, px(76), px(76)))
        art.paint_badge(painter, self._icon, colour(Colour.INK), colour(Colour.AMBER), badge)
        arrow = QRect(self.width() - px(64), (self.height() - px(44)) // 2, px(44), px(44))
        art.paint_icon(painter, Icon.NEXT, ink, self._seen(arrow), mirrored=mirrored)


class KeyButton(TouchButton):
    """A key of a keypad. It fills its cell, so no tap falls between two. An icon shows alone."""

    def __init__(
        self,
        theme: Theme,
        name: str,
        text: str,
        on_tap: OnTap,
        weight: Weight = Weight.KEY,
        icon: Icon | None = None,
        style: Type = Type.HEADING,
    ) -> None:
        super().__init__(theme, name, text, on_tap, weight, icon, theme.slim)
        self._style = style
        self.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)

    def sizeHint(self) -> QSize:
        return QSize(1, 1)

    minimumSizeHint = sizeHint

    @property
    def radius(self) -> float:
        return min(self.width(), self.height()) / 5

    def letterings(self) -> list[tuple[Lettering, QRect]]:
        face, text = self._face(), "" if self._icon else self.accessibleName()
        room = face.width() - self.theme.px(8)
        return [(fit(self.theme, self._style, text, room, 1, height=face.height()), face)]

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)  # a word or a PIN may repeat a key

    def _face(self) -> QRect:
        gap = max(self.theme.px(3), min(self.width(), self.height()) // 18)
        return self.rect().adjusted(gap, gap, -gap, -gap)

    def _paint_face(self, painter: QPainter, ink: str) -> None:
        [(lettering, box)] = self.letterings()
        lettering.paint(painter, box, ink, 0.5)
        side = min(self.theme.px(72), self.height() * 3 // 5)
        self._paint_icon(
            painter, ink, QRect((self.width() - side) // 2, (self.height() - side) // 2, side, side)
        )
