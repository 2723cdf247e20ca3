"""Shows every report, and saves it as CSV."""

from dataclasses import fields
from functools import partial
from pathlib import Path
from typing import Any, get_args

from circulation.operations.declaration import Listing
from circulation.operations.wire import result_type
from circulation.reports import definitions
from circulation.reports.definitions import REPORTS, ColumnKind, ReportDefinition
from circulation.reports.export import export_report
from circulation.terms import CopyStatus
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.form import Values
from kiosk.desk.forms.saving import SaveForm
from kiosk.desk.pages import states
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.style import Tint, set_style_property
from kiosk.desk.widgets.table import Command, Table, filter_box, link
from kiosk.desk.widgets.table_view import Rows, at_hand
from kiosk.ui.art import Icon

#: Where a report's title is too long for a tab.
_SHORT = {
    "popular": "Popular",
    "lost": "Lost",
    "stock": "Stock",
    "fines": "Fines",
    "payments": "Payments",
    "suppliers": "With firms",
}
_ROOM_FOR = 6
_PROMPTS = {
    "item": "Scan or type a copy’s barcode",
    "first_day": "From: YYYY-MM-DD",
    "last_day": "Through: YYYY-MM-DD",
}
#: What a row may lead to, by the field that names it.
_LINKS = (
    ("Open member", Place.MEMBER, "member_id"),
    ("Open copy", Place.COPY, "barcode"),
    ("Open title", Place.TITLE, "title_id"),
)


class ReportTable(Table):
    """Shows one report, with a box for each of its parameters."""

    def __init__(self, report: ReportDefinition, desk: Desk) -> None:
        self._report = report
        self.boxes = {name: filter_box(_PROMPTS[name]) for name in report.parameters}
        for name, box in self.boxes.items():
            box.setFixedWidth(280 if name == "item" else 190)
        known = _fields_of(report)
        shown = [each for each in report.columns if each.on_screen]
        if len(shown) > _ROOM_FOR:  # the row leads to the member, so their card can go
            shown = [each for each in shown if each.key != "card"]
        super().__init__(
            desk,
            self._listing,
            [_column(each) for each in shown],
            nothing=report.nothing,
            filters=list(self.boxes.values()),
            about=report.about,
            commands=[Command("Save as CSV", self._save, "", Icon.SAVE, "Ctrl+S")],
            actions=[link(desk, *each) for each in _LINKS if each[2] in known],
        )

    def take_scan(self, label: str) -> bool:
        if box := self.boxes.get("item"):
            box.setText(label)
            self.start_again()
        return box is not None

    def _request(self) -> Listing[Any]:
        """Makes the report's request, or marks the wrong box and raises ValueError."""
        given: dict[str, object] = {}
        for name, box in self.boxes.items():
            text = box.text().strip()
            set_style_property(box, "wrong", False)
            if name == "item" and not text:
                raise ValueError("Scan a copy, or type its barcode above.")
            try:
                is_date = text and name != "item"
                given[name] = wording.read_day(text, self.desk.today) if is_date else text or None
            except ValueError:
                set_style_property(box, "wrong", True)
                raise
        return self._report.operation(**given)  # type: ignore[arg-type]

    def _listing(self) -> Rows:
        try:
            request, self.grid.nothing = self._request(), self._report.nothing
        except ValueError as error:
            self.grid.nothing = str(error)
            return at_hand(())
        return request

    def _save(self) -> None:
        desk, report = self.desk, self._report
        try:
            request = self._request()
        except ValueError as error:
            desk.tell(str(error), Tint.CAREFUL)
            return

        def write(ask: AskLibrary, path: Path, values: Values) -> None:
            with path.open("w", newline="", encoding="utf-8-sig") as file:
                export_report(ask, report, request, desk.zone).write_csv(file)

        about = "The whole report, with some columns that there is no room for on screen."
        desk.open(
            SaveForm(desk, f"Save “{report.title}”", f"{report.name}.csv", write, about=about)
        )


def _fields_of(report: ReportDefinition) -> set[str]:
    return {each.name for each in fields(get_args(result_type(report.operation))[0])}


def _column(column: definitions.ReportColumn) -> columns.TableColumn:
    def term(row: object) -> object:
        value = column.value(row)
        return states.of_copy(value) if isinstance(value, CopyStatus) else value

    if column.kind is ColumnKind.TERM:
        return columns.state(column.heading, term, 140 if column.key == "status" else 116)
    if column.key in ("card", "barcode"):
        return columns.barcode(column.heading, column.value)
    if column.key in ("title", "name"):
        return columns.TableColumn(
            column.heading, column.value, share=3, strong=column.key == "title"
        )
    makers = {
        ColumnKind.TEXT: columns.text,
        ColumnKind.NUMBER: columns.number,
        ColumnKind.MONEY: columns.money,
        ColumnKind.DATE: columns.day,
        ColumnKind.MOMENT: columns.moment,
    }
    return makers[column.kind](column.heading, column.value)


TABS = {_SHORT.get(name, each.title): partial(ReportTable, each) for name, each in REPORTS.items()}
