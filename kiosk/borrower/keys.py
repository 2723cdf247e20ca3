"""Acts on the keys that a borrower presses."""

from PySide6.QtCore import QObject

from devices.scanner.wedge import WedgeScanner
from kiosk.borrower.visit.machine import VisitMachine
from kiosk.borrower.visit.view import Action
from kiosk.borrower.window.narrator import Narrator
from kiosk.borrower.window.navigation import NavigationKey
from kiosk.borrower.window.screens import Screens
from kiosk.ui.inputs import Inputs
from kiosk.ui.key_filter import KeyFilter
from kiosk.ui.preferences import Aid

_TYPED: dict[str, str] = {"\b": Action.ERASE, "\r": Action.OK}


class KeyCommands(QObject):
    """Takes the keys that are no part of a scan: arrows, a PIN's digits and function keys."""

    def __init__(
        self,
        wedge: WedgeScanner | None,
        machine: VisitMachine,
        screens: Screens,
        narrator: Narrator,
        inputs: Inputs,
    ) -> None:
        super().__init__()
        self._machine, self._screens, self._narrator = machine, screens, narrator
        self._inputs = inputs
        self.filter = KeyFilter(wedge, self._typed, self.command)
        self.filter.takes_enter = lambda: screens.navigator.target is not None

    def command(self, name: str) -> None:
        self._narrator.interrupt()
        speaking = self._machine.view.preferences.spoken
        if name == "f12":
            self._inputs.staff()
        elif name == "f1" and speaking:
            self._machine.touch()
            self._narrator.repeat()
        elif name in ("f1", "f2"):
            if self._screens.branding.has_voice:
                self._machine.tap(Aid.SPEECH if name == "f1" else Aid.SPEAK_TITLES)
            if name == "f2" and speaking:
                self._narrator.repeat()
        else:
            self._steer(NavigationKey(name))

    def _steer(self, key: NavigationKey) -> None:
        if self._machine.view.seconds_left and key is not NavigationKey.ENTER:
            self._machine.touch()  # any key shows that someone is there, and does nothing else
            return
        inputs = self._machine.inputs
        self._screens.navigator.steer(key)
        if self._machine.inputs == inputs:
            self._machine.touch()
            self._narrator.describe_focus()

    def _typed(self, key: str) -> None:
        self._screens.navigator.put_away()  # so that Enter is OK, as a typist expects
        self._narrator.interrupt()
        self._machine.tap(_TYPED.get(key, key))
