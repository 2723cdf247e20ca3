"""The first step: what is plugged in, and which of it to use."""

import time
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace

from pydantic import ValidationError

from circulation.errors import LendpointError
from devices.printer import PrinterSettings
from kiosk.diagnostics.finding import Found, find_devices
from kiosk.diagnostics.salvage import salvage
from kiosk.technician.board import BACK, Board, Body, Tile, line, notice
from kiosk.technician.forms import Question
from kiosk.technician.wizard.answers import DEVICES, Answers
from kiosk.technician.wizard.library import WhereStep
from kiosk.technician.wizard.step import NEXT, FormStep, Step
from kiosk.ui.art import Icon
from kiosk.ui.message import Line
from kiosk.ui.theme import Tone

#: Each device's name and icon, and what it means to choose none.
_LOOKS = {
    "scanner": ("Scanner", Icon.BARS, "Any that types as a keyboard"),
    "printer": ("Printer", Icon.PRINT, "None"),
    "camera": ("Camera", Icon.CAMERA, "None"),
    "eye": ("Eye scanner", Icon.EYE, "None"),
}
_LOOK_AGAIN_SECONDS = 1.5
_WAYS = {"wedge": "Types as a keyboard:", "hid": "HID POS:", "serial": "Serial:", "usb": "USB:"}
_GROUPS = {"scanner": "dialout", "printer": "lp", "camera": "video"}


class _Looking(Step):
    """It sees a device that is plugged in meanwhile."""

    number = 1
    _looked_at = 0.0

    def tick(self) -> None:
        if time.monotonic() - self._looked_at >= _LOOK_AGAIN_SECONDS:
            self._looked_at = float("inf")
            self.console.run(find_devices, self._found)

    def _found(self, found: list[Found]) -> None:
        self.answers.found, self._looked_at = found, time.monotonic()


class DevicesStep(_Looking):
    name = "setup_devices"

    def __init__(self, answers: Answers, *, may_go_back: bool = False) -> None:
        super().__init__(answers)
        self._way_out = BACK if may_go_back else None

    def enter(self) -> None:
        super().enter()
        self.do("Looking for devices…", self._first_look, self._found)

    def board(self) -> Board:
        advice = "Only a scanner is needed. Tap a device to choose another."
        return Board(
            "Welcome to Lendpoint",
            Icon.BOOK,
            notice(Tone.CALM, "Plug in this kiosk’s devices now", advice),
            Body.TILES,
            tiles=tuple(map(self._tile, DEVICES)),
            acts=(NEXT,),
            way_out=self._way_out,
        )

    def tap(self, name: str) -> None:
        if name in DEVICES:
            self.console.go(DeviceChoice(self.answers, name))
        elif name == NEXT.name:
            self.console.go(WhereStep(self.answers))

    def _first_look(self) -> list[Found]:
        settings = salvage(self.answers.folder).settings
        self.answers.keep_devices_of(settings)
        library = settings.library
        self.answers.typed.setdefault("name", library.name)
        with suppress(LendpointError):  # they are asked for it
            self.answers.typed.setdefault("zone", str(library.zone))
        return find_devices()

    def _tile(self, section: str) -> Tile:
        title, icon, none = _LOOKS[section]
        tone, words = Tone.CALM, none
        if found := self.answers.device(section):
            tone, words = Tone.GOOD, found.name
            if not found.allowed:
                tone, words = Tone.CAREFUL, f"{found.name}. {_forbidden(found)}"
        elif candidates := self.answers.candidates(section):
            words = f"{none}. Tap to choose from {len(candidates)}\N{NO-BREAK SPACE}found."
        return Tile(section, title, icon, tone, words)


class DeviceChoice(_Looking):
    name = "setup_device"

    def __init__(self, answers: Answers, section: str) -> None:
        super().__init__(answers)
        self._section = section

    def board(self) -> Board:
        title, icon, _ = _LOOKS[self._section]
        advice = "One that you plug in now shows up by itself."
        said = notice(Tone.CALM, f"Which {title.lower()}?", advice)
        return Board(title, icon, said, lines=tuple(self._lines()))

    def tap(self, name: str) -> None:
        offered = {_action(each): each for each in self.answers.candidates(self._section)}
        if name == "network":
            self.console.swap(NetworkPrinter(self.answers))
        elif name == "none" or name in offered:
            self.answers.chosen[self._section] = offered.get(name)
            self.console.back()

    def _lines(self) -> Iterator[Line]:
        (_, icon, none), chosen = _LOOKS[self._section], self.answers.device(self._section)

        def marked(choice: Line, is_chosen: bool) -> Line:
            return replace(choice, tone=Tone.GOOD, icon=Icon.TICK) if is_chosen else choice

        for each in self.answers.candidates(self._section):
            choice = line(each.name, _way_to(each), icon=icon, action=_action(each))
            yield marked(choice, each == chosen)
        if self._section == "printer":
            choice = line("A printer on the network", "By its address", icon=icon, action="network")
            yield marked(choice, bool(chosen and chosen.kind == "network"))
        yield marked(
            line(none, icon=icon if none != "None" else Icon.CROSS, action="none"), not chosen
        )


class NetworkPrinter(FormStep):
    name, title, icon, number = "setup_printer", "Printer", Icon.PRINT, 1
    questions = (Question("printer", "Address", "Its name or number, such as 192.168.1.50:9100."),)

    def submit(self) -> None:
        address = self.typed.get("printer", "").strip()
        try:
            PrinterSettings(kind="network", port=address)
        except ValidationError:
            self.refuse("printer", "It should be a host, or host:port.")
            return
        self.answers.chosen["printer"] = Found("printer", "On the network", "network", address)
        self.console.back()


def _way_to(found: Found) -> str:
    way = f"{_WAYS.get(found.kind, 'At')} {found.port}"
    return way if found.allowed else f"{way}. {_forbidden(found)}"


def _forbidden(found: Found) -> str:
    group = "dialout" if found.kind == "serial" else _GROUPS[found.device]
    return f"No permission: add this user to the {group} group, and reboot."


def _action(found: Found) -> str:
    return f"use:{found.kind}:{found.port}"
