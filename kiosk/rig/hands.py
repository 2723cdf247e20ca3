"""The steps that tap and type."""

import re

from PySide6.QtCore import Qt

from kiosk.borrower.visit.browsing import LONGEST_TYPED
from kiosk.borrower.visit.view import Action, Screen
from kiosk.rig import looking
from kiosk.rig.bench import Bench, StepError, StepResult
from kiosk.ui.reading import Control

LONGEST_PIN_STEP = 64
_KEYS = {
    "up": Qt.Key.Key_Up,
    "down": Qt.Key.Key_Down,
    "left": Qt.Key.Key_Left,
    "right": Qt.Key.Key_Right,
    "enter": Qt.Key.Key_Return,
    "escape": Qt.Key.Key_Escape,
    "f1": Qt.Key.Key_F1,
    "f2": Qt.Key.Key_F2,
    "f12": Qt.Key.Key_F12,
}
#: In turn, these show every key of the staff's keyboard, and leave it as it was.
_LAYERS = "shift", "symbols", "shift", "symbols"


class InputSteps:
    def __init__(self, bench: Bench) -> None:
        self._bench = bench

    @property
    def may_type_a_secret(self) -> bool:
        """Anywhere but in the catalogue, since a script may be a screen out of step."""
        in_the_catalogue = self._bench.station.machine.view.screen in (Screen.FIND, Screen.SUGGEST)
        return bool(self._bench.console) or not in_the_catalogue

    def pin(self, digits: str) -> StepResult:
        if not re.fullmatch(f"[0-9]{{1,{LONGEST_PIN_STEP}}}", digits):
            raise StepError(f"Give the PIN as 1 to {LONGEST_PIN_STEP} digits.")
        self._bench.settle()
        keys = self._buttons()
        if not {Action.OK, *digits} <= keys.keys():
            raise StepError("The PIN pad is not on screen.")
        for digit in digits:
            self._bench.click(keys[digit])
        return self.tap(Action.OK)

    def tap(self, name: str) -> StepResult:
        self._bench.settle()
        self._leave_the_summary_for(name)
        shown = self._buttons()
        # Before sign-in there is nothing to finish, and the way out is called Cancel.
        button = shown.get(name) or (shown.get(Action.CANCEL) if name == Action.FINISH else None)
        if button is None:
            raise StepError(f"No such button is on screen. It has: {', '.join(shown) or 'none'}.")
        return self._bench.act(lambda: self._bench.click(button, name))

    def type(self, text: str) -> StepResult:
        if not 0 < len(text) <= LONGEST_TYPED:
            raise StepError(f"Give 1 to {LONGEST_TYPED} characters to type.")
        if self._bench.console:
            return self._bench.act(lambda: self._type_exactly(text))
        for letter in text.lower():
            seen = self.tap(_key_for(letter))
        return seen

    def key(self, name: str) -> StepResult:
        if name not in _KEYS:
            raise StepError(f"The keys are: {', '.join(_KEYS)}.")
        return self._bench.act(lambda: self._bench.press(_KEYS[name]))

    def go_to_the_eye_scanner(self) -> None:
        self._bench.settle()
        self._leave_the_summary_for(Action.EYE)
        if Action.EYE in self._buttons():
            self.tap(Action.EYE)

    def _buttons(self) -> dict[str, Control]:
        return looking.buttons(self._bench.front)

    def _type_exactly(self, text: str) -> None:
        if _LAYERS[0] not in self._buttons():
            raise StepError("No keyboard is on screen.")
        for name in map(_key_for, text):
            for layer in _LAYERS:
                if name in (shown := self._buttons()):
                    self._bench.click(shown[name])
                    break
                self._bench.click(shown[layer])
            else:
                raise StepError("The keyboard lacks one of these characters.")

    def _leave_the_summary_for(self, name: str) -> None:
        """It gives way to any tap, and the welcome screen has these."""
        at_summary = self._bench.station.machine.view.screen is Screen.SUMMARY
        if at_summary and name in (Action.EYE, Action.ACCOUNT, Action.FIND):
            self.tap(Action.DONE)


def _key_for(letter: str) -> str:
    return Action.KEY.of("space" if letter == " " else letter)
