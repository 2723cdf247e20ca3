"""Styles the desk: the kiosk's colours and icons, at a size for a keyboard and a mouse."""

from enum import Enum
from string import Template

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QIcon, QPainter, QPaintEvent, QPalette, QPixmap
from PySide6.QtWidgets import QWidget

from kiosk.ui.art import Icon, paint_badge, paint_icon
from kiosk.ui.theme import Colour, keep_characters_as_typed

GAP = 12
MARGIN = 20
ROW = 38
BODY = 14
_FAMILIES = ["Inter", "Noto Sans", "DejaVu Sans"]
_AMBER_WASH = "#FFF0C7"
#: The edge of something to type in, at 3:1 against white.
EDGE = "#8F92A3"
FAINT = "#666A7D"


class Tint(Enum):
    """Gives each kind of message a pale ground with its ink, and a strong ground with its ink."""

    GOOD = Colour.GREEN_WASH, Colour.GREEN, Colour.GREEN, Colour.WHITE
    BAD = Colour.RED_WASH, Colour.RED, Colour.RED, Colour.WHITE
    CALM = Colour.ACCENT_WASH, Colour.ACCENT, Colour.ACCENT_WASH, Colour.INK
    CAREFUL = _AMBER_WASH, "#5C4200", Colour.AMBER, Colour.INK
    PLAIN = "#EFECE4", Colour.SOFT_INK, Colour.WHITE, Colour.INK

    def __init__(self, wash: str, ink: str, ground: str, on_ground: str) -> None:
        self.wash, self.ink, self.ground, self.on_ground = wash, ink, ground, on_ground


_STYLE = """
QLabel { color: $ink; background: transparent; }
QLabel[role="soft"], QLabel[role="caption"], QLabel[role="note"] { color: $soft_ink; }
QLabel[role="heading"] { font-size: 24px; font-weight: 700; }
QLabel[role="title"] { font-size: 17px; font-weight: 600; }
QLabel[role="strong"] { font-weight: 600; }
QLabel[role="caption"] { font-size: 12px; font-weight: 600; }
QLabel[role="note"] { font-size: 12px; }
QLabel[role="wrong"] { font-size: 12px; font-weight: 600; color: $red; }
QLabel[role="section"] { font-weight: 700; color: $accent; padding-top: 4px; }
QLabel[role="brand"] { font-size: 15px; font-weight: 600; color: $white; }
QLabel[role="on_dark"] { font-size: 12px; color: $accent_light; }
QLabel[role="display"] { font-size: 40px; font-weight: 700; color: $white; }
QLabel[role="lead"] { font-size: 18px; color: $accent_light; }
#card { background: $white; border-radius: 16px; }
#dark { background: $accent_deep; }
#rule { background: $line; }
QScrollArea, QScrollArea > QWidget, #scrolled { background: transparent; border: none; }

QPushButton {
    background: $white; color: $accent; border: 2px solid $accent_light; border-radius: 17px;
    padding: 0 14px; min-height: 30px; max-height: 30px; font-weight: 600; outline: none;
}
QPushButton:hover { background: $accent_wash; }
QPushButton[role="primary"] { background: $accent; border-color: $accent; color: $white; }
QPushButton[role="primary"]:hover { background: $accent_deep; }
QPushButton[role="grave"] { background: $red; border-color: $red; color: $white; }
QPushButton[role="quiet"], QPushButton[role="danger"], QPushButton[role="on_dark"] {
    background: transparent; border-color: transparent; padding: 0 10px;
}
QPushButton[role="quiet"]:hover { background: $accent_wash; }
QPushButton[role="danger"] { color: $red; }
QPushButton[role="danger"]:hover { background: $red_wash; }
QPushButton[role="on_dark"] { color: $white; text-align: left; font-weight: 500; }
QPushButton[role="on_dark"]:hover { background: $accent; }
QPushButton:focus, QPushButton[role]:focus { border-color: $ink; }
QPushButton[role="primary"]:focus, QPushButton[role="grave"]:focus,
QPushButton[role="on_dark"]:focus { border-color: $gold; }
QPushButton:disabled, QPushButton[role]:disabled { color: #A4A6B3; }
QPushButton[role="primary"]:disabled, QPushButton[role="grave"]:disabled {
    background: $accent_light; border-color: $accent_light; color: $white;
}
QPushButton::menu-indicator { width: 0; image: none; }

QLineEdit, QPlainTextEdit, QComboBox {
    background: $white; color: $ink; border: 1px solid $edge; border-radius: 8px;
    selection-background-color: $accent_light; selection-color: $ink;
}
QLineEdit, QComboBox { padding: 0 8px; min-height: 32px; max-height: 32px; }
QPlainTextEdit { padding: 3px 5px; }
QLineEdit:focus, QComboBox:focus, QLineEdit[wrong="true"], QComboBox[wrong="true"] {
    border: 2px solid $accent; padding: 0 7px; min-height: 30px; max-height: 30px;
}
QPlainTextEdit:focus, QPlainTextEdit[wrong="true"] { border: 2px solid $accent; padding: 2px 4px; }
QLineEdit[wrong="true"], QPlainTextEdit[wrong="true"], QComboBox[wrong="true"] {
    border-color: $red; background: #FFF8F6;
}
QLineEdit[role="large"], QLineEdit[role="large"]:focus {
    border: 2px solid $line; border-radius: 20px; padding: 0 10px; font-size: 15px;
    min-height: 38px; max-height: 38px;
}
QLineEdit[role="large"]:focus { border-color: $accent; }
QPlainTextEdit[role="code"] { font-family: "DejaVu Sans Mono", monospace; font-size: 13px; }
QComboBox { combobox-popup: 0; }
QComboBox::drop-down { border: none; width: 26px; }
QComboBox QAbstractItemView, QMenu, #options {
    background: $white; color: $ink; border: 1px solid $edge; padding: 4px; outline: none;
}
#options { border-radius: 12px; }
QComboBox QAbstractItemView::item { min-height: 30px; padding: 0 6px; }
QMenu::item { padding: 7px 18px 7px 12px; border-radius: 6px; }
QComboBox QAbstractItemView::item:selected, QMenu::item:selected {
    background: $accent_wash; color: $ink;
}
QMenu::separator { height: 1px; background: $line; margin: 4px 8px; }
QMenu::item:disabled { color: #A4A6B3; }

QTableView { background: $white; border: none; outline: none; }
QHeaderView { background: $white; font-size: 12px; font-weight: 600; }
QHeaderView::section {
    background: $white; color: $soft_ink; border: none; border-bottom: 1px solid $line;
    padding: 8px 10px;
}
QTabBar { font-weight: 600; outline: none; }
QTabBar::tab {
    color: $soft_ink; padding: 6px 13px; margin-right: 2px; min-height: 18px;
    border: 2px solid transparent; border-radius: 16px;
}
QTabBar::tab:hover { background: $accent_wash; }
QTabBar::tab:selected { background: $ink; color: $white; }
QTabBar::tab:selected:focus { border-color: $gold; }
QScrollBar { background: transparent; border: none; }
QScrollBar:vertical { width: 10px; }
QScrollBar:horizontal { height: 10px; }
QScrollBar::handle { background: #C5C3BE; border-radius: 3px; margin: 2px; }
QScrollBar::handle:vertical { min-height: 32px; }
QScrollBar::add-line, QScrollBar::sub-line { width: 0; height: 0; }
QScrollBar::add-page, QScrollBar::sub-page { background: none; }
QProgressBar { background: $accent_wash; border: none; border-radius: 4px; max-height: 8px; }
QProgressBar::chunk { background: $accent; border-radius: 4px; }
QToolTip { background: $ink; color: $white; border: none; padding: 5px; }
"""


