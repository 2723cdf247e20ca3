"""Holds the wizard's screens, in the order in which they come."""

import re
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import replace

from pydantic import ValidationError

from circulation.errors import LendpointError
from circulation.policies.policy import ready_made
from devices.discovery import FoundDevice
from devices.findings import Finding
from devices.kind import AnyKind
from kiosk.borrower.visit.view import Action
from kiosk.diagnostics.doctor import examine
from kiosk.diagnostics.technician_code import LONGEST_CODE, SHORTEST_CODE, check_code
from kiosk.installation.settings import salvage, variables
from kiosk.technician.forms import FormPanel, FormQuestion, KeypadPanel
from kiosk.technician.panel import (
    BACK,
    NEXT,
    ConsolePanel,
    PanelButton,
    PanelLayout,
    PanelView,
    TileView,
    icon_of,
    line,
    notice,
    summarise,
    worst_first,
)
from kiosk.technician.wizard.answers import BackendChoice, WizardAnswers, find_devices, wizard_kinds
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine
from kiosk.ui.theme import Tone

STEPS = 6
ZONE = FormQuestion("zone", "Time zone", "Due dates go by it. Give it like Europe/Paris.", 100)


_LOOK_AGAIN_SECONDS = 1.5
#: The name of the driver that reaches a device by its address.
_NETWORK = "network"

_PRESETS = {"koha": "Koha", "evergreen": "Evergreen", "folio": "FOLIO", "generic": "Another system"}
_TEST = PanelButton(NEXT.name, "Test it", Icon.NEXT, main=True)


class WizardStep(ConsolePanel):
    """The base of the wizard's screens."""

    number: int

    def __init__(self, answers: WizardAnswers) -> None:
        self.answers = answers

    def enter(self) -> None:
        self.console.caption = f"Setting up this kiosk · step {self.number} of {STEPS}"
        self.console.progress = self.number, STEPS


class FormStep(FormPanel, WizardStep):
    """The base of the wizard's forms."""

    def __init__(self, answers: WizardAnswers) -> None:
        FormPanel.__init__(self, answers.typed)
        WizardStep.__init__(self, answers)

    def go_if_sound(self, trial: Callable[[], object], following: type[WizardStep]) -> None:
        """Goes on to the following step, unless the trial of the settings raises."""
        self.do("One moment…", trial, lambda _: self.console.go(following(self.answers)))

    def failed(self, cause: str) -> None:
        """Shows a wrong setting at the field that gave it."""
        found = re.match(r"(\w+\.\w+): (.*)", cause)
        question = self.answers.question_of(found[1]) if found else ""
        if found and any(each.name == question for each in self.questions):
            self.refuse(question, f"It {found[2].replace('should be empty, or ', 'should be ')}.")
        else:
            super().failed(cause)


def choice_view(
    title: str, icon: Icon, question: str, advice: str, tiles: Iterable[TileView]
) -> PanelView:
    return PanelView(
        title, icon, notice(Tone.CALM, question, advice), PanelLayout.TILES, tiles=tuple(tiles)
    )


class _DiscoveryStep(WizardStep):
    """The base of the steps that keep looking for devices, to see one that is plugged in."""

    number = 1
    _looked_at = 0.0

    def tick(self) -> None:
        if time.monotonic() - self._looked_at >= _LOOK_AGAIN_SECONDS:
            self._looked_at = float("inf")
            self.console.run(find_devices, self._found)

    def _found(self, found: list[FoundDevice]) -> None:
        self.answers.found, self._looked_at = found, time.monotonic()


