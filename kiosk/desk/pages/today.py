"""Shows the Today page: what waits for staff, and charts of how the library is doing."""

import math
from collections.abc import Callable, Sequence
from datetime import timedelta
from functools import partial
from typing import NamedTuple

from PySide6.QtCore import QEvent, QRect, QRectF, Qt, QTimer
from PySide6.QtGui import QColor, QFont, QHelpEvent, QPainter, QPaintEvent, QPen
from PySide6.QtWidgets import QToolTip, QWidget

from circulation.operations.fleet import HEARTBEAT_SECONDS, FleetKiosk, ListFleet
from circulation.operations.lookup import CountTasks, Tasks
from circulation.operations.reports import Dashboard, GetDashboard
from kiosk.desk import wording
from kiosk.desk.context import Desk, Place
from kiosk.desk.pages.admin.kiosks import troubles
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.controls import DeskButton, DropDown, PaintedButton, paint_focus
from kiosk.desk.widgets.layout import card, column, row
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.style import FAINT, Tint, font
from kiosk.desk.widgets.table_view import every_row
from kiosk.desk.widgets.text import LineLabel, paint_text, tip
from kiosk.ui.art import paint_card
from kiosk.ui.theme import Colour

#: For each of the counts in `Tasks`: its words, and the list behind it.
_TILES = {
    "on_loan": ("On loan", Place.LOANS, "On loan"),
    "overdue": ("Overdue", Place.REPORTS, "Overdue"),
    "holds_to_shelve": ("Holds to shelve", Place.LOANS, "Holds to shelve"),
    "holds_to_clear": ("Holds to clear", Place.LOANS, "Holds to clear"),
    "suggestions": ("Suggestions", Place.TRAY, "Suggestions"),
    "notices_to_print": ("Notices to print", Place.TRAY, "Notices to print"),
    "reviews": ("To review", Place.TRAY, "Offline review"),
}
_PERIODS = (30, "Last 30 days"), (7, "Last 7 days"), (91, "Last 3 months"), (365, "Last 12 months")
_USUAL_HOURS = range(8, 20)
_AXIS, _FOOT = 44, 22
_CENTRE, _RIGHT = Qt.AlignmentFlag.AlignHCenter, Qt.AlignmentFlag.AlignRight


