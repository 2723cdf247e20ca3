"""The dashboard's charts."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRect, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QHelpEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from kiosk.desk import wording
from kiosk.desk.widgets.look import Tone, font
from kiosk.desk.widgets.text import paint_text, tip
from kiosk.ui.art import paint_card
from kiosk.ui.theme import Colour

_AXIS, _FOOT = 44, 22
_CENTRE, _RIGHT = Qt.AlignmentFlag.AlignHCenter, Qt.AlignmentFlag.AlignRight


class Bar(NamedTuple):
    label: str
    loans: int


class Chart(QWidget):
    def __init__(self) -> None:
        super().__init__()
        self.bars: Sequence[Bar] = ()
        self.setMinimumHeight(90)

    def plot(self, bars: Sequence[Bar]) -> None:
        self.bars = bars
        self.setAccessibleDescription(", ".join(f"{bar.label}: {bar.loans}" for bar in bars))
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.setFont(font(12))
            if any(bar.loans for bar in self.bars):
                self.paint(painter)
            elif self.bars:
                paint_text(
                    painter, "No loans in this period", Colour.SOFT_INK, self.rect(), _CENTRE
                )

    def paint(self, painter: QPainter) -> None:
        raise NotImplementedError


class Columns(Chart):
    def __init__(self, colour: str) -> None:
        super().__init__()
        self._colour = colour

    def paint(self, painter: QPainter) -> None:
        plot, top = self._plot(), _round_top(max(bar.loans for bar in self.bars))
        for level in 0, top // 2, top:
            y = plot.bottom() - plot.height() * level / top
            painter.fillRect(QRectF(plot.left(), round(y), plot.width(), 1), QColor(Colour.LINE))
            box = QRect(0, round(y) - 8, _AXIS - 8, 16)
            paint_text(painter, _short(level), Colour.SOFT_INK, box, _RIGHT)
        step = plot.width() / len(self.bars)
        widest = max(painter.fontMetrics().horizontalAdvance(bar.label) for bar in self.bars)
        every, width = math.ceil((widest + 18) / step), min(step * 0.72, 44)
        for number, bar in enumerate(self.bars):
            middle, height = plot.left() + step * (number + 0.5), plot.height() * bar.loans / top
            painter.setPen(Qt.PenStyle.NoPen)
            painter.setBrush(QColor(self._colour))
            painter.drawRoundedRect(
                QRectF(middle - width / 2, plot.bottom() - height, width, height), 3, 3
            )
            under = QRect(round(middle - widest / 2) - 2, self.height() - 16, widest + 4, 16)
            if number % every == 0 and under.right() < self.width():
                paint_text(painter, bar.label, Colour.SOFT_INK, under, _CENTRE)

    def event(self, event: QEvent) -> bool:
        if isinstance(event, QHelpEvent) and self.bars:
            plot = self._plot()
            number = math.floor((event.x() - plot.left()) * len(self.bars) / plot.width())
            if 0 <= number < len(self.bars):
                label, loans = self.bars[number]
                QToolTip.showText(
                    event.globalPos(), tip(f"{label}: {wording.counted(loans, 'loan')}"), self
                )
            return True
        return super().event(event)

    def _plot(self) -> QRectF:
        return QRectF(_AXIS, 8, self.width() - _AXIS, self.height() - _FOOT - 8)


class Ranks(Chart):
    """The longest first. Those that do not fit are summed."""

    def paint(self, painter: QPainter) -> None:
        bars, room = list(self.bars), max(2, self.height() // 30)
        if len(bars) > room:
            bars[room - 1 :] = [Bar("Others", sum(bar.loans for bar in bars[room - 1 :]))]
        most, step = max(bar.loans for bar in bars), min(44, self.height() // len(bars))
        for number, bar in enumerate(bars):
            words = QRect(0, number * step, self.width(), 18)
            paint_text(painter, bar.label, Colour.INK, words.adjusted(0, 0, -60, 0))
            paint_text(painter, f"{bar.loans:,}", Colour.SOFT_INK, words, _RIGHT)
            track = QRect(0, number * step + 19, self.width(), 7)
            paint_card(painter, track, Tone.PLAIN.wash, 3.5)
            if bar.loans:
                track.setWidth(max(7, self.width() * bar.loans // most))
                paint_card(painter, track, Colour.GOLD, 3.5)


class Ring(Chart):
    """The first bar's share of them all."""

    def paint(self, painter: QPainter) -> None:
        part, whole = self.bars[0].loans, sum(bar.loans for bar in self.bars)
        side = min(self.width() - 16, self.height() - 40, 240)
        box = QRect((self.width() - side) // 2, (self.height() - 24 - side) // 2, side, side)
        thick = side // 7
        ring = QRectF(box).adjusted(thick / 2, thick / 2, -thick / 2, -thick / 2)
        for colour, share in (Colour.ACCENT_WASH, 1), (Colour.ACCENT, part / whole):
            painter.setPen(QPen(QColor(colour), thick, c=Qt.PenCapStyle.FlatCap))
            painter.drawArc(ring, 90 * 16, -round(360 * 16 * share))
        under = QRect(0, self.height() - 18, self.width(), 18)
        words = f"{part:,} of {wording.counted(whole, 'loan')}"
        paint_text(painter, words, Colour.SOFT_INK, under, _CENTRE)
        painter.setFont(font(max(12, side // 5), QFont.Weight.Bold))
        paint_text(painter, f"{part / whole:.0%}", Colour.INK, box, _CENTRE)


def _round_top(most: int) -> int:
    """A round number whose half is whole."""
    step: int = 2 * 10 ** max(0, len(str(most)) - 2)
    step *= 5 if most > 15 * step else 1
    return math.ceil(most / step) * step


def _short(number: int) -> str:
    return f"{number / 1000:g}k" if number >= 10_000 else f"{number:,}"
