"""A picture of a book."""

from zlib import crc32

from PySide6.QtGui import QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from kiosk.ui import art
from kiosk.ui.theme import Colour


class Cover(QWidget):
    """A made-up cover that differs from book to book, so that each new scan shows at a glance."""

    _COLOURS = Colour.GOLD, Colour.CORAL, Colour.ACCENT_LIGHT, Colour.MINT, Colour.PAPER
    _MOTIFS = (
        '<circle cx="82" cy="120" r="34"/>',
        '<path d="M36 154l34-62 22 38 12-18 24 42z"/>',
        '<path d="M82 80l40 40-40 40-40-40z"/>',
        '<path d="M42 156v-34a40 40 0 0 1 80 0v34H98v-34a16 16 0 0 0-32 0v34z"/>',
        '<path d="M82 78q6 36 42 42-36 6-42 42-6-36-42-42 36-6 42-42z"/>',
        '<path d="M46 156q-6-76 74-72 4 80-74 72z"/>',
    )

    def __init__(self) -> None:
        super().__init__()
        self._svg = ""

    def show_for(self, title: str) -> None:
        number = crc32(title.encode(errors="replace"))
        colour = self._COLOURS[number % len(self._COLOURS)]
        self._svg = (
            f'<svg viewBox="0 0 156 204"><rect x="8" y="6" width="148" height="198" rx="10" '
            f'fill="{Colour.WHITE}"/><rect width="150" height="196" rx="10" fill="{colour}"/>'
            f'<g fill="{Colour.INK}"><path d="M10 0h6v196h-6Q0 196 0 186V10Q0 0 10 0z" '
            'opacity=".22"/><rect x="40" y="30" width="84" height="10" rx="5"/>'
            '<rect x="56" y="48" width="52" height="7" rx="3.5" opacity=".5"/>'
            f"{self._MOTIFS[number % len(self._MOTIFS)]}</g></svg>"
        )
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            art.paint_svg(painter, self._svg, self.rect())
