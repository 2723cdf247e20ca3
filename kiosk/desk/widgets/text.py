"""Shows text, which is never taken for markup, whatever it holds."""

import re
from html import escape
from typing import NamedTuple

from PySide6.QtCore import QRect, QSize, Qt
from PySide6.QtGui import QColor, QFont, QFontMetrics, QPainter, QPaintEvent
from PySide6.QtWidgets import QLabel, QSizePolicy, QWidget

from circulation.notices.letters import one_line
from kiosk.desk.widgets.style import Tint, font
from kiosk.ui.art import paint_card
from kiosk.ui.theme import Colour

_LONGEST_TIP = 600
_LONG_WORD = re.compile(r"\S{24}(?=\S)")


class Chip(NamedTuple):
    """Holds a state's words and colour."""

    text: str
    tone: Tint = Tint.PLAIN


def tip(text: str) -> str:
    """Escapes text for a tooltip, which has no plain mode."""
    return f"<qt>{escape(text[:_LONGEST_TIP])}</qt>" if text else ""


class WrappedLabel(QLabel):
    """Shows text that wraps, even inside a very long word."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText, wordWrap=True)
        self.setProperty("role", role)
        self.setMinimumWidth(1)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(_LONG_WORD.sub("\\g<0>\N{ZERO WIDTH SPACE}", text))


class LineLabel(QLabel):
    """Shows one line, cut short where it does not fit."""

    def __init__(self, text: str = "", role: str = "") -> None:
        super().__init__(textFormat=Qt.TextFormat.PlainText)
        self.setProperty("role", role)
        self.setText(text)

    def setText(self, text: str) -> None:
        super().setText(text if text.isprintable() else one_line(text))
        self.setToolTip(tip(text) if len(text) > 40 else "")

    def minimumSizeHint(self) -> QSize:
        return QSize(0, super().minimumSizeHint().height())

    def paintEvent(self, event: QPaintEvent) -> None:
        box = self.contentsRect()
        text = self.fontMetrics().elidedText(
            self.text(), Qt.TextElideMode.ElideRight, box.width() + 1
        )
        with QPainter(self) as painter:
            painter.setPen(self.palette().color(self.foregroundRole()))
            painter.drawText(box, self.alignment() | Qt.AlignmentFlag.AlignAbsolute, text)


class ChipLabel(QLabel):
    """Shows a chip outside a table."""

    def __init__(self, chip: Chip) -> None:
        super().__init__(chip.text, textFormat=Qt.TextFormat.PlainText)
        self._chip = chip
        self.setSizePolicy(QSizePolicy.Policy.Fixed, QSizePolicy.Policy.Fixed)
        self.setFixedSize(_chip_width(chip), 24)

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            paint_chip(painter, self._chip, self.rect())


def paint_chip(painter: QPainter, chip: Chip, within: QRect, *, on_wash: bool = False) -> None:
    width = min(within.width(), _chip_width(chip))
    box = QRect(within.left(), within.top() + (within.height() - 24) // 2, width, 24)
    paint_card(painter, box, Colour.WHITE if on_wash else chip.tone.wash, 12)
    painter.setFont(_chip_font())
    paint_text(painter, chip.text, chip.tone.ink, box.adjusted(10, 0, -8, 0))


def paint_text(
    painter: QPainter,
    text: str,
    colour: str,
    box: QRect,
    side: Qt.AlignmentFlag = Qt.AlignmentFlag.AlignLeft,
) -> None:
    """Paints one line in the painter's font, cut short where it does not fit."""
    painter.setPen(QColor(colour))
    shown = painter.fontMetrics().elidedText(text, Qt.TextElideMode.ElideRight, box.width())
    painter.setLayoutDirection(Qt.LayoutDirection.LeftToRight)
    painter.drawText(box, side | Qt.AlignmentFlag.AlignVCenter, shown)


def rule() -> QWidget:
    """Makes a thin horizontal line."""
    line = QWidget()
    line.setObjectName("rule")
    line.setFixedHeight(1)
    return line


def _chip_font() -> QFont:
    return font(12, QFont.Weight.DemiBold)


def _chip_width(chip: Chip) -> int:
    return QFontMetrics(_chip_font()).horizontalAdvance(chip.text) + 20
