"""Lists the kiosks and desks with their health, and adds, pauses and revokes them."""

from collections.abc import Sequence
from functools import partial

from PySide6.QtCore import QTimer
from PySide6.QtGui import QGuiApplication
from PySide6.QtWidgets import QLineEdit

from circulation.operations.fleet import (
    Condition,
    FleetKiosk,
    ForgetKiosk,
    ListFleet,
    Paper,
    SetInService,
)
from circulation.operations.kiosks import AddKiosk, ResetKiosk, RevokeKiosk
from circulation.security.keys import new_token, token_hash
from circulation.terms import Claim
from kiosk.desk import wording
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import SwitchField, TextField
from kiosk.desk.forms.form import Form
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.dialog import Dialog, confirm
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import RowAction, Table, adding
from kiosk.desk.widgets.text import Chip, WrappedLabel

_WATCH_MS = 5000
_MOST_TROUBLES = 2
_CONDITIONS = {
    Condition.UNSEEN: Chip("Not heard from"),
    Condition.OK: Chip("In service", Tint.GOOD),
    Condition.FAULTY: Chip("Has a fault", Tint.BAD),
    Condition.SILENT: Chip("Silent", Tint.BAD),
    Condition.OFF: Chip("Shut down"),
}
_PAPER = {Paper.OK: "Fine", Paper.LOW: Chip("Low", Tint.CAREFUL), Paper.OUT: Chip("Out", Tint.BAD)}
_CLAIMS: dict[Claim | None, str | Chip] = {
    Claim.UNCLAIMED: Chip("Weaker", Tint.CAREFUL),
    Claim.KIOSK: "Kiosk",
    Claim.DESK: "Desk",
    Claim.DESK_ONLY: "Desk",
    Claim.RESET: Chip("Reset"),
}


def fleet(desk: Desk) -> Table:
    def resume(kiosk: FleetKiosk) -> None:
        request = SetInService(kiosk.name, in_service=True)
        desk.do(request, f"{kiosk.name} is put back in service.")

    table = Table(
        desk,
        ListFleet(),
        [
            columns.main("Name", "name", 2),
            columns.state("State", _state, 140),
            columns.moment("Last seen", "last_seen"),
            columns.state("Version", "version", 80),
            columns.state("Paper", lambda kiosk: _PAPER.get(kiosk.paper), 76),
            columns.number("Unsent", lambda kiosk: kiosk.backlog if kiosk.last_seen else None),
            columns.state("Token", lambda kiosk: _CLAIMS.get(kiosk.claim), 84),
            columns.text("Devices and notes", _remarks, 4),
        ],
        nothing="No kiosk has been added, or has run on this store.",
        about="A kiosk or desk on another machine needs adding here, for its token.",
        commands=[adding("kiosk or desk", partial(_add, desk))],
        actions=[
            RowAction("Put out of service", partial(_pause, desk), lambda kiosk: not kiosk.paused),
            RowAction("Put in service", resume, lambda kiosk: kiosk.paused),
            RowAction(
                "Reset", partial(_reset, desk), lambda k: k.claim in (Claim.KIOSK, Claim.DESK)
            ),
            RowAction(
                "Revoke", partial(_revoke, desk), lambda kiosk: kiosk.registered, danger=True
            ),
            RowAction(
                "Forget", partial(_forget, desk), lambda kiosk: not kiosk.registered, danger=True
            ),
        ],
    )

    def look_again() -> None:
        if table.isVisible() and not desk.calls.busy:
            table.refresh()

    watch = QTimer(table, interval=_WATCH_MS)
    watch.timeout.connect(look_again)
    watch.start()
    return table


def troubles(kiosks: Sequence[FleetKiosk]) -> str:
    """Says which kiosks need a member of staff, or returns nothing."""
    found = [f"{each.name}: {what}" for each in kiosks if (what := _trouble(each))]
    more = len(found) - _MOST_TROUBLES
    return "\n".join(found[:_MOST_TROUBLES]) + f"  And {more} more." * (more > 0)


def _trouble(kiosk: FleetKiosk) -> str:
    if not kiosk.in_service or kiosk.condition is Condition.OFF:
        return ""
    if kiosk.condition is Condition.SILENT:
        return "It has fallen silent."
    low = "The paper is low." if kiosk.paper is Paper.LOW else ""
    return "".join(kiosk.faults[:1])[:200] or low


def _state(kiosk: FleetKiosk) -> Chip:
    return (
        _CONDITIONS[kiosk.condition] if kiosk.in_service else Chip("Out of service", Tint.CAREFUL)
    )


def _remarks(kiosk: FleetKiosk) -> str:
    locally = "A technician has paused it." if kiosk.paused_locally else ""
    fine = kiosk.devices and f"Working: {', '.join(each.name for each in kiosk.devices)}"
    weaker = "Its token alone reads PIN hashes." if kiosk.weaker else ""
    return " ".join(filter(None, (kiosk.note, locally, *kiosk.faults))) or weaker or fine or ""


def _add(desk: Desk) -> None:
    token = new_token()

    def added(_: object) -> None:
        desk.changed.emit()
        dialog = Dialog(desk, "Here is its token", 600, leave="Done")
        dialog.banner.say("It cannot be shown again.", Tint.CAREFUL)
        dialog.body.addWidget(
            WrappedLabel("Set it as backend.token in that machine’s settings.", "soft")
        )
        dialog.body.addWidget(QLineEdit(token, readOnly=True))
        dialog.first_focus = dialog.add_button(
            "Copy", lambda: QGuiApplication.clipboard().setText(token)
        )
        desk.open(dialog)

    form = Form(
        desk,
        "Add a kiosk or desk",
        [
            TextField("name", "Name", "As loans and sign-ons will name it, such as Lobby."),
            SwitchField("desk", "It is a desk, so it needs no PINs offline"),
        ],
        lambda ask, values: ask(AddKiosk(values["name"], token_hash(token), values["desk"])),
        added,
        verb="Add",
    )
    desk.open(form)


def _pause(desk: Desk, kiosk: FleetKiosk) -> None:
    form = Form(
        desk,
        f"Put {wording.quoted(kiosk.name)} out of service",
        [TextField("note", "Why, for other staff", empty="Optional")],
        lambda ask, values: ask(SetInService(kiosk.name, in_service=False, note=values["note"])),
        f"{kiosk.name} is put out of service.",
        verb="Put out of service",
    )
    desk.open(form)


def _revoke(desk: Desk, kiosk: FleetKiosk) -> None:
    question, said = f"Revoke {wording.quoted(kiosk.name)}?", "Its token no longer works."
    more = "It is shut out at once, for good. To use it again, add it for a new token."
    confirm(desk, question, more, "Revoke", RevokeKiosk(kiosk.name), said)


def _reset(desk: Desk, kiosk: FleetKiosk) -> None:
    question, said = f"Reset {wording.quoted(kiosk.name)}?", "Its token can be claimed again."
    more = (
        "This is for one that was reinstalled. The next machine to use its token will claim it. "
        "If the token may have been copied, revoke it instead."
    )
    confirm(desk, question, more, "Reset", ResetKiosk(kiosk.name), said)


def _forget(desk: Desk, kiosk: FleetKiosk) -> None:
    question, said = f"Forget {wording.quoted(kiosk.name)}?", "The kiosk is forgotten."
    more = "This is for one that was retired or renamed. If it runs again, it comes back."
    confirm(desk, question, more, "Forget", ForgetKiosk(kiosk.name), said)
