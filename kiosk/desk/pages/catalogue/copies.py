"""Lists copies, adds and changes them, and shows the page of one copy."""

from collections.abc import Callable, Mapping
from functools import partial

from circulation.catalogue.rules import ASTRAY, NEW, staff_may_set
from circulation.operations.copies import (
    Copy,
    CopyRow,
    DescribeCopy,
    GetCopy,
    ListCopyRows,
    RemoveCopy,
    SaveCopy,
    SetCopyStatus,
)
from circulation.operations.departments import ListDepartments
from circulation.operations.reports import ListBorrowers
from circulation.operations.suppliers import ListSuppliers
from circulation.terms import CopyStatus
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import (
    ChoiceField,
    DateField,
    MoneyField,
    NumberField,
    ScanField,
    TextField,
)
from kiosk.desk.forms.form import Fields, Form, Values
from kiosk.desk.forms.pickers import ListPicker
from kiosk.desk.forms.records import RecordForm, saved_by
from kiosk.desk.pages import lookups, states
from kiosk.desk.pages.circulation import holds, loans
from kiosk.desk.pages.printing import print_labels
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.record_page import Facts, RecordPage
from kiosk.desk.widgets.table import Command, RowAction, Table, adding, link
from kiosk.ui.art import Icon

_STATUS = columns.state("Status", lambda row: states.of_copy(row.copy.status))
_STATUS_COMMANDS = {
    CopyStatus.OPEN_RESERVE: "Put on open reserve",
    CopyStatus.CLOSED_RESERVE: "Put on closed reserve",
    CopyStatus.LIBRARY_USE_ONLY: "Restrict to library use",
    CopyStatus.IN_REPAIR: "Send for repair or binding",
    CopyStatus.IN_PROCESSING: "Put in processing",
    CopyStatus.MISSING: "Mark as missing",
    CopyStatus.WITHDRAWN: "Withdraw",
}


def all_copies(desk: Desk) -> Table:
    status = DropDown(
        [(None, "Any status"), *((each, wording.term(each)) for each in CopyStatus)], "Status", 200
    )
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
            columns.TableColumn("Barcode", "copy.barcode", 160, strong=True),
            _STATUS,
            columns.text("Where it is", whereabouts),
        ],
        nothing="It has no copies yet.",
        commands=[adding("copy", lambda: edit(desk, Copy(title_id)))],
        actions=_actions(desk),
    )


def whereabouts(row: CopyRow) -> str:
    """Says who has the copy, or where it is shelved."""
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

    def reread(ask: AskLibrary, old: Copy) -> Copy:
        return ask(GetCopy(old.barcode))

    title = lookups.pick_title(desk, "title_id", "Title", 3, needed=True)
    starts = [(each, wording.term(each)) for each in CopyStatus if each in NEW]
    fields: Fields = [
        title,
        ScanField(
            "barcode",
            "Barcode",
            span=3 if copy.id else 2,
            empty="Scan one, or leave it to be numbered",
        ),
        *([] if copy.id else [ChoiceField("status", "Status", starts)]),
        TextField("location", "Shelf location"),
        TextField("call_number", "Call number", empty="As the title’s"),
        TextField("medium", "Medium"),
        ListPicker("owner_id", "Owned by", ListDepartments()),
        ListPicker("lent_from_id", "Lent from", ListDepartments()),
        NumberField("loan_days", "Own loan period, in days", "0 is for the reading room only."),
        "Purchase",
        ListPicker("supplier_id", "Supplier", ListSuppliers(), lambda firm: firm.supplies),
        DateField("acquired", "Acquired"),
        MoneyField("price", "Price"),
        MoneyField("replacement_charge", "Replacement charge", empty="As the price"),
    ]
    then = done if copy.id else added
    form = RecordForm(desk, "copy", copy, fields, saved_by(SaveCopy), reread, then, across=3)
    if copy.title_id:
        form.first_focus = form.fields["barcode"]
    desk.open(form)


def _actions(desk: Desk) -> list[RowAction]:
    return [
        link(desk, "Open copy", Place.COPY, "copy.barcode"),
        RowAction("Change copy", lambda row: edit(desk, row.copy)),
        RowAction("Print labels", lambda rows: print_labels(desk, rows), many=True),
    ]


