"""Adding and changing any stored record, and what happens when two people change one."""

from collections.abc import Callable
from dataclasses import fields, replace
from typing import Any

from backend_client.backend import RefusedError
from circulation.operations.declaration import Listing, Operation, Stored
from circulation.refusals import Code, Refusal
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk
from kiosk.desk.widgets.form import Fields, Form, Values
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.paging import every_row

#: Given the record as typed, and the form's fields that are no part of it.
Save = Callable[[Ask, Any, Values], Any]
Reread = Callable[[Ask, Any], Stored]


def saved_by(operation: Callable[[Any], Operation[Any]]) -> Save:
    return lambda ask, record, others: ask(operation(record))


def found_in(listing: Listing[Any]) -> Reread:
    def reread(ask: Ask, record: Stored) -> Any:
        for each in every_row(listing, ask):
            if each.id == record.id:
                return each
        raise RefusedError(Refusal(Code.NOT_FOUND, "Someone has removed it."))

    return reread


class RecordForm(Form):
    """`record` has no id while it is new."""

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
            self.say(why, Tone.CAREFUL, ("Bring in their changes", self._catch_up))
        else:
            super().refused(refusal)

    def _send(self, ask: Ask, values: Values) -> Any:
        own = {name: values[name] for name in values.keys() & _values(self.record).keys()}
        others = {name: value for name, value in values.items() if name not in own}
        return self._save(ask, replace(self.record, **own), others)

    def _catch_up(self) -> None:
        reread, record = self._reread, self.record
        self.desk.calls.read(self, lambda ask: reread(ask, record), self._merge, self.failed)

    def _merge(self, newer: Stored) -> None:
        """Where both changed a field, it keeps what was typed here, and shows theirs below."""
        before, after, mine = _values(self.record), _values(newer), self.changed
        theirs = {name for name in self.fields.keys() & after.keys() if before[name] != after[name]}
        self.record = newer
        self.fill({name: after[name] for name in theirs - mine})
        for name in theirs & mine:
            self.fields[name].complain(self.fields[name].theirs(after[name]))
        labels = [field.label.lower() for name, field in self.fields.items() if name in theirs]
        what = f"They changed: {', '.join(labels)}." if labels else "They changed nothing here."
        self.say(f"{what} Look it over, and save again.", Tone.CALM)


def _values(record: Stored) -> Values:
    return {each.name: getattr(record, each.name) for each in fields(record)}
