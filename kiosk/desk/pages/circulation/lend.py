"""Shows the Lend page, where staff scan a card and then the books."""

from dataclasses import dataclass
from functools import partial

from backend_client.backend import RefusedError
from circulation.operations.accounts import Account, GetAccount
from circulation.operations.lending import Checkout, Lent
from circulation.operations.lookup import Hit, HitKind, LookUp
from circulation.operations.members import GetMember, Member
from circulation.refusals import Code, Refusal
from circulation.terms import CardState
from circulation.text import labels
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary, refusal_in
from kiosk.desk.context import Desk, Place
from kiosk.desk.pages import lookups, states
from kiosk.desk.pages.circulation import loans
from kiosk.desk.pages.circulation.loans import due_words
from kiosk.desk.pages.circulation.scan_page import ScanPage
from kiosk.desk.pages.printing import offer_receipt
from kiosk.desk.reasons import block_words, explain
from kiosk.desk.widgets.controls import DeskButton, DropDown, on_key
from kiosk.desk.widgets.finder import SearchBox, SearchOption
from kiosk.desk.widgets.layout import card, clear_layout, column, row
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.text import ChipLabel, LineLabel
from kiosk.printing.receipts.papers import ReceiptEntry, VisitReceipt
from kiosk.ui.art import Icon


@dataclass(frozen=True)
class _ServedMember:
    """Holds the member who is being served, and their account."""

    member: Member
    account: Account


