"""The desk's icons: some of the kiosk's, and more in the same hand."""

from enum import Enum
from typing import cast

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QIcon, QPainter, QPaintEvent, QPixmap
from PySide6.QtWidgets import QWidget

from kiosk.ui.art import Icon, paint_badge, paint_icon


class Glyph(Enum):
    """Strokes on a grid of 24."""

    HOME = "M4 11l8-7 8 7M6 9.5V20h4.5v-5.5h3V20H18V9.5"
    SEARCH = "M10.5 4a6.5 6.5 0 1 0 .01 0zM15.5 15.5L20 20"
    PLUS = "M12 5v14M5 12h14"
    TRAY = "M4 13l2.5-8h11l2.5 8v6H4zM4 13h5c0 3.3 6 3.3 6 0h5"
    CHART = "M4 4v16h16M9 16v-5M13.5 16V7M18 16v-7"
    BUILDING = "M3.5 9.5L12 4l8.5 5.5zM6.5 12.5v5M12 12.5v5M17.5 12.5v5M4 20.5h16"
    SHIELD = "M12 3.5l7 2.5v6c0 4-3 7-7 8.5-4-1.5-7-4.5-7-8.5V6zM9 12l2.2 2.2 3.8-4.4"
    DOWN = "M7 10l5 5 5-5"
    MORE = "M5 12h.1M12 12h.1M19 12h.1"
    LEAVE = "M10 4H5v16h5M10 12h10M16 8l4 4-4 4"
    KEYS = "M3 7h18v11H3zM7 11h.1M10.3 11h.1M13.6 11h.1M17 11h.1M8 14.7h8"
    SAVE = "M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14"


Drawn = Icon | Glyph


def paint_glyph(painter: QPainter, glyph: Drawn, colour: str, box: QRect) -> None:
    paint_icon(painter, cast(Icon, glyph), colour, box, 3 if glyph is Glyph.MORE else 1.9)


def paint_disc(painter: QPainter, glyph: Drawn, colour: str, ground: str, box: QRect) -> None:
    paint_badge(painter, cast(Icon, glyph), colour, ground, box)


def icon(glyph: Drawn, colour: str, side: int = 18) -> QIcon:
    """With a little room on its right, which a button does not leave."""
    pixmap = QPixmap(QSize(side + 4, side) * 2)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        paint_glyph(painter, glyph, colour, QRect(0, 0, side, side))
    return QIcon(pixmap)


class Disc(QWidget):
    def __init__(self, glyph: Drawn, colour: str, ground: str, side: int) -> None:
        super().__init__()
        self.setFixedSize(side, side)
        self.draw(glyph, colour, ground)

    def draw(self, glyph: Drawn, colour: str, ground: str) -> None:
        self._look = glyph, colour, ground
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_disc(painter, *self._look, self.rect())
