"""The second and third steps: where the library's records are, and whether it answers."""

from circulation.rules.policy import ready_made
from devices.findings import Finding
from kiosk.diagnostics.doctor import examine
from kiosk.technician.board import Act, Board, Tile, notice, tally, worst_first
from kiosk.technician.forms import Question
from kiosk.technician.wizard.answers import Answers, Where
from kiosk.technician.wizard.finishing import ZONE, NameStep
from kiosk.technician.wizard.step import NEXT, FormStep, Step, choice
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

_WHERE = {
    Where.LOCAL: (
        "On this machine",
        Icon.BOOK,
        "For a small library with no server. It starts empty.",
    ),
    Where.SERVER: (
        "On a Lendpoint server",
        Icon.SERVER,
        "You need its address, and this kiosk’s token.",
    ),
    Where.SIP2: ("In another system, over SIP2", Icon.SORT, "Koha, Evergreen, FOLIO or any other."),
}
_PRESETS = {"koha": "Koha", "evergreen": "Evergreen", "folio": "FOLIO", "generic": "Another system"}
_TEST = Act(NEXT.name, "Test it", Icon.NEXT, main=True)


class WhereStep(Step):
    name, number = "setup_backend", 2

    def board(self) -> Board:
        tiles = (
            Tile(where, title, icon, Tone.CALM, words)
            for where, (title, icon, words) in _WHERE.items()
        )
        question = "Where are the books and members recorded?"
        return choice("The library’s records", Icon.SERVER, question, "Choose one.", tiles)

    def tap(self, name: str) -> None:
        if name in _WHERE:
            self.answers.where = where = Where(name)
            following = {Where.LOCAL: PolicyStep, Where.SERVER: ServerStep, Where.SIP2: PresetStep}
            self.console.go(following[where](self.answers))


class PolicyStep(Step):
    name, number = "setup_policy", 2

    def __init__(self, answers: Answers) -> None:
        super().__init__(answers)
        self._policies: dict[str, str] = {}

    def enter(self) -> None:
        super().enter()
        self.do("One moment…", ready_made, self._policies.update)

    def board(self) -> Board:
        tiles = (
            Tile(name, name.title(), Icon.BOOK, Tone.CALM, text.partition("\n")[0].lstrip("# "))
            for name, text in self._policies.items()
        )
        question = "Which loan rules are nearest yours?"
        return choice("Loan rules", Icon.BOOK, question, "They can be changed later.", tiles)

    def tap(self, name: str) -> None:
        if name in self._policies:
            self.answers.policy = name
            self.console.go(TryingStep(self.answers))


class PresetStep(Step):
    name, number = "setup_preset", 2

    def board(self) -> Board:
        tiles = (Tile(name, title, Icon.SERVER, Tone.CALM, "") for name, title in _PRESETS.items())
        advice = "Each speaks SIP2 in its own way."
        return choice("SIP2", Icon.SERVER, "Which system is it?", advice, tiles)

    def tap(self, name: str) -> None:
        if name in _PRESETS:
            self.answers.preset = name
            self.console.go(Sip2Step(self.answers))


class _Connection(FormStep):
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
            lambda _: self.console.go(TryingStep(self.answers)),
        )

    def failed(self, cause: str) -> None:
        if cause.startswith("backend.url"):
            self.refuse(self.questions[0].name, self.questions[0].hint)
        else:
            super().failed(cause)

    def _sections(self) -> tuple[str, ...]:
        return "backend", "sip2", *["library"] * (ZONE in self.questions)


class ServerStep(_Connection):
    name, title, schemes = "setup_server", "Lendpoint server", ("https://", "http://")
    questions = (
        Question("server", "Address", "Give it like https://library.example.org:8443"),
        Question(
            "token", "Token", "Run this on the server: lendpoint kiosk add NAME", 256, secret=True
        ),
        Question(
            "ca_file",
            "Certificate file, if any",
            "Its path here. Only if your own authority signed the server’s certificate.",
        ),
    )


class Sip2Step(_Connection):
    name, title, schemes = "setup_sip2", "SIP2", ("sip2://", "sip2s://")
    questions = (
        Question("address", "Address", "Give it like sip2://library.example.org:6001, or sip2s://"),
        Question("user", "Login", "The SIP2 account’s. Leave it empty if none is needed."),
        Question("password", "Password", "The SIP2 account’s.", secret=True),
        Question("institution", "Institution, if any", "Leave it empty for the server’s own."),
        Question("location", "Location, if any", "For FOLIO, the service point’s UUID."),
        ZONE,  # the server's clock is judged by it
    )


class TryingStep(Step):
    name, number = "setup_test", 3

    def __init__(self, answers: Answers) -> None:
        super().__init__(answers)
        self._findings: list[Finding] = []

    def enter(self) -> None:
        super().enter()
        self._findings = []
        self.do("Testing…", self._examine, self._findings.extend)

    def board(self) -> Board:
        tone, words = tally(self._findings)
        said = notice(tone, "It works" if tone is Tone.GOOD else f"It works, with {words}")
        acts = Act("again", "Test again", Icon.RENEW), NEXT
        if tone is Tone.BAD or not self._findings:
            said = notice(Tone.BAD, "It does not work yet", "Go back to change what you typed.")
            acts = Act("anyway", "Go on anyway"), Act("again", "Test again", Icon.RENEW, main=True)
        lines = worst_first(self._findings)
        return Board(
            "Testing the library", Icon.PULSE, said, lines=lines, acts=() if self.waiting else acts
        )

    def tap(self, name: str) -> None:
        if name == "again":
            self.enter()
        elif name in (NEXT.name, "anyway"):
            self.console.go(NameStep(self.answers))

    def _examine(self) -> list[Finding]:
        answers = self.answers
        settings = answers.trial("backend", "sip2", *["library"] * (answers.where is Where.SIP2))
        return examine(answers.folder, settings=settings, only=("backend", "disk"))
