"""The ways into diagnostics, by the technician's code or a password, and out of the app."""

import logging
import threading
from collections.abc import Callable
from contextlib import closing
from dataclasses import dataclass, replace

from backend_client.backend import Backend
from circulation.errors import LendpointError
from circulation.operations.signing_in import SignedOn, SignOn, SignOut
from circulation.refusals import Code, Refusal
from circulation.terms import Role
from devices.findings import duration_text
from kiosk.borrower.visit.view import Action
from kiosk.diagnostics.technician_code import CodeAttempt, TechnicianCode
from kiosk.installation.wiring import Chosen, Installation
from kiosk.technician.forms import FormPanel, FormQuestion, KeypadPanel
from kiosk.technician.panel import ConsolePanel, PanelButton, PanelLayout, PanelView, line, notice
from kiosk.ui.art import Icon
from kiosk.ui.theme import Tone

_log = logging.getLogger(__name__)
LEAVE = PanelButton("leave", "Leave the app", Icon.POWER)
#: The console shuts after this long untouched, while it asks for the code.
GATE_SECONDS = 30
#: The same, once somebody is in.
IDLE_SECONDS = 300
_BACK_TO_KIOSK = PanelButton(Action.CANCEL, "Back to the kiosk", Icon.BACK, main=True)
BY_CODE = "Opened with the technician’s code"
_STAFF, _CODE = "staff", "code"


class StaffSession:
    """Signs staff on through a backend of its own, so that no visit can inherit the session.

    Call it off the UI thread.
    """

    def __init__(self, installation: Installation, now: Chosen) -> None:
        self._installation, self._now = installation, now
        self._backend: Backend | None = None
        self._turn = threading.Lock()
        self._ended = False

    def sign_on(self, login: str, password: str) -> SignedOn | Refusal:
        with self._turn:
            if self._ended:
                raise LendpointError("The screen has closed.")
            self._backend = self._backend or self._installation.connection.direct_backend(self._now)
            return self._backend.call(SignOn(login, password))

    def end(self) -> None:
        """Signs off. It waits for a sign-on that is under way, and ends that too."""
        with self._turn:
            self._ended = True
            if self._backend:
                with closing(self._backend):
                    self._backend.call(SignOut())


@dataclass(frozen=True)
class ConsoleAccess:
    """The ways into the console, and what opens once somebody is in."""

    code: TechnicianCode
    #: Gives the first panel, when told whether they have an admin's rights.
    inside: Callable[[bool], ConsolePanel]
    staff: StaffSession | None = None
    #: Whether the backend can sign anyone on just now.
    takes_staff: Callable[[], bool] = lambda: False

    def admit(self, at: ConsolePanel, who: str, *, is_admin: bool) -> None:
        at.console.caption, at.console.idle_seconds = who, IDLE_SECONDS
        at.console.swap(self.inside(is_admin))


