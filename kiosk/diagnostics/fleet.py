"""Joins a kiosk, or a server, to the fleet."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING

from backend_client.backend import Backend
from backend_client.heartbeat import Pulse
from circulation.clock import real_time
from circulation.errors import StoreError
from circulation.operations.fields import LONGEST_LINE
from circulation.operations.fleet import LONGEST_WORD, MOST_DEVICES, DeviceState, Heartbeat, Paper
from devices import printer
from devices.health import Health
from kiosk.diagnostics.vitals import note
from kiosk.installation.wiring import Installation, Now

if TYPE_CHECKING:
    from backend_client.alerts import Alerts


@dataclass(frozen=True)
class Vitals:
    #: Of the devices in use, by name.
    devices: Mapping[str, Health]
    paper: printer.Paper = printer.Paper.UNKNOWN


class FleetMember(Pulse):
    """A kiosk's heartbeat. One that opens the store itself also sends the fleet's alerts."""

    def __init__(
        self, here: Installation, vitals: Callable[[], Vitals], link: object = None
    ) -> None:
        """`vitals` is called off the UI thread. `link` is the kiosk's own, if it has one."""
        self._read, self._journal = vitals, getattr(link, "journal", None)
        self._folder = here.folder
        self._noted: dict[str, Health] | None = None
        self._alerts = None if here.settings.backend.url else alerts(here, real_time)
        super().__init__(
            here.folder, _way_to_fleet(here), self._heartbeat, lambda: getattr(link, "cut", False)
        )

    def start(self) -> None:
        super().start()
        if self._alerts:
            self._alerts.start()

    def stop(self) -> None:
        if self._alerts:
            self._alerts.stop()
        super().stop()

    def _heartbeat(self) -> Heartbeat:
        vitals, backlog = self._read(), 0
        devices = dict(vitals.devices)
        if devices != self._noted:
            note(self._folder, devices)
            self._noted = devices
        try:
            backlog = self._journal.pending() if self._journal else 0
        except StoreError as error:
            devices = {"journal": Health(False, str(error))} | devices
        states = [
            DeviceState(_line(name, LONGEST_WORD), health.ok, _line(health.detail, LONGEST_LINE))
            for name, health in devices.items()
        ]
        paper = Paper.OK if vitals.paper == printer.Paper.FINE else Paper(vitals.paper)
        return Heartbeat(version(), tuple(states[:MOST_DEVICES]), paper, backlog)


def alerts(here: Installation, clock: Now) -> "Alerts | None":
    """Not yet started. None unless the settings say whom to tell, and how."""
    settings, technician = here.settings, here.settings.technician
    if not (technician.email and settings.mail.host):
        return None
    from backend_client.alerts import AlertOptions, Alerts

    options = AlertOptions(
        technician.email,
        settings.mail,
        settings.library.name,
        settings.library.zone,
        round(technician.alert_minutes * 60),
        technician.alert_when_off,
    )
    return Alerts(here.operator_backend(clock, "Alerts"), options)


@cache
def version() -> str:
    from importlib import metadata

    try:
        return metadata.version("lendpoint")[:LONGEST_WORD]
    except metadata.PackageNotFoundError:
        return "unknown"


def _way_to_fleet(here: Installation) -> Backend | None:
    settings = here.settings
    if not settings.backend.url:
        return here.local_kiosk()
    return None if settings.backend.is_sip2 else here.server()


def _line(text: str, longest: int) -> str:
    return "".join(each if each.isprintable() else " " for each in text[:longest])
