"""Lists titles, adds and changes them, and shows the page of one title."""

from collections.abc import Callable, Mapping
from functools import partial
from typing import Any

from circulation.operations.declaration import Listing
from circulation.operations.search import Found, ListByAuthor, ListBySubject, Search
from circulation.operations.subjects import Subject
from circulation.operations.titles import (
    DescribeTitle,
    GetTitle,
    ListParts,
    ListTitles,
    RemoveTitle,
    SaveTitle,
    Title,
    TitleInFull,
)
from circulation.refusals import Code, Refusal
from circulation.terms import TitleKind
from kiosk.desk import wording
from kiosk.desk.calls import AskLibrary
from kiosk.desk.context import Desk, Place
from kiosk.desk.forms.fields import (
    ChoiceField,
    LinesField,
    NumberField,
    ParagraphField,
    ScanLinesField,
    SwitchField,
    TextField,
)
from kiosk.desk.forms.form import Values
from kiosk.desk.forms.records import RecordForm
from kiosk.desk.pages import lookups
from kiosk.desk.pages.catalogue import copies
from kiosk.desk.pages.circulation import holds
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.controls import DropDown
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.page import DeskPage
from kiosk.desk.widgets.record_page import RecordPage
from kiosk.desk.widgets.style import Tint
from kiosk.desk.widgets.table import Command, RowAction, Table, adding, filter_box, link
from kiosk.desk.widgets.text import Chip
from kiosk.ui.art import Icon

_BY_AUTHOR = "author"
_VIEWS = (
    (None, "All titles"),
    (_BY_AUTHOR, "By first author"),
    (TitleKind.JOURNAL, "Journals"),
    (TitleKind.SERIES, "Series"),
)


class TitleList(Table):
    """Lists titles by name, author, kind or subject."""

    def __init__(self, desk: Desk) -> None:
        self.words = filter_box("Title, author, subject or ISBN")
        self.view = DropDown(_VIEWS, "Show", 220)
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
                link(desk, "Open", Place.TITLE, "title_id"),
                RowAction("Change", self._change),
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
        self.desk.fetch(GetTitle(found.title_id), lambda title: edit(self.desk, title))


def availability(found: Found) -> Chip:
    if not found.copies:
        return Chip("No copies" if found.kind is TitleKind.VOLUME else wording.term(found.kind))
    if found.for_use_in_library and not found.available:
        return Chip("Library use only")
    tone = Tint.GOOD if found.available else Tint.CAREFUL
    return Chip(f"{found.available:,} of {found.copies:,} available", tone)


def edit(desk: Desk, title: Title) -> None:
    desk.open(_TitleForm(desk, title))


class _TitleForm(RecordForm):
    """Adds or changes a title, and asks before two titles share a call number."""

    def __init__(self, desk: Desk, title: Title) -> None:
        self._shared = ""
        fields = [
            TextField("name", "Title", span=3),
            ChoiceField("kind", "Kind", [(kind, wording.term(kind)) for kind in TitleKind]),
            LinesField("authors", "Authors", span=2, empty="One to a line, the first author first"),
            LinesField("editors", "Editors", empty="One to a line"),
            ScanLinesField("isbns", "ISBNs", empty="Scan or type each"),
            TextField("publisher", "Publisher", span=2),
            TextField("published", "Published"),
            TextField("edition", "Edition"),
            TextField("call_number", "Call number"),
            TextField("classification", "Classification code"),
            NumberField("issues_a_volume", "Issues a volume (of a journal)"),
            SwitchField("oversize", "Oversize", "Size"),
            ParagraphField("description", "Description", span=2),
            ParagraphField("annotation", "Annotation", span=2),
            lookups.pick_subjects(desk, "subject_ids", "Subjects", span=2),
            lookups.pick_title(desk, "part_of_id", "Part of a journal, series or larger work", 2),
        ]
        done = None if title.id else self._added
        super().__init__(desk, "title", title, fields, self._store, _reread, done, across=4)

    def refused(self, refusal: Refusal) -> None:
        super().refused(refusal)
        if refusal.code is Code.CALL_NUMBER_IN_USE:
            why = "Two titles may share a call number, if you mean them to."
            self.say(why, Tint.CAREFUL, ("Share it", self._share))

    def _share(self) -> None:
        self._shared = self.fields["call_number"].read()
        self.submit()

    def _store(self, ask: AskLibrary, title: Title, others: Values) -> Title:
        return ask(SaveTitle(title, share_call_number=title.call_number == self._shared))

    def _added(self, title: Title) -> None:
        self.desk.go(Place.TITLE, title.id)
        self.desk.tell("The title was added. Now add its copies.")


