"""What the guided tests share."""

from __future__ import annotations

from typing import TYPE_CHECKING

from kiosk.technician.panel import Panel
from kiosk.ui.art import Icon

if TYPE_CHECKING:
    from kiosk.borrower.station import Station


class Trial(Panel):
    title: str
    icon: Icon

    def __init__(self, station: Station) -> None:
        self.station = station
        self.prepare()

    def prepare(self) -> None:
        """Sets its first state."""
