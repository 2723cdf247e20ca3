"""The diagnostics screen: each part's live state, and the way to its test."""

import math
import pkgutil
import time
from collections.abc import Callable
from functools import partial
from importlib import import_module

from devices.findings import Finding
from kiosk.borrower.station import Station
from kiosk.diagnostics.doctor import examine
from kiosk.installation.fleet import version
from kiosk.technician import guided_tests
from kiosk.technician.access import LEAVE, LeavePanel
from kiosk.technician.doctor import DOCTOR, DoctorPanel
from kiosk.technician.guided_tests import base
from kiosk.technician.guided_tests.backend import BackendTest, backend_state
from kiosk.technician.guided_tests.base import DeviceTest, GuidedTest
from kiosk.technician.guided_tests.touch import TouchTest
from kiosk.technician.panel import (
    CLOSE,
    ConsolePanel,
    PanelButton,
    PanelLayout,
    PanelView,
    TileView,
    icon_of,
    notice,
)
from kiosk.ui.art import Icon
from kiosk.ui.message import ScreenMessage
from kiosk.ui.theme import Tone

# Each `DeviceTest` registers itself for its kind when its module is imported.
for _module in pkgutil.iter_modules(guided_tests.__path__, f"{guided_tests.__name__}."):
    import_module(_module.name)

_OTHER_TESTS: dict[str, tuple[type[GuidedTest], Callable[[Station], base.PartState]]] = {
    "touch": (TouchTest, lambda _: base.PartState(Tone.CALM, "Test it corner by corner")),
    "backend": (BackendTest, backend_state),
}
_FIRST_FRAME_SECONDS = 5
_RECHECK_SECONDS = 2
_PAUSE = PanelButton("pause", "Take out of service", Icon.PAUSE)
_RESUME = PanelButton("resume", "Put in service", Icon.TICK)


class OverviewPanel(ConsolePanel):
    """Shows a tile for each device and for the backend, which leads to its guided test."""

    name = "diagnostics"

    def __init__(self, station: Station, is_admin: bool) -> None:
        self._station, self._is_admin = station, is_admin
        self._entered_at = self._checked_at = 0.0
        self._devices = station.devices.by_name
        #: What the doctor found wrong with devices whose own health would not show it.
        self._hidden_faults: dict[str, str] = {}

    @property
    def busy(self) -> bool:
        now = map(base.device_state, self._devices.values())
        waits = time.monotonic() - self._entered_at < _FIRST_FRAME_SECONDS
        return super().busy or (waits and (base.STARTING in now or self._checked_at == math.inf))

    def enter(self) -> None:
        self._entered_at = time.monotonic()
        self._station.cameras.watch_eye_scanner(True)

    def leave(self) -> None:
        self._station.cameras.watch_eye_scanner(False)

    def tick(self) -> None:
        if time.monotonic() - self._checked_at < _RECHECK_SECONDS:
            return
        devices, installation = self._devices.values(), self._station.installation
        if names := [
            each.kind.name for each in devices if each.kind.needs_rechecking(each.settings)
        ]:
            self._checked_at = math.inf
            check = partial(examine, installation.folder, settings=installation.settings)
            self.console.run(lambda: check(only=names), self._checked)

    def view(self) -> PanelView:
        station = self._station
        tiles = [self._device_tile(name) for name in self._devices]
        for name, (test, state) in _OTHER_TESTS.items():
            tiles.append(TileView(name, test.title, test.icon, *state(station)))
        return PanelView(
            "Diagnostics",
            Icon.PULSE,
            _service_notice(station),
            PanelLayout.TILES,
            tiles=(*tiles, DOCTOR),
            buttons=(_RESUME if station.heartbeat.paused_locally else _PAUSE, LEAVE),
            back_button=CLOSE,
            subtitle=f"{station.installation.settings.kiosk.name} · Lendpoint {version()}",
        )

    def tap(self, name: str) -> None:
        station = self._station
        if device := self._devices.get(name):
            self.console.go(DeviceTest.by_kind.get(device.kind, DeviceTest)(station, device))
        elif name in _OTHER_TESTS:
            self.console.go(_OTHER_TESTS[name][0](station))
        elif name == DOCTOR.name:
            self.console.go(DoctorPanel(station.installation.folder))
        elif name not in (LEAVE.name, _PAUSE.name, _RESUME.name):
            return
        elif not self._is_admin:
            advice = "Close this, and come in as an admin or with the technician’s code."
            self.said = notice(Tone.CAREFUL, "Only an admin may do that", advice, Icon.LOCK)
        elif name == LEAVE.name:
            self.console.go(LeavePanel(station.leaving.emit))
        else:
            pause = partial(station.heartbeat.pause_locally, name == _PAUSE.name)
            self.do("One moment…", pause, lambda _: station.machine.tick())

    def _device_tile(self, name: str) -> TileView:
        kind, state = self._devices[name].kind, base.device_state(self._devices[name])
        if name in self._hidden_faults and state.tone is Tone.GOOD:
            state = base.PartState(Tone.CAREFUL, self._hidden_faults[name])
        return TileView(name, kind.title, icon_of(kind), *state)

    def _checked(self, findings: list[Finding]) -> None:
        self._hidden_faults = {each.check: each.detail for each in findings if each.fix}
        self._checked_at = time.monotonic()


def _service_notice(station: Station) -> ScreenMessage:
    heartbeat, outage = station.heartbeat, station.machine.view.outage
    if outage and outage.cause:
        return notice(Tone.BAD, "Out of service by a fault", outage.cause)
    if heartbeat.paused_by_admin:
        advice = "An admin paused it at the library. Put it back there, at the desk."
        return notice(Tone.CAREFUL, "Out of service", advice, Icon.PAUSE)
    if heartbeat.paused_locally:
        advice = "It was paused here, and stays so through a restart."
        return notice(Tone.CAREFUL, "Out of service", advice, Icon.PAUSE)
    return notice(Tone.CALM, "In service once you close this", "Tap a part to test it.")
