"""Shows the screen on which staff sign on, unlock the desk, or make the first admin."""

from enum import Enum, auto
from itertools import cycle

from PySide6.QtCore import QRect, Signal
from PySide6.QtGui import QKeyEvent, QPainter, QPaintEvent
from PySide6.QtWidgets import QFrame, QWidget

from backend_client.http import OutageError
from circulation.operations.library import GetPolicy
from circulation.operations.signing_in import SignedOn, SignOn
from circulation.operations.staff import NeedsFirstAdmin, Staff
from circulation.policies.policy import Policy, parse_policy
from circulation.terms import Role
from kiosk.desk.calls import AskLibrary, JobRunner, refusal_in
from kiosk.desk.forms.fields import SecretField, TextField
from kiosk.desk.reasons import explain
from kiosk.desk.widgets.banner import Banner
from kiosk.desk.widgets.controls import ENTER, DeskButton
from kiosk.desk.widgets.layout import card, column, row
from kiosk.desk.widgets.style import Disc, Tint
from kiosk.desk.widgets.text import WrappedLabel
from kiosk.ui.art import Icon, paint_card
from kiosk.ui.theme import Colour


class SignOnMode(Enum):
    """Says what the sign-on screen asks for."""

    SIGN_ON = auto()
    LOCKED = auto()
    FIRST_ADMIN = auto()


_WORDS = {
    SignOnMode.SIGN_ON: ("Sign on", "Use your staff login.", "Sign on"),
    SignOnMode.LOCKED: (
        "The desk is locked",
        "Your work is kept until you are back. If someone else signs on, it is discarded.",
        "Unlock",
    ),
    SignOnMode.FIRST_ADMIN: (
        "Welcome to your new library",
        "Make its first admin. They can add the rest of the staff.",
        "Make the admin",
    ),
}
_ADMIN_NEEDED_ON_SERVER = (
    "This library has no admin yet. On the server’s machine, run: lendpoint first-admin"
)


class SignOnScreen(QWidget):
    """Asks for a login and a password, and emits `signed_on` when the library accepts them."""

    signed_on = Signal(SignedOn, Policy)

    def __init__(self, calls: JobRunner, library: str, hint: str) -> None:
        super().__init__()
        self._calls = calls
        self.mode, self._sending = SignOnMode.SIGN_ON, False
        self.heading, self._about, self.banner = (
            WrappedLabel(role="heading"),
            WrappedLabel(role="soft"),
            Banner(),
        )
        self.fields = {
            field.name: field
            for field in (
                TextField("name", "Your name"),
                TextField("login", "Login"),
                SecretField("password", "Password"),
                SecretField("again", "Password again"),
            )
        }
        self._go = DeskButton("", self.submit, "primary")
        parts = self.heading, self._about, self.banner, *self.fields.values(), self._go
        form = card(
            column(*parts, *([WrappedLabel(hint, "note")] if hint else []), gap=14, margin=32)
        )
        form.setFixedWidth(440)
        self.setLayout(
            row((_title_panel(library), 2), (row(None, column(None, form, None), None), 3))
        )

    def ask_for(self, mode: SignOnMode, why: str = "") -> None:
        self.mode = mode
        heading, about, verb = _WORDS[mode]
        self.heading.setText(heading)
        self._about.setText(about)
        self._go.setText(verb)
        self.banner.say(why, Tint.CAREFUL)
        for name, field in self.fields.items():
            field.complain("")
            field.setVisible(mode is SignOnMode.FIRST_ADMIN or name in ("login", "password"))
            if not (mode is SignOnMode.LOCKED and name == "login"):
                field.write(None)
        first = {
            SignOnMode.SIGN_ON: "login",
            SignOnMode.LOCKED: "password",
            SignOnMode.FIRST_ADMIN: "name",
        }[mode]
        self.fields[first].setFocus()

    def look_for_admin(self) -> None:
        def came(needed: bool) -> None:
            if needed and self._calls.connection.is_local:
                self.ask_for(SignOnMode.FIRST_ADMIN)
            else:
                self.banner.say(_ADMIN_NEEDED_ON_SERVER if needed else "", Tint.CAREFUL)

        self._calls.run(self, NeedsFirstAdmin(), came, self._failed)

    def submit(self) -> None:
        if self._sending:
            return
        name, login, password, again = (field.read() or "" for field in self.fields.values())
        first = self.mode is SignOnMode.FIRST_ADMIN
        if first and password != again:
            self._mark("again", "The two passwords differ.")
            return
        if not first and not (login and password):
            self.fields["password" if login else "login"].setFocus()
            return
        add_admin = self._calls.connection.add_first_admin

        def sign_on(ask: AskLibrary) -> tuple[SignedOn, Policy]:
            if first:
                add_admin(Staff(login, name, Role.ADMIN), password)
            return ask(SignOn(login, password)), parse_policy(ask(GetPolicy()))

        self._sending = True
        self._calls.run(self, sign_on, self._signed_on, self._failed)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() in ENTER:
            self.submit()

    def _signed_on(self, answer: tuple[SignedOn, Policy]) -> None:
        self._sending = False
        for name in "password", "again":
            self.fields[name].write(None)
        self.signed_on.emit(*answer)

    def _failed(self, error: Exception) -> None:
        self._sending = False
        refusal = refusal_in(error)
        if refusal and (name := refusal.field.rpartition(".")[2]) in self.fields:
            self._mark(name, explain(error))
        elif refusal and self.mode is SignOnMode.FIRST_ADMIN:
            self.ask_for(
                SignOnMode.SIGN_ON, "Someone has just made the first admin. Ask them for a login."
            )
        else:
            self.banner.say(str(error) if isinstance(error, OutageError) else explain(error))
            if refusal:
                self.fields["password"].write(None)
                self.fields["password"].setFocus()

    def _mark(self, name: str, why: str) -> None:
        self.fields[name].complain(why)
        self.fields[name].setFocus()


def _title_panel(library: str) -> QFrame:
    front = QFrame()
    front.setObjectName("dark")
    badge = Disc(Icon.BOOK, Colour.ACCENT_DEEP, Colour.WHITE, 72)
    words = WrappedLabel(library or "Lendpoint", "display"), WrappedLabel("Staff desk", "lead")
    front.setLayout(column(None, badge, *words, None, _ShelfPicture(), gap=14, margin=56))
    return front


class _ShelfPicture(QWidget):
    """Draws a shelf of books, as decoration."""

    #: Each spine's width, height and colour.
    _BOOKS = (
        *((34, 104, Colour.GOLD), (26, 88, Colour.MINT), (40, 116, Colour.CORAL)),
        *((22, 96, Colour.ACCENT_LIGHT), (36, 80, Colour.TEAL), (28, 110, Colour.PAPER)),
        *((32, 92, Colour.AMBER), (24, 102, Colour.TEAL), (38, 84, Colour.ACCENT_LIGHT)),
    )

    def __init__(self) -> None:
        super().__init__()
        self.setFixedHeight(128)

    def paintEvent(self, event: QPaintEvent) -> None:
        floor, left = self.height() - 8, 10
        with QPainter(self) as painter:
            paint_card(painter, QRect(0, floor, self.width(), 8), Colour.ACCENT, 4)
            for width, height, colour in cycle(self._BOOKS):
                if left + width > self.width() - 10:
                    break
                paint_card(painter, QRect(left, floor - height, width, height), colour, 4)
                band = QRect(left + 6, floor - height + 14, width - 12, 5)
                paint_card(painter, band, Colour.ACCENT_DEEP, 2)
                left += width + 4
