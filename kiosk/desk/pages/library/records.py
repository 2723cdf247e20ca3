"""Keeps the library's small records: announcements, closed days, departments and firms."""

from circulation.operations.announcements import (
    Announcement,
    ListAnnouncements,
    RemoveAnnouncement,
    SaveAnnouncement,
)
from circulation.operations.closed_days import (
    ClosedDay,
    ListClosedDays,
    RemoveClosedDay,
    SaveClosedDay,
)
from circulation.operations.departments import (
    Department,
    ListDepartments,
    RemoveDepartment,
    SaveDepartment,
)
from circulation.operations.suppliers import ListSuppliers, RemoveSupplier, SaveSupplier, Supplier
from kiosk.desk import wording
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import (
    ChoiceField,
    DateField,
    OptionalField,
    ParagraphField,
    SwitchField,
    TextField,
)
from kiosk.desk.forms.records import records, saved_by
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Table
from kiosk.desk.widgets.text import Chip


def announcements(desk: Desk) -> Table:
    def state(each: Announcement) -> Chip:
        if each.shown_through and each.shown_through < desk.today:
            return Chip("Over")
        coming = each.shown_from and each.shown_from > desk.today
        return Chip("To come", Tint.CALM) if coming else Chip("Showing", Tint.GOOD)

    return records(
        desk,
        "announcement",
        ListAnnouncements(all_dates=True),
        [
            columns.main("Title", "title", 3),
            columns.text("Text", "text", 4),
            columns.day("From", "shown_from"),
            columns.day("Through", "shown_through"),
            columns.state("State", state, 110),
        ],
        blank=Announcement(""),
        form=lambda _: [
            TextField("title", "Title", span=2),
            ParagraphField("text", "Text", span=2, lines=5),
            DateField("shown_from", "Shown from", empty="Now"),
            DateField("shown_through", "Shown through", empty="Until it is removed"),
        ],
        save=saved_by(SaveAnnouncement),
        remove=RemoveAnnouncement,
        about="The kiosks show these to everyone.",
        across=2,
    )


def closed_days(desk: Desk) -> Table:
    weekdays = [(None, "No: on the dates below"), *enumerate(wording.WEEKDAYS)]
    return records(
        desk,
        "closed day",
        ListClosedDays(),
        [columns.main("When", _when), columns.text("Why", "name", 4)],
        blank=ClosedDay(),
        form=lambda _: [
            TextField("name", "Why", empty="Optional"),
            ChoiceField("weekday", "Every week", weekdays),
            DateField("first_day", "First day"),
            DateField("last_day", "Last day", empty="The same day"),
            SwitchField("yearly", "On these dates every year", span=2),
        ],
        save=saved_by(SaveClosedDay),
        remove=RemoveClosedDay,
        about="Nothing falls due on these. Dates that have been given already do not move.",
        across=2,
    )


def departments(desk: Desk) -> Table:
    return records(
        desk,
        "department",
        ListDepartments(),
        [columns.main("Name", "name"), columns.state("Barcode digits", "code")],
        blank=Department(""),
        form=lambda _: [
            TextField("name", "Name"),
            OptionalField(
                "code", "Barcode digits", "Four digits, for the barcodes that are numbered for it."
            ),
        ],
        save=saved_by(SaveDepartment),
        remove=RemoveDepartment,
        about="Departments own and lend copies, and have members.",
    )


def suppliers(desk: Desk) -> Table:
    return records(
        desk,
        "firm",
        ListSuppliers(),
        [
            columns.main("Name", "name", 3),
            columns.text("E-mail", "email", 3),
            columns.text("Phone", "phone"),
            columns.state("Supplies", "supplies", 90),
            columns.state("Binds", "binds", 90),
        ],
        blank=Supplier(""),
        form=lambda _: [
            TextField("name", "Name", span=2),
            TextField("email", "E-mail"),
            TextField("phone", "Phone"),
            ParagraphField("address", "Address", span=2),
            SwitchField("supplies", "It supplies books"),
            SwitchField("binds", "It binds and repairs"),
        ],
        save=saved_by(SaveSupplier),
        remove=RemoveSupplier,
        about="One firm may both supply and bind.",
        across=2,
    )


def _when(closed: ClosedDay) -> str:
    if closed.weekday is not None:
        return f"Every {wording.WEEKDAYS[closed.weekday]}"
    days = [wording.day(day) for day in (closed.first_day, closed.last_day) if day]
    if closed.yearly:
        return f"{' to '.join(day.rpartition(' ')[0] for day in days)}, every year"
    return " to ".join(days)
