"""The drawn icons and pictures, in the theme's colours."""

from enum import Enum, StrEnum, auto
from importlib.resources import files
from string import Template

from PySide6.QtCore import QByteArray, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPixmap, QPixmapCache
from PySide6.QtSvg import QSvgRenderer

from kiosk.ui.theme import Colour, Theme


class Icon(Enum):
    """The icons, each an SVG path on a grid of 24."""

    TICK = "M5.5 12.6l4.4 4.4 8.6-9.6"
    CROSS = "M6.8 6.8l10.4 10.4M17.2 6.8L6.8 17.2"
    INFO = "M12 11v7M12 6.4v.1"
    ALERT = "M12 5.8v7.6M12 17.9v.1"
    BORROW = "M11 4H7a2 2 0 0 0-2 2v13a2 2 0 0 0 2 2h12v-8M5 19a2 2 0 0 1 2-2h12M13 10l7-7M15 3h5v5"
    RETURN = "M9 4H7a2 2 0 0 0-2 2v13a2 2 0 0 0 2 2h12v-7M5 19a2 2 0 0 1 2-2h12M20 3l-7 7M13 5v5h5"
    BOOK = "M12 7c-2-1.7-5-2.2-8-2v13c3-.2 6 .3 8 2 2-1.7 5-2.2 8-2V5c-3-.2-6 .3-8 2v13"
    PERSON = "M12 4.5a3.7 3.7 0 1 0 .01 0zM5 20c.8-3.3 3.5-5 7-5s6.2 1.7 7 5"
    LOCK = "M5.5 10.5h13V20h-13zM8.5 10.5v-3a3.5 3.5 0 0 1 7 0v3M12 14.3v2"
    ERASE = "M9 5.5h10a2 2 0 0 1 2 2v9a2 2 0 0 1-2 2H9L3 12zM11.5 9.5l5 5M16.5 9.5l-5 5"
    OFFLINE = "M7.5 18a4.2 4.2 0 0 1-.6-8.3 5.6 5.6 0 0 1 10.6 1A3.7 3.7 0 0 1 17 18zM4.5 4.5l15 16"
    EYE = "M2 12c5-9 15-9 20 0-5 9-15 9-20 0zM12 9a3 3 0 1 0 .01 0z"
    ID = "M3 6h18v12H3zM8.5 9a1.6 1.6 0 1 0 .01 0zM6 15c1-1.6 4-1.6 5 0M14 10.5h4M14 13.5h3"
    BARS = "M3 7v10M6 7v10M7 7v10M10.5 7v10M13 7v10M16 7v10M17 7v10M18 7v10M21 7v10"
    BACK = "M19 12H5M11 6l-6 6 6 6"
    CLOCK = "M12 3.5a8.5 8.5 0 1 0 .01 0zM12 7.5V12l3 2"
    NEXT = "M9.5 5.5l6.5 6.5-6.5 6.5"
    SEARCH = "M10.5 4a6.5 6.5 0 1 0 .01 0zM15.3 15.3L20 20"
    RENEW = "M19.5 12a7.5 7.5 0 1 1-2.6-5.7L19.5 8.6M19.5 4v4.6h-4.6"
    BOOKMARK = "M7 4h10v16l-5-4-5 4z"
    COIN = "M3 7h18v10H3zM12 9.8a2.2 2.2 0 1 0 .01 0zM6.3 12v.1M17.7 12v.1"
    BULB = "M9.5 17v-1.8a6 6 0 1 1 5 0V17zM10.3 20.5h3.4"
    FOLDER = "M3.5 6H9l2 2.5h9.5V19h-17z"
    BELL = "M5 17c1.5-1.5 1.5-4 1.5-7a5.5 5.5 0 0 1 11 0c0 3 0 5.5 1.5 7zM10.3 20.3h3.4"
    SORT = "M8 5v14M4.5 15.5L8 19l3.5-3.5M16 19V5M12.5 8.5L16 5l3.5 3.5"
    PRINT = "M7 9V4h10v5M7 17H4V9h16v8h-3M7 14h10v6H7z"
    MAIL = "M3.5 6h17v12h-17zM4 7l8 6.5L20 7"
    SPEAKER = "M4 9.5h3.5L12 5.5v13l-4.5-4H4zM15.5 9a4 4 0 0 1 0 6M18 6a8 8 0 0 1 0 12"
    ACCESS = "M12 3a1.6 1.6 0 1 0 .01 0zM5 8.5l7 1.5 7-1.5M12 10v4.5L8.5 21M12 14.5L15.5 21"
    TEXT = "M2.5 19L8 5l5.5 14M4.5 14.5h7M15 19l3.3-8.5 3.2 8.5M16.2 16.5h4.2"
    CONTRAST = "M12 3.5a8.5 8.5 0 1 0 .01 0zM12 4v16M14 5v14M16 5.5v13M18 7v10"
    LOWER = "M12 4v11M7 10.5l5 5 5-5M5 20h14"
    POWER = "M12 3.5v8M7.4 6.6a7.5 7.5 0 1 0 9.2 0"
    PULSE = "M3 12h4l2.8-7 4.4 14 2.8-7h4"
    PAUSE = "M7 5.5h3v13H7zM14 5.5h3v13h-3z"
    SERVER = "M4 4.5h16v6H4zM4 13.5h16v6H4zM7.5 7.5h1M7.5 16.5h1"
    CAMERA = "M3 7.5h4L8.7 5h6.6L17 7.5h4V19H3zM12 9.7a3.3 3.3 0 1 0 .01 0z"
    TARGET = "M12 5.5a6.5 6.5 0 1 0 .01 0zM12 2.5v5M12 16.5v5M2.5 12h5M16.5 12h5M12 12v.1"
    HOME = "M4 11l8-7 8 7M6 9.5V20h4.5v-5.5h3V20H18V9.5"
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


