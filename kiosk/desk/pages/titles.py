"""The list of titles, and a title's form."""

from typing import Any

from circulation.operations.declaration import Listing
from circulation.operations.search import Found, ListByAuthor, ListBySubject, Search
from circulation.operations.subjects import Subject
from circulation.operations.titles import GetTitle, ListTitles, SaveTitle, Title
from circulation.refusals import Code, Refusal
from circulation.terms import TitleKind
from kiosk.desk import finding, wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.fields import Choice, Lines, Number, Paragraph, ScannedLines, Switch, Text
from kiosk.desk.widgets.form import Values
from kiosk.desk.widgets.look import Tone
from kiosk.desk.widgets.record_form import RecordForm
from kiosk.desk.widgets.table import Action, Table, adding, filter_box
from kiosk.desk.widgets.text import Chip

_BY_AUTHOR = "author"
_VIEWS = (
    (None, "All titles"),
    (_BY_AUTHOR, "By first author"),
    (TitleKind.JOURNAL, "Journals"),
    (TitleKind.SERIES, "Series"),
)


class TitleList(Table):
    def __init__(self, desk: Desk) -> None:
        self.words, self.view = filter_box("Title, author, subject or ISBN"), DropDown(_VIEWS)
        self.view.setAccessibleName("Show")
        self.view.setFixedWidth(220)
        super().__init__(
            desk,
            self._listing,
            [
                columns.main("Title", "title", 5),
                columns.text("By", lambda found: found.authors or found.editors, 3),
                columns.state("Published", "published", 96),
                columns.text("Call number", "call_number"),
                columns.state("Copies", availability, 160),
            ],
            nothing="There are no such titles.",
            filters=[self.words, self.view],
            commands=[adding("title", lambda: edit(desk, Title("")))],
            actions=[
                Action("Open", lambda found: desk.go(Place.TITLE, found.title_id)),
                Action("Change", self._change),
            ],
        )

    def arrive(self, what: object) -> None:
        if isinstance(what, str):
            self.words.setText(what)
            self.view.choose(None)
        elif isinstance(what, Subject):
            self.words.clear()
            self.view.choose(what, f"Subject: {what.name}")

    def _listing(self) -> Listing[Any]:
        text, view = self.words.text().strip(), self.view.value
        if view == _BY_AUTHOR:
            return ListByAuthor(text)
        if isinstance(view, TitleKind):
            return ListTitles(view, text)
        if text:
            return Search(text)
        return ListBySubject(view.id) if view else ListTitles()

    def _change(self, found: Found) -> None:
        self.desk.fetch(
            lambda ask: ask(GetTitle(found.title_id)), lambda title: edit(self.desk, title)
        )


def availability(found: Found) -> Chip:
    if not found.copies:
        return Chip("No copies" if found.kind is TitleKind.VOLUME else wording.term(found.kind))
    if found.for_use_in_library and not found.available:
        return Chip("Library use only")
    tone = Tone.GOOD if found.available else Tone.CAREFUL
    return Chip(f"{found.available:,} of {found.copies:,} available", tone)


def edit(desk: Desk, title: Title) -> None:
    desk.open(_TitleForm(desk, title))


class _TitleForm(RecordForm):
    def __init__(self, desk: Desk, title: Title) -> None:
        self._shared = ""
        fields = [
            Text("name", "Title", span=3),
            Choice("kind", "Kind", [(kind, wording.term(kind)) for kind in TitleKind]),
            Lines("authors", "Authors", span=2, empty="One to a line, the first author first"),
            Lines("editors", "Editors", empty="One to a line"),
            ScannedLines("isbns", "ISBNs", empty="Scan or type each"),
            Text("publisher", "Publisher", span=2),
            Text("published", "Published"),
            Text("edition", "Edition"),
            Text("call_number", "Call number"),
            Text("classification", "Classification code"),
            Number("issues_a_volume", "Issues a volume (of a journal)"),
            Switch("oversize", "Oversize", "Size"),
            Paragraph("description", "Description", span=2),
            Paragraph("annotation", "Annotation", span=2),
            finding.pick_subjects(desk, "subject_ids", "Subjects", span=2),
            finding.pick_title(desk, "part_of_id", "Part of a journal, series or larger work", 2),
        ]
        done = None if title.id else self._added
        super().__init__(desk, "title", title, fields, self._store, _reread, done, across=4)

    def refused(self, refusal: Refusal) -> None:
        super().refused(refusal)
        if refusal.code is Code.CALL_NUMBER_IN_USE:
            self.say(
                "Two titles may share a call number, if you mean them to.",
                Tone.CAREFUL,
                ("Share it", self._share),
            )

    def _share(self) -> None:
        self._shared = self.fields["call_number"].read()
        self.submit()

    def _store(self, ask: Ask, title: Title, others: Values) -> Title:
        return ask(SaveTitle(title, share_call_number=title.call_number == self._shared))

    def _added(self, title: Title) -> None:
        self.desk.go(Place.TITLE, title.id)
        self.desk.tell("The title was added. Now add its copies.")


def _reread(ask: Ask, title: Title) -> Title:
    return ask(GetTitle(title.id))
