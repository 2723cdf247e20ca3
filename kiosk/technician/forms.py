"""Holds the bases of the panels that are typed into."""

from dataclasses import dataclass

from kiosk.borrower.visit.view import Action
from kiosk.diagnostics.technician_code import LONGEST_CODE
from kiosk.technician.panel import (
    BACK,
    NEXT,
    ConsolePanel,
    FieldView,
    PanelButton,
    PanelLayout,
    PanelView,
    notice,
)
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

#: A real keyboard's Enter, which goes on to the next field and then presses OK.
ENTER = "enter"
_DOT = "•"


@dataclass(frozen=True)
class FormQuestion:
    """One field of a form."""

    name: str
    label: str
    hint: str = ""
    #: Further keys are refused.
    longest: int = 255
    secret: bool = False


class FormPanel(ConsolePanel):
    """The base of the panels that have fields and a keyboard."""

    title: str
    icon: Icon
    questions: tuple[FormQuestion, ...]
    ok = NEXT
    back_button = BACK

    def __init__(self, typed: dict[str, str]) -> None:
        """Takes the answers by question, and changes them in place as they are typed."""
        self.typed = typed
        self.asked = self.questions[0]
        self._showing = False

    def submit(self) -> None:
        raise NotImplementedError

    def view(self) -> PanelView:
        show = PanelButton("show", "Hide" if self._showing else "Show", Icon.EYE)
        return PanelView(
            self.title,
            self.icon,
            notice(Tone.CALM, self.asked.label, self.asked.hint),
            PanelLayout.FORM,
            entries=tuple(map(self._entry, self.questions)),
            buttons=(show, self.ok) if any(each.secret for each in self.questions) else (self.ok,),
            back_button=self.back_button,
        )

    def leave(self) -> None:
        self._showing = False

    def tap(self, name: str) -> None:
        verb, _, what = name.partition(":")
        asked, text = self.asked, self.typed.get(self.asked.name, "")
        if verb == Action.KEY and len(text) >= asked.longest:
            self.said = notice(Tone.CAREFUL, asked.label, f"At most {asked.longest} characters.")
        elif verb == Action.KEY:
            self.typed[asked.name] = text + (" " if what == "space" else what)
        elif verb in (Action.ERASE, Action.CLEAR):
            self.typed[asked.name] = text[:-1] if verb == Action.ERASE else ""
        elif verb == Action.FIELD:
            self.ask(what)
        elif verb == "show":
            self._showing = not self._showing
        elif verb == ENTER and asked is not self.questions[-1]:
            self.asked = self.questions[self.questions.index(asked) + 1]
        elif verb in (ENTER, Action.OK):
            self.submit()

    def ask(self, name: str) -> None:
        self.asked = next((each for each in self.questions if each.name == name), self.asked)

    def refuse(self, name: str, why: str) -> None:
        self.ask(name)
        self.said = notice(Tone.BAD, self.asked.label, why)

    def _entry(self, question: FormQuestion) -> FieldView:
        text = self.typed.get(question.name, "")
        shown = _DOT * len(text) if question.secret and not self._showing else text
        return FieldView(question.name, question.label, shown, question is self.asked)


class KeypadPanel(ConsolePanel):
    """Takes a technician's code."""

    def __init__(self) -> None:
        self._digits = ""
        # A wedge scanner types too, and a long label must not count as a try.
        self._invalid = False

    def submit(self, digits: str) -> None:
        raise NotImplementedError

    def entries(self, label: str) -> tuple[FieldView]:
        return (FieldView("code", label, _DOT * len(self._digits), active=True),)

    def leave(self) -> None:
        self._digits, self._invalid = "", False

    def tap(self, name: str) -> None:
        typed = name.removeprefix(Action.KEY.of(""))
        if typed.isascii() and typed.isdigit() and len(self._digits) < LONGEST_CODE:
            self._digits += typed
        elif typed != name or typed.isdigit():
            self._invalid = True
        elif name == Action.ERASE:
            self._digits, self._invalid = self._digits[:-1], False
        elif name in (ENTER, Action.OK):
            digits, invalid, self._digits, self._invalid = self._digits, self._invalid, "", False
            if invalid:
                advice = f"A code is digits alone, and {LONGEST_CODE} at most."
                self.said = notice(Tone.CAREFUL, "That is not a code", advice)
            elif digits:
                self.submit(digits)
