"""Lists of loans, and what can be done with one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from circulation.operations.accounts import Account, ListMemberLoans, Loan
from circulation.operations.fines import ChargeForDamage
from circulation.operations.lending import Lent, LoanClosed, Renew, ReportLost
from circulation.operations.reports import ListOpenLoans, LoanRow
from circulation.text.folding import fold
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import states
from kiosk.desk.pages.handing_in import HandedIn, hand_in
from kiosk.desk.pages.receipts import print_paper
from kiosk.desk.pages.renewing import due_words, renew_all
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import Dialog, confirm
from kiosk.desk.widgets.fields import Choice, Money
from kiosk.desk.widgets.form import Form, Values, wrong
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.table import Action, Command, Table, fixed
from kiosk.ui.art import Icon

_OWN = (
    columns.main("Title", "item.title"),
    columns.text("Authors", "item.authors"),
    columns.day("Due", "due"),
    columns.state("State", states.of_loan, 130),
)


@dataclass(frozen=True)
class OnLoan:
    """What any list's row knows of a loan."""

    id: int
    member_id: int | None
    barcode: str
    title: str

    @classmethod
    def of(cls, row: Loan | LoanRow) -> "OnLoan":
        item = row.item if isinstance(row, Loan) else row
        return cls(row.id, row.member_id, item.barcode, item.title)


def open_loans(desk: Desk) -> Table:
    return Table(
        desk,
        ListOpenLoans(),
        [
            columns.main("Title", "title"),
            columns.barcode("Barcode", "barcode"),
            columns.text("Member", "name", 3),
            columns.day("Due", "due"),
            columns.state("State", states.of_loan, 130),
        ],
        nothing="Nothing is on loan.",
        actions=[open_member(desk), *_actions(desk)],
    )


def members_loans(desk: Desk, account: Callable[[], Account]) -> Table:
    order = DropDown([(_by_due, "Soonest due first"), (_by_author, "By first author")])
    order.setAccessibleName("Order")
    rows = fixed(lambda: sorted(account().loans, key=order.value))
    nothing = "Nothing is on loan."
    every = Command("Renew all", lambda: renew_all(desk, account()), glyph=Icon.RENEW)
    return Table(
        desk, rows, _OWN, nothing=nothing, filters=[order], commands=[every], actions=_actions(desk)
    )


def latest_loans(desk: Desk, loans: Callable[[], Sequence[Loan]]) -> Table:
    rows = fixed(lambda: sorted(loans(), key=lambda loan: -loan.id))
    shown = *_OWN[:2], columns.barcode("Barcode", "item.barcode"), *_OWN[2:]
    return Table(desk, rows, shown, nothing="", actions=_actions(desk))


def history(desk: Desk, member_id: int) -> Table:
    return Table(
        desk,
        ListMemberLoans(member_id),
        [
            columns.main("Title", "item.title"),
            columns.day("Lent", lambda loan: loan.lent_at.astimezone(desk.zone).date()),
            columns.day(
                "Ended", lambda loan: loan.closed_at and loan.closed_at.astimezone(desk.zone).date()
            ),
            columns.state("State", states.of_loan, 130),
        ],
        nothing="No loans are on record.",
        actions=[_on(desk, "Open copy", _open_copy), damage(desk)],
    )


def open_member(desk: Desk) -> Action:
    return Action(
        "Open member", lambda row: desk.go(Place.MEMBER, row.member_id), lambda row: row.member_id
    )


def damage(desk: Desk) -> Action:
    return _on(desk, "Charge for damage", _charge, lambda row: row.member_id)


def periods(desk: Desk) -> list[tuple[int | None, str]]:
    longer = desk.policy.loans.staff_may_choose_days
    return [(None, "The usual period"), *((days, f"{days} days") for days in longer)]


def renew(desk: Desk, loan: OnLoan) -> None:
    def job(ask: Ask, values: Values) -> Lent:
        return ask(Renew(loan.member_id or "", loan.barcode, values["days"]))

    def said(lent: Lent) -> str:
        return f"Renewed {wording.quoted(loan.title)}. {due_words(lent)}."

    if len(offered := periods(desk)) == 1:
        desk.do(lambda ask: job(ask, {"days": None}), said)
        return
    title, fields = f"Renew {wording.quoted(loan.title)}", [Choice("days", "For", offered)]
    desk.open(Form(desk, title, fields, job, lambda lent: desk.did(said(lent)), verb="Renew"))


def take_back(desk: Desk, barcode: str) -> None:
    def took(answer: HandedIn | int) -> None:
        assert isinstance(answer, HandedIn)
        fine = f" The fine is {desk.money(answer.charged)}." if answer.charged else ""
        said = f"{answer.heading}: {wording.quoted(answer.title)}.{fine}"
        desk.changed.emit()
        if answer.slip is None:
            desk.tell(said)
            return
        dialog = Dialog(desk, said, leave="Done")
        dialog.banner.say(f"{answer.next_step}.", Tone.CAREFUL)
        desk.open(dialog)
        if desk.press.configured:
            print_paper(desk, answer.slip)

    desk.fetch(partial(hand_in, desk, barcode, None), took)


def report_lost(desk: Desk, loan: OnLoan) -> None:
    def closed(answer: LoanClosed) -> None:
        desk.did(f"Reported lost. The member is charged {desk.money(answer.charged)}.")

    question = f"Report {wording.quoted(loan.title)} lost?"
    more = "The loan ends, and the member is charged for a replacement and for any lateness."
    confirm(desk, question, more, "Report lost", lambda ask: ask(ReportLost(loan.barcode)), closed)


def _actions(desk: Desk) -> list[Action]:
    return [
        _on(desk, "Open copy", _open_copy),
        _on(desk, "Renew", renew),
        _on(desk, "Return", lambda desk, loan: take_back(desk, loan.barcode)),
        Action("Report lost", lambda row: report_lost(desk, OnLoan.of(row)), danger=True),
    ]


def _on(
    desk: Desk,
    label: str,
    run: Callable[[Desk, OnLoan], None],
    when: Callable[[Any], object] = bool,
) -> Action:
    return Action(label, lambda row: run(desk, OnLoan.of(row)), when)


def _open_copy(desk: Desk, loan: OnLoan) -> None:
    desk.go(Place.COPY, loan.barcode)


def _charge(desk: Desk, loan: OnLoan) -> None:
    def job(ask: Ask, values: Values) -> None:
        if not values["amount"]:
            raise wrong("amount", "Give an amount above nothing.")
        ask(ChargeForDamage(loan.id, values["amount"]))

    title = f"Charge for damage to {wording.quoted(loan.title)}"
    desk.open(
        Form(
            desk, title, [Money("amount", "Amount")], job, "The member was charged.", verb="Charge"
        )
    )


def _by_due(loan: Loan) -> tuple[object, ...]:
    return loan.due, loan.id


def _by_author(loan: Loan) -> tuple[object, ...]:
    return not loan.item.authors, fold("".join(loan.item.authors[:1])), fold(loan.item.title)
