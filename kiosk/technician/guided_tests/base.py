"""Says how each part of a running kiosk is, and holds the bases of the guided tests."""

from collections.abc import Sequence
from typing import Any, NamedTuple
from urllib.parse import urlsplit

from devices.kind import GuidedStep
from kiosk.borrower.attached_devices import AttachedDevice
from kiosk.borrower.station import Station
from kiosk.technician.panel import ConsolePanel, PanelView, icon_of, line, notice
from kiosk.ui.art import Icon
from kiosk.ui.message import ScreenMessage
from kiosk.ui.theme import Tone


class PartState(NamedTuple):
    """The state of one part of the kiosk, in a few words."""

    tone: Tone
    words: str


STARTING = PartState(Tone.CALM, "Starting…")


def device_state(device: AttachedDevice[Any, Any]) -> PartState:
    kind, health = device.kind, device.health
    if not device.in_use:
        return PartState(Tone.CALM, f"Not in use: {kind.name}.kind is off")
    if health is None:
        return STARTING
    if health.detail or not health.ok:
        return PartState(Tone.CAREFUL if health.ok else Tone.BAD, health.detail)
    if why := kind.why_unmonitored(device.settings):
        return PartState(Tone.CALM, why)
    return PartState(Tone.GOOD, f"Ready: {kind.describe(device.settings)}")


def backend_state(station: Station) -> PartState:
    status, outage = station.status(), station.machine.view.outage
    host = urlsplit(station.installation.connection.address).netloc
    if fault := status.revoked or (outage and outage.cause):
        return PartState(Tone.BAD, fault)
    if status.offline:
        return PartState(Tone.CAREFUL, f"Offline: {host} does not answer")
    return PartState(Tone.GOOD, f"Online: {host}" if host else "On this machine")


def service_notice(station: Station) -> ScreenMessage:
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


class GuidedTest(ConsolePanel):
    """A screen that tests one part of a running kiosk."""

    title: str
    icon: Icon

    def __init__(self, station: Station) -> None:
        self.station = station
        self.prepare()

    def prepare(self) -> None:
        """Sets its first state."""


class DeviceTest(GuidedTest):
    """Shows the steps that a device's kind lists. A subclass draws a richer test for one kind."""

    def __init__(self, station: Station, device: AttachedDevice[Any, Any]) -> None:
        self.device, self.kind = device, device.kind
        self.name, self.title = f"{self.kind.name}_test", self.kind.title
        self.icon = icon_of(self.kind)
        super().__init__(station)

    def steps(self) -> Sequence[GuidedStep]:
        return self.kind.guided_steps(self.device.driver)

    def view(self) -> PanelView:
        if not self.device.in_use:
            return PanelView(self.title, self.icon, self.not_in_use())
        lines = tuple(
            line(step.title, step.detail, icon=self.icon, action=step.name, label=step.label)
            for step in self.steps()
        )
        state = device_state(self.device)
        said = self.fault(self.title) or notice(Tone.CALM, *self.kind.instructions)
        status = line("Status", state.words, state.tone)
        return PanelView(self.title, self.icon, said, lines=lines or (status,))

    def tap(self, name: str) -> None:
        for step in self.steps() if self.device.in_use else ():
            if step.run and step.name == name:
                step.run()

    def not_in_use(self) -> ScreenMessage:
        return notice(Tone.CALM, "It is not in use", self.kind.how_to_enable())

    def fault(self, subject: str) -> ScreenMessage | None:
        """Says that the device is not working, if it is not."""
        state = device_state(self.device)
        if state.tone is Tone.BAD:
            return notice(Tone.BAD, f"{subject} is not working", state.words)
        return None