class CopyRecordPage(RecordPage[CopyRow]):
    """Shows where one copy is and who has had it, and changes its status."""

    def __init__(self, desk: Desk, barcode: str) -> None:
        super().__init__(desk, Icon.BARS)
        self._barcode = barcode

    def read(self, ask: AskLibrary) -> CopyRow:
        return ask(DescribeCopy(self._barcode))

    def lists(self) -> Mapping[str, Callable[[Desk], DeskPage]]:
        return {"Borrowers": self._borrowers}

    def draw(self) -> None:
        desk, row, copy = self.desk, self.loaded, self.loaded.copy
        about = whereabouts(row)
        self.describe(row.title, [states.of_copy(copy.status)], about, self._facts_of())
        main, more = self._commands_for_status()
        main += [
            Command("Open title", partial(desk.go, Place.TITLE, copy.title_id)),
            Command("Change", partial(edit, desk, copy, self._changed), keys="Ctrl+E"),
        ]
        may = staff_may_set(copy.status) - {copy.status}
        moves = [
            Command(words, partial(self._set_status, to))
            for to, words in _STATUS_COMMANDS.items()
            if to in may
        ]
        more.append(Command("Print its label", partial(print_labels, desk, [row])))
        self.offer(main, more, moves, [Command("Remove the copy", self._remove)])

    def _commands_for_status(self) -> tuple[list[Command], list[Command]]:
        desk, row, copy = self.desk, self.loaded, self.loaded.copy
        hold = Command("Place a hold", partial(holds.place, desk, wanted=copy.barcode))
        take_back = partial(loans.take_back, desk, copy.barcode)
        if row.loan_id:
            loan = loans.ListedLoan(row.loan_id, row.member_id, copy.barcode, row.title)
            renew = Command("Renew", partial(loans.renew, desk, loan))
            lost = Command("Report lost", partial(loans.report_lost, desk, loan))
            return [Command("Return", take_back, "primary", Icon.RETURN), renew], [hold, lost]
        if copy.status is CopyStatus.ON_HOLD_SHELF:
            lend = partial(desk.go, Place.LEND, (row.member_id, copy.barcode))
            return [Command("Lend to the holder", lend, "primary")], [hold]
        if copy.status in ASTRAY:
            return [Command("It is found", take_back, "primary", Icon.TICK)], []
        if copy.status is CopyStatus.AVAILABLE:
            return [], []
        return [Command("Restore", partial(self._set_status, CopyStatus.AVAILABLE), "primary")], []

    def _set_status(self, status: CopyStatus) -> None:
        desk, barcode = self.desk, self._barcode

        def job(ask: AskLibrary, binder_id: int | None = None) -> Copy:
            return ask(SetCopyStatus(barcode, status, binder_id))

        def send_away(ask: AskLibrary, values: Values) -> Copy:
            return job(ask, values["binder_id"])

        def moved(copy: Copy) -> None:
            desk.did(f"The copy is now {wording.term(copy.status).lower()}.")

        if status is CopyStatus.IN_REPAIR:
            label = "Binder, if it goes out"
            binder = ListPicker("binder_id", label, ListSuppliers(), lambda firm: firm.binds)
            title = _STATUS_COMMANDS[status]
            desk.open(Form(desk, title, [binder], send_away, moved, verb="Send"))
        elif status is CopyStatus.WITHDRAWN:
            more = "Holds on this copy are cancelled, and a loan of it is written off."
            confirm(desk, f"Withdraw copy {barcode}?", more, "Withdraw", job, moved)
        else:
            desk.fetch(job, moved)

    def _changed(self, copy: Copy) -> None:
        self._barcode = copy.barcode
        self.desk.did("The copy was changed.")

    def _remove(self) -> None:
        desk, copy = self.desk, self.loaded.copy

        def removed(_: None) -> None:
            desk.go(Place.TITLE, copy.title_id)
            desk.tell("The copy was removed.")

        if copy.times_lent:
            why = "It has been lent, and its loans are on record. Withdraw it instead."
            forbid(desk, "This copy cannot be removed", why)
            return
        more = "This is for a copy that was entered by mistake. It cannot be undone."
        question = f"Remove copy {copy.barcode}?"
        confirm(desk, question, more, "Remove", RemoveCopy(copy.barcode), removed)

    def _borrowers(self, desk: Desk) -> Table:
        return Table(
            desk,
            lambda: ListBorrowers(self._barcode),
            [
                columns.main("Borrower", lambda loan: loan.name or "Not kept"),
                columns.day("Lent", "lent_on"),
                columns.day("Due", "due"),
                columns.day("Ended", "closed_on"),
                columns.state("State", states.of_loan, 130),
            ],
            nothing="It has never been lent.",
            about="Who has borrowed it, the last borrower first.",
            actions=[loans.open_member(desk), loans.damage(desk)],
        )

    def _facts_of(self) -> Facts:
        desk, row, copy = self.desk, self.loaded, self.loaded.copy
        since = copy.status_since and desk.moment(copy.status_since)
        price, charge = copy.price, copy.replacement_charge
        periods = {None: "", 0: "Reading room only", 1: "Due the same day"}
        return {
            "Barcode": copy.barcode,
            "Authors": "\n".join(row.authors),
            f"{wording.term(copy.status)} since": since and f"{since}\nBy {row.status_by}",
            "Shelf location": copy.location,
            "Call number": row.call_number,
            "Medium": copy.medium,
            "Owned by": row.owner,
            "Lent from": row.lent_from,
            "Own loan period": periods.get(copy.loan_days, f"{copy.loan_days} days"),
            "Times lent": copy.times_lent,
            "Supplier": row.supplier,
            "Acquired": copy.acquired,
            "Price": None if price is None else desk.money(price),
            "Replacement charge": None if charge is None else desk.money(charge),
        }
