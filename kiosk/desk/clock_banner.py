"""Tells staff when the library doubts its clock, and lets them confirm the time."""

from PySide6.QtCore import QTimer

from circulation.clock import Doubt
from circulation.operations.clock import ClockState, ConfirmClock, GetClock
from kiosk.desk.context import Desk
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.controls import DeskButton
from kiosk.desk.widgets.dialog import confirm
from kiosk.desk.widgets.style import Tint

_CHECK_MS = 10_000


class ClockBanner(Banner):
    """Shows the library's doubt about its clock, with a button to confirm the time."""

    def __init__(self, desk: Desk) -> None:
        super().__init__()
        self._desk = desk
        self._button = DeskButton(
            "Confirm the time…", lambda: desk.fetch(GetClock(), self._ask_to_confirm)
        )
        self.line.addWidget(self._button)
        self._timer = QTimer(self, interval=_CHECK_MS)
        self._timer.timeout.connect(self.check)
        self._timer.start()

    def check(self) -> None:
        """Asks the library about its clock. An outage has a banner of its own."""
        if self.isEnabled():
            self._desk.calls.read(self, GetClock(), self._draw)

    def _draw(self, clock: ClockState) -> None:
        shown, known = self._desk.moment(clock.shown), self._desk.moment(clock.now)
        if clock.doubt is Doubt.UNSET:
            why = "which cannot be right. Ask a technician to set it."
        else:
            why = f"and the last time known to be true is {known}."
        said = f"Returns only for now. The library’s clock says {shown}, {why}"
        self._button.setVisible(clock.doubt is not Doubt.UNSET)
        self.say(said if clock.doubt else "", Tint.CAREFUL)

    def _ask_to_confirm(self, clock: ClockState) -> None:
        self._draw(clock)
        if clock.doubt:
            confirm(
                self._desk,
                f"Is it really {self._desk.moment(clock.shown)}?",
                "Check the day and the year. Fines, letters and the end of holds will follow this "
                "clock, and cannot all be undone. If it is wrong, ask a technician to set it.",
                "Yes, that is the time",
                ConfirmClock(clock.shown),
                "The time is confirmed. The library lends again.",
            )
