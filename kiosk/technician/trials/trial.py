"""The base of the guided tests, and the test that a kind of device gets from its record."""

from collections.abc import Sequence
from typing import Any

from devices.kind import GuidedStep
from kiosk.borrower.attached_devices import AttachedDevice
from kiosk.borrower.station import Station
from kiosk.technician import states
from kiosk.technician.board import PanelView, icon_of, line, notice
from kiosk.technician.panel import ConsolePanel
from kiosk.ui.art import Icon
from kiosk.ui.message import Message
from kiosk.ui.theme import Tone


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

    def board(self) -> PanelView:
        if not self.device.in_use:
            return PanelView(self.title, self.icon, self.not_in_use())
        lines = tuple(
            line(step.title, step.detail, icon=self.icon, action=step.name, label=step.label)
            for step in self.steps()
        )
        state = states.device_state(self.device)
        said = self.fault(self.title) or notice(Tone.CALM, *self.kind.instructions)
        status = line("Status", state.words, state.tone)
        return PanelView(self.title, self.icon, said, lines=lines or (status,))

    def tap(self, name: str) -> None:
        for step in self.steps() if self.device.in_use else ():
            if step.run and step.name == name:
                step.run()

    def not_in_use(self) -> Message:
        return notice(Tone.CALM, "It is not in use", self.kind.how_to_enable())

    def fault(self, subject: str) -> Message | None:
        """Says that the device is not working, if it is not."""
        state = states.device_state(self.device)
        if state.tone is Tone.BAD:
            return notice(Tone.BAD, f"{subject} is not working", state.words)
        return None