class TodayPage(DeskPage):
    """Shows a tile for each list of tasks, any kiosk in trouble, and the charts."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._date, self.total = LineLabel(role="heading"), LineLabel(role="soft")
        self.period = DropDown(_PERIODS, "Period", 160)
        self.period.currentIndexChanged.connect(self._chart)
        self.tiles = {
            name: _TaskTile(words, partial(desk.go, place, tab), needs_staff=name != "on_loan")
            for name, (words, place, tab) in _TILES.items()
        }
        self.by_day, self.by_hour = ColumnChart(Colour.ACCENT), ColumnChart(Colour.TEAL)
        self.by_class, self.self_service = RankChart(), RingChart()
        lower = row(
            (_titled("By hour", self.by_hour), 5),
            (_titled("By class", self.by_class), 3),
            (_titled("Self-service", self.self_service), 2),
        )
        upper = _titled("Loans by day", self.by_day, self.total, None, self.period)
        tiles = row(*((tile, 1) for tile in self.tiles.values()), gap=10)
        self.kiosks = Banner()
        self.kiosks.line.addWidget(
            DeskButton("See the kiosks", partial(desk.go, Place.ADMIN, "Kiosks"))
        )
        watch = QTimer(self, interval=HEARTBEAT_SECONDS * 1000)
        watch.timeout.connect(self._look_at_kiosks)
        watch.start()
        self.setLayout(column(self._date, self.kiosks, tiles, (upper, 1), (lower, 1)))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def refresh(self) -> None:
        self._date.setText(wording.long_day(self.desk.today))
        self.desk.calls.read(self, CountTasks(), self._counted, self._failed)
        self._look_at_kiosks()
        self._chart()

    def _look_at_kiosks(self) -> None:
        def came(fleet: list[FleetKiosk]) -> None:
            self.kiosks.say(troubles(fleet), Tint.CAREFUL)

        if self.isVisible():
            read = partial(every_row, ListFleet())
            self.desk.calls.read(self.kiosks, read, came)

    def _chart(self) -> None:
        today = self.desk.today
        request = GetDashboard(today - timedelta(days=self.period.value - 1), today)
        self.desk.calls.read(self.period, request, self._plot, self._failed)

    def _counted(self, tasks: Tasks) -> None:
        for name, tile in self.tiles.items():
            tile.count(getattr(tasks, name))

    def _plot(self, figures: Dashboard) -> None:
        self.total.setText(f"{figures.loans:,} in all")
        days = (figures.first_day + timedelta(days=n) for n in range(len(figures.by_day)))
        labels = (wording.day(day).rpartition(" ")[0] for day in days)
        self.by_day.plot(list(map(Bar, labels, figures.by_day)))
        hours = [*_USUAL_HOURS, *(hour for hour, loans in enumerate(figures.by_hour) if loans)]
        shown = range(min(hours), max(hours) + 1)
        self.by_hour.plot([Bar(f"{hour:02}:00", figures.by_hour[hour]) for hour in shown])
        by_class = [Bar(wording.term(name), loans) for name, loans in figures.by_class]
        self.by_class.plot(by_class or [Bar("", 0)])
        by_staff = figures.loans - figures.self_service
        self.self_service.plot([Bar("Kiosks", figures.self_service), Bar("Staff", by_staff)])

    def _failed(self, error: Exception) -> None:
        self.total.setText(explain(error, reading=True))


class _TaskTile(PaintedButton):
    """Shows one count, and opens the list behind it."""

    def __init__(self, words: str, pressed: Callable[[], None], *, needs_staff: bool) -> None:
        super().__init__(words, pressed, 82)
        self.number: int | None = None
        self._needs_staff = needs_staff

    def count(self, number: int) -> None:
        self.number = number
        self.setAccessibleName(f"{self.text()}: {number}")
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        box = self.rect()
        with QPainter(self) as painter:
            paint_card(painter, box, Colour.ACCENT_WASH if self.underMouse() else Colour.WHITE, 16)
            if self.number and self._needs_staff:
                paint_card(painter, QRect(box.right() - 22, 14, 9, 9), Colour.CORAL, 4.5)
            if self.hasFocus():
                paint_focus(painter, box, 15, Colour.INK)
            painter.setFont(font(26, QFont.Weight.Bold))
            figure = "" if self.number is None else f"{self.number:,}"
            ink = Colour.INK if self.number else FAINT
            paint_text(painter, figure, ink, QRect(16, 12, box.width() - 20, 34))
            painter.setFont(font(13, QFont.Weight.Medium))
            paint_text(painter, self.text(), Colour.SOFT_INK, QRect(16, 48, box.width() - 20, 20))


class Bar(NamedTuple):
    """Holds one labelled count of loans."""

    label: str
    loans: int


class Chart(QWidget):
    """Holds the bars that a subclass paints, and says so when there are no loans."""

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


class ColumnChart(Chart):
    """Draws the bars as upright columns over an axis."""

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


class RankChart(Chart):
    """Draws the bars lying down, the longest first. Those that do not fit are summed."""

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
            paint_card(painter, track, Tint.PLAIN.wash, 3.5)
            if bar.loans:
                track.setWidth(max(7, self.width() * bar.loans // most))
                paint_card(painter, track, Colour.GOLD, 3.5)


class RingChart(Chart):
    """Draws the first bar's share of them all as a ring."""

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
    """Rounds the top of the axis up to a number whose half is whole."""
    step: int = 2 * 10 ** max(0, len(str(most)) - 2)
    step *= 5 if most > 15 * step else 1
    return math.ceil(most / step) * step


def _short(number: int) -> str:
    return f"{number / 1000:g}k" if number >= 10_000 else f"{number:,}"


def _titled(title: str, chart: Chart, *beside: QWidget | None) -> QWidget:
    return card(column(row(LineLabel(title, "strong"), *beside), (chart, 1), gap=8, margin=16))
