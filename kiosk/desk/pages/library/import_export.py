"""Imports files, always after a preview, and exports copies, members and loans."""

from functools import partial
from pathlib import Path
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from circulation.import_export import export
from circulation.import_export.options import ImportOptions
from circulation.import_export.report import ImportReport
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import ChoiceField, FormField, OptionalField
from kiosk.desk.forms.form import LongForm, Values
from kiosk.desk.forms.pickers import FilePicker
from kiosk.desk.forms.saving import SaveForm
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DeskButton
from kiosk.desk.widgets.layout import card, column, row
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.style import Disc, Tint
from kiosk.desk.widgets.table import Table, fixed
from kiosk.desk.widgets.text import Chip, LineLabel, WrappedLabel
from kiosk.ui.art import Icon
from kiosk.ui.theme import Colour

_EXPORTS = {"copies": export.copies, "members": export.members, "loans": export.loans}
_DATES = (None, "Work it out"), ("day-first", "3 April"), ("month-first", "March 4")
_DECIMALS = (None, "Work it out"), ("point", "A point"), ("comma", "A comma")


class ImportExportPage(DeskPage):
    """Offers each import and export."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        catalogue = DeskButton(
            "Import a catalogue", lambda: desk.open(ImportForm(desk, "copies")), "primary"
        )
        members = DeskButton(
            "Import members", lambda: desk.open(ImportForm(desk, "members")), "primary"
        )
        exports = [DeskButton(f"Export {what}", partial(self._export, what)) for what in _EXPORTS]
        again = "You see what would change first, and importing a file again adds nothing twice."
        panels = (
            _panel(
                Icon.BOOK,
                "Titles and copies",
                f"From MARC 21, MARCXML, CSV, TSV or XLSX. {again}",
                catalogue,
            ),
            _panel(
                Icon.PERSON, "Members and their cards", f"From CSV, TSV or XLSX. {again}", members
            ),
            _panel(Icon.SAVE, "Export", "All of them, as CSV that a spreadsheet opens.", *exports),
        )
        self.setLayout(column(*panels, None))
        self.setFocusProxy(catalogue)

    def _export(self, what: str) -> None:
        def write(ask: AskLibrary, path: Path, values: Values) -> None:
            with path.open("w", newline="", encoding="utf-8-sig") as file:
                _EXPORTS[what](ask).write_csv(file)

        self.desk.open(SaveForm(self.desk, f"Export all {what}", f"{what}.csv", write))


def _panel(icon: Icon, title: str, about: str, *buttons: DeskButton) -> QWidget:
    disc = Disc(icon, Colour.ACCENT, Colour.ACCENT_WASH, 52)
    words = column(LineLabel(title, "title"), WrappedLabel(about, "soft"), gap=3)
    return card(row(disc, (words, 1), row(*buttons, gap=8), gap=16, margin=22))


class _RemarkRow(NamedTuple):
    """Holds one skipped row or warning, as the table shows it."""

    outcome: Chip
    where: str
    reason: str


class ImportForm(LongForm):
    """Previews a file, and imports it when the same options are sent again."""

    stopped_words = "Stopped. Whatever was loaded is kept, and importing it again finishes the job."

    def __init__(self, desk: Desk, what: str) -> None:
        self._what = what
        self._previewed = False
        self._remarks: list[_RemarkRow] = []
        classes = [
            (None, "Skip them"),
            *((name, wording.term(name)) for name in desk.policy.classes),
        ]
        own: list[FormField] = (
            [
                ChoiceField("decimal", "Decimals are marked by", _DECIMALS),
                OptionalField("copy_field", "MARC field of copies", empty="Work it out"),
            ]
            if what == "copies"
            else [ChoiceField("unknown_class", "Members of an unknown class", classes)]
        )
        fields = [
            FilePicker("path", "File", "All files (*)", span=3),
            OptionalField("sheet", "Sheet of a workbook", empty="The first"),
            ChoiceField("dates", "03/04 means", _DATES),
            OptionalField("encoding", "Encoding", empty="Work it out"),
            *own,
        ]
        title = "Import a catalogue" if what == "copies" else "Import members"
        super().__init__(desk, title, fields, self._run, "", verb="Preview", across=4)
        shown = [
            columns.state("Outcome", "outcome", 110),
            columns.state("Where", "where", 120),
            columns.text("Why", "reason"),
        ]
        self.table = Table(desk, fixed(lambda: self._remarks), shown, nothing="")
        self.table.setFixedHeight(280)
        self.table.hide()
        self.body.addWidget(self.table)
        for field in self.fields.values():
            field.edited.connect(self._start_over)

    def succeeded(self, answer: object) -> None:
        assert isinstance(answer, ImportReport)
        preview = not self._previewed
        kinds = (
            (Chip("Skipped", Tint.BAD), answer.skipped),
            (Chip("Warning", Tint.CAREFUL), answer.warnings),
        )
        self._remarks = [
            _RemarkRow(chip, r.where, r.reason) for chip, remarks in kinds for r in remarks.listed
        ]
        self.table.setVisible(bool(self._remarks))
        self.table.start_again()
        self._previewed = preview and answer.loaded
        self.send.setText("Import now" if self._previewed else "Preview")
        if not answer.loaded:
            self.say("Nothing can be loaded from this file.")
        elif preview:
            self.say(
                f"Nothing has changed yet. {self._tally(answer, 'to add', 'to update')}", Tint.CALM
            )
            self.send.setFocus()
        else:
            self.say(f"Imported. {self._tally(answer, 'added', 'updated')}", Tint.GOOD)
            self.leave.setText("Done")

    def _start_over(self) -> None:
        self._previewed = False
        self.send.setText("Preview")
        self.table.hide()
        self.say("")

    def _run(self, ask: AskLibrary, values: Values) -> ImportReport:
        # These are slow to load, so the job's thread imports them.
        from circulation.import_export.catalogue import import_catalogue
        from circulation.import_export.members import import_members

        chosen = {
            name: values.get(name)
            for name in ("encoding", "sheet", "dates", "decimal", "copy_field")
        }
        classes = tuple(filter(None, [values.get("unknown_class")]))
        options = ImportOptions(dry_run=not self._previewed, classes=classes, **chosen)
        load = import_catalogue if self._what == "copies" else import_members
        return load(ask, values["path"], options, self.progress)

    def _tally(self, report: ImportReport, added: str, updated: str) -> str:
        titles = f"Titles: {report.titles_added:,} {added}, {report.titles_updated:,} {updated}. "
        return (
            f"{titles if self._what == 'copies' else ''}{self._what.capitalize()}: "
            f"{report.added:,} {added}, {report.updated:,} {updated}, "
            f"{report.unchanged:,} unchanged, {report.skipped.total:,} skipped."
        )