def _reread(ask: AskLibrary, title: Title) -> Title:
    return ask(GetTitle(title.id))


class TitleRecordPage(RecordPage[TitleInFull]):
    """Shows one title's description, where its copies are, and who waits for it."""

    def __init__(self, desk: Desk, title_id: int) -> None:
        super().__init__(desk, Icon.BOOK)
        self._id = title_id

    def read(self, ask: AskLibrary) -> TitleInFull:
        return ask(DescribeTitle(self._id))

    def lists(self) -> Mapping[str, Callable[[Desk], DeskPage]]:
        own: Mapping[str, Callable[[Desk], DeskPage]] = {
            "Copies": lambda desk: copies.titles_copies(desk, self._id),
            "Holds": lambda desk: holds.titles_holds(desk, self._id),
        }
        if self.loaded.title.kind is TitleKind.VOLUME:
            return {**own, "Volumes": self._volumes}
        return {"Volumes": self._volumes, **own}

    def draw(self) -> None:
        desk, loaded, title = self.desk, self.loaded, self.loaded.title
        facts = {
            "Kind": title.kind,
            "Part of": loaded.part_of,
            "Authors": "\n".join(title.authors),
            "Editors": "\n".join(title.editors),
            "Published": ", ".join(filter(None, (title.publisher, title.published))),
            "Edition": title.edition,
            "ISBNs": "\n".join(title.isbns),
            "Call number": title.call_number,
            "Classification code": title.classification,
            "Subjects": "\n".join(loaded.subjects),
            "Issues a volume": title.issues_a_volume,
            "Size": "Oversize" if title.oversize else "",
            "Description": title.description,
            "Annotation": title.annotation,
        }
        about = wording.joined("; ".join((title.authors or title.editors)[:3]), title.published)
        self.describe(title.name, [availability(loaded.found)], about, facts)
        assert self.tabs
        self.tabs.count("Copies", loaded.found.copies)
        self.tabs.count("Volumes", loaded.parts)
        whole = Command("Open what it is part of", partial(desk.go, Place.TITLE, title.part_of_id))
        more = [
            Command("Place a hold", partial(holds.place, desk, wanted=title.id)),
            *([whole] if title.part_of_id else []),
        ]
        change = Command("Change", partial(edit, desk, title), keys="Ctrl+E")
        self.offer([change], more, [Command("Remove the title", self._remove)])

    def _volumes(self, desk: Desk) -> Table:
        return Table(
            desk,
            ListParts(self._id),
            [
                columns.main("Volume", "name"),
                columns.text("Authors", "authors"),
                columns.state("Published", "published", 110),
            ],
            nothing="No volume is part of this.",
            commands=[adding("volume", lambda: edit(desk, Title("", part_of_id=self._id)))],
            actions=[link(desk, "Open", Place.TITLE, "id")],
        )

    def _remove(self) -> None:
        desk, loaded, name = self.desk, self.loaded, wording.quoted(self.loaded.title.name)

        def removed(_: None) -> None:
            desk.go(Place.CATALOGUE, "Titles")
            desk.tell("The title was removed.")

        not_yet = f"{name} cannot be removed yet"
        if loaded.found.copies:
            some = wording.counted(loaded.found.copies, "copy", "copies")
            forbid(desk, not_yet, f"It has {some}. Withdraw or remove each first.")
        elif loaded.parts:
            some = wording.counted(loaded.parts, "volume")
            forbid(desk, not_yet, f"It has {some}. Move or remove each first.")
        else:
            more = "Any holds on it are cancelled. This cannot be undone."
            confirm(desk, f"Remove {name}?", more, "Remove", RemoveTitle(loaded.title.id), removed)