class DevicesStep(_DiscoveryStep):
    """Shows the device that is chosen for each kind."""

    name = "setup_devices"

    def __init__(self, answers: WizardAnswers, *, may_go_back: bool = False) -> None:
        super().__init__(answers)
        self._back_button = BACK if may_go_back else None

    def enter(self) -> None:
        super().enter()
        self.do("Looking for devices…", self._first_look, self._found)

    def view(self) -> PanelView:
        advice = "Only a scanner is needed. Tap a device to choose another."
        return PanelView(
            "Welcome to Lendpoint",
            Icon.BOOK,
            notice(Tone.CALM, "Plug in this kiosk’s devices now", advice),
            PanelLayout.TILES,
            tiles=tuple(map(self._tile, wizard_kinds().values())),
            buttons=(NEXT,),
            back_button=self._back_button,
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
    """Offers the devices of one kind."""

    name = "setup_device"

    def __init__(self, answers: WizardAnswers, kind: AnyKind) -> None:
        super().__init__(answers)
        self._kind = kind

    def view(self) -> PanelView:
        advice = "One that you plug in now shows up by itself."
        said = notice(Tone.CALM, f"Which {self._kind.noun}?", advice)
        return PanelView(self._kind.title, icon_of(self._kind), said, lines=tuple(self._lines()))

    def tap(self, name: str) -> None:
        offered = {_action(each): each for each in self.answers.candidates(self._kind.name)}
        if name == _NETWORK:
            self.console.swap(NetworkAddressStep(self.answers, self._kind))
        elif name == "none" or name in offered:
            self.answers.chosen[self._kind.name] = offered.get(name)
            self.console.back()

    def _lines(self) -> Iterator[ListLine]:
        kind, chosen = self._kind, self.answers.device(self._kind.name)
        icon, none = icon_of(kind), kind.none_chosen

        def marked(option: ListLine, is_chosen: bool) -> ListLine:
            return replace(option, tone=Tone.GOOD, icon=Icon.TICK) if is_chosen else option

        for each in self.answers.candidates(self._kind.name):
            option = line(each.name, _connection_of(each), icon=icon, action=_action(each))
            yield marked(option, each == chosen)
        if kind.example_address:
            title = f"A {kind.noun} on the network"
            option = line(title, "By its address", icon=icon, action=_NETWORK)
            yield marked(option, bool(chosen and chosen.kind == _NETWORK))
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


class BackendStep(WizardStep):
    """Asks where the library's records are."""

    name, number = "setup_backend", 2

    def view(self) -> PanelView:
        small = "For a small library with no server. It starts empty."
        token = "You need its address, and this kiosk’s token."
        systems = "Koha, Evergreen, FOLIO or any other."
        tiles = (
            TileView(BackendChoice.LOCAL, "On this machine", Icon.BOOK, Tone.CALM, small),
            TileView(BackendChoice.SERVER, "On a Lendpoint server", Icon.SERVER, Tone.CALM, token),
            TileView(
                BackendChoice.SIP2, "In another system, over SIP2", Icon.SORT, Tone.CALM, systems
            ),
        )
        question = "Where are the books and members recorded?"
        return choice_view("The library’s records", Icon.SERVER, question, "Choose one.", tiles)

    def tap(self, name: str) -> None:
        following: dict[str, type[WizardStep]] = {
            BackendChoice.LOCAL: PolicyStep,
            BackendChoice.SERVER: ServerStep,
            BackendChoice.SIP2: PresetStep,
        }
        if name in following:
            self.answers.where = BackendChoice(name)
            self.console.go(following[name](self.answers))


class PolicyStep(WizardStep):
    """Asks which ready-made policy to start from."""

    name, number = "setup_policy", 2

    def __init__(self, answers: WizardAnswers) -> None:
        super().__init__(answers)
        self._policies: dict[str, str] = {}

    def enter(self) -> None:
        super().enter()
        self.do("One moment…", ready_made, self._policies.update)

    def view(self) -> PanelView:
        tiles = (
            TileView(name, name.title(), Icon.BOOK, Tone.CALM, text.partition("\n")[0].lstrip("# "))
            for name, text in self._policies.items()
        )
        question = "Which loan rules are nearest yours?"
        return choice_view("Loan rules", Icon.BOOK, question, "They can be changed later.", tiles)

    def tap(self, name: str) -> None:
        if name in self._policies:
            self.answers.policy = name
            self.console.go(ConnectionTestStep(self.answers))


class PresetStep(WizardStep):
    """Asks which system the SIP2 server is."""

    name, number = "setup_preset", 2

    def view(self) -> PanelView:
        tiles = (
            TileView(name, title, Icon.SERVER, Tone.CALM, "") for name, title in _PRESETS.items()
        )
        advice = "Each speaks SIP2 in its own way."
        return choice_view("SIP2", Icon.SERVER, "Which system is it?", advice, tiles)

    def tap(self, name: str) -> None:
        if name in _PRESETS:
            self.answers.preset = name
            self.console.go(Sip2Step(self.answers))


class _ConnectionStep(FormStep):
    """The base of the forms about a server. Its first question is the address."""

    icon, number, ok = Icon.SERVER, 2, _TEST
    schemes: tuple[str, str]

    def submit(self) -> None:
        address = self.questions[0].name
        if not self.typed.get(address, "").strip().lower().startswith(self.schemes):
            self.refuse(address, "It should begin with {} or {}".format(*self.schemes))
            return
        self.go_if_sound(self.answers.backend_trial, ConnectionTestStep)

    def failed(self, cause: str) -> None:
        if cause.startswith("backend.url"):
            self.refuse(self.questions[0].name, self.questions[0].hint)
        else:
            super().failed(cause)


class ServerStep(_ConnectionStep):
    """Asks for a Lendpoint server's address and this kiosk's token."""

    name, title, schemes = "setup_server", "Lendpoint server", ("https://", "http://")
    questions = (
        FormQuestion("server", "Address", "Give it like https://library.example.org:8443"),
        FormQuestion(
            "token", "Token", "Run this on the server: lendpoint kiosk add NAME", 256, secret=True
        ),
        FormQuestion(
            "ca_file",
            "Certificate file, if any",
            "Its path here. Only if your own authority signed the server’s certificate.",
        ),
    )


class Sip2Step(_ConnectionStep):
    """Asks for a SIP2 server's address and login."""

    name, title, schemes = "setup_sip2", "SIP2", ("sip2://", "sip2s://")
    questions = (
        FormQuestion(
            "address", "Address", "Give it like sip2://library.example.org:6001, or sip2s://"
        ),
        FormQuestion("user", "Login", "The SIP2 account’s. Leave it empty if none is needed."),
        FormQuestion("password", "Password", "The SIP2 account’s.", secret=True),
        FormQuestion("institution", "Institution, if any", "Leave it empty for the server’s own."),
        FormQuestion("location", "Location, if any", "For FOLIO, the service point’s UUID."),
        ZONE,  # the server's clock is judged by it
    )


class ConnectionTestStep(WizardStep):
    """Tests the library with the answers so far."""

    name, number = "setup_test", 3

    def enter(self) -> None:
        super().enter()
        self._findings: list[Finding] = []
        self.do("Testing…", self._examine, self._findings.extend)

    def view(self) -> PanelView:
        tone, words = summarise(self._findings)
        said = notice(tone, "It works" if tone is Tone.GOOD else f"It works, with {words}")
        buttons = PanelButton("again", "Test again", Icon.RENEW), NEXT
        if tone is Tone.BAD or not self._findings:
            said = notice(Tone.BAD, "It does not work yet", "Go back to change what you typed.")
            buttons = (
                PanelButton("anyway", "Go on anyway"),
                PanelButton("again", "Test again", Icon.RENEW, main=True),
            )
        lines, shown = worst_first(self._findings), () if self.waiting else buttons
        return PanelView("Testing the library", Icon.PULSE, said, lines=lines, buttons=shown)

    def tap(self, name: str) -> None:
        if name == "again":
            self.enter()
        elif name in (NEXT.name, "anyway"):
            self.console.go(NameStep(self.answers))

    def _examine(self) -> list[Finding]:
        settings = self.answers.backend_trial()
        return examine(self.answers.folder, settings=settings, only=("backend", "disk"))


class NameStep(FormStep):
    """Asks for the library's name and time zone."""

    name, title, icon, number = "setup_name", "Your library", Icon.BOOK, 4
    questions = (
        FormQuestion("name", "The library’s name", "For the screen and receipts.", 100),
        ZONE,
    )

    def submit(self) -> None:
        if not self.typed.get("name", "").strip():
            self.refuse("name", "Type it as borrowers know it.")
        elif not self.typed.get("zone", "").strip():
            self.refuse("zone", ZONE.hint)
        else:
            following = FinishStep if self.answers.code else CodeStep
            self.go_if_sound(lambda: self.answers.trial("library"), following)


class CodeStep(KeypadPanel, WizardStep):
    """Asks for a new technician's code, twice."""

    name, number = "setup_code", 5

    def __init__(self, answers: WizardAnswers) -> None:
        KeypadPanel.__init__(self)
        WizardStep.__init__(self, answers)
        self._first = ""

    def view(self) -> PanelView:
        advice = f"{SHORTEST_CODE} to {LONGEST_CODE} digits. It opens diagnostics, even offline."
        said = notice(Tone.CALM, "Choose a technician’s code", advice, Icon.LOCK)
        if self._first:
            said = notice(Tone.CALM, "Once more, to be sure", "Keep it somewhere safe.", Icon.LOCK)
        entries = self.entries("The code again" if self._first else "New code")
        return PanelView("Technician’s code", Icon.LOCK, said, PanelLayout.KEYPAD, entries=entries)

    def submit(self, digits: str) -> None:
        first, self._first = self._first, ""
        if first == digits:
            self.answers.code = digits
            self.console.swap(FinishStep(self.answers))
        elif first:
            self.said = notice(Tone.BAD, "The two were not the same", "Choose a code again.")
        else:
            try:
                check_code(digits)
                self._first = digits
            except LendpointError as error:
                self.said = notice(Tone.BAD, "That code will not do", str(error))


class FinishStep(WizardStep):
    """Sums up the answers, and saves them."""

    name, number = "setup_finish", 6

    def view(self) -> PanelView:
        advice = "To test the devices afterwards, hold the logo for 3 seconds, or press F12."
        return PanelView(
            self.answers.typed.get("name", "").strip(),
            Icon.TICK,
            notice(Tone.GOOD, "Ready to finish", advice),
            lines=tuple(self._lines()),
            buttons=(PanelButton(Action.FINISH, "Finish and start", Icon.TICK, main=True),),
            back_button=None if self.waiting else BACK,
        )

    def tap(self, name: str) -> None:
        if name == Action.FINISH:
            self.do("Setting up…", self.answers.write, lambda _: self.answers.finished())
        elif name == "code":
            self.console.swap(CodeStep(self.answers))

    def _lines(self) -> Iterator[ListLine]:
        answers, typed = self.answers, self.answers.typed
        changes = answers.changes()
        overridden = [
            key
            for key, value in changes.items()
            if value and key.partition(".")[2] in variables(key.partition(".")[0])
        ]
        if overridden:
            yield line(
                "The environment overrides some of this", ", ".join(overridden), Tone.CAREFUL
            )
        if answers.where is BackendChoice.LOCAL:
            then = "Then add books and members with lendpoint import, or at lendpoint desk."
            yield line(f"On this machine, by the {answers.policy} rules", then, icon=Icon.SERVER)
        else:
            is_sip2 = answers.where is BackendChoice.SIP2
            kind = f"SIP2, {answers.preset}" if is_sip2 else "Lendpoint server"
            yield line(kind, str(changes["backend.url"]), icon=Icon.SERVER)
        used = []
        for name, device in wizard_kinds().items():
            if found := answers.device(name):
                used.append(f"{name.title()}: {found.name}")
            elif device.none_chosen != "None":
                used.append(f"{name.title()}: {device.none_chosen.lower()}")
        yield line("Devices", " · ".join(used), icon=Icon.BARS)
        yield line("Time zone", typed.get("zone", ""), icon=Icon.CLOCK)
        yield line("Technician’s code", "Chosen", icon=Icon.LOCK, action="code", label="Change")
