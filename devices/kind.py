"""Defines what every device has in common, and the record that describes one kind of device."""

import logging
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from queue import Empty, SimpleQueue
from typing import Any, Generic, Protocol, TypeVar, cast, runtime_checkable

from pydantic import BaseModel, ConfigDict

from devices.discovery import FoundDevice
from devices.drivers import DeviceError, Drivers
from devices.findings import (
    CheckContext,
    Finding,
    Findings,
    IfLate,
    Severity,
    fail,
    from_message,
    ok,
)
from devices.health import Health

_log = logging.getLogger(__name__)
#: The names of the drivers that have no hardware behind them.
WITHOUT_HARDWARE = "off", "simulated"


class DeviceSettings(BaseModel):
    """The base of every device's section of the settings."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    #: The name of the driver.
    kind: str


class Driver(Protocol):
    """The members that drivers of every kind have. Each is made from its settings, at once."""

    @property
    def settings(self) -> DeviceSettings: ...

    @property
    def health(self) -> Health:
        """The latest finding. Any thread may read it, and it never waits."""

    def stop(self) -> None:
        """Lets go of the hardware. It is safe to call twice, and before a start."""


class Device(Driver, Protocol):
    """A driver that starts, stops and reports its health. New kinds of device implement this.

    The base classes of the first release each start in their own way, so their kinds override
    `DeviceKind.start`.
    """

    def start(self, on_health: Callable[[Health], None]) -> None:
        """Returns at once. `on_health` gets the first finding and each change, on any thread."""


@runtime_checkable
class Simulator(Protocol):
    """The members that the driver named `simulated` adds, so that a rig can break it."""

    def fail(self, fault: str) -> None:
        """Has one of its kind's `faults` in place of any other, until it is mended."""

    def mend(self) -> None: ...

    @property
    def settled(self) -> bool:
        """Whether its health already shows the last `fail` or `mend`."""


@dataclass(frozen=True)
class GuidedStep:
    """One row of a device's guided test: something to read, or with `run`, something to try."""

    title: str
    detail: str = ""
    #: What a rig taps, and the words on the button.
    name: str = ""
    label: str = ""
    #: Called on the UI thread, so it must return at once.
    run: Callable[[], None] | None = None


SettingsT = TypeVar("SettingsT", bound=DeviceSettings)
DriverT = TypeVar("DriverT", bound=Driver)
_Report = TypeVar("_Report")


