"""Lists and settles what kiosks did offline that needs a member of staff."""

from functools import partial

from circulation.operations.members import GetMember
from circulation.operations.offline import ListReviews, Review, SettleReview
from circulation.refusals import Refusal
from kiosk.desk import wording
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import TextField
from kiosk.desk.forms.form import Form
from kiosk.desk.reasons import refusal_words
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.table import RowAction, Table


def reviews(desk: Desk) -> Table:
    settled = DropDown([(False, "To review"), (True, "Settled")], "Show")

    def open_member(review: Review) -> None:
        desk.fetch(lambda ask: ask(GetMember(review.card)).id, partial(desk.go, Place.MEMBER))

    return Table(
        desk,
        lambda: ListReviews(settled.value),
        [
            columns.main("Title", lambda review: review.title or review.barcode, 3),
            columns.state("Event", "event", 90),
            columns.barcode("Card", "card"),
            columns.moment("When", "happened_at"),
            columns.text("Kiosk", "kiosk", 1),
            columns.text("What is amiss", lambda review: review.note or _amiss(review), 4),
        ],
        nothing="There is nothing here. Kiosks add an entry when an offline loan broke a rule.",
        filters=[settled],
        actions=[
            RowAction("Settle", partial(_settle, desk), lambda review: not review.settled_at),
            RowAction(
                "Open copy",
                lambda review: desk.go(Place.COPY, review.barcode),
                lambda review: review.title,
            ),
            RowAction("Open member", open_member, lambda review: review.card),
        ],
    )


def _amiss(review: Review) -> str:
    return review.detail or refusal_words(Refusal(review.reason))


def _settle(desk: Desk, review: Review) -> None:
    what = f"{wording.term(review.event)} at {review.kiosk}, {desk.moment(review.happened_at)}."
    form = Form(
        desk,
        f"Settle {wording.quoted(review.title or review.barcode)}",
        [
            TextField(
                "note",
                "What you did about it",
                "Settling takes it off the list, and changes no loan.",
            )
        ],
        lambda ask, values: ask(SettleReview(review.id, values["note"])),
        "The entry is settled.",
        verb="Settle",
        about=f"{what} {_amiss(review)}",
    )
    desk.open(form)
