"""Lists, places and cancels holds, and works through the hold shelf."""

from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any

from circulation.operations.declaration import Listing
from circulation.operations.hold_shelf import (
    HoldRow,
    ListHoldsToClear,
    ListHoldsToShelve,
    ListOpenHolds,
    MarkCleared,
    MarkShelved,
)
from circulation.operations.holds import CancelHold, Hold, HoldCopy, HoldTitle
from circulation.terms import HoldState
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import FormField
from kiosk.desk.forms.form import Form, Values
from kiosk.desk.forms.pickers import SearchPicker
from kiosk.desk.forms.saving import SaveForm
from kiosk.desk.pages import lookups, states
from kiosk.desk.pages.circulation.loans import open_member
from kiosk.desk.pages.printing import write_pdf
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import confirm
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Command, RowAction, Table, fixed, link
from kiosk.desk.widgets.table_view import every_row
from kiosk.desk.widgets.text import Chip
from kiosk.ui.art import Icon

_TITLE, _MEMBER = columns.main("Title", "title"), columns.text("Member", "name", 3)
_COPY = columns.barcode("Copy", lambda hold: hold.barcode or "Any")
_STATE = columns.state("State", states.of_hold, 180)
_STATES = (None, "All open holds"), (HoldState.WAITING, "Waiting"), (HoldState.READY, "Ready")


def open_holds(desk: Desk) -> Table:
    state = DropDown(_STATES, "State")
    return Table(
        desk,
        lambda: ListOpenHolds(state.value),
        [_TITLE, _COPY, _MEMBER, _placed(desk), _STATE],
        nothing="There are no such holds.",
        filters=[state],
        commands=[_place_command(lambda: place(desk))],
        actions=[open_member(desk), _open_title(desk), _cancel(desk)],
    )


def members_holds(desk: Desk, member_id: int, holds: Callable[[], Sequence[Hold]]) -> Table:
    return Table(
        desk,
        fixed(holds),
        [_TITLE, _COPY, _placed(desk), _STATE],
        nothing="They are waiting for nothing.",
        commands=[_place_command(lambda: place(desk, member_id=member_id))],
        actions=[_open_title(desk), _cancel(desk)],
    )


def titles_holds(desk: Desk, title_id: int) -> Table:
    return Table(
        desk,
        ListOpenHolds(title_id=title_id),
        [columns.main("Member", "name"), _COPY, _placed(desk), _STATE],
        nothing="Nobody is waiting for it.",
        commands=[_place_command(lambda: place(desk, wanted=title_id))],
        actions=[open_member(desk), _cancel(desk)],
    )


def to_shelve(desk: Desk) -> Table:
    def shelved(holds: list[HoldRow]) -> None:
        request = MarkShelved(tuple(hold.id for hold in holds))
        desk.do(request, lambda n: f"{wording.counted(n, 'hold')} shelved.")

    return Table(
        desk,
        ListHoldsToShelve(),
        [
            _TITLE,
            _COPY,
            columns.text("Its usual shelf", _shelf),
            columns.text("For", "name", 3),
            columns.day("Keep through", "pickup_by"),
        ],
        nothing="No copy is waiting to go on the hold shelf.",
        about="Find these, and put each on the hold shelf.",
        commands=[_print_command(desk, "Holds to shelve", ListHoldsToShelve(), _to_fetch)],
        actions=[RowAction("It is on the hold shelf", shelved, many=True), open_member(desk)],
    )


def to_clear(desk: Desk) -> Table:
    def cleared(holds: list[HoldRow]) -> None:
        request = MarkCleared(tuple(hold.id for hold in holds))
        desk.do(request, lambda n: f"{wording.counted(n, 'hold')} cleared.")

    return Table(
        desk,
        ListHoldsToClear(),
        [
            _TITLE,
            _COPY,
            columns.text("Was for", "name", 3),
            columns.day("Kept through", "pickup_by"),
            columns.state("What to do", _next_step, 210),
        ],
        nothing="Nothing on the hold shelf has run out.",
        about="These were not collected, or are no longer wanted.",
        commands=[_print_command(desk, "Holds to clear", ListHoldsToClear(), _to_take_off)],
        actions=[RowAction("It is cleared", cleared, many=True), open_member(desk)],
    )


def place(desk: Desk, member_id: int | None = None, wanted: int | str | None = None) -> None:
    """Places a hold, asking for what is not given. `wanted` is a title's id or a barcode."""
    fields: list[FormField] = []
    if member_id is None:
        fields.append(lookups.pick_member(desk, "member", "For", needed=True))
    if wanted is None:
        prompt = "Type a title, or scan one copy"
        fields.append(
            SearchPicker(
                desk, "wanted", "On", lookups.holdable, lookups.title_name, prompt, needed=True
            )
        )

    def job(ask: AskLibrary, values: Values) -> Hold:
        who, what = member_id or values["member"], wanted or values["wanted"]
        return ask(HoldCopy(who, what) if isinstance(what, str) else HoldTitle(who, what))

    def placed(hold: Hold) -> None:
        desk.did(f"Hold placed on {wording.quoted(hold.title)}. {states.of_hold(hold).text}.")

    desk.open(Form(desk, "Place a hold", fields, job, placed, verb="Place hold"))


def _place_command(run: Callable[[], None]) -> Command:
    return Command("Place a hold", run, "primary", Icon.PLUS, "Ctrl+N")


def _print_command(
    desk: Desk, heading: str, listing: Listing[HoldRow], entry: Callable[[HoldRow], str]
) -> Command:
    """Makes the command that prints a list to carry to the shelves."""

    def write(ask: AskLibrary, path: Path, values: Values) -> str:
        entries = sorted(map(entry, every_row(listing, ask)))
        write_pdf(path, heading, ["\n\n".join((f"{heading}, {wording.day(desk.today)}", *entries))])
        return f"It lists {wording.counted(len(entries), 'copy', 'copies')}."

    def ask_where() -> None:
        desk.open(SaveForm(desk, "Print the list", f"{heading}.pdf", write))

    return Command("Print the list", ask_where, "", Icon.SAVE, "Ctrl+P")


def _to_fetch(hold: HoldRow) -> str:
    return f"{wording.joined(_shelf(hold), hold.title)}\n{hold.barcode}, for {hold.name}"


def _to_take_off(hold: HoldRow) -> str:
    return f"{wording.joined(hold.name, hold.title)}\n{hold.barcode}: {_next_step(hold).text}"


def _next_step(hold: HoldRow) -> Chip:
    if hold.passed_on:
        return Chip("Keep it for the next in line", Tint.CAREFUL)
    return Chip("Back to its shelf", Tint.CALM)


def _placed(desk: Desk) -> columns.TableColumn:
    return columns.day("Placed", lambda hold: hold.placed_at.astimezone(desk.zone).date())


def _shelf(hold: HoldRow) -> str:
    return ", ".join(filter(None, (hold.location, hold.call_number)))


def _open_title(desk: Desk) -> RowAction:
    return link(desk, "Open title", Place.TITLE, "title_id")


def _cancel(desk: Desk) -> RowAction:
    def cancel(hold: Any) -> None:
        question = f"Cancel the hold on {wording.quoted(hold.title)}?"
        more, said = "The member loses their place in line.", "The hold was cancelled."
        confirm(desk, question, more, "Cancel hold", CancelHold(hold.id), said)

    return RowAction("Cancel hold", cancel, danger=True)
