"""The base classes of the guided tests, and the few words that say how a device is."""

from collections.abc import Sequence
from typing import Any, ClassVar, NamedTuple

from devices.kind import AnyKind, GuidedStep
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
    """Shows the steps that a device's kind lists.

    A kind that needs more has a subclass in this folder: `class MyTest(DeviceTest, kind=MINE)`.
    """

    by_kind: ClassVar[dict[AnyKind, type["DeviceTest"]]] = {}

    def __init_subclass__(cls, kind: AnyKind | None = None) -> None:
        if kind:
            cls.by_kind[kind] = cls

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
