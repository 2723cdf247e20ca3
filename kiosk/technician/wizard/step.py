"""What the wizard's screens share."""

import re
from collections.abc import Iterable

from kiosk.borrower.visit.view import Action
from kiosk.technician.board import PanelButton, PanelLayout, PanelView, TileView, notice
from kiosk.technician.forms import FormPanel
from kiosk.technician.panel import ConsolePanel
from kiosk.technician.wizard.answers import WizardAnswers
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

STEPS = 6
NEXT = PanelButton(Action.OK, "Next", Icon.NEXT, main=True)


class WizardStep(ConsolePanel):
    number: int

    def __init__(self, answers: WizardAnswers) -> None:
        self.answers = answers

    def enter(self) -> None:
        self.console.caption = f"Setting up this kiosk · step {self.number} of {STEPS}"
        self.console.progress = self.number, STEPS


class FormStep(FormPanel, WizardStep):
    def __init__(self, answers: WizardAnswers) -> None:
        FormPanel.__init__(self, answers.typed)
        WizardStep.__init__(self, answers)

    def failed(self, cause: str) -> None:
        """A wrong setting is told at the field that gave it."""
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
