"""Browses and edits the tree of subjects."""

from circulation.operations.subjects import (
    FindSubjects,
    GetSubject,
    RemoveSubject,
    SaveSubject,
    Subject,
    SubjectRow,
)
from kiosk.desk import wording
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import TextField
from kiosk.desk.forms.records import RecordForm, saved_by
from kiosk.desk.pages import lookups
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DeskButton
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import RowAction, Table, adding, filter_box
from kiosk.desk.widgets.text import Chip, LineLabel
from kiosk.ui.art import Icon


class SubjectTree(Table):
    """Lists one level of subjects, or those at any level that match the filter."""

    def __init__(self, desk: Desk) -> None:
        self._path: list[Subject] = []
        self.words, self.trail = filter_box("Find a subject at any level"), LineLabel(role="strong")
        self._up = DeskButton("Up", self._climb, "quiet", Icon.BACK)
        super().__init__(
            desk,
            self._listing,
            [
                columns.main("Subject", "subject.name"),
                columns.text("Filed below", "parent", 3),
                columns.state(
                    "",
                    lambda row: Chip("Has subjects below", Tint.CALM) if row.has_children else "",
                    170,
                ),
            ],
            nothing="There are no subjects here.",
            filters=[self.words, self._up, self.trail],
            commands=[adding("subject", lambda: self._edit(Subject("", self._level() or None)))],
            actions=[
                RowAction("Open", self._descend),
                RowAction(
                    "Its titles", lambda row: desk.go(Place.CATALOGUE, ("Titles", row.subject))
                ),
                RowAction("Change", lambda row: self._edit(row.subject)),
                RowAction("Remove", self._remove, danger=True),
            ],
        )
        self._up.hide()

    def _level(self) -> int:
        return self._path[-1].id if self._path else 0

    def _listing(self) -> FindSubjects:
        text = self.words.text().strip()
        return FindSubjects(text) if text else FindSubjects(below=self._level())

    def _descend(self, row: SubjectRow) -> None:
        self._go([*([] if self.words.text() else self._path), row.subject])

    def _climb(self) -> None:
        self._go(self._path[:-1])

    def _go(self, path: list[Subject]) -> None:
        self._path = path
        self.words.clear()
        self.trail.setText("  ›  ".join(subject.name for subject in path))
        self.grid.setFocus()
        self._up.setVisible(bool(path))
        self.start_again()

    def _edit(self, subject: Subject) -> None:
        desk = self.desk
        fields = [TextField("name", "Name"), lookups.pick_subject(desk, "parent_id", "Filed below")]
        save = saved_by(SaveSubject)
        desk.open(
            RecordForm(
                desk, "subject", subject, fields, save, lambda ask, old: ask(GetSubject(old.id))
            )
        )

    def _remove(self, row: SubjectRow) -> None:
        name, request = wording.quoted(row.subject.name), RemoveSubject(row.subject.id)
        if row.has_children:
            forbid(self.desk, f"{name} cannot be removed yet", "Other subjects are filed below it.")
            return
        more, said = "This cannot be undone.", "The subject was removed."
        confirm(self.desk, f"Remove the subject {name}?", more, "Remove", request, said)
