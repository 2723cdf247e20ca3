"""The first step: what is plugged in, and which of it to use."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pydantic import ValidationError

from circulation.errors import LendpointError
from devices.discovery import FoundDevice
from devices.kind import AnyKind
from kiosk.installation.settings import salvage
from kiosk.technician.board import BACK, PanelLayout, PanelView, TileView, icon_of, line, notice
from kiosk.technician.forms import FormQuestion
from kiosk.technician.wizard.answers import WizardAnswers, find_devices, wizard_kinds
from kiosk.technician.wizard.library import BackendStep
from kiosk.technician.wizard.step import NEXT, FormStep, WizardStep
from kiosk.ui.art import Icon
from kiosk.ui.message import Line
from kiosk.ui.theme import Tone

_LOOK_AGAIN_SECONDS = 1.5
#: The name of the driver that reaches a device by its address.
_NETWORK = "network"


class _DiscoveryStep(WizardStep):
    """It sees a device that is plugged in meanwhile."""

    number = 1
    _looked_at = 0.0

    def tick(self) -> None:
        if time.monotonic() - self._looked_at >= _LOOK_AGAIN_SECONDS:
            self._looked_at = float("inf")
            self.console.run(find_devices, self._found)

    def _found(self, found: list[FoundDevice]) -> None:
        self.answers.found, self._looked_at = found, time.monotonic()


class DevicesStep(_DiscoveryStep):
    name = "setup_devices"

    def __init__(self, answers: WizardAnswers, *, may_go_back: bool = False) -> None:
        super().__init__(answers)
        self._way_out = BACK if may_go_back else None

    def enter(self) -> None:
        super().enter()
        self.do("Looking for devices…", self._first_look, self._found)

    def board(self) -> PanelView:
        advice = "Only a scanner is needed. Tap a device to choose another."
        return PanelView(
            "Welcome to Lendpoint",
            Icon.BOOK,
            notice(Tone.CALM, "Plug in this kiosk’s devices now", advice),
            PanelLayout.TILES,
            tiles=tuple(map(self._tile, wizard_kinds().values())),
            acts=(NEXT,),
            way_out=self._way_out,
        )

    def tap(self, name: str) -> None:
        if kind := wizard_kinds().get(name):
            self.console.go(DeviceChoiceStep(self.answers, kind))
        elif name == NEXT.name:
            self.console.go(BackendStep(self.answers))

    def _first_look(self) -> list[FoundDevice]:
        settings = salvage(self.answers.folder).settings
        self.answers.keep_devices_of(settings)
        library = settings.library
        self.answers.typed.setdefault("name", library.name)
        with suppress(LendpointError):  # they are asked for it
            self.answers.typed.setdefault("zone", str(library.zone))
        return find_devices()

    def _tile(self, kind: AnyKind) -> TileView:
        section, none = kind.name, kind.none_chosen
        tone, words = Tone.CALM, none
        if found := self.answers.device(section):
            tone, words = Tone.GOOD, found.name
            if not found.allowed:
                tone, words = Tone.CAREFUL, f"{found.name}. {_forbidden(found)}"
        elif candidates := self.answers.candidates(section):
            words = f"{none}. Tap to choose from {len(candidates)}\N{NO-BREAK SPACE}found."
        return TileView(section, kind.title, icon_of(kind), tone, words)


class DeviceChoiceStep(_DiscoveryStep):
    name = "setup_device"

    def __init__(self, answers: WizardAnswers, kind: AnyKind) -> None:
        super().__init__(answers)
        self._kind, self._section = kind, kind.name

    def board(self) -> PanelView:
        advice = "One that you plug in now shows up by itself."
        said = notice(Tone.CALM, f"Which {self._kind.noun}?", advice)
        return PanelView(self._kind.title, icon_of(self._kind), said, lines=tuple(self._lines()))

    def tap(self, name: str) -> None:
        offered = {_action(each): each for each in self.answers.candidates(self._section)}
        if name == _NETWORK:
            self.console.swap(NetworkAddressStep(self.answers, self._kind))
        elif name == "none" or name in offered:
            self.answers.chosen[self._section] = offered.get(name)
            self.console.back()

    def _lines(self) -> Iterator[Line]:
        kind, chosen = self._kind, self.answers.device(self._section)
        icon, none = icon_of(kind), kind.none_chosen

        def marked(choice: Line, is_chosen: bool) -> Line:
            return replace(choice, tone=Tone.GOOD, icon=Icon.TICK) if is_chosen else choice

        for each in self.answers.candidates(self._section):
            choice = line(each.name, _connection_of(each), icon=icon, action=_action(each))
            yield marked(choice, each == chosen)
        if kind.example_address:
            title = f"A {kind.noun} on the network"
            choice = line(title, "By its address", icon=icon, action=_NETWORK)
            yield marked(choice, bool(chosen and chosen.kind == _NETWORK))
        yield marked(
            line(none, icon=icon if none != "None" else Icon.CROSS, action="none"), not chosen
        )


class NetworkAddressStep(FormStep):
    """Asks for the address of a device on the network."""

    number = 1

    def __init__(self, answers: WizardAnswers, kind: AnyKind) -> None:
        self.name, self.title, self.icon = f"setup_{kind.name}", kind.title, icon_of(kind)
        hint = f"Its name or number, such as {kind.example_address}."
        self._kind, self.questions = kind, (FormQuestion(kind.name, "Address", hint),)
        super().__init__(answers)

    def submit(self) -> None:
        kind, address = self._kind, self.typed.get(self._kind.name, "").strip()
        try:
            kind.settings_model.model_validate({"kind": _NETWORK, kind.port_key: address})
        except ValidationError:
            self.refuse(kind.name, "It should be a host, or host:port.")
            return
        found = FoundDevice("On the network", address, device=kind.name, kind=_NETWORK)
        self.answers.chosen[kind.name] = found
        self.console.back()


def _connection_of(found: FoundDevice) -> str:
    way = f"{found.connection} {found.port}"
    return way if found.allowed else f"{way}. {_forbidden(found)}"


def _forbidden(found: FoundDevice) -> str:
    return f"No permission: add this user to the {found.group} group, and reboot."


def _action(found: FoundDevice) -> str:
    return f"use:{found.kind}:{found.port}"
