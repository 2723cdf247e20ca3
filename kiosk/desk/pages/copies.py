"""Lists of copies, and a copy's form."""

from collections.abc import Callable

from circulation.catalogue.rules import NEW
from circulation.operations.copies import Copy, CopyRow, GetCopy, ListCopyRows, SaveCopy
from circulation.operations.departments import ListDepartments
from circulation.operations.suppliers import ListSuppliers
from circulation.terms import CopyStatus
from kiosk.desk import finding, wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import states
from kiosk.desk.pages.sheets import print_labels
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.fields import Choice, Day, Money, Number, Scanned, Text
from kiosk.desk.widgets.form import Fields
from kiosk.desk.widgets.pickers import Listed
from kiosk.desk.widgets.record_form import RecordForm, saved_by
from kiosk.desk.widgets.table import Action, Table, adding

_STATUS = columns.state("Status", lambda row: states.of_copy(row.copy.status))


def all_copies(desk: Desk) -> Table:
    status = DropDown([(None, "Any status"), *((each, wording.term(each)) for each in CopyStatus)])
    status.setAccessibleName("Status")
    status.setFixedWidth(200)
    return Table(
        desk,
        lambda: ListCopyRows(status=status.value, newest_first=True),
        [
            columns.main("Title", "title"),
            columns.barcode("Barcode", "copy.barcode"),
            _STATUS,
            columns.text("Where it is", whereabouts, 4),
        ],
        nothing="There are no such copies.",
        filters=[status],
        about="The newest first.",
        commands=[adding("copy", lambda: edit(desk, Copy(0)))],
        actions=_actions(desk),
    )


def titles_copies(desk: Desk, title_id: int) -> Table:
    return Table(
        desk,
        ListCopyRows(title_id),
        [
            columns.Column("Barcode", "copy.barcode", 160, strong=True),
            _STATUS,
            columns.text("Where it is", whereabouts),
        ],
        nothing="It has no copies yet.",
        commands=[adding("copy", lambda: edit(desk, Copy(title_id)))],
        actions=_actions(desk),
    )


def whereabouts(row: CopyRow) -> str:
    if row.due:
        return f"With {row.name}, due {wording.day(row.due)}"
    if row.copy.status is CopyStatus.ON_HOLD_SHELF:
        return f"Waiting for {row.name}"
    if row.binder:
        return f"With {row.binder}"
    if row.copy.status in (CopyStatus.LOST, CopyStatus.WITHDRAWN):
        return ""
    return ", ".join(filter(None, (row.lent_from or row.owner, row.copy.location, row.call_number)))


def edit(desk: Desk, copy: Copy, done: Callable[[Copy], None] | None = None) -> None:
    def added(new: Copy) -> None:
        desk.did(f"Copy {new.barcode} was added.")

    def reread(ask: Ask, old: Copy) -> Copy:
        return ask(GetCopy(old.barcode))

    title = finding.pick_title(desk, "title_id", "Title", 3, needed=True)
    starts = [(each, wording.term(each)) for each in CopyStatus if each in NEW]
    fields: Fields = [
        title,
        Scanned(
            "barcode",
            "Barcode",
            span=3 if copy.id else 2,
            empty="Scan one, or leave it to be numbered",
        ),
        *([] if copy.id else [Choice("status", "Status", starts)]),
        Text("location", "Shelf location"),
        Text("call_number", "Call number", empty="As the title’s"),
        Text("medium", "Medium"),
        Listed("owner_id", "Owned by", ListDepartments()),
        Listed("lent_from_id", "Lent from", ListDepartments()),
        Number("loan_days", "Own loan period, in days", "0 is for the reading room only."),
        "Purchase",
        Listed("supplier_id", "Supplier", ListSuppliers(), lambda firm: firm.supplies),
        Day("acquired", "Acquired"),
        Money("price", "Price"),
        Money("replacement_charge", "Replacement charge", empty="As the price"),
    ]
    then = done if copy.id else added
    form = RecordForm(desk, "copy", copy, fields, saved_by(SaveCopy), reread, then, across=3)
    if copy.title_id:
        form.first_focus = form.fields["barcode"]
    desk.open(form)


def _actions(desk: Desk) -> list[Action]:
    return [
        Action("Open copy", lambda row: desk.go(Place.COPY, row.copy.barcode)),
        Action("Change copy", lambda row: edit(desk, row.copy)),
        Action("Print labels", lambda rows: print_labels(desk, rows), many=True),
    ]
