"""Shows the dialogs of the top bar: one's own password, and the list of keys."""

from PySide6.QtWidgets import QGridLayout

from backend_client.backend import RefusedError
from circulation.operations.staff import ChangePassword
from circulation.refusals import Code
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import SecretField
from kiosk.desk.forms.form import Form, Values, field_error
from kiosk.desk.widgets.dialog import Dialog
from kiosk.desk.widgets.text import Chip, ChipLabel, LineLabel

_KEYS = {
    "Anywhere": {
        "Ctrl+K": "Search, or just start typing",
        "F2 to F11": "The parts of the desk",
        "Ctrl+Tab": "The next tab",
        "Alt+Left": "Back",
        "Ctrl+R": "Refresh",
        "Ctrl+L": "Lock the desk",
    },
    "In a list": {
        "Enter": "The first button below it",
        "Menu": "All that a row can do",
        "Delete": "Remove, after asking",
        "Ctrl+N": "Add",
        "Ctrl+F": "Filter",
        "Shift+Down": "Choose several, to print them",
    },
    "On a record": {"Ctrl+E": "Change it", "Ctrl+M": "More", "Ctrl+W": "Finish lending"},
    "In a form": {"Enter": "Save", "Ctrl+S": "Save, from any field", "Esc": "Cancel"},
}


def change_password(desk: Desk) -> None:
    def job(ask: AskLibrary, values: Values) -> None:
        if values["new"] != values["again"]:
            raise field_error("again", "The two passwords differ.")
        try:
            ask(ChangePassword(values["old"] or "", values["new"] or ""))
        except RefusedError as error:
            if error.refusal.code is Code.WRONG_PASSWORD:
                raise field_error("old", "This is not your password.") from None
            raise

    fields = [
        SecretField("old", "Your password now"),
        SecretField("new", "New password", "At least 8 characters."),
        SecretField("again", "New password again"),
    ]
    desk.open(Form(desk, "Change your password", fields, job, "Your password was changed."))


def show_keys(desk: Desk) -> None:
    dialog = Dialog(desk, "Keys", 760, leave="Close")
    grid = QGridLayout()
    grid.setHorizontalSpacing(14)
    grid.setVerticalSpacing(6)
    for number, (heading, keys) in enumerate(_KEYS.items()):
        top, left = 8 * (number // 2), 2 * (number % 2)
        grid.addWidget(LineLabel(heading, "section"), top, left, 1, 2)
        grid.setColumnStretch(left + 1, 1)
        for line, (key, does) in enumerate(keys.items(), top + 1):
            grid.addWidget(ChipLabel(Chip(key)), line, left)
            grid.addWidget(LineLabel(does), line, left + 1)
    dialog.body.addLayout(grid)
    dialog.body.addWidget(LineLabel("A scanner works wherever you are.", "soft"))
    desk.open(dialog)
