"""What waits for staff, and how the library is doing."""

from collections.abc import Callable
from datetime import timedelta
from functools import partial

from PySide6.QtCore import QRect, Qt, QTimer
from PySide6.QtGui import QFont, QPainter, QPaintEvent
from PySide6.QtWidgets import QWidget

from circulation.operations.fleet import HEARTBEAT_SECONDS, FleetKiosk, ListFleet
from circulation.operations.lookup import CountTasks, Tasks
from circulation.operations.reports import Dashboard, GetDashboard
from kiosk.desk import wording
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages.kiosks import troubles
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.boxes import card, column, row
from kiosk.desk.widgets.charts import Bar, Chart, Columns, Ranks, Ring
from kiosk.desk.widgets.controls import Button, DropDown, PaintedButton, paint_focus
from kiosk.desk.widgets.look import FAINT, Tone, font
from kiosk.desk.widgets.page import Page
from kiosk.desk.widgets.paging import every_row
from kiosk.desk.widgets.text import Line, paint_text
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


class TodayPage(Page):
    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self._date, self.total = Line(role="heading"), Line(role="soft")
        self.period = DropDown(_PERIODS)
        self.period.setAccessibleName("Period")
        self.period.setFixedWidth(160)
        self.period.currentIndexChanged.connect(self._chart)
        self.tiles = {
            name: _Tile(words, partial(desk.go, place, tab), needs_staff=name != "on_loan")
            for name, (words, place, tab) in _TILES.items()
        }
        self.by_day, self.by_hour = Columns(Colour.ACCENT), Columns(Colour.TEAL)
        self.by_class, self.self_service = Ranks(), Ring()
        lower = row(
            (_titled("By hour", self.by_hour), 5),
            (_titled("By class", self.by_class), 3),
            (_titled("Self-service", self.self_service), 2),
        )
        upper = _titled("Loans by day", self.by_day, self.total, None, self.period)
        tiles = row(*((tile, 1) for tile in self.tiles.values()), gap=10)
        self.kiosks = Banner()
        self.kiosks.line.addWidget(
            Button("See the kiosks", partial(desk.go, Place.ADMIN, "Kiosks"))
        )
        watch = QTimer(self, interval=HEARTBEAT_SECONDS * 1000)
        watch.timeout.connect(self._look_at_kiosks)
        watch.start()
        self.setLayout(column(self._date, self.kiosks, tiles, (upper, 1), (lower, 1)))
        self.setFocusPolicy(Qt.FocusPolicy.ClickFocus)

    def refresh(self) -> None:
        self._date.setText(wording.long_day(self.desk.today))
        self.desk.calls.read(self, lambda ask: ask(CountTasks()), self._counted, self._failed)
        self._look_at_kiosks()
        self._chart()

    def _look_at_kiosks(self) -> None:
        def came(fleet: list[FleetKiosk]) -> None:
            self.kiosks.say(troubles(fleet), Tone.CAREFUL)

        if self.isVisible():
            read = partial(every_row, ListFleet())
            self.desk.calls.read(self.kiosks, read, came, lambda error: None)

    def _chart(self) -> None:
        today = self.desk.today
        request = GetDashboard(today - timedelta(days=self.period.value - 1), today)
        self.desk.calls.read(self.period, lambda ask: ask(request), self._plot, self._failed)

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


def _titled(title: str, chart: Chart, *beside: QWidget | None) -> QWidget:
    return card(column(row(Line(title, "strong"), *beside), (chart, 1), gap=8, margin=16))


class _Tile(PaintedButton):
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
