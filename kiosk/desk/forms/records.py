"""Adds, changes and removes stored records, and merges the changes of two people to one."""

from collections.abc import Callable, Sequence
from dataclasses import fields, replace
from typing import Any

from backend_client.backend import RefusedError
from circulation.operations.declaration import Listing, Operation, Stored
from circulation.refusals import Code, Refusal
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.form import Fields, Form, Values
from kiosk.desk.widgets.columns import TableColumn
from kiosk.desk.widgets.dialog import confirm
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import RowAction, Table, adding
from kiosk.desk.widgets.table_view import every_row

#: Saves the record as typed. It is also given the form's fields that are no part of the record.
Save = Callable[[AskLibrary, Any, Values], Any]
Reread = Callable[[AskLibrary, Any], Stored]


def saved_by(operation: Callable[[Any], Operation[Any]]) -> Save:
    """Makes a `Save` that sends the record in one operation."""
    return lambda ask, record, others: ask(operation(record))


def found_in(listing: Listing[Any]) -> Reread:
    """Makes a `Reread` that finds the record in a short list."""

    def reread(ask: AskLibrary, record: Stored) -> Any:
        for each in every_row(listing, ask):
            if each.id == record.id:
                return each
        raise RefusedError(Refusal(Code.NOT_FOUND, "Someone has removed it."))

    return reread


class RecordForm(Form):
    """Adds or changes one record. A new `record` has no id."""

    def __init__(
        self,
        desk: Desk,
        noun: str,
        record: Stored,
        form: Fields,
        save: Save,
        reread: Reread,
        done: Callable[[Any], object] | None = None,
        *,
        across: int = 1,
        title: str = "",
    ) -> None:
        self.record, self._save, self._reread = record, save, reread
        said = f"The {noun} was {'changed' if record.id else 'added'}."
        title = title or f"{'Change' if record.id else 'Add'} {noun}"
        start = _values(record)
        super().__init__(desk, title, form, self._send, done or said, start=start, across=across)

    def refused(self, refusal: Refusal) -> None:
        if refusal.code is Code.CHANGED_BY_OTHER:
            why = "Someone else changed this while you had it open. Nothing was overwritten."
            self.say(why, Tint.CAREFUL, ("Bring in their changes", self._fetch_theirs))
        else:
            super().refused(refusal)

    def _send(self, ask: AskLibrary, values: Values) -> Any:
        own = {name: values[name] for name in values.keys() & _values(self.record).keys()}
        others = {name: value for name, value in values.items() if name not in own}
        return self._save(ask, replace(self.record, **own), others)

    def _fetch_theirs(self) -> None:
        reread, record = self._reread, self.record
        self.desk.calls.read(self, lambda ask: reread(ask, record), self._merge, self.failed)

    def _merge(self, newer: Stored) -> None:
        """Takes in someone else's changes. Where both changed a field, it shows theirs below it."""
        before, after, mine = _values(self.record), _values(newer), self.changed
        theirs = {name for name in self.fields.keys() & after.keys() if before[name] != after[name]}
        self.record = newer
        self.fill({name: after[name] for name in theirs - mine})
        for name in theirs & mine:
            self.fields[name].complain(self.fields[name].theirs(after[name]))
        labels = [field.label.lower() for name, field in self.fields.items() if name in theirs]
        what = f"They changed: {', '.join(labels)}." if labels else "They changed nothing here."
        self.say(f"{what} Look it over, and save again.", Tint.CALM)


def _values(record: Stored) -> Values:
    return {each.name: getattr(record, each.name) for each in fields(record)}


def records(
    desk: Desk,
    noun: str,
    listing: Listing[Any],
    columns: Sequence[TableColumn],
    *,
    blank: Stored,
    form: Callable[[Any], Fields],
    save: Save,
    remove: Callable[[int], Operation[None]],
    about: str,
    across: int = 1,
    consequence: str = "This cannot be undone.",
) -> Table:
    """Makes a table of records with Add, Change and Remove. Its first column names a record."""

    def edit(record: Stored) -> None:
        reread = found_in(listing)
        desk.open(RecordForm(desk, noun, record, form(record), save, reread, across=across))

    def ask_to_remove(record: Stored) -> None:
        question = f"Remove the {noun} {wording.quoted(str(columns[0].cell(desk, record)))}?"
        said = f"The {noun} was removed."
        confirm(desk, question, consequence, "Remove", remove(record.id), said)

    return Table(
        desk,
        listing,
        columns,
        nothing=f"No {noun} has been added yet.",
        about=about,
        commands=[adding(noun, lambda: edit(blank))],
        actions=[RowAction("Change", edit), RowAction("Remove", ask_to_remove, danger=True)],
    )
