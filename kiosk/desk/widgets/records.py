"""A table of records with add, change and remove, from a few lines of description."""

from collections.abc import Callable, Sequence
from typing import Any

from circulation.operations.declaration import Listing, Operation, Stored
from kiosk.desk import wording
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.columns import Column
from kiosk.desk.widgets.dialog import confirm
from kiosk.desk.widgets.form import Fields
from kiosk.desk.widgets.record_form import RecordForm, Save, found_in
from kiosk.desk.widgets.table import Action, Table, adding


def records(
    desk: Desk,
    noun: str,
    listing: Listing[Any],
    columns: Sequence[Column],
    *,
    blank: Stored,
    form: Callable[[Any], Fields],
    save: Save,
    remove: Callable[[int], Operation[None]],
    about: str,
    across: int = 1,
    consequence: str = "This cannot be undone.",
) -> Table:
    """The first column names a record."""

    def edit(record: Stored) -> None:
        reread = found_in(listing)
        desk.open(RecordForm(desk, noun, record, form(record), save, reread, across=across))

    def ask_to_remove(record: Stored) -> None:
        question = f"Remove the {noun} {wording.quoted(str(columns[0].cell(desk, record)))}?"
        said = f"The {noun} was removed."
        confirm(desk, question, consequence, "Remove", lambda ask: ask(remove(record.id)), said)

    return Table(
        desk,
        listing,
        columns,
        nothing=f"No {noun} has been added yet.",
        about=about,
        commands=[adding(noun, lambda: edit(blank))],
        actions=[Action("Change", edit), Action("Remove", ask_to_remove, danger=True)],
    )