class Drawing(StrEnum):
    """The large pictures, each an SVG file in `pictures`."""

    CARD = auto()
    ID = auto()
    BOOK = auto()
    RETURN = auto()
    LABEL = auto()
    CLOSED = auto()


def paint_icon(
    painter: QPainter,
    icon: Icon,
    colour: str,
    box: QRect,
    stroke: float = 2,
    *,
    mirrored: bool = False,
) -> None:
    points = mirrored and icon in (Icon.BACK, Icon.NEXT, Icon.ERASE)
    flip = 'transform="matrix(-1 0 0 1 24 0)"' if points else ""
    svg = (
        f'<svg viewBox="0 0 24 24"><path {flip} d="{icon.value}" fill="none" stroke="{colour}" '
        f'stroke-width="{stroke}" stroke-linecap="round" stroke-linejoin="round"/></svg>'
    )
    paint_svg(painter, svg, box)


def paint_badge(painter: QPainter, icon: Icon, colour: str, ground: str, box: QRect) -> None:
    """Paints an icon on a disc."""
    paint_card(painter, box, ground, box.height() / 2)
    inset = round(box.height() * 0.19)
    bold = icon in (Icon.TICK, Icon.CROSS, Icon.INFO, Icon.ALERT)
    paint_icon(
        painter, icon, colour, box.adjusted(inset, inset, -inset, -inset), 3 if bold else 1.8
    )


def paint_card(painter: QPainter, box: QRect, colour: str, radius: float) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setPen(Qt.PenStyle.NoPen)
    painter.setBrush(QColor(colour))
    painter.drawRoundedRect(box, radius, radius)


def paint_ring(painter: QPainter, box: QRect, radius: float, theme: Theme) -> None:
    """Paints the focus ring, in two tones so that it shows against any colour."""
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for colour, inset, width in (Colour.WHITE, 9, 6), (Colour.INK, 4, 7):
        painter.setPen(QPen(QColor(theme.colour(colour)), theme.px(width)))
        edge = theme.px(inset)
        bend = max(0.0, radius - edge)
        painter.drawRoundedRect(box.adjusted(edge, edge, -edge, -edge), bend, bend)


def picture_svg(picture: Drawing, theme: Theme) -> str:
    """Reads a drawing, and fills in the theme's colours and the shapes that drawings share."""
    folder = files(__package__) / "pictures"
    shared = (
        (folder / "shapes.svg").read_text("utf-8").partition("<defs>")[2].partition("</svg>")[0]
    )
    svg = (folder / f"{picture}.svg").read_text("utf-8").replace("<defs/>", f"<defs>{shared}")
    # A barcode with black and white changed over would be harder to recognise.
    colours = Theme() if theme.high_contrast else theme
    return Template(svg).substitute({name.name.lower(): colours.colour(name) for name in Colour})


def paint_svg(painter: QPainter, svg: str, box: QRect) -> None:
    """Paints an SVG centred in the box, as large as fits."""
    if box.isEmpty():
        return
    ratio = painter.device().devicePixelRatioF()
    size = QSize(round(box.width() * ratio), round(box.height() * ratio))
    key = f"{hash(svg)} {size.width()} {size.height()}"
    pixmap = QPixmap()
    if not QPixmapCache.find(key, pixmap):
        pixmap = QPixmap(size)
        pixmap.fill(Qt.GlobalColor.transparent)
        renderer = QSvgRenderer(QByteArray(svg.encode()))
        renderer.setAspectRatioMode(Qt.AspectRatioMode.KeepAspectRatio)
        with QPainter(pixmap) as inner:
            renderer.render(inner, QRectF(pixmap.rect()))
        pixmap.setDevicePixelRatio(ratio)
        QPixmapCache.insert(key, pixmap)
    painter.drawPixmap(box.topLeft(), pixmap)
