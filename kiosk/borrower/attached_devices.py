"""Keeps the driver and the health of each kind of device in one running kiosk."""

import logging
from typing import Any, Generic

from devices.health import Health
from devices.kind import DeviceKind, DriverT, SettingsT
from kiosk.installation.device_kinds import device_kinds
from kiosk.installation.settings import Settings

_log = logging.getLogger(__name__)


class AttachedDevice(Generic[SettingsT, DriverT]):
    """One kind of device in a kiosk, whether or not it is in use."""

    def __init__(self, kind: DeviceKind[SettingsT, DriverT], settings: SettingsT) -> None:
        self.kind, self.settings = kind, settings
        #: The health that the kiosk last heard of. It outlasts a stop.
        self.reported: Health | None = None
        #: Whether a part of the kiosk starts and stops it. If not, `AttachedDevices` does.
        self.claimed = False
        self._driver: DriverT | None = None

    @property
    def in_use(self) -> bool:
        return self.settings.kind != "off"

    @property
    def driver(self) -> DriverT:
        """The driver, which is made when it is first asked for."""
        if self._driver is None:
            self._driver = self.kind.open(self.settings)
        return self._driver

    @property
    def health(self) -> Health | None:
        """Its health, or None if it has not run yet. Any thread may read it."""
        driver = None if self.kind.runs_on_demand else self._driver
        return self.reported or (None if driver is None else driver.health)

    def use(self, settings: SettingsT, driver: DriverT | None = None) -> DriverT:
        """Takes another driver in place of the one that it has, which the caller stops."""
        self._driver = self.kind.open(settings) if driver is None else driver
        self.settings = settings
        return self._driver

    def report(self, health: Health) -> None:
        if not health.ok:
            _log.warning("%s", health.detail)
        self.reported = health


class AttachedDevices:
    """Holds every kind of device in a kiosk, and runs those that nothing has claimed."""

    def __init__(self, settings: Settings) -> None:
        self.by_name: dict[str, AttachedDevice[Any, Any]] = {
            kind.name: AttachedDevice(kind, settings.of(kind)) for kind in device_kinds()
        }
        self._started: list[AttachedDevice[Any, Any]] = []

    def of(self, kind: DeviceKind[SettingsT, DriverT]) -> AttachedDevice[SettingsT, DriverT]:
        return self.by_name[kind.name]

    def claim(self, kind: DeviceKind[SettingsT, DriverT]) -> AttachedDevice[SettingsT, DriverT]:
        """Returns a device that the caller will start and stop."""
        self.of(kind).claimed = True
        return self.of(kind)

    def start(self) -> None:
        for device in self.by_name.values():
            if device.in_use and not (device.claimed or device.kind.runs_on_demand):
                driver = device.driver
                self._started.append(device)
                device.kind.start(driver, device.report)

    def stop(self) -> None:
        while self._started:
            self._started.pop().driver.stop()

    def health(self) -> dict[str, Health]:
        """Returns the health of each device that has run, by its kind's noun."""
        devices = self.by_name.values()
        return {device.kind.noun: health for device in devices if (health := device.health)}
