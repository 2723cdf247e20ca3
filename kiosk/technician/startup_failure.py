"""Shows the reason, or the set-up wizard, in place of a kiosk that cannot start."""

import re
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from PySide6.QtCore import QObject, QTimer

from devices.health import Health
from kiosk.borrower.visit.view import Action, Outage, Screen, View
from kiosk.borrower.window.screens import Screens
from kiosk.diagnostics.technician_code import TechnicianCode
from kiosk.installation.fleet import save_device_health
from kiosk.installation.settings import LANGUAGES, salvage
from kiosk.technician.access import BY_CODE, LEAVE, CodePanel, ConsoleAccess, LeavePanel
from kiosk.technician.console import TechnicianConsole
from kiosk.technician.doctor import DOCTOR, DoctorPanel
from kiosk.technician.panel import CLOSE, ConsolePanel, PanelView, line, notice
from kiosk.technician.wizard.answers import WizardAnswers
from kiosk.technician.wizard.steps import DevicesStep
from kiosk.ui.art import Icon
from kiosk.ui.branding import Branding
from kiosk.ui.inputs import Inputs
from kiosk.ui.key_filter import KeyFilter, take_keys
from kiosk.ui.message import ListLine
from kiosk.ui.preferences import Aid, Preferences
from kiosk.ui.theme import Tone
from kiosk.ui.worker import Worker

_FORGET_MS = 60_000


class StartupFailureScreen(QObject):
    """The out-of-service screen, with a way in for a technician, or else the set-up wizard."""

    def __init__(
        self,
        folder: Path,
        seconds: Callable[[], float],
        *,
        set_up: Callable[[], None],
        leave: Callable[[], None],
    ) -> None:
        """`set_up` is called when the wizard has finished."""
        super().__init__()
        self.folder, self.leave, self.cause = folder, leave, ""
        #: The settings are sound, and name no library.
        self.lacks_library = False
        self.console: TechnicianConsole | None = None
        self._seconds, self._set_up = seconds, set_up
        self._code, self._worker = TechnicianCode(folder), Worker("technician")
        settings = salvage(folder).settings
        library, kiosk = settings.library, settings.kiosk
        self._branding = Branding(
            library.name, accent=library.accent, languages=kiosk.offered_languages, has_voice=False
        )
        self._view = self._usual = View(
            Screen.OUT_OF_SERVICE, preferences=Preferences(kiosk.language)
        )
        inputs = Inputs(self._tap, lambda: None, self.ask_for_code)
        self.screens = Screens(self._branding, inputs, self._usual.preferences)
        self._keys = KeyFilter(None, lambda _: None, self._command)
        self._keys.setParent(self)
        self._forgetting = QTimer(self, singleShot=True, interval=_FORGET_MS)
        self._forgetting.timeout.connect(self.forget_language)
        take_keys(self._keys, True)

    @property
    def is_setting_up(self) -> bool:
        return bool(self.console and self.console.panel.name.startswith("setup_"))

    @property
    def is_writing(self) -> bool:
        """The wizard may be halfway through its files."""
        return bool(self.console and self.is_setting_up and self.console.panel.waiting)

    def show_cause(self, cause: str, *, lacks_library: bool) -> None:
        self.cause, self.lacks_library = cause, lacks_library
        self._draw(self._view)
        # `doctor` reports the health that the program running in this folder has saved.
        health = {"kiosk": Health(False, cause)}
        self._worker.run(lambda: save_device_health(self.folder, health), own_thread=True)

    def ask_for_code(self) -> None:
        self._open(CodePanel(ConsoleAccess(self._code, lambda _: RepairPanel(self))))

    def open_wizard(self) -> None:
        first = DevicesStep(
            WizardAnswers(self.folder, self._set_up), may_go_back=bool(self.console)
        )
        if self.console:
            self.console.go(first)
        else:
            self._open(first)

    def forget_language(self) -> None:
        """Goes back to the usual language, or a kiosk that starts would take on the chosen one."""
        self._draw(self._usual)

    def shut_console(self) -> None:
        if self.console:
            self.console.shut()

    def stop(self) -> None:
        self.shut_console()
        self._worker.stop()
        self._forgetting.stop()
        take_keys(self._keys, False)
        self.screens.hide()
        self.screens.deleteLater()
        self.deleteLater()

    def _open(self, first: ConsolePanel) -> None:
        if self.console is None:
            take_keys(self._keys, False)
            self.console = TechnicianConsole(
                self.screens, self._worker, self._seconds, self._branding.accent
            )
            self.console.closed.connect(self._closed)
            self.console.open(first)

    def _closed(self) -> None:
        self.console = None
        take_keys(self._keys, True)

    def _command(self, name: str) -> None:
        if name == "f12":
            self.ask_for_code()

    def _tap(self, name: str) -> None:
        view, (verb, _, language) = self._view, name.partition(":")
        if verb == Action.LANGUAGE and language in LANGUAGES:
            preferences = replace(view.preferences, language=language)
            self._draw(replace(view, preferences=preferences))
        elif name in tuple(Aid):
            self._draw(replace(view, preferences=view.preferences.toggled(Aid(name))))
        else:
            self._draw(replace(view, choosing_aids=name == Action.ACCESS))
        self._forgetting.start()

    def _draw(self, view: View) -> None:
        self._view = replace(view, outage=Outage(self.cause))
        self.screens.draw(self._view)


class RepairPanel(ConsolePanel):
    """Lists why the kiosk cannot start, and offers the doctor and the wizard."""

    name = "repair"

    def __init__(self, screen: StartupFailureScreen) -> None:
        self._screen = screen

    def enter(self) -> None:
        self.console.caption, self.console.progress = BY_CODE, (0, 0)

    def view(self) -> PanelView:
        screen = self._screen
        causes = map(str.strip, screen.cause.splitlines())
        lines = [_fault(each) for each in causes if each and not each.endswith(":")]
        if screen.lacks_library:
            advice = "Make a library here, or join a server. To restore a backup, leave the app."
            lines.append(line("Set up this kiosk", advice, icon=Icon.BOOK, action="set_up"))
        lines.append(line(DOCTOR.label, DOCTOR.state, icon=DOCTOR.icon, action=DOCTOR.name))
        advice = "It starts by itself once this is put right."
        said = notice(Tone.BAD, "The kiosk cannot start", advice)
        return PanelView(
            "Diagnostics", Icon.PULSE, said, lines=tuple(lines), buttons=(LEAVE,), back_button=CLOSE
        )

    def tap(self, name: str) -> None:
        if name == DOCTOR.name:
            self.console.go(DoctorPanel(self._screen.folder))
        elif name == LEAVE.name:
            self.console.go(LeavePanel(self._screen.leave))
        elif name == "set_up" and self._screen.lacks_library:
            self._screen.open_wizard()


def _fault(cause: str) -> ListLine:
    """Makes a row of a cause, with what is wrong as its title and the rest below."""
    what, *rest = re.split(r"(?<=\)): |(?<=\.) ", cause, maxsplit=1)
    return line(what, "".join(rest), Tone.BAD)
