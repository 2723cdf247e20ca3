"""One title: its description, where its copies are, and who waits for it."""

from collections.abc import Callable, Mapping
from functools import partial

from circulation.operations.titles import DescribeTitle, ListParts, RemoveTitle, Title, TitleInFull
from circulation.terms import TitleKind
from kiosk.desk import wording
from kiosk.desk.calls import Ask
from kiosk.desk.desk import Desk, Place
from kiosk.desk.pages import copies, holds, titles
from kiosk.desk.widgets import columns
from kiosk.desk.widgets.dialog import confirm, forbid
from kiosk.desk.widgets.page import Page
from kiosk.desk.widgets.record_page import RecordPage
from kiosk.desk.widgets.table import Action, Command, Table, adding
from kiosk.ui.art import Icon


class TitlePage(RecordPage[TitleInFull]):
    def __init__(self, desk: Desk, title_id: int) -> None:
        super().__init__(desk, Icon.BOOK)
        self._id = title_id

    def read(self, ask: Ask) -> TitleInFull:
        return ask(DescribeTitle(self._id))

    def lists(self) -> Mapping[str, Callable[[Desk], Page]]:
        own: Mapping[str, Callable[[Desk], Page]] = {
            "Copies": lambda desk: copies.titles_copies(desk, self._id),
            "Holds": lambda desk: holds.titles_holds(desk, self._id),
        }
        if self.held.title.kind is TitleKind.VOLUME:
            return {**own, "Volumes": self._volumes}
        return {"Volumes": self._volumes, **own}

    def draw(self) -> None:
        desk, held, title = self.desk, self.held, self.held.title
        facts = {
            "Kind": title.kind,
            "Part of": held.part_of,
            "Authors": "\n".join(title.authors),
            "Editors": "\n".join(title.editors),
            "Published": ", ".join(filter(None, (title.publisher, title.published))),
            "Edition": title.edition,
            "ISBNs": "\n".join(title.isbns),
            "Call number": title.call_number,
            "Classification code": title.classification,
            "Subjects": "\n".join(held.subjects),
            "Issues a volume": title.issues_a_volume,
            "Size": "Oversize" if title.oversize else "",
            "Description": title.description,
            "Annotation": title.annotation,
        }
        about = wording.joined("; ".join((title.authors or title.editors)[:3]), title.published)
        self.describe(title.name, [titles.availability(held.found)], about, facts)
        assert self.tabs
        self.tabs.count("Copies", held.found.copies)
        self.tabs.count("Volumes", held.parts)
        whole = Command("Open what it is part of", partial(desk.go, Place.TITLE, title.part_of_id))
        more = [
            Command("Place a hold", partial(holds.place, desk, wanted=title.id)),
            *([whole] if title.part_of_id else []),
        ]
        change = Command("Change", partial(titles.edit, desk, title), keys="Ctrl+E")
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
            commands=[adding("volume", lambda: titles.edit(desk, Title("", part_of_id=self._id)))],
            actions=[Action("Open", lambda volume: desk.go(Place.TITLE, volume.id))],
        )

    def _remove(self) -> None:
        desk, held, name = self.desk, self.held, wording.quoted(self.held.title.name)

        def removed(_: None) -> None:
            desk.go(Place.CATALOGUE, "Titles")
            desk.tell("The title was removed.")

        if held.found.copies:
            some = wording.counted(held.found.copies, "copy", "copies")
            forbid(
                desk,
                f"{name} cannot be removed yet",
                f"It has {some}. Withdraw or remove each first.",
            )
        elif held.parts:
            some = wording.counted(held.parts, "volume")
            forbid(
                desk, f"{name} cannot be removed yet", f"It has {some}. Move or remove each first."
            )
        else:
            more = "Any holds on it are cancelled. This cannot be undone."
            confirm(
                desk,
                f"Remove {name}?",
                more,
                "Remove",
                lambda ask: ask(RemoveTitle(held.title.id)),
                removed,
            )