class DeviceKind(Generic[SettingsT, DriverT]):
    """Holds all that the rest of the program knows about one kind of device.

    A kind sets the attributes that have no default, and overrides whatever else differs.
    """

    #: Its section of the settings, its check in `doctor`, and its name in a rig's steps.
    name: str
    #: What sentences and heartbeats call it, in lower case.
    noun: str
    settings_model: type[SettingsT]
    drivers: Drivers
    #: How its simulator can fail. The first is the usual way, and must show in its health.
    faults: tuple[str, ...] = ("unplug",)
    #: The name of one of the kiosk's icons.
    icon = "PULSE"
    #: The key of the setting that says where it is plugged in. Empty if there is none.
    port_key = ""
    #: The group that udev should give its device files to.
    group = "dialout"
    #: What `doctor` calls a fault in it: a warning, if borrowers can do without it.
    severity = Severity.FAIL
    #: Whether it runs only while a screen needs it, so that its health is the last that was seen.
    runs_on_demand = False
    #: Whether a rig simulates it when the settings name no driver.
    simulated_by_default = True
    #: Whether the set-up wizard chooses one that it has found, without being asked to.
    chosen_when_found = True
    #: What the wizard calls choosing none.
    none_chosen = "None"
    #: An address that its driver named `network` would take, if it has such a driver.
    example_address = ""
    #: What its guided test asks of the technician, and a sentence of advice.
    instructions = "Check that it is ready", "This page follows the device as it changes."

    @property
    def title(self) -> str:
        return self.noun[0].upper() + self.noun[1:]

    # Settings and drivers

    def model_for(self, values: Mapping[str, Any]) -> type[SettingsT]:
        """Returns the model of these settings. Another package's driver may extend ours."""
        name = values.get("kind")
        if isinstance(name, str) and name.strip().lower() not in self.drivers.built_in:
            # A driver that is unknown is named by validation, and a broken one when it is opened.
            with suppress(Exception):
                own = self.drivers.load(self.drivers.check(name)).settings_model
                if issubclass(own, self.settings_model):
                    return cast(type[SettingsT], own)
        return self.settings_model

    def open(self, settings: SettingsT) -> DriverT:
        """Makes the driver that the settings name, without starting it."""
        return cast(DriverT, self.drivers.load(settings.kind)(settings))

    def start(self, driver: DriverT, on_health: Callable[[Health], None]) -> None:
        """Starts a driver for its health alone."""
        cast(Device, driver).start(on_health)

    def port(self, settings: SettingsT) -> str:
        return str(getattr(settings, self.port_key)) if self.port_key else ""

    def discover(self, root: Path = Path("/")) -> Iterator[FoundDevice]:
        """Asks each driver that has a `discover` what is plugged in, the last-listed one first."""
        for name in reversed(self.drivers.names()):
            try:
                driver: Any = None if name in WITHOUT_HARDWARE else self.drivers.load(name)
                found = list(driver.discover(root)) if hasattr(driver, "discover") else []
            except DeviceError:  # it lacks a library, which `doctor` reports if it is chosen
                continue
            except Exception as error:
                _log.error("Looking for devices raised %s", type(error).__name__)
                continue
            yield from (replace(each, device=self.name, kind=name) for each in found)

    # The doctor

    def system_libraries(self, settings: SettingsT) -> dict[str, str]:
        """Names each shared library that these settings need, with its Debian package."""
        return {}

    def check(self, context: CheckContext, settings: SettingsT) -> Findings:
        """Checks the device for `doctor`, and leaves it closed if a running kiosk has it."""
        if settings.kind in WITHOUT_HARDWARE:
            yield ok(self.name, f"The {self.noun} is {settings.kind}.")
        else:
            yield from self.check_hardware(context, settings)

    def check_hardware(self, context: CheckContext, settings: SettingsT) -> Findings:
        what = self.subject(settings)
        yield self.if_silent(what)
        if context.running_kiosk:
            yield self.as_the_kiosk_reports(context, what)
        else:
            yield self.finding(self.first_health(context, settings), f"{what} is plugged in.")

    def subject(self, settings: SettingsT) -> str:
        """Names the device at the start of a finding."""
        port = self.port(settings)
        return f"The {settings.kind} {self.noun}{f' at {port}' * bool(port)}"

    def if_silent(self, what: str) -> IfLate:
        fix = "Unplug it, and plug it in again."
        return IfLate(fail(self.name, f"{what} does not answer.", fix))

    def first_health(self, context: CheckContext, settings: SettingsT) -> Health:
        """Runs a driver until its first report, or raises TimeoutError."""
        return self.first_report(context, settings, self.start)

    def first_report(
        self,
        context: CheckContext,
        settings: SettingsT,
        start: Callable[[DriverT, Callable[[_Report], None]], None],
    ) -> _Report:
        """Does the same for a driver that reports more than its health."""
        reports: SimpleQueue[_Report] = SimpleQueue()
        with context.importing:
            driver = self.open(settings)
        start(driver, reports.put)
        try:
            return reports.get(timeout=context.seconds_left)
        except Empty:
            raise TimeoutError from None
        finally:
            driver.stop()

    def as_the_kiosk_reports(self, context: CheckContext, what: str) -> Finding:
        if health := context.reported_health.get(self.noun):
            return self.finding(health, f"{what} works, says the running kiosk.")
        return ok(self.name, f"{what} was not opened, since a kiosk is running.")

    def finding(self, health: Health, if_well: str) -> Finding:
        if health.ok and not health.detail:
            return ok(self.name, if_well)
        severity = Severity.WARN if health.ok else self.severity
        usual_fix = f"Check it, and the {self.name} settings."
        return from_message(self.name, severity, health.detail, usual_fix)

    # The diagnostics screens

    def describe(self, settings: SettingsT) -> str:
        """Says how it is attached, as in "serial at /dev/ttyACM0"."""
        port = "" if settings.kind in WITHOUT_HARDWARE else self.port(settings)
        return f"{settings.kind} at {port}" if port else settings.kind

    def why_unmonitored(self, settings: SettingsT) -> str:
        """Says why good health proves nothing with these settings. Empty if it does."""
        return ""

    def needs_rechecking(self, settings: SettingsT) -> bool:
        """Whether its health misses faults while it is idle, so that `check` must be repeated."""
        return False

    def how_to_enable(self) -> str:
        keys = filter(None, ("kind", self.port_key))
        return f"To use one, set {' and '.join(f'{self.name}.{key}' for key in keys)}."

    def guided_steps(self, driver: DriverT) -> Sequence[GuidedStep]:
        """Gives the rows of its guided test. It is called many times a second, so it only reads."""
        return ()


AnyKind = DeviceKind[Any, Any]
