"""Lists fines and sanctions, takes payments, waives fines and lifts sanctions."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial

from circulation.errors import LendpointError
from circulation.operations.accounts import Account, GetAccount
from circulation.operations.fines import (
    Fine,
    LiftSanction,
    ListFines,
    ListSanctions,
    Sanction,
    SettleFine,
)
from circulation.operations.members import GetMember
from circulation.operations.reports import FineRow, ListOpenFines
from circulation.terms import SettlementKind
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import MoneyField, TextField
from kiosk.desk.forms.form import Form, Values, field_error
from kiosk.desk.pages.circulation.loans import open_member
from kiosk.desk.pages.printing import offer_receipt
from kiosk.desk.reasons import explain
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.dialog import confirm
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Command, RowAction, Table
from kiosk.desk.widgets.text import Chip
from kiosk.printing.receipts.papers import PaymentReceipt, ReceiptEntry
from kiosk.ui.art import Icon

_VERBS = {SettlementKind.PAYMENT: "Take payment", SettlementKind.WAIVER: "Waive"}


def open_fines(desk: Desk) -> Table:
    return Table(
        desk,
        ListOpenFines(),
        [
            columns.main("Member", "name", 3),
            columns.text("Title", "title", 4),
            columns.state("Reason", "reason", 120),
            columns.day("Pay by", "pay_by"),
            columns.money("Amount", "amount"),
            columns.money("To pay", "outstanding"),
        ],
        nothing="No fine is open.",
        actions=[*_settle_actions(desk), open_member(desk)],
    )


def members_fines(desk: Desk, account: Callable[[], Account]) -> Table:
    def receipt(fine: Fine) -> None:
        desk.fetch(partial(_receipt, desk, [fine]), partial(_show_receipt, desk))

    def state(fine: Fine) -> Chip:
        if fine.outstanding:
            return Chip(f"{desk.money(fine.outstanding)} to pay", Tint.CAREFUL)
        kinds = {each.kind for each in fine.settlements}
        return Chip("Waived" if kinds == {SettlementKind.WAIVER} else "Cleared", Tint.GOOD)

    return Table(
        desk,
        ListFines(account().member_id),
        [
            columns.main("Title", "title"),
            columns.state("Reason", "reason", 120),
            columns.day("Pay by", "pay_by"),
            columns.money("Amount", "amount"),
            columns.state("State", state, 140),
        ],
        nothing="No fine has been charged. A late book is charged for when it comes back.",
        commands=[
            Command("Take payment for all", lambda: _pay_all(desk, account()), "", Icon.COIN)
        ],
        actions=[
            *_settle_actions(desk),
            RowAction("Last receipt", receipt, lambda fine: fine.settlements),
        ],
    )


def sanctions(desk: Desk, member_id: int) -> Table:
    def state(each: Sanction) -> Chip:
        if each.last_day and each.last_day < desk.today:
            return Chip("Over")
        return Chip("In force", Tint.BAD) if each.first_day <= desk.today else Chip("To come")

    def lift(each: Sanction) -> None:
        more, said = "It is struck from their record.", f"The {each.kind} was lifted."
        confirm(desk, f"Lift this {each.kind}?", more, "Lift", LiftSanction(each.id), said)

    return Table(
        desk,
        ListSanctions(member_id),
        [
            columns.main("Sanction", "kind"),
            columns.day("From", "first_day"),
            columns.day("Through", "last_day"),
            columns.state("State", state),
        ],
        nothing="They have never been suspended or excluded.",
        actions=[RowAction("Lift", lift, danger=True)],
    )


def _settle_actions(desk: Desk) -> list[RowAction]:
    return [
        RowAction(verb, partial(_settle, desk, kind), lambda fine: fine.outstanding)
        for kind, verb in _VERBS.items()
    ]


def _settle(desk: Desk, kind: SettlementKind, fine: Fine | FineRow) -> None:
    def job(ask: AskLibrary, values: Values) -> PaymentReceipt:
        if not values["amount"]:
            raise field_error("amount", "Give an amount above nothing.")
        settled = ask(SettleFine(fine.id, kind, values["amount"], values["note"]))
        return _receipt(desk, [settled], ask)

    hint = "This fine is settled whole." if fine.paid_whole else "All of it, or a part."
    whose = fine.name if isinstance(fine, FineRow) else ""
    about = wording.joined(whose, wording.quoted(fine.title), wording.term(fine.reason))
    form = Form(
        desk,
        f"{desk.money(fine.outstanding)} is outstanding",
        [MoneyField("amount", "Amount", hint), TextField("note", "Note", empty="Optional")],
        job,
        partial(_settled, desk),
        start={"amount": fine.outstanding},
        verb=_VERBS[kind],
        about=about,
    )
    desk.open(form)


def _pay_all(desk: Desk, account: Account) -> None:
    # One that is paid whole may be refused, and that is best known before anything is taken.
    owing = sorted(account.fines, key=lambda fine: (not fine.paid_whole, fine.id))
    paid: list[Fine] = []

    def job(ask: AskLibrary, values: Values) -> PaymentReceipt:
        """Pays each fine in turn. Tried again, it goes on from where it stopped."""
        for fine in owing[len(paid) :]:
            request = SettleFine(fine.id, SettlementKind.PAYMENT, fine.outstanding, values["note"])
            try:
                paid.append(ask(request))
            except LendpointError as error:
                taken = desk.money(sum(each.settlements[-1].amount for each in paid))
                why = f"{wording.quoted(fine.title)}: {explain(error)}"
                why += f" The fines before it are paid: {taken}." if paid else ""
                raise field_error("", why) from None
        return _receipt(desk, paid, ask)

    total = sum(fine.outstanding for fine in owing)
    accrued = account.owed - total
    later = f" {desk.money(accrued)} more is charged when the late books come back." * (accrued > 0)
    if not owing:
        desk.tell(f"No fine is open.{later}", Tint.CALM)
        return
    form = Form(
        desk,
        f"{desk.money(total)} is outstanding",
        [TextField("note", "Note", empty="Optional")],
        job,
        partial(_show_receipt, desk),
        verb="Take payment",
        about=f"This clears {wording.counted(len(owing), 'fine')}.{later}",
    )
    form.closed.connect(desk.changed)  # some may be paid, even if it is cancelled
    desk.open(form)


def _receipt(desk: Desk, settled: Sequence[Fine], ask: AskLibrary) -> PaymentReceipt:
    """Makes one receipt for the latest payment or waiver of each of these fines."""
    fine = settled[-1]
    card, owed, last = "", None, fine.settlements[-1]
    with suppress(LendpointError):  # the money is taken, and must not seem not to be
        card = ask(GetMember(fine.member_id)).card or ""
        owed = ask(GetAccount(fine.member_id)).owed
    return PaymentReceipt(
        last.settled_at.astimezone(desk.zone),
        card,
        last.kind,
        sum(each.settlements[-1].amount for each in settled),
        desk.policy.currency,
        owed,
        tuple(ReceiptEntry(each.title, note=wording.term(each.reason)) for each in settled),
        f"{fine.id}-{len(fine.settlements)}",
    )


def _settled(desk: Desk, paper: PaymentReceipt) -> None:
    desk.changed.emit()
    _show_receipt(desk, paper)


def _show_receipt(desk: Desk, paper: PaymentReceipt) -> None:
    done = "paid" if paper.kind is SettlementKind.PAYMENT else "waived"
    left = (
        ""
        if paper.owed is None
        else f"They now owe {desk.money(paper.owed) if paper.owed else 'nothing'}."
    )
    offer_receipt(desk, f"{desk.money(paper.amount)} was {done}", left, paper)
