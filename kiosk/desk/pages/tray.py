"""Purchase suggestions, and what kiosks did offline that needs a member of staff."""

from functools import partial
from typing import Literal

from circulation.operations.members import GetMember
from circulation.operations.offline import ListReviews, Review, SettleReview
from circulation.operations.suggestions import (
    DecideSuggestion,
    ListSuggestionRows,
    RemoveSuggestion,
    SaveSuggestion,
    Suggestion,
    SuggestionRow,
)
from circulation.operations.titles import Title
from circulation.refusals import Refusal
from kiosk.desk import finding, wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import titles
from kiosk.desk.reasons import refusal_words
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import confirm
from kiosk.desk.widgets.fields import Paragraph, Scanned, Text
from kiosk.desk.widgets.form import Form, Values
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.table import Action, Table, adding
from kiosk.desk.widgets.text import Chip

_DECISIONS = {
    "": Chip("Undecided", Tone.CAREFUL),
    "accepted": Chip("Accepted", Tone.GOOD),
    "declined": Chip("Declined"),
}


def suggestions(desk: Desk) -> Table:
    undecided = DropDown([(True, "Undecided"), (False, "All suggestions")])
    undecided.setAccessibleName("Show")

    def catalogue(row: SuggestionRow) -> None:
        asked = row.suggestion
        authors, isbns = (tuple(filter(None, [each])) for each in (asked.author, asked.isbn))
        known = Title(
            asked.title,
            authors,
            publisher=asked.publisher,
            call_number=asked.call_number,
            isbns=isbns,
        )
        titles.edit(desk, known)

    def remove(row: SuggestionRow) -> None:
        question = f"Remove the suggestion {wording.quoted(row.suggestion.title)}?"
        request, said = RemoveSuggestion(row.suggestion.id), "The suggestion was removed."
        confirm(desk, question, "This cannot be undone.", "Remove", lambda ask: ask(request), said)

    return Table(
        desk,
        lambda: ListSuggestionRows(undecided.value),
        [
            columns.main("Title", "suggestion.title"),
            columns.text("Author", "suggestion.author"),
            columns.text("Suggested by", "name"),
            columns.day("On", "suggestion.suggested"),
            columns.state("Decision", lambda row: _DECISIONS[row.suggestion.decision], 120),
        ],
        nothing="There are no such suggestions.",
        filters=[undecided],
        commands=[adding("suggestion", partial(_suggest, desk))],
        actions=[
            Action("Accept", partial(_decide, desk, "Accept", "accepted")),
            Action("Decline", partial(_decide, desk, "Decline", "declined")),
            Action("Add to the catalogue", catalogue),
            Action("Remove", remove, danger=True),
        ],
    )


def reviews(desk: Desk) -> Table:
    settled = DropDown([(False, "To review"), (True, "Settled")])
    settled.setAccessibleName("Show")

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
            Action("Settle", partial(_settle, desk), lambda review: not review.settled_at),
            Action(
                "Open copy",
                lambda review: desk.go(Place.COPY, review.barcode),
                lambda review: review.title,
            ),
            Action("Open member", open_member, lambda review: review.card),
        ],
    )


def _suggest(desk: Desk) -> None:
    def job(ask: Ask, values: Values) -> None:
        asked = {name: value for name, value in values.items() if name != "member"}
        ask(SaveSuggestion(values["member"], Suggestion(**asked)))

    fields = [
        finding.pick_member(desk, "member", "Suggested by", 2, needed=True),
        Text("title", "Title", span=2),
        Text("author", "Author"),
        Text("publisher", "Publisher"),
        Scanned("isbn", "ISBN"),
        Text("call_number", "Call number"),
        Paragraph("note", "Note", span=2),
    ]
    desk.open(Form(desk, "Add suggestion", fields, job, "The suggestion was added.", across=2))


def _decide(
    desk: Desk, verb: str, decision: Literal["accepted", "declined"], row: SuggestionRow
) -> None:
    asked = row.suggestion
    known = wording.joined(asked.author, asked.publisher, asked.isbn and f"ISBN {asked.isbn}")
    form = Form(
        desk,
        f"{verb} {wording.quoted(asked.title)}",
        [Paragraph("reply", "Reply to the member", lines=3, empty="Optional")],
        lambda ask, values: ask(DecideSuggestion(asked.id, decision, values["reply"])),
        f"The suggestion was {decision}.",
        start={"reply": asked.reply},
        verb=verb,
        about="\n".join(filter(None, (known, asked.note[:600]))),
    )
    desk.open(form)


def _amiss(review: Review) -> str:
    return review.detail or refusal_words(Refusal(review.reason))


def _settle(desk: Desk, review: Review) -> None:
    what = f"{wording.term(review.event)} at {review.kiosk}, {desk.moment(review.happened_at)}."
    form = Form(
        desk,
        f"Settle {wording.quoted(review.title or review.barcode)}",
        [
            Text(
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
