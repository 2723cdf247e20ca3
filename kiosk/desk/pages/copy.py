"""One copy: where it is, who has had it, and its changes of status."""

from collections.abc import Callable, Mapping
from functools import partial

from circulation.catalogue.rules import ASTRAY, staff_may_set
from circulation.operations.copies import Copy, CopyRow, DescribeCopy, RemoveCopy, SetCopyStatus
from circulation.operations.reports import ListBorrowers
from circulation.operations.suppliers import ListSuppliers
from circulation.terms import CopyStatus
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import copies, holds, loans, states
from kiosk.desk.pages.sheets import print_labels
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.form import Form
from kiosk.desk.widgets.page import Page
from kiosk.desk.widgets.pickers import Listed
from kiosk.desk.widgets.record_page import Facts, RecordPage
from kiosk.desk.widgets.table import Command, Table
from kiosk.ui.art import Icon

_MOVES = {
    CopyStatus.OPEN_RESERVE: "Put on open reserve",
    CopyStatus.CLOSED_RESERVE: "Put on closed reserve",
    CopyStatus.LIBRARY_USE_ONLY: "Restrict to library use",
    CopyStatus.IN_REPAIR: "Send for repair or binding",
    CopyStatus.IN_PROCESSING: "Put in processing",
    CopyStatus.MISSING: "Mark as missing",
    CopyStatus.WITHDRAWN: "Withdraw",
}


class CopyPage(RecordPage[CopyRow]):
    def __init__(self, desk: Desk, barcode: str) -> None:
        super().__init__(desk, Icon.BARS)
        self._barcode = barcode

    def read(self, ask: Ask) -> CopyRow:
        return ask(DescribeCopy(self._barcode))

    def lists(self) -> Mapping[str, Callable[[Desk], Page]]:
        return {"Borrowers": self._borrowers}

    def draw(self) -> None:
        desk, row, copy = self.desk, self.held, self.held.copy
        about = copies.whereabouts(row)
        self.describe(row.title, [states.of_copy(copy.status)], about, self._facts_of())
        main, more = self._for_its_status()
        main += [
            Command("Open title", partial(desk.go, Place.TITLE, copy.title_id)),
            Command("Change", partial(copies.edit, desk, copy, self._changed), keys="Ctrl+E"),
        ]
        may = staff_may_set(copy.status) - {copy.status}
        moves = [
            Command(words, partial(self._move, to)) for to, words in _MOVES.items() if to in may
        ]
        more.append(Command("Print its label", partial(print_labels, desk, [row])))
        self.offer(main, more, moves, [Command("Remove the copy", self._remove)])

    def _for_its_status(self) -> tuple[list[Command], list[Command]]:
        desk, row, copy = self.desk, self.held, self.held.copy
        hold = Command("Place a hold", partial(holds.place, desk, wanted=copy.barcode))
        take_back = partial(loans.take_back, desk, copy.barcode)
        if row.loan_id:
            loan = loans.OnLoan(row.loan_id, row.member_id, copy.barcode, row.title)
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
        return [Command("Restore", partial(self._move, CopyStatus.AVAILABLE), "primary")], []

    def _move(self, status: CopyStatus) -> None:
        desk, barcode = self.desk, self._barcode

        def job(ask: Ask, binder_id: int | None = None) -> Copy:
            return ask(SetCopyStatus(barcode, status, binder_id))

        def moved(copy: Copy) -> None:
            desk.did(f"The copy is now {wording.term(copy.status).lower()}.")

        if status is CopyStatus.IN_REPAIR:
            fields = [
                Listed(
                    "binder_id", "Binder, if it goes out", ListSuppliers(), lambda firm: firm.binds
                )
            ]
            desk.open(
                Form(
                    desk,
                    _MOVES[status],
                    fields,
                    lambda ask, values: job(ask, **values),
                    moved,
                    verb="Send",
                )
            )
        elif status is CopyStatus.WITHDRAWN:
            more = "Holds on this copy are cancelled, and a loan of it is written off."
            confirm(desk, f"Withdraw copy {barcode}?", more, "Withdraw", job, moved)
        else:
            desk.fetch(job, moved)

    def _changed(self, copy: Copy) -> None:
        self._barcode = copy.barcode
        self.desk.did("The copy was changed.")

    def _remove(self) -> None:
        desk, copy = self.desk, self.held.copy

        def removed(_: None) -> None:
            desk.go(Place.TITLE, copy.title_id)
            desk.tell("The copy was removed.")

        if copy.times_lent:
            forbid(
                desk,
                "This copy cannot be removed",
                "It has been lent, and its loans are on record. Withdraw it instead.",
            )
            return
        more = "This is for a copy that was entered by mistake. It cannot be undone."
        confirm(
            desk,
            f"Remove copy {copy.barcode}?",
            more,
            "Remove",
            lambda ask: ask(RemoveCopy(copy.barcode)),
            removed,
        )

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
        desk, row, copy = self.desk, self.held, self.held.copy
        since = copy.status_since and desk.moment(copy.status_since)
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
            "Price": None if copy.price is None else desk.money(copy.price),
            "Replacement charge": None
            if copy.replacement_charge is None
            else desk.money(copy.replacement_charge),
        }