class LendPage(ScanPage):
    """Lends each scanned copy to the member whose card was scanned last."""

    def __init__(self, desk: Desk) -> None:
        super().__init__(desk)
        self.borrower: _ServedMember | None = None
        self._lent: list[Lent] = []
        self.box = SearchBox(
            desk, lookups.lendable, "Scan, or type a barcode or a name", Icon.BARS, large=True
        )
        self.box.chose.connect(self._chose)
        self.box.missed.connect(self.take_scan)
        self.period = DropDown((), "Loan period", 190)
        self.name, self._about, self._chips = (
            LineLabel(role="title"),
            LineLabel(role="soft"),
            row(gap=6),
        )
        buttons = row(
            DeskButton("Finish", self.finish, "primary"),
            DeskButton("Receipt", self._receipt, "quiet"),
            DeskButton("Open member", self._open_member, "quiet"),
            None,
            gap=2,
        )
        who = column(row(self.name, (self._about, 1)), self._chips, buttons, gap=6, margin=14)
        self._who = card(who)
        self._who.setFixedWidth(430)
        self.loans = loans.latest_loans(
            desk, lambda: self.borrower.account.loans if self.borrower else ()
        )
        top = row(LineLabel("Lend", "heading"), (self.box, 1), self.period, gap=16)
        self.setLayout(column(top, row((self.verdict, 1), self._who), (self.loans, 1)))
        self.verdict.setMinimumHeight(132)
        self.setFocusProxy(self.box)
        on_key(self, "Ctrl+W", self.finish)
        self.finish()

    def arrive(self, what: object) -> None:
        """Starts serving a member. `what` is their id, or that and a copy to lend them."""
        member_id, barcode = what if isinstance(what, tuple) else (what, "")
        if isinstance(member_id, int):
            self.in_turn(partial(self._take_member, member_id))
        if barcode:
            self.take_scan(barcode)

    def refresh(self) -> None:
        periods = loans.periods(self.desk)
        if len(periods) != self.period.count():
            self.period.offer(periods)
        self.period.setVisible(len(periods) > 1)
        if self.borrower:
            read = partial(_borrower, self.borrower.member.id)
            self.desk.calls.read(self, read, self._update_borrower)

    def take_scan(self, label: str) -> bool:
        self.box.clear()
        self.in_turn(partial(self._take_label, label))
        return True

    def finish(self) -> None:
        self.in_turn(self._finish)

    def _finish(self) -> None:
        self._set_borrower(None)
        hint = "Or type their name, or the number on the card."
        self.verdict.say(Tint.CALM, "Scan the member’s card", hint, icon=Icon.ID)
        self.box.setFocus()

    def _chose(self, option: SearchOption) -> None:
        hit: Hit = option.value
        if hit.kind is HitKind.MEMBER and not (hit.exact and hit.card_state):
            self.box.clear()
            self.in_turn(partial(self._take_member, hit.id))
        else:
            self.take_scan(hit.barcode)

    def _take_member(self, member_id: int) -> None:
        self._set_borrower(None)
        self.carry_out(partial(_borrower, member_id), self._greet, partial(self._failed, ""))

    def _take_label(self, label: str) -> None:
        member_id = self.borrower.member.id if self.borrower else None
        days = self.period.value if self.period.count() else None

        def job(ask: AskLibrary) -> _ServedMember | Lent | Hit:
            hits = {hit.kind: hit for hit in ask(LookUp(label)) if hit.exact}
            person, copy = hits.get(HitKind.MEMBER), hits.get(HitKind.COPY)
            # A card and a copy may share a number, which is then taken for what comes next.
            if person and not (copy and member_id):
                if person.card_state is CardState.LOST:
                    raise RefusedError(Refusal(Code.CARD_LOST))
                return _borrower(person.id, ask)
            if member_id and (copy or not labels.looks_like_card(label)):
                return ask(Checkout(member_id, label, days))
            if copy:
                return copy
            raise RefusedError(Refusal(Code.UNKNOWN_CARD))

        self.carry_out(job, self._show_outcome, partial(self._failed, label))

    def _show_outcome(self, answer: _ServedMember | Lent | Hit) -> None:
        if isinstance(answer, _ServedMember):
            self._greet(answer)
        elif isinstance(answer, Lent):
            self._lent.append(answer)
            self.announce(Tint.GOOD, "Lent", answer.item.title, due_words(answer))
            self.refresh()
        else:
            self.announce(Tint.CAREFUL, "Scan the member’s card first", answer.name)

    def _failed(self, label: str, error: Exception) -> None:
        refusal = refusal_in(error)
        about = refusal.item.title if refusal and refusal.item else label[:80]
        if refusal and refusal.code is Code.ALREADY_YOURS:
            self.announce(Tint.CALM, "Already theirs", about, explain(error))
        elif refusal and refusal.code in (Code.UNKNOWN_CARD, Code.CARD_LOST):
            self._set_borrower(None)  # or the next books would go to the member before
            self.announce(Tint.BAD, "This card cannot be used", about, explain(error))
        elif refusal:
            self.announce(Tint.BAD, "Not lent", about, explain(error))
        else:
            self._set_borrower(None)  # it may have been the next member's card
            self.announce(Tint.BAD, "No answer. Start again from the card", about, explain(error))

    def _greet(self, borrower: _ServedMember) -> None:
        self._set_borrower(borrower)
        account, message = borrower.account, borrower.member.message
        if account.expired or account.blocks:
            why = "The membership has ended." if account.expired else block_words(account.blocks)
            self.announce(Tint.BAD, "May not borrow", account.name, why)
        elif message:
            self.announce(Tint.CAREFUL, "There is a message for them", account.name, message[:160])
        else:
            self.announce(Tint.CALM, "Scan the books", f"They go on {account.name}’s account.")

    def _update_borrower(self, borrower: _ServedMember) -> None:
        if self.borrower and self.borrower.member.id == borrower.member.id:
            self._set_borrower(borrower)

    def _set_borrower(self, borrower: _ServedMember | None) -> None:
        if not (borrower and self.borrower and borrower.member.id == self.borrower.member.id):
            self._lent = []
            self.period.setCurrentIndex(0)
        self.borrower = borrower
        self._who.setVisible(borrower is not None)
        self.loans.grid.nothing = (
            "Nothing is on loan." if borrower else "Their loans will show here."
        )
        self.loans.refresh()
        clear_layout(self._chips)
        if borrower:
            account = borrower.account
            self.name.setText(account.name)
            self._about.setText(f"{len(account.loans)} of {account.loan_limit} on loan")
            for chip in states.of_account(self.desk, account):
                self._chips.addWidget(ChipLabel(chip))
            self._chips.addStretch(1)

    def _open_member(self) -> None:
        if self.borrower:
            self.desk.go(Place.MEMBER, self.borrower.member.id)

    def _receipt(self) -> None:
        if not (self.borrower and self._lent):
            self.desk.tell("Nothing has been lent to them just now.", Tint.CALM)
            return
        lent = tuple(
            ReceiptEntry(each.item.title, each.item.barcode, due_words(each)) for each in self._lent
        )
        moment = self.desk.now().astimezone(self.desk.zone)
        paper = VisitReceipt(moment, self.borrower.member.card or "", borrowed=lent)
        offer_receipt(
            self.desk, f"{wording.counted(len(lent), 'loan')} to {self.name.text()}", "", paper
        )


def _borrower(member_id: int, ask: AskLibrary) -> _ServedMember:
    return _ServedMember(ask(GetMember(member_id)), ask(GetAccount(member_id)))
