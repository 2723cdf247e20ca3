"""Issues and cancels a member's cards, sets their PIN, and links their ID."""

from collections.abc import Callable

from circulation.operations.cards import (
    Card,
    DestroyCard,
    IssueCard,
    ListCards,
    ReportCardLost,
    SetPin,
    Unlock,
)
from circulation.operations.credentials import LinkId, UnlinkId
from circulation.operations.lookup import HitKind, LookUp
from circulation.operations.members import Member
from circulation.terms import CardState
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import ScanField, SecretField
from kiosk.desk.forms.form import Form, Values, field_error, must_be_valid
from kiosk.desk.pages.printing import print_cards
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Command, RowAction, Table
from kiosk.desk.widgets.text import Chip
from kiosk.ui.art import Icon

_TONES = {CardState.ACTIVE: Tint.GOOD, CardState.LOST: Tint.BAD, CardState.DESTROYED: Tint.PLAIN}


def members_cards(desk: Desk, member: Callable[[], Member]) -> Table:
    def lose(card: Card) -> None:
        more = "It never works again, even if it is found."
        question, said = f"Report card {card.barcode} lost?", "The card no longer works."
        confirm(desk, question, more, "Report lost", ReportCardLost(card.barcode), said)

    def destroy(card: Card) -> None:
        if _active(card):
            forbid(
                desk, "An active card cannot be destroyed", "Report it lost, or replace it, first."
            )
            return
        question, said = f"Destroy card {card.barcode}?", "The card is marked as destroyed."
        more = "Its number is never used again."
        confirm(desk, question, more, "Destroy", DestroyCard(card.barcode), said)

    return Table(
        desk,
        ListCards(member().id),
        [
            columns.main("Card", "barcode"),
            columns.day("Issued", "issued"),
            columns.state("State", lambda card: Chip(wording.term(card.state), _TONES[card.state])),
        ],
        nothing="They have never had a card.",
        commands=[
            Command("New card", lambda: issue(desk, member()), "primary", Icon.PLUS, "Ctrl+N")
        ],
        actions=[
            RowAction("Print", lambda card: print_cards(desk, [member()]), _active),
            RowAction("Report lost", lose, _active, danger=True),
            RowAction(
                "Destroy", destroy, lambda card: card.state is not CardState.DESTROYED, danger=True
            ),
        ],
    )


def issue(desk: Desk, member: Member) -> None:
    def job(ask: AskLibrary, values: Values) -> Card:
        must_be_new(ask, values["barcode"])  # before the old card is given up
        if member.card and member.card in (
            c.barcode for c in ask(ListCards(member.id)) if _active(c)
        ):
            ask(ReportCardLost(member.card))
        return ask(IssueCard(member.id, values["barcode"]))

    form = Form(
        desk,
        f"{'Replace' if member.card else 'Issue'} {member.name}’s card",
        [ScanField("barcode", "New card", empty="Scan one, or leave it to be numbered")],
        job,
        lambda card: desk.did(f"Their card is now {card.barcode}."),
        verb="Replace card" if member.card else "Issue card",
        about=f"Card {member.card} is reported lost, and never works again." if member.card else "",
    )
    desk.open(form)


def must_be_new(ask: AskLibrary, barcode: str) -> None:
    """Refuses a card's barcode if it is malformed or has been issued before."""
    must_be_valid(IssueCard(1, barcode))
    hits = ask(LookUp(barcode)) if barcode else ()
    if any(hit.exact and hit.kind is HitKind.MEMBER and hit.card_state for hit in hits):
        raise field_error("barcode", "This card has been issued before.")


def set_pin(desk: Desk, member: Member) -> None:
    def job(ask: AskLibrary, values: Values) -> None:
        if values["pin"] != values["again"]:
            raise field_error("again", "The two PINs differ.")
        ask(SetPin(member.id, values["pin"] or ""))

    fields = [
        SecretField("pin", "New PIN", "4 to 12 digits."),
        SecretField("again", "New PIN again"),
    ]
    said = "The PIN was set, and the card is unlocked."
    desk.open(Form(desk, f"Set {member.name}’s PIN", fields, job, said, verb="Set PIN"))


def unlock(desk: Desk, member: Member) -> None:
    desk.do(Unlock(member.id), "Their wrong PINs are forgotten.")


def link_id(desk: Desk, member: Member) -> None:
    form = Form(
        desk,
        f"Link {member.name}’s ID",
        [ScanField("document", "The barcode on the ID", empty="Scan it")],
        lambda ask, values: ask(LinkId(member.id, values["document"])),
        "The ID is linked.",
        verb="Link",
        about="They can then scan it in place of their card. The library keeps only a hash of it.",
    )
    desk.open(form)


def unlink_id(desk: Desk, member: Member) -> None:
    more, said = "Their card still works.", "The ID is no longer linked."
    confirm(desk, "Unlink their ID?", more, "Unlink", UnlinkId(member.id), said)


def _active(card: Card) -> bool:
    return card.state is CardState.ACTIVE
