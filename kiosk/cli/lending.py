"""`checkout`, `renew`, `hold`, `return` and `member`."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING, Annotated, NoReturn

import typer

from kiosk.cli.options import At, Data, Json, as_anyone, as_operator, commands
from kiosk.cli.output import answer

if TYPE_CHECKING:
    from circulation.refusals import Refusal

app = commands()

Card = Annotated[str, typer.Argument(metavar="CARD", help="The barcode on the member's card.")]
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
    from circulation.operations.lending import Checkout, Lent

    with as_operator(data, at) as backend:
        lent = backend.call(Checkout(card, item, days))
    if not isinstance(lent, Lent):
        _refuse(lent, in_json)
    _done(in_json, f"Lent: {lent.item.title}. Due {lent.due}.", lent.due)


@app.command()
def renew(card: Card, item: Item, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Renew a member's loan."""
    from circulation.operations.lending import Lent, Renew

    with as_operator(data, at) as backend:
        lent = backend.call(Renew(card, item))
    if not isinstance(lent, Lent):
        _refuse(lent, in_json)
    _done(in_json, f"Renewed: {lent.item.title}. Due {lent.due}.", lent.due)


@app.command()
def hold(card: Card, item: Item, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Place a hold on a copy."""
    from circulation.operations.holds import Hold, HoldCopy

    with as_operator(data, at) as backend:
        held = backend.call(HoldCopy(card, item))
    if not isinstance(held, Hold):
        _refuse(held, in_json)
    _done(in_json, f"Held: {held.title}. Number {held.place} in the queue.")


@app.command("return")
def take_back(item: Item, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Take a copy back."""
    from circulation.operations.lending import LoanClosed, Return
    from circulation.terms import CopyStatus

    with as_anyone(data, at) as backend:
        closed = backend.call(Return(item))
    if not isinstance(closed, LoanClosed):
        _refuse(closed, in_json)
    held = " Put it on the hold shelf." if closed.item.status is CopyStatus.ON_HOLD_SHELF else ""
    _done(in_json, f"Returned: {closed.item.title}.{held}")


@app.command()
def member(card: Card, at: At = None, data: Data = None, in_json: Json = False) -> None:
    """Show a member's loans, holds, blocks and what they owe."""
    from circulation.operations.accounts import Account, GetAccount
    from kiosk.cli.account import account_json, account_text

    with as_operator(data, at) as backend:
        account = backend.call(GetAccount(card))
    if not isinstance(account, Account):
        _refuse(account, in_json)
    answer(in_json, account_json(account), account_text(account))


def _done(in_json: bool, text: str, due: date | None = None) -> None:
    answer(in_json, {"outcome": "ok", "due": due}, text)


def _refuse(refusal: Refusal, in_json: bool) -> NoReturn:
    from kiosk.cli.account import refusal_text

    answer(in_json, {"outcome": refusal.code, "due": refusal.due}, refusal_text(refusal))
    raise typer.Exit(1)
