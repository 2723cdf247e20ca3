"""Surfaces, badges and pictures, and the rows and columns that arrange them."""

from collections.abc import Iterable

from PySide6.QtCore import QCoreApplication, QEvent, QRect
from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import (
    QAbstractButton,
    QBoxLayout,
    QGridLayout,
    QLayout,
    QSizePolicy,
    QWidget,
)

from kiosk.ui import art
from kiosk.ui.art import Drawing, Icon
from kiosk.ui.theme import RADIUS, Colour, Theme

_DEEPEST_NESTING = 6
#: Empty room that grows.
STRETCH = None
#: A widget or a layout, alone or with its share of the room; a space in pixels; or STRETCH.
Part = QWidget | QLayout | tuple[QWidget | QLayout, int] | int | None


def row(theme: Theme, *parts: Part, gap: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.LeftToRight, theme, parts, gap)


def column(theme: Theme, *parts: Part, gap: int = 0) -> QBoxLayout:
    return _box(QBoxLayout.Direction.TopToBottom, theme, parts, gap)


def grid(
    theme: Theme, cells: Iterable[QWidget], across: int, *, gap: int = 0, even: bool = True
) -> QGridLayout:
    """Lays cells out in rows of `across`. Unless `even`, a column is as wide as its words need."""
    layout = QGridLayout()
    layout.setContentsMargins(0, 0, 0, 0)
    layout.setSpacing(theme.px(gap) if gap else 0)
    for place, cell in enumerate(cells):
        layout.addWidget(cell, *divmod(place, across))
        layout.setColumnStretch(place % across, int(even))
    return layout


def lay_out_now() -> None:
    """Arranges every widget at once. Left to Qt, a half-arranged frame would be painted."""
    for _ in range(_DEEPEST_NESTING):  # each round lays out one level
        QCoreApplication.sendPostedEvents(None, QEvent.Type.LayoutRequest)


def shared(theme: Theme, *buttons: QAbstractButton, gap: int = 16) -> QBoxLayout:
    """Makes a row that its buttons fill, each with room in proportion to its words."""
    return row(theme, *((each, each.sizeHint().width()) for each in buttons), gap=gap)


def fix_height(theme: Theme, widget: QWidget, height: int) -> None:
    """Fixes a widget's height, even one whose size a layout has been told to ignore."""
    widget.setFixedHeight(theme.px(height))
    widget.setSizePolicy(widget.sizePolicy().horizontalPolicy(), QSizePolicy.Policy.Fixed)


def pane(layout: QLayout) -> QWidget:
    """Wraps a layout in a widget that takes the room it is given, whatever is in it."""
    widget = QWidget()
    widget.setLayout(layout)
    widget.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
    return widget


class Surface(QWidget):
    """A rounded card of one colour, to put other widgets on."""

    def __init__(self, theme: Theme, colour: Colour = Colour.WHITE, radius: int = RADIUS) -> None:
        super().__init__()
        self.colour = colour
        self._theme = theme
        self._radius = theme.px(radius)

    def fill(self, layout: QLayout, across: int, down: int | None = None) -> "Surface":
        """Puts the layout inside, with this much padding."""
        down = across if down is None else down
        x, y = self._theme.px(across), down and self._theme.px(down)
        layout.setContentsMargins(x, y, x, y)
        self.setLayout(layout)
        return self

    def tint(self, colour: Colour) -> None:
        if colour != self.colour:
            self.colour = colour
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            theme, box = self._theme, self.rect()
            if theme.high_contrast:  # it would not otherwise stand out from the page
                art.paint_card(painter, box, theme.colour(Colour.LINE), self._radius)
                box = box.adjusted(2, 2, -2, -2)
            art.paint_card(painter, box, theme.colour(self.colour), max(0, self._radius - box.x()))


class Badge(QWidget):
    """An icon on a disc."""

    def __init__(
        self,
        theme: Theme,
        size: int,
        icon: Icon,
        colour: Colour = Colour.WHITE,
        ground: Colour = Colour.ACCENT,
    ) -> None:
        super().__init__()
        self.setFixedSize(theme.px(size), theme.px(size))
        self._theme, self._look = theme, (icon, colour, ground)

    def change(self, icon: Icon, colour: Colour, ground: Colour) -> None:
        if self._look != (icon, colour, ground):
            self._look = icon, colour, ground
            self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            side = min(self.width(), self.height())
            box = QRect((self.width() - side) // 2, (self.height() - side) // 2, side, side)
            icon, ink, ground = self._look
            art.paint_badge(painter, icon, self._theme.colour(ink), self._theme.colour(ground), box)


class Illustration(QWidget):
    """Shows one of the drawings, and describes it for speech."""

    def __init__(self, theme: Theme, picture: Drawing) -> None:
        super().__init__()
        self._theme = theme
        self.setSizePolicy(QSizePolicy.Policy.Expanding, QSizePolicy.Policy.Expanding)
        self._picture: Drawing | None = None
        self._svg = ""
        self.change(picture)

    def change(self, picture: Drawing) -> None:
        if picture is not self._picture:
            self._picture, self._svg = picture, art.picture_svg(picture, self._theme)
            self.setAccessibleName(self._description(picture))
            self.update()

    def _description(self, picture: Drawing) -> str:
        return {
            Drawing.CARD: self.tr("A library card under the scanner"),
            Drawing.ID: self.tr("An ID under the scanner"),
            Drawing.BOOK: self.tr("A book’s label under the scanner"),
            Drawing.RETURN: self.tr("A book under the scanner, and then on the trolley"),
            Drawing.LABEL: self.tr("The library’s label, and not the ISBN"),
            Drawing.CLOSED: self.tr("A kiosk that is paused"),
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
