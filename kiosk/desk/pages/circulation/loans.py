"""Lists loans, and renews, returns and charges for them."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any, NamedTuple

from backend_client.backend import RefusedError
from circulation.errors import LendpointError
from circulation.operations.accounts import Account, ListMemberLoans, Loan
from circulation.operations.fines import ChargeForDamage
from circulation.operations.lending import Lent, LoanClosed, Renew, ReportLost
from circulation.operations.reports import ListOpenLoans, LoanRow
from circulation.text.folding import fold
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import ChoiceField, MoneyField
from kiosk.desk.forms.form import Form, Values, field_error
from kiosk.desk.pages import states
from kiosk.desk.pages.circulation.returns import ReturnOutcome, return_copy
from kiosk.desk.pages.printing import print_paper
from kiosk.desk.reasons import explain
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import Dialog, confirm
from kiosk.desk.widgets.style import ROW, Tint
from kiosk.desk.widgets.table import Command, RowAction, Table, fixed, link
from kiosk.desk.widgets.text import Chip
from kiosk.ui.art import Icon

_MEMBER_COLUMNS = (
    columns.main("Title", "item.title"),
    columns.text("Authors", "item.authors"),
    columns.day("Due", "due"),
    columns.state("State", states.of_loan, 130),
)


@dataclass(frozen=True)
class ListedLoan:
    """Holds what a row of any list knows of a loan."""

    id: int
    member_id: int | None
    barcode: str
    title: str

    @classmethod
    def of(cls, row: Loan | LoanRow) -> "ListedLoan":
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
    order = DropDown([(_by_due, "Soonest due first"), (_by_author, "By first author")], "Order")
    rows = fixed(lambda: sorted(account().loans, key=order.value))
    nothing = "Nothing is on loan."
    every = Command("Renew all", lambda: renew_all(desk, account()), icon=Icon.RENEW)
    return Table(
        desk,
        rows,
        _MEMBER_COLUMNS,
        nothing=nothing,
        filters=[order],
        commands=[every],
        actions=_actions(desk),
    )


def latest_loans(desk: Desk, loans: Callable[[], Sequence[Loan]]) -> Table:
    rows = fixed(lambda: sorted(loans(), key=lambda loan: -loan.id))
    shown = *_MEMBER_COLUMNS[:2], columns.barcode("Barcode", "item.barcode"), *_MEMBER_COLUMNS[2:]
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
        actions=[_loan_action(desk, "Open copy", _open_copy), damage(desk)],
    )


def open_member(desk: Desk) -> RowAction:
    return link(desk, "Open member", Place.MEMBER, "member_id")


def damage(desk: Desk) -> RowAction:
    return _loan_action(desk, "Charge for damage", _charge, lambda row: row.member_id)


def periods(desk: Desk) -> list[tuple[int | None, str]]:
    longer = desk.policy.loans.staff_may_choose_days
    return [(None, "The usual period"), *((days, f"{days} days") for days in longer)]


def renew(desk: Desk, loan: ListedLoan) -> None:
    def job(ask: AskLibrary, values: Values) -> Lent:
        return ask(Renew(loan.member_id or "", loan.barcode, values["days"]))

    def said(lent: Lent) -> str:
        return f"Renewed {wording.quoted(loan.title)}. {due_words(lent)}."

    if len(offered := periods(desk)) == 1:
        desk.do(lambda ask: job(ask, {"days": None}), said)
        return
    title, fields = f"Renew {wording.quoted(loan.title)}", [ChoiceField("days", "For", offered)]
    desk.open(Form(desk, title, fields, job, lambda lent: desk.did(said(lent)), verb="Renew"))


def take_back(desk: Desk, barcode: str) -> None:
    def took(answer: ReturnOutcome | int) -> None:
        assert isinstance(answer, ReturnOutcome)
        fine = f" The fine is {desk.money(answer.charged)}." if answer.charged else ""
        said = f"{answer.heading}: {wording.quoted(answer.title)}.{fine}"
        desk.changed.emit()
        if answer.slip is None:
            desk.tell(said)
            return
        dialog = Dialog(desk, said, leave="Done")
        dialog.banner.say(f"{answer.next_step}.", Tint.CAREFUL)
        desk.open(dialog)
        if desk.print_service.configured:
            print_paper(desk, answer.slip)

    desk.fetch(partial(return_copy, desk, barcode, None), took)


def report_lost(desk: Desk, loan: ListedLoan) -> None:
    def closed(answer: LoanClosed) -> None:
        desk.did(f"Reported lost. The member is charged {desk.money(answer.charged)}.")

    question = f"Report {wording.quoted(loan.title)} lost?"
    more = "The loan ends, and the member is charged for a replacement and for any lateness."
    confirm(desk, question, more, "Report lost", ReportLost(loan.barcode), closed)


def _actions(desk: Desk) -> list[RowAction]:
    return [
        _loan_action(desk, "Open copy", _open_copy),
        _loan_action(desk, "Renew", renew),
        _loan_action(desk, "Return", lambda desk, loan: take_back(desk, loan.barcode)),
        RowAction("Report lost", lambda row: report_lost(desk, ListedLoan.of(row)), danger=True),
    ]


def _loan_action(
    desk: Desk,
    label: str,
    run: Callable[[Desk, ListedLoan], None],
    when: Callable[[Any], object] = bool,
) -> RowAction:
    return RowAction(label, lambda row: run(desk, ListedLoan.of(row)), when)


def _open_copy(desk: Desk, loan: ListedLoan) -> None:
    desk.go(Place.COPY, loan.barcode)


def _charge(desk: Desk, loan: ListedLoan) -> None:
    def job(ask: AskLibrary, values: Values) -> None:
        if not values["amount"]:
            raise field_error("amount", "Give an amount above nothing.")
        ask(ChargeForDamage(loan.id, values["amount"]))

    title = f"Charge for damage to {wording.quoted(loan.title)}"
    desk.open(
        Form(
            desk,
            title,
            [MoneyField("amount", "Amount")],
            job,
            "The member was charged.",
            verb="Charge",
        )
    )


def _by_due(loan: Loan) -> tuple[object, ...]:
    return loan.due, loan.id


def _by_author(loan: Loan) -> tuple[object, ...]:
    return not loan.item.authors, fold("".join(loan.item.authors[:1])), fold(loan.item.title)


class _RenewalRow(NamedTuple):
    """Holds the outcome of renewing one loan."""

    outcome: Chip
    title: str
    words: str


def due_words(lent: Lent) -> str:
    return f"Due {wording.long_day(lent.due) if lent.due else lent.due_text}"


def renew_all(desk: Desk, account: Account) -> None:
    """Renews all of a member's loans after one question, and lists each outcome."""

    def job(ask: AskLibrary) -> list[_RenewalRow]:
        tried: list[_RenewalRow] = []
        for item in (loan.item for loan in account.loans):
            try:
                lent = ask(Renew(account.member_id, item.barcode))
                tried.append(_RenewalRow(Chip("Renewed", Tint.GOOD), item.title, due_words(lent)))
            except RefusedError as error:
                tried.append(_RenewalRow(Chip("Not renewed", Tint.BAD), item.title, explain(error)))
            except LendpointError as error:  # those before it are renewed, and must be told of
                tried.append(
                    _RenewalRow(Chip("No answer", Tint.CAREFUL), item.title, explain(error))
                )
                break
        rest = account.loans[len(tried) :]
        return [*tried, *(_RenewalRow(Chip("Not tried"), loan.item.title, "") for loan in rest)]

    if not account.loans:
        desk.tell("Nothing is on loan.", Tint.CALM)
        return
    question = f"Renew {account.name}’s {wording.counted(len(account.loans), 'loan')}?"
    more = "Each that may be renewed is, for the usual period."
    confirm(
        desk,
        question,
        more,
        "Renew",
        job,
        lambda tried: _show_renewals(desk, tried),
        role="primary",
    )


def _show_renewals(desk: Desk, tried: list[_RenewalRow]) -> None:
    desk.changed.emit()
    renewed = sum(each.outcome.tone is Tint.GOOD for each in tried)
    dialog = Dialog(desk, f"{renewed} of {len(tried)} renewed", 1000, leave="Done")
    shown = [
        columns.state("Outcome", "outcome", 124),
        columns.main("Title", "title", 3),
        columns.text("Due, or why not", "words", 5),
    ]
    table = Table(desk, fixed(lambda: tried), shown, nothing="")
    table.setFixedHeight(min(len(tried), 9) * ROW + 80)
    table.refresh()
    dialog.body.addWidget(table)
    desk.open(dialog)
