"""The last steps: the library's name, the technician's code, and writing it all."""

from collections.abc import Iterator

from circulation.errors import LendpointError
from kiosk.borrower.visit.view import Action
from kiosk.diagnostics.code import LONGEST_CODE, SHORTEST_CODE, check_code
from kiosk.installation.settings import variables
from kiosk.technician.board import BACK, PanelButton, PanelLayout, PanelView, line, notice
from kiosk.technician.forms import FormQuestion, KeypadPanel
from kiosk.technician.wizard.answers import BackendChoice, WizardAnswers, wizard_kinds
from kiosk.technician.wizard.step import FormStep, WizardStep
from kiosk.ui.art import Icon
from kiosk.ui.message import Line
from kiosk.ui.theme import Tone

ZONE = FormQuestion("zone", "Time zone", "Due dates go by it. Give it like Europe/Paris.", 100)


class NameStep(FormStep):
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
            self.do(
                "One moment…",
                lambda: self.answers.trial("library"),
                lambda _: self.console.go(following(self.answers)),
            )


class CodeStep(KeypadPanel, WizardStep):
    name, number = "setup_code", 5

    def __init__(self, answers: WizardAnswers) -> None:
        KeypadPanel.__init__(self)
        WizardStep.__init__(self, answers)
        self._first = ""

    def board(self) -> PanelView:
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
    name, number = "setup_finish", 6

    def board(self) -> PanelView:
        advice = "To test the devices afterwards, hold the logo for 3 seconds, or press F12."
        return PanelView(
            self.answers.typed.get("name", "").strip(),
            Icon.TICK,
            notice(Tone.GOOD, "Ready to finish", advice),
            lines=tuple(self._lines()),
            acts=(PanelButton(Action.FINISH, "Finish and start", Icon.TICK, main=True),),
            way_out=None if self.waiting else BACK,
        )

    def tap(self, name: str) -> None:
        if name == Action.FINISH:
            self.do("Setting up…", self.answers.write, lambda _: self.answers.finished())
        elif name == "code":
            self.console.swap(CodeStep(self.answers))

    def _lines(self) -> Iterator[Line]:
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
            kind = (
                "Lendpoint server"
                if answers.where is BackendChoice.SERVER
                else f"SIP2, {answers.preset}"
            )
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
