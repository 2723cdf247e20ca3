"""Cards, badges and pictures, and the rows and columns that arrange them."""

from PySide6.QtCore import QRect
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QBoxLayout, QLayout, QSizePolicy, QWidget

from kiosk.window import art
from kiosk.window.art import Icon, Picture
from kiosk.window.theme import RADIUS, Colour, Theme

#: Empty room that grows.
STRETCH = None
#: A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | None


def row(theme: Theme, *parts: Part, gap: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, theme, parts, gap)


def column(theme: Theme, *parts: Part, gap: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, theme, parts, gap)


def pane(layout: QLayout) -> QWidget:
    """Takes the share of the room that it is given, whatever is in it."""
    widget = QWidget()
    widget.setLayout(layout)
    widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    return widget


class Card(QWidget):
    def __init__(self, theme: Theme, colour: str = Colour.WHITE, radius: int = RADIUS) -> None:
        super().__init__()
        self.colour = colour
        self._theme = theme
        self._radius = theme.px(radius)

    def fill(self, layout: QLayout, across: int, down: int | None = None) -> "Card":
        """Puts the layout inside, with this much padding."""
        x, y = self._theme.px(across), self._theme.px(across if down is None else down)
        layout.setContentsMargins(x, y, x, y)
        self.setLayout(layout)
        return self

    def tint(self, colour: str) -> None:
        if colour != self.colour:
            self.colour = colour
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            art.paint_card(painter, self.rect(), self.colour, self._radius)


class Badge(QWidget):
    """An icon on a disc."""

    def __init__(
        self,
        theme: Theme,
        size: int,
        icon: Icon,
        colour: str = Colour.WHITE,
        ground: str = Colour.ACCENT,
    ) -> None:
        super().__init__()
        self.setFixedSize(theme.px(size), theme.px(size))
        self._look = icon, colour, ground

    def change(self, icon: Icon, colour: str, ground: str) -> None:
        if self._look != (icon, colour, ground):
            self._look = icon, colour, ground
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            side = min(self.width(), self.height())
            box = QRect((self.width() - side) // 2, (self.height() - side) // 2, side, side)
            art.paint_badge(painter, *self._look, box)


class Illustration(QWidget):
    def __init__(self, picture: Picture) -> None:
        super().__init__()
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self._picture: Picture | None = None
        self._svg = ""
        self.change(picture)

    def change(self, picture: Picture) -> None:
        if picture is not self._picture:
            self._picture, self._svg = picture, art.picture_svg(picture)
            self.setAccessibleName(self._description(picture))
            self.update()

    def _description(self, picture: Picture) -> str:
        return {
            Picture.CARD: self.tr("A library card under the scanner"),
            Picture.ID: self.tr("An ID under the scanner"),
            Picture.BOOK: self.tr("A book’s label under the scanner"),
            Picture.RETURN: self.tr("A book under the scanner, and then on the trolley"),
            Picture.LABEL: self.tr("The library’s label, and not the ISBN"),
            Picture.CLOSED: self.tr("A kiosk that is paused"),
        }[picture]

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            art.paint_svg(painter, self._svg, self.rect())


def _box(way: QBoxLayout.Direction, theme: Theme, parts: tuple[Part, ...], gap: int) -> QBoxLayout:
    box = QBoxLayout(way)
    box.setContentsMargins(0, 0, 0, 0)
    box.setSpacing(theme.px(gap) if gap else 0)
    for part in parts:
        if part is None:
            box.addStretch(1)
        elif isinstance(part, int):
            box.addSpacing(theme.px(part))
        else:
            inner, share = part if isinstance(part, tuple) else (part, 0)
            if isinstance(inner, QLayout):
                box.addLayout(inner, share)
            else:
                box.addWidget(inner, share)
    return box
