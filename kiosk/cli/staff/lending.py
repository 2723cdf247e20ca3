"""The commands for loans: `checkout`, `renew`, `hold`, `return`, `member` and `review`."""

from __future__ import annotations

from dataclasses import asdict
from datetime import date
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from circulation.operations.accounts import Account, GetAccount
from circulation.operations.holds import Hold, HoldCopy
from circulation.operations.lending import Checkout, Lent, LoanClosed, Renew, Return
from circulation.refusals import Refusal
from circulation.terms import CopyStatus, HoldState
from circulation.text.refusal_wording import refusal_text, word_blocks
from kiosk.cli.options import (
    At,
    Card,
    Data,
    Json,
    as_anyone,
    as_operator,
    command_group,
    load_installation,
)
from kiosk.cli.output import answer, say

if TYPE_CHECKING:
    pass


app = command_group()


Item = Annotated[str, typer.Argument(metavar="ITEM", help="The barcode on the copy.")]


@app.command()
def checkout(
    card: Card,
    item: Item,
    days: Annotated[
        int | None, typer.Option(help="A longer period, where the policy offers staff one.")
    ] = None,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """Lend a copy to a member."""
    with as_operator(data, at) as backend:
        lent = backend.call(Checkout(card, item, days))
    if not isinstance(lent, Lent):
        _refuse(lent, in_json)
    _confirm(in_json, f"Lent: {lent.item.title}. Due {lent.due}.", lent.due)


@app.command()
def renew(card: Card, item: Item, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Renew a member's loan."""
    with as_operator(data, at) as backend:
        lent = backend.call(Renew(card, item))
    if not isinstance(lent, Lent):
        _refuse(lent, in_json)
    _confirm(in_json, f"Renewed: {lent.item.title}. Due {lent.due}.", lent.due)


@app.command()
def hold(card: Card, item: Item, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Place a hold on a copy."""
    with as_operator(data, at) as backend:
        held = backend.call(HoldCopy(card, item))
    if not isinstance(held, Hold):
        _refuse(held, in_json)
    _confirm(in_json, f"Held: {held.title}. Number {held.place} in the queue.")


@app.command("return")
def take_back(item: Item, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Take a copy back."""
    with as_anyone(data, at) as backend:
        closed = backend.call(Return(item))
    if not isinstance(closed, LoanClosed):
        _refuse(closed, in_json)
    held = " Put it on the hold shelf." if closed.item.status is CopyStatus.ON_HOLD_SHELF else ""
    _confirm(in_json, f"Returned: {closed.item.title}.{held}")


@app.command()
def member(card: Card, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Show a member's loans, holds, blocks and what they owe."""

    with as_operator(data, at) as backend:
        account = backend.call(GetAccount(card))
    if not isinstance(account, Account):
        _refuse(account, in_json)
    answer(in_json, _account_json(account), _account_text(account))


@app.command()
def review(
    settle: Annotated[
        int | None, typer.Option(metavar="NUMBER", help="Take this entry off the list.")
    ] = None,
    note: Annotated[str, typer.Option(help="With --settle: what was done about it.")] = "",
    settled: Annotated[bool, typer.Option("--settled", help="List the settled entries.")] = False,
    at: At = None,
    data: Data = None,
    in_json: Json = False,
) -> None:
    """List offline events that broke a rule, and need a member of staff."""
    installation = load_installation(data)
    if settle is not None:
        installation.connection.settle_review(settle, note, installation.clock(at))
        answer(in_json, {"outcome": "ok"}, f"Entry {settle} is settled.")
        return
    found = installation.connection.list_reviews(settled, installation.clock(at))
    if in_json or not found:
        answer(in_json, list(map(asdict, found)), "There is nothing to review.")
        return
    zone = installation.settings.library.zone
    for each in found:
        when = f"{each.happened_at.astimezone(zone):%Y-%m-%d %H:%M}"
        say(f"{each.id}. {when}, {each.event} at {each.kiosk}: {each.reason}")
        say(f"   {each.barcode} {each.title}" + f", card {each.card}" * bool(each.card))
        say(f"   {each.detail} {each.note}".rstrip())


def _confirm(in_json: bool, text: str, due: date | None = None) -> None:
    answer(in_json, {"outcome": "ok", "due": due}, text)


def _refuse(refusal: Refusal, in_json: bool) -> NoReturn:

    answer(in_json, {"outcome": refusal.code, "due": refusal.due}, refusal_text(refusal))
    raise typer.Exit(1)


def _account_json(account: Account) -> dict[str, object]:
    return {
        "name": account.name,
        "class": account.member_class,
        "expires": account.expires,
        "expired": account.expired,
        "blocked": bool(account.blocks),
        "blocks": [{"reason": each.reason, "through": each.through} for each in account.blocks],
        "owed": account.currency.decimal(account.owed),
        "currency": account.currency.code,
        "loans": [
            {
                "barcode": loan.item.barcode,
                "title": loan.item.title,
                "due": loan.due,
                "renewals": loan.renewals,
                "overdue_by": loan.overdue_by,
            }
            for loan in account.loans
        ],
        "holds": [
            {
                "barcode": hold.barcode,
                "title": hold.title,
                "state": hold.state,
                "place": hold.place,
                "pickup_by": hold.pickup_by,
            }
            for hold in account.holds
        ],
    }


def _account_text(account: Account) -> str:
    lines = [f"{account.name} ({account.member_class})"]
    if account.expired:
        lines.append("The membership has ended.")
    elif account.expires:
        lines.append(f"Member through {account.expires}")
    if account.blocks:
        lines.append(f"Blocked: {word_blocks(account.blocks)}")
    lines.append(f"Owes {account.currency.decimal(account.owed)} {account.currency.code}")
    lines.append(f"Loans: {len(account.loans)} of {account.loan_limit}")
    for loan in account.loans:
        due = "OVERDUE since" if loan.overdue_by else "due"
        lines.append(f"  {loan.item.barcode}  {due} {loan.due}  {loan.item.title}")
    lines.append(f"Holds: {len(account.holds)}")
    for hold in account.holds:
        ready = hold.state is HoldState.READY
        through = f" through {hold.pickup_by}" if hold.pickup_by else ""
        state = f"ready{through}" if ready else f"number {hold.place} in the queue"
        lines.append(f"  {hold.barcode or 'any copy'}  {state}  {hold.title}")
    return "\n".join(lines)
