"""The diagnostics screen: each part's live state, and the way to its test."""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from typing import TYPE_CHECKING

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
from kiosk.visit.view import Action
from kiosk.window.art import Icon
from kiosk.window.theme import Tone

if TYPE_CHECKING:
    from kiosk.station import Station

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
_PAUSE = Act("pause", "Take out of service", Icon.PAUSE)
_RESUME = Act("resume", "Put in service", Icon.TICK)


class Overview(Panel):
    name = "diagnostics"

    def __init__(self, station: Station, is_admin: bool) -> None:
        self._station, self._is_admin = station, is_admin
        self._entered_at = 0.0

    @property
    def busy(self) -> bool:
        states_now = states.camera(self._station), states.eye(self._station)
        waits = time.monotonic() - self._entered_at < _FIRST_FRAME_SECONDS
        return super().busy or (waits and states.STARTING in states_now)

    def enter(self) -> None:
        self._entered_at = time.monotonic()
        self._station.cameras.watch_eye_scanner(True)

    def leave(self) -> None:
        self._station.cameras.watch_eye_scanner(False)

    def board(self) -> Board:
        station = self._station
        tiles = (
            Tile(name, trial.title, trial.icon, *state(station))
            for name, (trial, state) in _PARTS.items()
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
