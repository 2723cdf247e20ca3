"""Titles and their copies, as a borrower is told of them."""

from PySide6.QtCore import QObject

from circulation.operations.search import Found
from circulation.operations.shelves import Shelved
from circulation.terms import CopyStatus
from kiosk.borrower.visit.browsing import SearchMode, SearchState
from kiosk.borrower.visit.view import Action
from kiosk.ui.art import Icon
from kiosk.ui.message import ListLine, ScreenMessage, dotted
from kiosk.ui.theme import Tone

_OUT = CopyStatus.ON_LOAN, CopyStatus.ON_HOLD_SHELF


def may_be_held(found: Found, copies: tuple[Shelved, ...]) -> bool:
    return not found.available and any(map(_is_out, copies))


class CatalogueWords(QObject):
    """Words titles and their copies."""

    def lines(self, search: SearchState) -> list[ListLine]:
        subjects = search.subjects.rows if search.lists_subjects else ()
        folders = [
            ListLine(
                Tone.CALM, Icon.FOLDER, each.name, "", Action.SUBJECT.of(each.id), private=False
            )
            for each in subjects
        ]
        return folders + [self._line(each, search.mode) for each in search.found.rows]

    def message(self, found: Found, copies: tuple[Shelved, ...]) -> ScreenMessage:
        _, icon, verdict = self._availability(found)
        people = dotted(_people(found), found.edition, found.published)
        advice = ""
        if found.available or found.for_use_in_library:
            statement = self._where(found) or self.tr("Ask at the desk where it is.")
            if found.available:
                advice = self.tr("Fetch it, and borrow it here.")
            else:
                advice = self.tr("You are welcome to read it here.")
        elif may_be_held(found, copies):
            statement = self.tr("Place a hold, and we will keep the next copy for you.")
        else:
            statement = self.tr("Please ask at the desk.")
        # Green is kept for what has been done, or this could be taken for a loan.
        icon = Icon.BOOK if icon is Icon.TICK else icon
        return ScreenMessage(Tone.CALM, icon, verdict, found.title, people, statement, advice)

    def copies(self, copies: tuple[Shelved, ...], *, may_hold: bool) -> list[ListLine]:
        lines = []
        for copy in copies:
            item, (tone, icon, status) = copy.item, self._status(copy)
            where = dotted(item.location, item.call_number)
            hold = (Action.HOLD.of(item.barcode), self.tr("Hold this copy"))
            action, label = hold if may_hold and _is_out(copy) else ("", "")
            lines.append(ListLine(tone, icon, status, where, action, label, private=False))
        return lines

    def _line(self, found: Found, mode: SearchMode) -> ListLine:
        tone, icon, availability = self._availability(found)
        title, below = found.title, _people(found)
        if mode is SearchMode.AUTHORS and below:
            title, below = below, title
        detail = dotted(availability, self._where(found))
        return ListLine(tone, icon, title, detail, Action.TITLE.of(found.title_id), byline=below)

    def _availability(self, found: Found) -> tuple[Tone, Icon, str]:
        if found.available:
            return Tone.GOOD, Icon.TICK, self.tr("%n on the shelf", "", found.available)
        if found.for_use_in_library:
            return Tone.CALM, Icon.BOOK, self.tr("For reading here")
        if found.copies:
            return Tone.CAREFUL, Icon.CLOCK, self.tr("None on the shelf")
        return Tone.CALM, Icon.INFO, self.tr("No copies")

    def _where(self, found: Found) -> str:
        shelf = found.shelves[0] if found.shelves else None
        parts = (shelf.location, shelf.call_number) if shelf else (found.call_number,)
        return dotted(*parts)

    def _status(self, copy: Shelved) -> tuple[Tone, Icon, str]:
        if copy.for_use_in_library:
            return Tone.CALM, Icon.BOOK, self.tr("For reading here")
        return {
            CopyStatus.AVAILABLE: (Tone.GOOD, Icon.TICK, self.tr("On the shelf")),
            CopyStatus.ON_LOAN: (Tone.CAREFUL, Icon.CLOCK, self.tr("On loan")),
            CopyStatus.ON_HOLD_SHELF: (Tone.CAREFUL, Icon.BOOKMARK, self.tr("Held for a reader")),
        }.get(copy.item.status, (Tone.CAREFUL, Icon.CROSS, self.tr("Not available")))


def _is_out(copy: Shelved) -> bool:
    return copy.item.status in _OUT and not copy.for_use_in_library


def _people(found: Found) -> str:
    return "; ".join((found.authors or found.editors)[:3])