def font(size: int = BODY, weight: QFont.Weight = QFont.Weight.Normal) -> QFont:
    made = QFont(_FAMILIES)
    made.setPixelSize(size)
    made.setWeight(weight)
    made.setHintingPreference(QFont.HintingPreference.PreferVerticalHinting)
    made.setStyleStrategy(QFont.StyleStrategy.NoSubpixelAntialias)
    keep_characters_as_typed(made)
    return made


def apply_style(window: QWidget) -> None:
    """Styles one window and not the application, which a kiosk may share."""
    palette = QPalette(QColor(Colour.WHITE), QColor(Colour.PAPER))
    palette.setColor(QPalette.ColorRole.PlaceholderText, QColor(FAINT))
    window.setPalette(palette)
    window.setAutoFillBackground(True)
    families = ", ".join(f'"{family}"' for family in _FAMILIES)
    colours = {colour.name.lower(): colour.value for colour in Colour}
    every = f"QWidget {{ font-family: {families}; font-size: {BODY}px; }}"
    placeholders = f"QLineEdit, QPlainTextEdit {{ placeholder-text-color: {FAINT}; }}"
    window.setStyleSheet(every + placeholders + Template(_STYLE).substitute(colours, edge=EDGE))


def set_style_property(widget: QWidget, name: str, value: object) -> None:
    """Sets a property that the style depends on."""
    if widget.property(name) != value:
        widget.setProperty(name, value)
        widget.style().unpolish(widget)
        widget.style().polish(widget)
        widget.update()


def paint_small_icon(painter: QPainter, icon: Icon, colour: str, box: QRect) -> None:
    paint_icon(painter, icon, colour, box, 3 if icon is Icon.MORE else 1.9)


def qt_icon(icon: Icon, colour: str, side: int = 18) -> QIcon:
    """Makes a button's icon, with a little room on its right, which a button does not leave."""
    pixmap = QPixmap(QSize(side + 4, side) * 2)
    pixmap.setDevicePixelRatio(2)
    pixmap.fill(Qt.GlobalColor.transparent)
    with QPainter(pixmap) as painter:
        paint_small_icon(painter, icon, colour, QRect(0, 0, side, side))
    return QIcon(pixmap)


class Disc(QWidget):
    """Shows an icon on a coloured disc."""

    def __init__(self, icon: Icon, colour: str, ground: str, side: int) -> None:
        super().__init__()
        self.setFixedSize(side, side)
        self.draw(icon, colour, ground)

    def draw(self, icon: Icon, colour: str, ground: str) -> None:
        self._look = icon, colour, ground
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_badge(painter, *self._look, self.rect())
