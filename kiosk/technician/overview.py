"""The diagnostics screen: each part's live state, and the way to its test."""

from __future__ import annotations

import math
import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

from kiosk.borrower.visit.view import Action
from kiosk.diagnostics.doctor import examine
from kiosk.diagnostics.findings import Finding
from kiosk.diagnostics.fleet import version
from kiosk.technician import states
from kiosk.technician.board import Act, Board, Body, Tile, notice
from kiosk.technician.checkup import LEAVE, Checkup, Leaving
from kiosk.technician.panel import Panel
from kiosk.technician.trials.backend import BackendTrial
from kiosk.technician.trials.cameras import CameraTrial, EyeTrial
from kiosk.technician.trials.outputs import PrinterTrial, SoundTrial, SpeechTrial
from kiosk.technician.trials.scanner import ScannerTrial
from kiosk.technician.trials.touch import TouchTrial
from kiosk.technician.trials.trial import Trial
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

if TYPE_CHECKING:
    from kiosk.borrower.station import Station

_PARTS: dict[str, tuple[type[Trial], Callable[[Station], states.State]]] = {
    "scanner": (ScannerTrial, states.scanner),
    "camera": (CameraTrial, states.camera),
    "eye": (EyeTrial, states.eye),
    "printer": (PrinterTrial, states.printer),
    "sound": (SoundTrial, states.sound),
    "speech": (SpeechTrial, states.speech),
    "touch": (TouchTrial, lambda _: states.State(Tone.CALM, "Test it corner by corner")),
    "backend": (BackendTrial, states.backend),
}
_DOCTOR = Tile(
    "doctor", "Check everything", Icon.PULSE, Tone.CALM, "Faults, fixes and the support bundle"
)
_FIRST_FRAME_SECONDS = 5
_RECHECK_SECONDS = 2
_PAUSE = Act("pause", "Take out of service", Icon.PAUSE)
_RESUME = Act("resume", "Put in service", Icon.TICK)


class Overview(Panel):
    name = "diagnostics"

    def __init__(self, station: Station, is_admin: bool) -> None:
        self._station, self._is_admin = station, is_admin
        self._entered_at = self._checked_at = 0.0
        # A player shows that it has no card only when it next plays.
        self._no_sound = ""

    @property
    def busy(self) -> bool:
        now = states.camera(self._station), states.eye(self._station)
        waits = time.monotonic() - self._entered_at < _FIRST_FRAME_SECONDS
        return super().busy or (waits and (states.STARTING in now or self._checked_at == math.inf))

    def enter(self) -> None:
        self._entered_at = time.monotonic()
        self._station.cameras.watch_eye_scanner(True)

    def leave(self) -> None:
        self._station.cameras.watch_eye_scanner(False)

    def tick(self) -> None:
        here, is_due = self._station.here, time.monotonic() - self._checked_at >= _RECHECK_SECONDS
        if is_due and here.settings.sound.kind == "system":
            self._checked_at = math.inf
            check = partial(examine, here.folder, settings=here.settings, only=("sound",))
            self.console.run(check, self._checked)

    def board(self) -> Board:
        station = self._station
        now = {name: state(station) for name, (_, state) in _PARTS.items()}
        if self._no_sound and now["sound"].tone is Tone.GOOD:
            now["sound"] = states.State(Tone.CAREFUL, self._no_sound)
        tiles = (
            Tile(name, each.title, each.icon, *now[name]) for name, (each, _) in _PARTS.items()
        )
        return Board(
            "Diagnostics",
            Icon.PULSE,
            states.service(station),
            Body.TILES,
            tiles=(*tiles, _DOCTOR),
            acts=(_RESUME if station.pulse.paused_locally else _PAUSE, LEAVE),
            way_out=Act(Action.CLOSE, "Close", Icon.CROSS, main=True),
            subtitle=f"{station.here.settings.kiosk.name} · Lendpoint {version()}",
        )

    def tap(self, name: str) -> None:
        station = self._station
        if name in _PARTS:
            self.console.go(_PARTS[name][0](station))
        elif name == _DOCTOR.name:
            self.console.go(Checkup(station.here.folder))
        elif name not in (LEAVE.name, _PAUSE.name, _RESUME.name):
            return
        elif not self._is_admin:
            advice = "Close this, and come in as an admin or with the technician’s code."
            self.said = notice(Tone.CAREFUL, "Only an admin may do that", advice, Icon.LOCK)
        elif name == LEAVE.name:
            self.console.go(Leaving(station.leaving.emit))
        else:
            pause = partial(station.pulse.pause_locally, name == _PAUSE.name)
            self.do("One moment…", pause, lambda _: station.machine.tick())

    def _checked(self, findings: list[Finding]) -> None:
        self._no_sound = " ".join(each.detail for each in findings if each.fix)
        self._checked_at = time.monotonic()
