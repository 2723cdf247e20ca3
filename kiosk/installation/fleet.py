"""Joins a kiosk, or a server, to the fleet."""

from __future__ import annotations

import json
from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

from backend_client.heartbeat import HeartbeatSender
from circulation.clock import real_time
from circulation.errors import StoreError
from circulation.files import in_turn, write_whole
from circulation.operations.fields import LONGEST_LINE
from circulation.operations.fleet import LONGEST_WORD, MOST_DEVICES, DeviceState, Heartbeat, Paper
from kiosk.installation.wiring import Installation, Now

if TYPE_CHECKING:
    from backend_client.offline.sync_service import SyncService
    from circulation.fleet.alerts import Alerts
    from devices.health import Health

#: Where a running kiosk says how its devices are, so that `doctor` need not take them from it.
DEVICE_HEALTH_FILE = "devices.json"


@dataclass(frozen=True)
class KioskHealth:
    """The state of a kiosk's devices, for its heartbeat."""

    #: Of the devices in use, by name.
    devices: Mapping[str, Health]
    paper: Paper = Paper.UNKNOWN


class KioskHeartbeat(HeartbeatSender):
    """A kiosk's heartbeat. One that opens the store itself also sends the fleet's alerts."""

    def __init__(
        self,
        installation: Installation,
        read_health: Callable[[], KioskHealth],
        sync_service: SyncService | None = None,
    ) -> None:
        """Calls `read_health` off the UI thread. `sync_service` is the kiosk's, if it has one."""
        self._read, self._sync_service = read_health, sync_service
        connection = installation.connection
        self._folder = installation.folder
        self._noted: dict[str, Health] | None = None
        self._alerts = alerts(installation, real_time) if connection.has_store else None
        super().__init__(
            installation.folder,
            connection.heartbeat_backend(),
            self._heartbeat,
            lambda: bool(sync_service and sync_service.cut),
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
        read_health, backlog = self._read(), 0
        devices = dict(read_health.devices)
        if devices != self._noted:
            save_device_health(self._folder, devices)
            self._noted = devices
        reports = {name: (health.ok, health.detail) for name, health in devices.items()}
        try:
            if self._sync_service:
                backlog, why = self._sync_service.backlog()
                reports = ({"journal": (False, why)} if why else {}) | reports
        except StoreError as error:
            reports = {"journal": (False, str(error))} | reports
        states = [
            DeviceState(_line(name, LONGEST_WORD), ok, _line(detail, LONGEST_LINE))
            for name, (ok, detail) in reports.items()
        ]
        return Heartbeat(version(), tuple(states[:MOST_DEVICES]), read_health.paper, backlog)


def alerts(installation: Installation, clock: Now) -> Alerts | None:
    """Makes the sender of alerts, not yet started, if the settings say whom to tell and how."""
    if not (options := installation.alert_options):
        return None
    from circulation.fleet.alerts import Alerts  # slow to import, and few kiosks send alerts

    return Alerts(installation.operator_backend(clock, "Alerts"), options)


@cache
def version() -> str:
    from importlib import metadata

    try:
        return metadata.version("lendpoint")[:LONGEST_WORD]
    except metadata.PackageNotFoundError:
        return "unknown"


def _line(text: str, longest: int) -> str:
    return "".join(each if each.isprintable() else " " for each in text[:longest])


def save_device_health(folder: Path, devices: Mapping[str, Health]) -> None:
    text = json.dumps({name: [health.ok, health.detail] for name, health in devices.items()})
    with suppress(OSError), in_turn(folder):
        write_whole(folder / DEVICE_HEALTH_FILE, text.encode(), keep_access=True)
