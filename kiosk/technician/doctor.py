"""Holds the panels that need no running kiosk: the doctor's findings, and leaving the app."""

import logging
from collections.abc import Callable
from datetime import UTC, datetime
from pathlib import Path

from devices.findings import Finding
from kiosk.diagnostics.doctor import examine
from kiosk.technician.panel import (
    ConsolePanel,
    PanelButton,
    PanelView,
    line,
    notice,
    summarise,
    worst_first,
)
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

_log = logging.getLogger(__name__)
LEAVE = PanelButton("leave", "Leave the app", Icon.POWER)
AGAIN = PanelButton("again", "Check again", Icon.RENEW, main=True)
SUPPORT = PanelButton("support", "Support bundle", Icon.FOLDER)


class DoctorPanel(ConsolePanel):
    """Shows the doctor's findings, and writes a support bundle."""

    name = "doctor"

    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._findings: list[Finding] = []

    def enter(self) -> None:
        self._findings = []
        self.do("Checking everything…", lambda: examine(self._folder), self._found)

    def view(self) -> PanelView:
        tone, words = summarise(self._findings)
        return PanelView(
            "Check everything",
            Icon.PULSE,
            notice(
                tone, words, "" if tone is Tone.GOOD else "The worst come first, with their fixes."
            ),
            lines=worst_first(self._findings),
            buttons=(SUPPORT, AGAIN),
        )

    def tap(self, name: str) -> None:
        if name == AGAIN.name:
            self.enter()
        elif name == SUPPORT.name:
            self.do("Writing the support bundle…", self._write_bundle, self._written)

    def _found(self, findings: list[Finding]) -> None:
        self._findings = findings

    def _write_bundle(self) -> Path:
        from kiosk.diagnostics.support import write_bundle

        file = self._folder / "support" / f"lendpoint-support-{datetime.now(UTC):%Y%m%d-%H%M%S}.zip"
        file.parent.mkdir(exist_ok=True)
        write_bundle(self._folder, file)
        return file

    def _written(self, file: Path) -> None:
        self.said = notice(Tone.GOOD, "Saved, with no secret or personal data", str(file))


class LeavePanel(ConsolePanel):
    """Asks before leaving the app."""

    name = "leaving"

    def __init__(self, leave: Callable[[], None]) -> None:
        self._leave = leave

    def view(self) -> PanelView:
        return PanelView(
            LEAVE.label,
            Icon.POWER,
            notice(Tone.CAREFUL, "Leave the app?", "Nobody can borrow here until it is started."),
            lines=(
                line(
                    "Nothing is lost",
                    "Loans that wait to be sent go when it next starts.",
                    Tone.GOOD,
                ),
                line(
                    "It does not start again by itself", "The screen goes to a login or a desktop."
                ),
                line("To start it", "Reboot, or run: sudo systemctl start lendpoint-kiosk"),
            ),
            buttons=(PanelButton("confirm", "Leave now", Icon.POWER),),
        )

    def tap(self, name: str) -> None:
        if name == "confirm":
            _log.warning("Staff have left the app.")
            self.console.shut()
            self._leave()
