"""The second and third steps: where the library's records are, and whether it answers."""

from circulation.rules.policy import ready_made
from devices.findings import Finding
from kiosk.diagnostics.doctor import examine
from kiosk.technician.board import PanelButton, PanelView, TileView, notice, summarise, worst_first
from kiosk.technician.forms import FormQuestion
from kiosk.technician.wizard.answers import BackendChoice, WizardAnswers
from kiosk.technician.wizard.finishing import ZONE, NameStep
from kiosk.technician.wizard.step import NEXT, FormStep, WizardStep, choice_view
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

_WHERE = {
    BackendChoice.LOCAL: (
        "On this machine",
        Icon.BOOK,
        "For a small library with no server. It starts empty.",
    ),
    BackendChoice.SERVER: (
        "On a Lendpoint server",
        Icon.SERVER,
        "You need its address, and this kiosk’s token.",
    ),
    BackendChoice.SIP2: (
        "In another system, over SIP2",
        Icon.SORT,
        "Koha, Evergreen, FOLIO or any other.",
    ),
}
_PRESETS = {"koha": "Koha", "evergreen": "Evergreen", "folio": "FOLIO", "generic": "Another system"}
_TEST = PanelButton(NEXT.name, "Test it", Icon.NEXT, main=True)


class BackendStep(WizardStep):
    name, number = "setup_backend", 2

    def board(self) -> PanelView:
        tiles = (
            TileView(where, title, icon, Tone.CALM, words)
            for where, (title, icon, words) in _WHERE.items()
        )
        question = "Where are the books and members recorded?"
        return choice_view("The library’s records", Icon.SERVER, question, "Choose one.", tiles)

    def tap(self, name: str) -> None:
        if name in _WHERE:
            self.answers.where = where = BackendChoice(name)
            following = {
                BackendChoice.LOCAL: PolicyStep,
                BackendChoice.SERVER: ServerStep,
                BackendChoice.SIP2: PresetStep,
            }
            self.console.go(following[where](self.answers))


class PolicyStep(WizardStep):
    name, number = "setup_policy", 2

    def __init__(self, answers: WizardAnswers) -> None:
        super().__init__(answers)
        self._policies: dict[str, str] = {}

    def enter(self) -> None:
        super().enter()
        self.do("One moment…", ready_made, self._policies.update)

    def board(self) -> PanelView:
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
    name, number = "setup_preset", 2

    def board(self) -> PanelView:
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
    """Its first question is the address."""

    icon, number, ok = Icon.SERVER, 2, _TEST
    schemes: tuple[str, str]

    def submit(self) -> None:
        address = self.questions[0].name
        if not self.typed.get(address, "").strip().lower().startswith(self.schemes):
            self.refuse(address, "It should begin with {} or {}".format(*self.schemes))
            return
        self.do(
            "One moment…",
            lambda: self.answers.trial(*self._sections()),
            lambda _: self.console.go(ConnectionTestStep(self.answers)),
        )

    def failed(self, cause: str) -> None:
        if cause.startswith("backend.url"):
            self.refuse(self.questions[0].name, self.questions[0].hint)
        else:
            super().failed(cause)

    def _sections(self) -> tuple[str, ...]:
        return "backend", "sip2", *["library"] * (ZONE in self.questions)


class ServerStep(_ConnectionStep):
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
    name, number = "setup_test", 3

    def __init__(self, answers: WizardAnswers) -> None:
        super().__init__(answers)
        self._findings: list[Finding] = []

    def enter(self) -> None:
        super().enter()
        self._findings = []
        self.do("Testing…", self._examine, self._findings.extend)

    def board(self) -> PanelView:
        tone, words = summarise(self._findings)
        said = notice(tone, "It works" if tone is Tone.GOOD else f"It works, with {words}")
        acts = PanelButton("again", "Test again", Icon.RENEW), NEXT
        if tone is Tone.BAD or not self._findings:
            said = notice(Tone.BAD, "It does not work yet", "Go back to change what you typed.")
            acts = (
                PanelButton("anyway", "Go on anyway"),
                PanelButton("again", "Test again", Icon.RENEW, main=True),
            )
        lines = worst_first(self._findings)
        return PanelView(
            "Testing the library", Icon.PULSE, said, lines=lines, acts=() if self.waiting else acts
        )

    def tap(self, name: str) -> None:
        if name == "again":
            self.enter()
        elif name in (NEXT.name, "anyway"):
            self.console.go(NameStep(self.answers))

    def _examine(self) -> list[Finding]:
        answers = self.answers
        settings = answers.trial(
            "backend", "sip2", *["library"] * (answers.where is BackendChoice.SIP2)
        )
        return examine(answers.folder, settings=settings, only=("backend", "disk"))
