"""Lists, adds and decides members' suggestions for purchase."""

from functools import partial
from typing import Literal

from circulation.operations.suggestions import (
    DecideSuggestion,
    ListSuggestionRows,
    RemoveSuggestion,
    SaveSuggestion,
    Suggestion,
    SuggestionRow,
)
from circulation.operations.titles import Title
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk
from kiosk.desk.forms.fields import ParagraphField, ScanField, TextField
from kiosk.desk.forms.form import Form, Values
from kiosk.desk.pages import lookups
from kiosk.desk.pages.catalogue import titles
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import confirm
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import RowAction, Table, adding
from kiosk.desk.widgets.text import Chip

_DECISIONS = {
    "": Chip("Undecided", Tint.CAREFUL),
    "accepted": Chip("Accepted", Tint.GOOD),
    "declined": Chip("Declined"),
}


def suggestions(desk: Desk) -> Table:
    undecided = DropDown([(True, "Undecided"), (False, "All suggestions")], "Show")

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
        confirm(desk, question, "This cannot be undone.", "Remove", request, said)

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
            RowAction("Accept", partial(_decide, desk, "Accept", "accepted")),
            RowAction("Decline", partial(_decide, desk, "Decline", "declined")),
            RowAction("Add to the catalogue", catalogue),
            RowAction("Remove", remove, danger=True),
        ],
    )


def _suggest(desk: Desk) -> None:
    def job(ask: AskLibrary, values: Values) -> None:
        asked = {name: value for name, value in values.items() if name != "member"}
        ask(SaveSuggestion(values["member"], Suggestion(**asked)))

    fields = [
        lookups.pick_member(desk, "member", "Suggested by", 2, needed=True),
        TextField("title", "Title", span=2),
        TextField("author", "Author"),
        TextField("publisher", "Publisher"),
        ScanField("isbn", "ISBN"),
        TextField("call_number", "Call number"),
        ParagraphField("note", "Note", span=2),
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
        [ParagraphField("reply", "Reply to the member", lines=3, empty="Optional")],
        lambda ask, values: ask(DecideSuggestion(asked.id, decision, values["reply"])),
        f"The suggestion was {decision}.",
        start={"reply": asked.reply},
        verb=verb,
        about="\n".join(filter(None, (known, asked.note[:600]))),
    )
    desk.open(form)
