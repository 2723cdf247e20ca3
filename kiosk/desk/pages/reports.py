"""Every report, on screen and as CSV."""

from dataclasses import fields
from functools import partial
from operator import attrgetter
from pathlib import Path
from typing import Any, get_args

from circulation.operations.declaration import Listing
from circulation.operations.wire import result_type
from circulation.reports import definitions
from circulation.reports.definitions import REPORTS, ColumnKind, ReportDefinition
from circulation.reports.export import whole
from circulation.terms import CopyStatus
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import states
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.form import Values
from kiosk.desk.widgets.glyphs import Glyph
from kiosk.desk.widgets.look import Tone, mark
from kiosk.desk.widgets.paging import Rows, at_hand
from kiosk.desk.widgets.saving import SaveForm
from kiosk.desk.widgets.table import Action, Command, Table, filter_box

#: Where a report's title is too long for a tab.
_SHORT = {
    "popular": "Popular",
    "lost": "Lost",
    "stock": "Stock",
    "fines": "Fines",
    "payments": "Payments",
    "suppliers": "With firms",
}
#: Where the operation's own description does not suit the screen.
_ABOUT = {
    "popular": "The titles most often lent.",
    "stock": "How many copies have each status, and the sum of their prices.",
    "fines": "Fines that are charged and not cleared, the newest first.",
    "payments": "Payments and waivers, the newest first.",
    "suppliers": "Copies in repair, by binder, and in processing, by supplier.",
}
_ROOM_FOR = 6
_PROMPTS = {
    "item": "Scan or type a copy’s barcode",
    "first_day": "From: YYYY-MM-DD",
    "last_day": "Through: YYYY-MM-DD",
}
#: What a row may lead to, by the field that names it.
_LINKS = (
    ("Open member", "member_id", Place.MEMBER),
    ("Open copy", "barcode", Place.COPY),
    ("Open title", "title_id", Place.TITLE),
)


class ReportTable(Table):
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
            about=_ABOUT.get(report.name, report.about),
            commands=[Command("Save as CSV", self._save, "", Glyph.SAVE, "Ctrl+S")],
            actions=[_link(desk, *link) for link in _LINKS if link[1] in known],
        )

    def take_scan(self, label: str) -> bool:
        if box := self.boxes.get("item"):
            box.setText(label)
            self.start_again()
        return box is not None

    def _request(self) -> Listing[Any]:
        """Raises ValueError, having marked the box that is wrong."""
        given: dict[str, object] = {}
        for name, box in self.boxes.items():
            text = box.text().strip()
            mark(box, "wrong", False)
            if name == "item" and not text:
                raise ValueError("Scan a copy, or type its barcode above.")
            try:
                given[name] = (
                    text
                    if name == "item"
                    else wording.read_day(text, self.desk.today)
                    if text
                    else None
                )
            except ValueError:
                mark(box, "wrong", True)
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
            desk.tell(str(error), Tone.CAREFUL)
            return

        def write(ask: Ask, path: Path, values: Values) -> None:
            with path.open("w", newline="", encoding="utf-8-sig") as file:
                whole(ask, report, request, desk.zone).write_csv(file)

        about = "The whole report, with some columns that there is no room for on screen."
        desk.open(
            SaveForm(desk, f"Save “{report.title}”", f"{report.name}.csv", write, about=about)
        )


def _fields_of(report: ReportDefinition) -> set[str]:
    return {each.name for each in fields(get_args(result_type(report.operation))[0])}


def _link(desk: Desk, label: str, name: str, place: Place) -> Action:
    return Action(label, lambda row: desk.go(place, getattr(row, name)), attrgetter(name))


def _column(column: definitions.ReportColumn) -> columns.Column:
    def term(row: object) -> object:
        value = column.value(row)
        return states.of_copy(value) if isinstance(value, CopyStatus) else value

    if column.kind is ColumnKind.TERM:
        return columns.state(column.heading, term, 140 if column.key == "status" else 116)
    if column.key in ("card", "barcode"):
        return columns.barcode(column.heading, column.value)
    if column.key in ("title", "name"):
        return columns.Column(column.heading, column.value, share=3, strong=column.key == "title")
    makers = {
        ColumnKind.TEXT: columns.text,
        ColumnKind.NUMBER: columns.number,
        ColumnKind.MONEY: columns.money,
        ColumnKind.DATE: columns.day,
        ColumnKind.MOMENT: columns.moment,
    }
    return makers[column.kind](column.heading, column.value)


TABS = {_SHORT.get(name, each.title): partial(ReportTable, each) for name, each in REPORTS.items()}
