"""Shows the doctor's findings on a panel, which needs no running kiosk."""

from datetime import UTC, datetime
from pathlib import Path

from devices.findings import Finding
from kiosk.diagnostics.doctor import examine
from kiosk.technician.panel import (
    ConsolePanel,
    PanelButton,
    PanelView,
    TileView,
    notice,
    summarise,
    worst_first,
)
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

DOCTOR = TileView(
    "doctor", "Check everything", Icon.PULSE, Tone.CALM, "Faults, fixes and the support bundle"
)
AGAIN = PanelButton("again", "Check again", Icon.RENEW, main=True)
SUPPORT = PanelButton("support", "Support bundle", Icon.FOLDER)


class DoctorPanel(ConsolePanel):
    """Shows the doctor's findings, and writes a support bundle."""

    name = "doctor"

    def __init__(self, folder: Path) -> None:
        self._folder = folder

    def enter(self) -> None:
        self._findings: list[Finding] = []
        self.do("Checking everything…", lambda: examine(self._folder), self._findings.extend)

    def view(self) -> PanelView:
        tone, words = summarise(self._findings)
        advice = "" if tone is Tone.GOOD else "The worst come first, with their fixes."
        said, lines = notice(tone, words, advice), worst_first(self._findings)
        return PanelView(DOCTOR.label, DOCTOR.icon, said, lines=lines, buttons=(SUPPORT, AGAIN))

    def tap(self, name: str) -> None:
        if name == AGAIN.name:
            self.enter()
        elif name == SUPPORT.name:
            self.do("Writing the support bundle…", self._write_bundle, self._written)

    def _write_bundle(self) -> Path:
        from kiosk.diagnostics.support import write_bundle

        file = self._folder / "support" / f"lendpoint-support-{datetime.now(UTC):%Y%m%d-%H%M%S}.zip"
        file.parent.mkdir(exist_ok=True)
        write_bundle(self._folder, file)
        return file

    def _written(self, file: Path) -> None:
        self.said = notice(Tone.GOOD, "Saved, with no secret or personal data", str(file))