class CodePanel(KeypadPanel):
    """Asks for the technician's code."""

    name = "gate"

    def __init__(self, access: ConsoleAccess) -> None:
        super().__init__()
        self._access = access
        self._is_set = True
        self._looking = False

    @property
    def busy(self) -> bool:
        return super().busy or self._looking

    def enter(self) -> None:
        self.console.idle_seconds = GATE_SECONDS
        self._looking = True  # with no wait on screen, so that a quick typist loses no digit
        self.console.run(self._access.code.is_set, self._found, lambda _: self._found(False))

    def view(self) -> PanelView:
        said = notice(
            Tone.CALM,
            "Enter the technician’s code",
            "Here to borrow or return? Tap Back to the kiosk.",
            Icon.LOCK,
        )
        if not self._is_set:
            advice = "To set one, run this on the machine: lendpoint technician code"
            advice = "Tap Staff sign-in. " * self._access.takes_staff() + advice
            said = notice(Tone.CAREFUL, "This kiosk has no technician’s code", advice)
        staff = PanelButton(_STAFF, "Staff sign-in", Icon.PERSON)
        return PanelView(
            "Staff only",
            Icon.LOCK,
            said,
            PanelLayout.KEYPAD,
            entries=self.entries("Code"),
            buttons=(staff,) if self._access.takes_staff() else (),
            back_button=_BACK_TO_KIOSK,
        )

    def tap(self, name: str) -> None:
        if name == _STAFF and self._access.staff:
            self.console.swap(StaffPanel(self._access, self._access.staff))
        else:
            super().tap(name)

    def submit(self, digits: str) -> None:
        if self._is_set:
            self.do("Checking…", lambda: self._access.code.attempt(digits), self._tried)

    def _found(self, is_set: bool) -> None:
        self._is_set, self._looking = is_set, False

    def _tried(self, attempt: CodeAttempt) -> None:
        _log.warning(
            "Diagnostics were opened by the code." if attempt.opened else "A code was refused."
        )
        if attempt.opened:
            self._access.admit(self, BY_CODE, is_admin=True)
        elif attempt.wait_seconds:
            advice = f"Try again in {duration_text(attempt.wait_seconds)}."
            self.said = notice(Tone.BAD, "Too many wrong codes", advice)
        else:
            self.said = notice(Tone.BAD, "That is not the code", "Try again.")


class StaffPanel(FormPanel):
    """Asks for a member of staff's login and password."""

    name, title, icon = "staff_sign_in", "Staff only", Icon.LOCK
    questions = (
        FormQuestion("login", "Login", "The one that you use at the desk."),
        FormQuestion("password", "Password", "The one that you use at the desk.", secret=True),
    )
    ok = PanelButton(Action.OK, "Sign in", Icon.TICK, main=True)
    back_button = PanelButton(Action.CANCEL, _BACK_TO_KIOSK.label, Icon.BACK)

    def __init__(self, access: ConsoleAccess, staff: StaffSession) -> None:
        super().__init__({})
        self._access, self._staff = access, staff

    def view(self) -> PanelView:
        view = super().view()
        return replace(view, buttons=(PanelButton(_CODE, "Use the code", Icon.LOCK), *view.buttons))

    def tap(self, name: str) -> None:
        if name == _CODE:
            self.console.swap(CodePanel(self._access))
        else:
            super().tap(name)

    def submit(self) -> None:
        login = self.typed.get("login", "").strip()
        if not login:
            self.refuse("login", "Type your login.")
        elif password := self.typed.pop("password", ""):
            self.do("Signing in…", lambda: self._staff.sign_on(login, password), self._answered)
        else:
            self.refuse("password", "Type your password.")

    def _answered(self, answer: SignedOn | Refusal) -> None:
        if isinstance(answer, SignedOn):
            who = f"{answer.name}, {answer.role}"
            self._access.admit(self, who, is_admin=answer.role is Role.ADMIN)
        elif answer.code is Code.LOCKED_OUT:
            advice = "Wait a while, or use the technician’s code."
            self.said = notice(Tone.BAD, "Too many wrong passwords", advice)
        else:
            self.ask("password")
            self.said = notice(Tone.BAD, "The login or the password is wrong", "Try again.")


class LeavePanel(ConsolePanel):
    """Asks before leaving the app."""

    name = "leaving"

    def __init__(self, leave: Callable[[], None]) -> None:
        self._leave = leave

    def view(self) -> PanelView:
        return PanelView(
            LEAVE.label,
            Icon.POWER,
            notice(Tone.CAREFUL, "Leave the app?", "Nobody can borrow here until it is started."),
            lines=(
                line(
                    "Nothing is lost",
                    "Loans that wait to be sent go when it next starts.",
                    Tone.GOOD,
                ),
                line(
                    "It does not start again by itself", "The screen goes to a login or a desktop."
                ),
                line("To start it", "Reboot, or run: sudo systemctl start lendpoint-kiosk"),
            ),
            buttons=(PanelButton("confirm", "Leave now", Icon.POWER),),
        )

    def tap(self, name: str) -> None:
        if name == "confirm":
            _log.warning("Staff have left the app.")
            self.console.shut()
            self._leave()
